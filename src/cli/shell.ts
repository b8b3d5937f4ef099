// Words for a shell, in the advice that the command gives.

/** One word of a POSIX shell, which reads back as exactly this text. */
export function shellWord(text: string): string {
  if (/^[\w.,/:@%+=-]+$/.test(text)) return text;
  if (text.includes("'") && !/["$`\\!]/.test(text)) return `"${text}"`;
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export const commandLine = (...args: string[]) => ['stepwalk', ...args.map(shellWord)].join(' ');

/** The library's advice speaks of its functions and options. The command has flags in their place. */
const IN_SHELL_TERMS: readonly [RegExp, string][] = [
  [/; onConflict can choose one$/, '; --on-conflict can choose one'],
  [/; compile takes one in \{ values \}/, '; --arg NAME=TEXT or --argjson NAME=JSON gives it one'],
  [/(?:;|, and|, or) \{ force: true \}.*/, ''],
  [/, or in where`…`/, ', or after --where'],
  [/, or fromPointer\(\)/, ''],
  [/give get\(\) a default instead/, 'no match gives the status 1, so write || echo DEFAULT'],
  [/extractor\(\) to build/, 'stepwalk extract to build'],
  [/^nodes\(\)/, '--paths'],
];

export function inShellTerms(message: string): string {
  return IN_SHELL_TERMS.reduce((text, [words, ours]) => text.replace(words, ours), message);
}
