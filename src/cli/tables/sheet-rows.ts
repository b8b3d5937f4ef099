// Reads CSV or TSV as one object of flat keys for each row, for `unflatten`.
import { CsvError, parse } from 'csv-parse/sync';
import { MAX_WHOLE_FILE_BYTES } from '../../limits/command.js';
import { InputError } from '../errors.js';
import { fitsHeap, heapLimitText } from '../heap.js';
import { Document } from '../input/document.js';
import { joined } from '../input/files.js';
import { documentIn } from '../input/reader.js';
import type { InputOptions } from '../input/reading.js';
import type { Invocation } from '../invocation.js';
import { inKeyOrder } from '../json/copy.js';
import { exactNumber, verbatimNumber } from '../json/numbers.js';
import { FORMULA } from '../output/delimited.js';
import type { OutputOptions } from '../output/formats.js';
import { booleanIn, DECIMAL_COMMA } from './cell-words.js';
import { BROKEN_QUOTES, DOUBTFUL_ENCODING, sheetText, withoutDeclaration } from './sheet-text.js';

export type TableOptions = InputOptions & Pick<OutputOptions, 'delimiter' | 'format'>;

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** In order of preference: a file of semicolons may have a comma in every row too. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLED_CHARACTERS = 2 ** 16;
const TITLE_ROWS = 3;
/** The memory of the rows, for each character of the file. */
const BYTES_PER_CHARACTER = 20;

const COMMENTS_ON_TOP = /^(?:[^\S\r\n]*(?:#(?:[^\S\r\n][^\r\n]*)?)?(?:\r\n?|\n))+/;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const TSV_ESCAPE = /\\(?:[\\tnr]|ud[89a-f][\da-f]{2})/g;

const isFilled = (cell: string) => cell.trim() !== '';
const isComment = ({ cells }: Row) => /^#(?:\s|$)/.test(cells[0] ?? '');

/** The rows up to any broken quote, and the line of that. */
function split(text: string, delimiter: string, trim = false) {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      trim,
      on_record(cells: string[]) {
        rows.push({ line, cells });
        line += 1 + (cells.join().match(/\n/g)?.length ?? 0);
        return null;
      },
    });
    return { rows, brokenLine: undefined };
  } catch (error) {
    if (error instanceof CsvError) return { rows, brokenLine: line };
    throw error;
  }
}

