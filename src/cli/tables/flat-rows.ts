// Reads CSV or TSV as one object of flat keys for each row, for `unflatten`.
// A row may lack its last cells. A cell beyond the last named column is an error, and so are two
// columns of one name. A row that repeats the header, as in joined files, is kept with a warning.

import { inKeyOrder } from '../../json/copy.js';
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { counted, InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import { joined } from '../input/files.js';
import type { Invocation } from '../invocation.js';
import { cellValue, type DecimalMark, decimalMarkOf, guardedText } from './cell-value.js';
import { commentsOnTop, emptied, isComment } from './comments.js';
import { type DialectOptions, flatTable, type Warn } from './dialect.js';
import { headerOf, isFilled, trimmed } from './header.js';
import { DOUBTFUL_ENCODING, sheetText } from './sheet-text.js';
import type { Row } from './table.js';

export interface TableOptions extends DialectOptions {
  readonly decimalMark?: DecimalMark | undefined;
  readonly verbatim?: boolean | undefined;
}

export interface FlatRow {
  readonly line: number;
  readonly value: Record<string, unknown>;
}

/** The memory of the rows, for each character of the file. */
const BYTES_PER_CHARACTER = 20;
const BELOW_A_TITLE =
  'this line was taken as the header, and what is above it as a title; for one column of TSV, add --tsv-style escaped';

function keysOf({ line, cells }: Row, name: string): string[] {
  const keys = cells.map((cell) => guardedText(cell) ?? trimmed(cell));
  const seen = new Set<string>();
  for (const key of keys.filter(Boolean)) {
    if (seen.has(key)) throw new InputError(`two columns are named '${key}'`, `${name}:${line}`);
    seen.add(key);
  }
  return keys;
}

/** The rows below the header that are records. Only blank lines and plain comments go unsaid. */
function recordsIn(rows: readonly Row[], header: Row, keepsEmpty: boolean, warn: Warn): Row[] {
  const records: Row[] = [];
  const skipped: Row[] = [];
  for (const row of rows) {
    const { line, cells } = row;
    const isWhole = cells.length === header.cells.length;
    const isEmpty = isWhole ? !keepsEmpty && !cells.some(Boolean) : !cells.some(isFilled);
    const isRecord = line > header.line && !isEmpty && (isWhole || !isComment(cells));
    if (isRecord) records.push(row);
    else if (line > header.line && (isWhole || cells.length > 1)) skipped.push(row);
  }
  const above = rows.slice(0, rows.indexOf(header));
  if (above.some(({ cells }) => cells.some(isFilled) && !isComment(cells)))
    warn(header.line, BELOW_A_TITLE);
  if (skipped[0])
    warn(
      skipped[0].line,
      `skipped ${counted(skipped.length, 'row')} with no values or a comment, the first here`,
    );
  const repeat = records.find(({ cells }) => header.cells.every((name, at) => name === cells[at]));
  if (repeat)
    warn(repeat.line, 'this row repeats the header, and was kept; --where can leave it out');
  return records;
}

export async function flatRows(
  run: Invocation,
  reads: AsyncIterable<Buffer>,
  name: string,
  options: TableOptions,
): Promise<Iterable<FlatRow>> {
  const bytes = await joined(reads, name, 'a table', MAX_WHOLE_FILE_BYTES);
  if (!fitsHeap(bytes.length * BYTES_PER_CHARACTER))
    throw new InputError(`this table is too large for ${heapLimitText()}; split it`, name);
  const warn: Warn = (line, message) => run.warn(`${name}:${line}: ${message}`);
  const { text: saved, declared, isWindows1252 } = sheetText(bytes, name);
  if (isWindows1252) run.warn(`${name}: the rows are ${DOUBTFUL_ENCODING}`);
  const top = commentsOnTop(saved);
  const text = emptied(top) + saved.slice(top.length);
  const { delimiter, rows } = flatTable({ text, declared }, name, options, warn);
  const header = headerOf(rows);
  if (!header) return [];
  const keys = keysOf(header, name);
  const lastComment = top.match(/#.*/g)?.at(-1)?.split(delimiter) ?? [];
  if (keys.length > 1 && lastComment.filter(isFilled).length === keys.length)
    warn(header.line, 'this line was taken as the header, and the # line above it as a comment');
  // The command writes a row of nulls as empty cells. A spreadsheet's are only space.
  const keepsEmpty = header.line === 1 && /^[^\r\n]*\n/.test(text) && keys.every(Boolean);
  const records = recordsIn(rows, header, keepsEmpty, warn);
  if (records.length === 0 && keys.length === 1)
    throw new InputError('this is neither JSON nor a table with a header and rows', name);
  const width = keys.findLastIndex(Boolean) + 1;
  for (const [at, key] of keys.slice(0, width).entries())
    if (!key && records.some(({ cells }) => isFilled(cells[at] ?? '')))
      warn(header.line, `column ${at + 1} has no name, and was left out`);
  const mark = options.decimalMark ?? (delimiter === ';' ? decimalMarkOf(records, warn) : 'point');

  function flatRow({ line, cells }: Row): FlatRow {
    if (cells.slice(width).some(isFilled)) {
      const fix = `name its column, or put a value that holds '${delimiter}' in double quotes`;
      throw new InputError(`this row has a cell with no header; ${fix}`, `${name}:${line}`);
    }
    const members = new Map<string, unknown>();
    for (const [at, cell] of cells.entries())
      if (cell !== '' && keys[at]) members.set(keys[at], cellValue(cell, mark, options.verbatim));
    return { line, value: inKeyOrder(Object.fromEntries(members), [...members.keys()]) };
  }

  // One at a time, so that the rows before a bad one are printed.
  return (function* () {
    for (const row of records) yield flatRow(row);
  })();
}
