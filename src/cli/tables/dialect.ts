// Reads a table of flat keys as the command's own TSV, which has escapes and no quoting, or else as
// CSV or a spreadsheet's TSV, which are the other way round.
// The output of --paths has no header, so it is refused unless `--delimiter tab` is given. In a table
// of one column that may be the command's TSV, a blank line is the row `{}`, unless the file is a .csv.
import { InputError } from '../errors.js';
import { documentIn } from '../input/reader.js';
import { delimiterOf, headerOf, trimmed } from './header.js';
import type { SheetText } from './sheet-text.js';
import { DELIMITERS, type Row, sampleOf, type Table, tableOf } from './table.js';

export interface DialectOptions {
  readonly delimiter?: string | undefined;
  readonly tsvStyle?: 'escaped' | 'quoted' | undefined;
  /** Of the output. */
  readonly format?: string | undefined;
  readonly separator?: string | undefined;
}

/** Takes a warning about a line of the file. */
export type Warn = (line: number, message: string) => void;

const ESCAPE = /\\(?:[\\tnr]|ud[89a-f][\da-f]{2})/g;
/** A path has blanks and double quotes only within brackets. */
const PATH_AND_VALUE = /^(?!\t)[^ \t"[]*(?:\[[^\t]*)?\t([^\t]+)$/;
const SAMPLED_LINES = 50;

const FOR_PATHS =
  'Use stepwalk flatten in place of --paths. If this is a table, add --delimiter tab';
const READ_AS_OWN =
  'backslashes were read as escapes, and quotes as text; add --tsv-style escaped if that is right, or else --tsv-style quoted';
const READ_AS_CSV =
  'this one column was read as CSV; if stepwalk wrote it as TSV, add --tsv-style escaped';

function tabbedRows(text: string): Row[] {
  const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
  return lines.map((line, at) => ({ line: at + 1, cells: line.split('\t') }));
}

function unescaped(rows: readonly Row[]): Table {
  const plain = (cell: string) => cell.replace(ESCAPE, (code) => JSON.parse(`"${code}"`));
  return {
    delimiter: '\t',
    rows: rows.map(({ line, cells }) => ({ line, cells: cells.map(plain) })),
  };
}

/** The rows, still escaped, if the command could have written this text as TSV. */
function ownRows(text: string): Row[] | undefined {
  if (/[\r\\]/.test(text.replace(ESCAPE, ''))) return undefined;
  const rows = tabbedRows(text);
  const filled = rows.filter(({ cells }) => cells.length > 1 || cells[0]);
  const header = filled[0]?.cells ?? [];
  const isEven = filled.every(({ cells }) => cells.length === header.length);
  return isEven && !header.some((name) => name.startsWith('"')) ? rows : undefined;
}

/** Whether each line is a path, a tab and JSON, or a further line of indented JSON. */
function isListOfPaths(text: string): boolean {
  const hasValue = (line: string) => {
    const value = PATH_AND_VALUE.exec(line)?.[1];
    return value !== undefined && (/^[[{]$/.test(value) || documentIn(value, {}) !== undefined);
  };
  const [first = '', ...rest] = text.split(/\r?\n/, SAMPLED_LINES);
  return hasValue(first) && rest.every((line) => hasValue(line) || /^(?: {2}|[\]}]?$)/.test(line));
}

/** One column shows no delimiter. It is CSV, unless it has commas or quotes that CSV would not. */
function isLooseColumn(text: string): boolean {
  const { rows, brokenLine } = sampleOf(text, ',');
  const isLoose = brokenLine !== undefined || rows.some(({ cells }) => cells.length > 1);
  return rows[0]?.cells.length === 1 && isLoose;
}

function quotedTable(text: string, delimiter: string, name: string): Table {
  // Blanks around a cell are part of it, unless the header shows that they were typed for looks.
  const header = headerOf(sampleOf(text, delimiter).rows);
  const isPadded = header?.cells.some((cell) => cell !== trimmed(cell));
  return tableOf(text, delimiter, name, { isPadded });
}

/** The delimiter that the text shows. One column shows none. */
function shownDelimiter(text: string, isNamedTsv: boolean, options: DialectOptions) {
  const { delimiter, separator } = options;
  const firstLine = /[^\r\n]+/.exec(text)?.[0] ?? '';
  const suggestsOwn = firstLine.includes('\t') || (isNamedTsv && firstLine.includes("['"));
  if (suggestsOwn && ownRows(text)) return '\t';
  const usual = separator?.includes('|') ? DELIMITERS : [...DELIMITERS, '|'];
  const candidates = usual.filter(
    (sign) => !isNamedTsv || sign === '\t' || firstLine.includes(sign),
  );
  return delimiterOf(text, delimiter ? [delimiter, ...candidates] : candidates);
}

function warnOfFirst(
  rows: readonly Row[] | undefined,
  doubtful: RegExp,
  message: string,
  warn: Warn,
) {
  const row = rows?.find(({ cells }) => cells.some((cell) => doubtful.test(cell)));
  if (row) warn(row.line, message);
}

export function flatTable(
  { text, declared }: Pick<SheetText, 'text' | 'declared'>,
  name: string,
  options: DialectOptions,
  warn: Warn,
): Table {
  if (options.tsvStyle === 'escaped') return unescaped(tabbedRows(text));
  if (options.tsvStyle === 'quoted') return quotedTable(text, '\t', name);
  // With --format csv, the flag may be meant for the output alone.
  const given = declared ?? (options.format === 'csv' ? undefined : options.delimiter);
  if (!given && isListOfPaths(text))
    throw new InputError(
      'this looks like the output of --paths, which has no header',
      name,
      FOR_PATHS,
    );
  const ending = /\.([ct]sv)(?:\.gz)?$/i.exec(name)?.[1]?.toLowerCase();
  const shown = given ?? shownDelimiter(text, ending === 'tsv', options);
  const delimiter = shown ?? (ending === 'tsv' || isLooseColumn(text) ? '\t' : ',');
  // Escapes are undone only where something says that this is TSV, or nothing says that it is not.
  const own = (shown ? shown === '\t' : ending !== 'csv') ? ownRows(text) : undefined;
  // One column with no quote or backslash reads the same both ways, but for TSV's blank line for null.
  if (own && (delimiter === '\t' || !/["\\]/.test(text))) {
    warnOfFirst(own, /\\|^"/, READ_AS_OWN, warn);
    return unescaped(own);
  }
  // Quotes around a delimiter are the usual thing in CSV.
  warnOfFirst(own, /\\|^"[^,;]+"$/, READ_AS_CSV, warn);
  return quotedTable(text, delimiter, name);
}
