// Words for a shell, in the command's advice and in its output.

/** Inside single quotes, a POSIX shell gives no character a meaning but the quote itself. */
export const singleQuoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** One word of a POSIX shell, which reads back as exactly this text. */
export function shellWord(text: string): string {
  if (/^[\w.,/:@%+=-]+$/.test(text)) return text;
  if (text.includes("'") && !/["$`\\!]/.test(text)) return `"${text}"`;
  return singleQuoted(text);
}

export const commandLine = (...args: string[]) => ['stepwalk', ...args.map(shellWord)].join(' ');
