// The reader of tables: finds the delimiter, and splits the text into rows that know their line.
import { CsvError, type Options, parse } from 'csv-parse/sync';
import { InputError } from '../errors.js';
import { withoutComments } from './comments.js';
import { lineEndsIn } from './sheet-text.js';

export interface Row {
  readonly line: number;
  /** A blank line has none, unless it is a row of the command's own TSV. */
  readonly cells: readonly string[];
}

export interface Table {
  readonly delimiter: string;
  readonly rows: readonly Row[];
  /** The line of a quote that is not closed properly. The rows end before it. */
  readonly brokenLine?: number | undefined;
}

export interface Style {
  /** Blanks around a cell are there for looks. */
  readonly isPadded?: boolean | undefined;
  /** Any line that starts with `#` and a blank is a comment. */
  readonly hasComments?: boolean;
}

/** In order of preference: a file of semicolons may have a comma in every row too. */
export const DELIMITERS = ['\t', ';', ','];
const SAMPLE: Options = { to: 200, skip_empty_lines: true };

function split(text: string, delimiter: string, style: Style, extent?: Options): Table {
  const bytes = Buffer.from(style.hasComments ? withoutComments(text, delimiter) : text);
  const rows: Row[] = [];
  let line = 1;
  let start = 0;
  let brokenLine: number | undefined;

  /** The parser gives a cell back with its quotes if text follows the closing one. */
  function swallowsOthers(cell: string, end: number): boolean {
    if (!cell.startsWith('"')) return false;
    const holdsOthers = lineEndsIn(cell) > 0 || cell.includes(delimiter);
    return holdsOthers && !bytes.subarray(start, end).includes(`"${cell.replaceAll('"', '""')}"`);
  }

  try {
    parse(bytes, {
      ...extent,
      delimiter,
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      trim: style.isPadded ?? false,
      on_record(cells: string[], { bytes: end }) {
        const broken = cells.findIndex((cell) => swallowsOthers(cell, end));
        if (broken >= 0) brokenLine ??= line + lineEndsIn(cells.slice(0, broken).join());
        const isBlank =
          cells.length === 1 && !cells[0] && !bytes.subarray(start, end).includes('"');
        if (brokenLine === undefined) rows.push({ line, cells: isBlank ? [] : cells });
        line += 1 + lineEndsIn(cells.join());
        start = end;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser has counted the bytes up to the last whole cell.
    brokenLine ??= line + lineEndsIn(bytes.toString('utf8', start, error.bytes as number));
  }
  return { delimiter, rows, brokenLine };
}

/** The first rows that are not blank lines. Their line numbers only tell their order. */
export const sampleOf = (text: string, delimiter: string, style: Style = {}) =>
  split(text, delimiter, style, SAMPLE);

/** The first of the candidates whose sample scores highest, unless all score 0. */
export function bestDelimiter(
  text: string,
  candidates: readonly string[],
  score: (sample: Table) => number,
  style?: Style,
): string | undefined {
  const scores = candidates.map((delimiter) => score(sampleOf(text, delimiter, style)));
  const best = Math.max(...scores);
  return best > 0 ? candidates[scores.indexOf(best)] : undefined;
}

export function tableOf(text: string, delimiter: string, name: string, style: Style): Table {
  const table = split(text, delimiter, style);
  if (table.brokenLine === undefined) return table;
  const problem = 'a quoted cell is not closed properly; a quote inside one is written ""';
  throw new InputError(problem, `${name}:${table.brokenLine}`);
}
