// Comments in a table. They go before the cells are read, because a quote in a comment would
// otherwise open a cell that swallows the rows below it.

/** A comment that a spreadsheet saved in quotes shows only once its row is split. */
export const isComment = ([first = '']: readonly string[]) => /^#(?:\s|$)/.test(first);

/** The empty lines and comments above the first row. A lone `#` that comes first may name a column. */
export const commentsOnTop = (text: string) =>
  /^(?:[ \t]*[\r\n])*(?:(?= *# )(?:[ \t]*(?:#(?: [^\r\n]*)?)?[\r\n])*)?/.exec(text)?.[0] ?? '';

/** Only the line ends, so that the lines below keep their numbers. */
export const emptied = (lines: string) => lines.replace(/[^\r\n]+/g, '');

/** The text with the lines of each comment left empty, wherever it stands. */
export function withoutComments(text: string, delimiter: string): string {
  const divider = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const blanks = String.raw`[^\S\n${divider}]*`;
  const quotedCell = String.raw`(?<=^|[\n${divider}])${blanks}"(?:[^"]|"")*?(?:"(?!")|$)`;
  // A spreadsheet may save a note of several lines beside a comment. It belongs to the comment
  // only if its further lines have no delimiter, as then none of them can be a check.
  const note = String.raw`${divider}"(?:[^"\n]|"")*\n(?:[^"${divider}]|"")*"(?![^\n${divider}])`;
  const comment = String.raw`(?<=^|\n)${blanks}#(?![^\s${divider}])(?:${note}|[^\n][^\n${divider}]*)*`;
  // Quoted cells are matched only to pass over them: a `#` inside one is text.
  return text.replace(new RegExp(`(${quotedCell})|${comment}`, 'g'), (found, cell?: string) =>
    cell === undefined ? emptied(found) : cell,
  );
}
