// Which rows of an expectation file are checks, and where their paths and values stand.
import { compile, PathSyntaxError } from '../../index.js';
import { isComment } from '../tables/comments.js';
import { bestDelimiter, DELIMITERS, type Row, type Table, tableOf } from '../tables/table.js';

/** The positions of the two columns, and how many cells a row may have. */
interface Layout {
  readonly path: number;
  readonly value: number;
  readonly width: number;
}

export interface PlacedRow extends Row {
  readonly layout: Layout;
  readonly mayBeTitle?: boolean;
}

const STYLE = { isPadded: true, hasComments: true };
const SCORED_ROWS = 50;
/** As in `Author,Ada` above the header. */
const LABEL = /^\p{Lu}\p{L}*:?$/u;

const filledRows = ({ rows }: Table) =>
  rows.filter(({ cells }) => !isComment(cells) && cells.some((cell) => cell.trim()));

/** The layout that a row gives, if it is a header. */
function namedLayout({ cells }: Row): Layout | undefined {
  const find = (name: RegExp) => cells.findIndex((cell) => name.test(cell.trim()));
  const path = find(/^path$/i);
  const expected = find(/^expected(?:[ _-]?value)?$/i);
  const value = expected < 0 ? find(/^value$/i) : expected;
  if (path < 0 || value < 0) return undefined;
  return { path, value, width: cells.findLastIndex(Boolean) + 1 };
}

/** A table need not start in the first column. */
function plainLayout(rows: readonly Row[]): Layout {
  const path = rows.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean)), Infinity);
  return { path, value: path + 1, width: path + 2 };
}

function isPath(text = ''): boolean {
  try {
    compile(text);
    return true;
  } catch (error) {
    if (error instanceof PathSyntaxError) return false;
    throw error;
  }
}

/** How much a table looks like expectations. A header settles it. */
function score(table: Table): number {
  const rows = filledRows(table);
  if (rows.some(namedLayout)) return Number.POSITIVE_INFINITY;
  const points = ({ cells }: Row) =>
    cells.length < 2 ? 0 : 1 + 2 * Number(isPath(cells.find(Boolean)));
  return rows.slice(0, SCORED_ROWS).reduce((sum, row) => sum + points(row), 0);
}

/** A row above the header, if it looks like a check. It may come from a file that had no header. */
function checkAbove(row: Row, named: Layout): PlacedRow | undefined {
  const { cells } = row;
  const fits = ({ path, value, width }: Layout) =>
    value < cells.length && !cells.slice(width).some(Boolean) && cells[path] && isPath(cells[path]);
  const layout = [named, plainLayout([row])].find(fits);
  if (!layout) return undefined;
  return {
    ...row,
    layout,
    mayBeTitle: !cells[layout.value] || LABEL.test(cells[layout.path] ?? ''),
  };
}

/** `titles` are the rows above the header that are skipped although they have several cells. */
export function checksIn(text: string, declared: string | undefined, name: string) {
  const delimiter = declared ?? bestDelimiter(text, DELIMITERS, score, STYLE) ?? ',';
  const filled = filledRows(tableOf(text, delimiter, name, STYLE));
  const header = filled.find(namedLayout);
  const layout = (header && namedLayout(header)) ?? plainLayout(filled);
  const heading = header?.cells.join().toLowerCase();
  const rows: PlacedRow[] = [];
  const titles: Row[] = [];
  for (const row of filled) {
    // Joining files repeats the header.
    if (row.cells.join().toLowerCase() === heading) continue;
    const check = header && row.line < header.line ? checkAbove(row, layout) : { ...row, layout };
    if (check) rows.push(check);
    else if (row.cells.filter(Boolean).length > 1) titles.push(row);
  }
  return { delimiter, rows, titles };
}
