// Splits an expectation file into rows of cells, working out its delimiter and its header.
import { CsvError, parse } from 'csv-parse/sync';
import { compile, PathSyntaxError } from '../../index.js';
import { InputError } from '../errors.js';
import { BROKEN_QUOTES, withoutDeclaration } from '../tables/sheet-text.js';
import { isCommentCell, withoutComments } from './comments.js';

export interface GridRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Grid {
  readonly delimiter: string;
  readonly header: GridRow | undefined;
  /** The rows below the header, without the empty ones. */
  readonly rows: readonly GridRow[];
  /** Where the quoting went wrong, if it did. The rows end there. */
  readonly brokenLine: number | undefined;
}

/** In order of preference: `price;1,5` also splits at its comma into a path and a value. */
const DELIMITERS = ['\t', ';', ','];
const SAMPLED_ROWS = 50;

/** The positions of the two columns, if this row is a header. */
export function columnsIn({ cells }: GridRow): { path: number; value: number } | undefined {
  const find = (name: RegExp) => cells.findIndex((cell) => name.test(cell.trim()));
  const path = find(/^path$/i);
  const expected = find(/^expected(?:[ _-]?value)?$/i);
  const value = expected < 0 ? find(/^value$/i) : expected;
  return path < 0 || value < 0 ? undefined : { path, value };
}

function split(text: string, delimiter: string): Grid {
  const rows: GridRow[] = [];
  let line = 1;
  let brokenLine: number | undefined;
  try {
    parse(withoutComments(text, delimiter), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells: string[], { lines }) {
        const isComment = isCommentCell(cells[0] ?? '');
        if (!isComment && cells.some((cell) => cell.trim())) rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    brokenLine = line;
  }
  const at = rows.findIndex(columnsIn);
  return { delimiter, header: rows[at], rows: rows.slice(at + 1), brokenLine };
}

function isPath(text: string): boolean {
  try {
    compile(text);
    return true;
  } catch (error) {
    if (error instanceof PathSyntaxError) return false;
    throw error;
  }
}

/** How much a grid looks like expectations. A header settles it. */
function score({ header, rows }: Grid): number {
  if (header) return Number.POSITIVE_INFINITY;
  const points = ({ cells }: GridRow) =>
    cells.length < 2 ? 0 : 1 + 2 * Number(isPath(cells.find(Boolean) ?? ''));
  return rows.slice(0, SAMPLED_ROWS).reduce((sum, row) => sum + points(row), 0);
}

export function readGrid(text: string, name: string): Grid {
  const [body, declared] = withoutDeclaration(text);
  const grids = declared ? [split(body, declared)] : DELIMITERS.map((each) => split(body, each));
  // With no sign of any delimiter, messages should speak of the usual one.
  const best = grids.reduce((one, other) =>
    score(other) > score(one) || !score(one) ? other : one,
  );
  if (best.brokenLine === undefined) return best;
  throw new InputError(BROKEN_QUOTES, `${name}:${best.brokenLine}`);
}
