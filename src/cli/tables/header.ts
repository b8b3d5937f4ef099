// Where a table of flat keys has its header, and which delimiter that suggests.
// A title of up to three rows may stand above the header. Besides the usual delimiters, `|` is detected.
import { bestDelimiter, type Row, type Table } from './table.js';

const TITLE_ROWS = 3;
/** A flat key may hold any delimiter in such a name. */
const QUOTED_NAME = /\['(?:[^'\\\t]|\\.)*'\]/g;

/** The blanks above U+00A0 are left, since a flat key may start or end with one. */
export const trimmed = (name: string) =>
  name.replace(/^[ \t-\r\xa0]+|(?<![ \t-\r\xa0])[ \t-\r\xa0]+$/g, '');
export const isFilled = (cell: string) => /[^ \t-\r\xa0]/.test(cell);

/** A lone `#` counts, since it may be the name of a column. */
const hasContent = ({ cells }: Row) => cells.some(isFilled) && !/^#[ \t]/.test(cells[0] ?? '');

/** The first row, or the first of several cells if only a title stands above that. */
export function headerOf(rows: readonly Row[]): Row | undefined {
  const filled = rows.filter(hasContent);
  const top = filled.slice(0, TITLE_ROWS + 1);
  const wide = top.find(({ cells }) => cells.filter(isFilled).length > 1);
  const startOf = (row: Row | undefined) => row?.cells.findIndex(isFilled);
  return wide && startOf(wide) === startOf(filled[0]) ? wide : filled[0];
}

/** How well the rows fit their header. A row may lack its last cells. */
function score({ delimiter, rows, brokenLine }: Table): number {
  const header = headerOf(rows);
  const width = header?.cells.length ?? 0;
  if (!header || width < 2) return 0;
  const isWhole = ({ cells }: Row) => cells.length === width;
  if (brokenLine === undefined && rows.every(isWhole)) return Number.POSITIVE_INFINITY;
  const filled = rows.filter(hasContent);
  const below = filled.filter(({ line }) => line > header.line);
  const fitting = below.filter(({ cells }) => cells.length > 1 && cells.length <= width);
  const shown = fitting.length + Number(brokenLine !== undefined);
  // A table of one column may have a delimiter in its cells, and its header is then no title.
  const isCredible =
    filled[0]?.cells.length === 1
      ? delimiter !== '|' && shown > 0 && fitting.length === below.length
      : below.length < 2 || shown > 0 || below.some(({ cells }) => cells.length > width);
  return isCredible ? 1 + shown + below.filter(isWhole).length : 0;
}

export function delimiterOf(text: string, candidates: readonly string[]): string | undefined {
  const plain = text.replace(/[^\r\n]+/, (header) => header.replace(QUOTED_NAME, 'name'));
  return bestDelimiter(plain, candidates, score);
}
