// Words for a shell, in the advice that the command gives.

/** One word of a POSIX shell, which reads back as exactly this text. */
export function shellWord(text: string): string {
  if (/^[\w.,/:@%+=-]+$/.test(text)) return text;
  if (text.includes("'") && !/["$`\\!]/.test(text)) return `"${text}"`;
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export const commandLine = (...args: string[]) => ['stepwalk', ...args.map(shellWord)].join(' ');