/** The first row, or the first of several cells if only a title stands above that. */
function headerOf(rows: readonly Row[]): Row | undefined {
  const filled = rows.filter(({ cells }) => cells.some(isFilled) && !/^#\s/.test(cells[0] ?? ''));
  const top = filled.slice(0, TITLE_ROWS + 1);
  const wide = top.find(({ cells }) => cells.filter(isFilled).length > 1);
  const startOf = (row: Row | undefined) => row?.cells.findIndex(isFilled);
  return wide && startOf(wide) === startOf(filled[0]) ? wide : filled[0];
}

/** The delimiter that splits the most rows into as many cells as their header has. */
function delimiterOf(text: string, candidates: readonly string[]): string | undefined {
  const scores = candidates.map((delimiter) => {
    const { rows } = split(text.slice(0, SAMPLED_CHARACTERS), delimiter);
    const header = headerOf(rows);
    const width = header?.cells.length ?? 0;
    const fitting = rows.filter(({ cells }) => cells.length === width).length;
    const filled = rows.filter((row) => row.cells.some(isFilled) && !isComment(row));
    const others = filled.filter(({ cells }) => cells.length !== width);
    // A table of one column may have a delimiter in its cells, and its header is then no title.
    const startsNarrow = filled[0]?.cells.length === 1;
    const isTitled =
      delimiter !== '|' && fitting > 1 && others.every(({ line }) => line < (header?.line ?? 0));
    return width > 1 && (startsNarrow ? isTitled : others.length <= fitting) ? fitting : 0;
  });
  const best = Math.max(...scores);
  return best > 0 ? candidates[scores.indexOf(best)] : undefined;
}

/** For a table that shows no delimiter. If it has one column with bare commas in it, it is not CSV. */
function usualDelimiter(text: string, name: string): string {
  const [first, ...rest] = split(text.trimStart().slice(0, SAMPLED_CHARACTERS), ',').rows;
  const hasBareCommas = first?.cells.length === 1 && rest.some(({ cells }) => cells.length > 1);
  return hasBareCommas || /\.tsv(?:\.gz)?$/i.test(name) ? '\t' : ',';
}

/** The command's own TSV has escapes and no quoting, and a spreadsheet's is the other way round. */
function ownTsv(text: string): Row[] | undefined {
  if (/[\r\\]/.test(text.replace(TSV_ESCAPE, ''))) return undefined;
  const lines = text.split('\n').map((line) => line.split('\t'));
  const filled = lines.filter((cells) => cells.some(isFilled));
  const [header = []] = filled;
  const isQuoted = (cell: string) => /^"[^"]*(?:""[^"]*)+"$/.test(cell);
  const fits = (cells: string[]) => cells.length === header.length && !cells.some(isQuoted);
  if (header.some((name) => name.startsWith('"')) || !filled.every(fits)) return undefined;
  const unescaped = (cell: string) => cell.replace(TSV_ESCAPE, (code) => JSON.parse(`"${code}"`));
  return lines.map((cells, at) => ({ line: at + 1, cells: cells.map(unescaped) }));
}

function rowsIn(text: string, delimiter: string, name: string): Row[] {
  const own = delimiter === '\t' ? ownTsv(text) : undefined;
  if (own) return own;
  // Blanks around a cell are part of it, unless the header shows that they were typed for looks.
  const header = headerOf(split(text.slice(0, SAMPLED_CHARACTERS), delimiter).rows);
  const isPadded = header?.cells.some((cell) => cell !== cell.trim());
  const { rows, brokenLine } = split(text, delimiter, isPadded);
  if (brokenLine !== undefined) throw new InputError(BROKEN_QUOTES, `${name}:${brokenLine}`);
  return rows;
}

/** The text of a cell that has the apostrophe which keeps a spreadsheet from running it. */
const guardedText = (cell: string) =>
  cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : undefined;

function cellValue(cell: string, delimiter: string, { verbatim }: InputOptions): unknown {
  const number = delimiter === ';' && DECIMAL_COMMA.test(cell) ? cell.replace(',', '.') : cell;
  if (verbatim && JSON_NUMBER.test(number)) return verbatimNumber(number);
  // Programs write an exponent with its sign, so 26E9 is a code.
  if (JSON_NUMBER.test(number) && !/e\d/i.test(number)) return exactNumber(number);
  // Only in capitals are words such as FAUX a spreadsheet's booleans.
  const isWord = /^(?:true|false)$/i.test(cell) || cell === cell.toUpperCase();
  if (isWord && booleanIn(cell) !== undefined) return booleanIn(cell);
  if (cell === 'null') return null;
  const nested = /^[[{]/.test(cell) ? documentIn(cell, { strict: true, verbatim }) : undefined;
  return nested?.value ?? guardedText(cell) ?? cell;
}

function* documentsOf(
  header: Row,
  rows: Row[],
  delimiter: string,
  name: string,
  options: InputOptions,
) {
  const keys = header.cells.map((cell) => guardedText(cell) ?? cell.trim());
  const repeated = keys.find((key, at) => key !== '' && keys.indexOf(key) < at);
  if (repeated !== undefined)
    throw new InputError(`two columns are named '${repeated}'`, `${name}:${header.line}`);
  const batch = { name, values: 0, hasDecimals: true, isOrdinary: false };
  const heading = header.cells.join('\0');
  let isEmpty = true;
  for (const row of rows.slice(rows.indexOf(header) + 1)) {
    const { line, cells } = row;
    // Joining files repeats the header. A row that starts with `#` is data if it has every cell.
    const isRepeat = keys.length > 1 && cells.join('\0') === heading;
    if (!cells.some(Boolean) || isRepeat || (isComment(row) && cells.length !== keys.length))
      continue;
    if (cells.length === 1 && keys.length > 1 && !cells.some(isFilled)) continue;
    if (cells.some((cell, at) => !keys[at] && isFilled(cell))) {
      const fix = `name its column, or put a value that holds '${delimiter}' in double quotes`;
      throw new InputError(`this row has a cell with no header; ${fix}`, `${name}:${line}`);
    }
    const members = new Map<string, unknown>();
    for (const [at, cell] of cells.entries())
      if (cell !== '' && keys[at]) members.set(keys[at], cellValue(cell, delimiter, options));
    isEmpty = false;
    yield new Document(inKeyOrder(Object.fromEntries(members), [...members.keys()]), line, batch);
  }
  if (isEmpty && keys.length === 1)
    throw new InputError('this is neither JSON nor a table with a header and rows', name);
}

export async function sheetDocuments(
  run: Invocation,
  reads: AsyncIterable<Buffer>,
  name: string,
  options: TableOptions,
): Promise<Iterable<Document>> {
  const bytes = await joined(reads, name, 'a table', MAX_WHOLE_FILE_BYTES);
  if (!fitsHeap(bytes.length * BYTES_PER_CHARACTER))
    throw new InputError(`this table is too large for ${heapLimitText()}; split it`, name);
  const { text, isWindows1252 } = sheetText(bytes, name);
  if (isWindows1252) run.warn(`${name}: the rows are ${DOUBTFUL_ENCODING}`);
  const [declaredBody, declared] = withoutDeclaration(text);
  // A quote in a comment would open a cell. The lines stay, so that the others keep their numbers.
  const body = declaredBody.replace(COMMENTS_ON_TOP, (lines) => lines.replace(/[^\r\n]+/g, ''));
  // With --format csv, the flag may be meant for the output alone.
  const given = options.format === 'csv' ? undefined : options.delimiter;
  const candidates = options.delimiter ? [options.delimiter, ...DELIMITERS] : DELIMITERS;
  const delimiter =
    declared ?? given ?? delimiterOf(body, candidates) ?? usualDelimiter(body, name);
  const rows = rowsIn(body, delimiter, name);
  const header = headerOf(rows);
  if (!header) return [];
  if (rows.some((row) => row.line < header.line && row.cells.some(isFilled) && !isComment(row)))
    run.warn(
      `${name}: line ${header.line} was taken as the header, and what is above it as a title`,
    );
  return documentsOf(header, rows, delimiter, name, options);
}
