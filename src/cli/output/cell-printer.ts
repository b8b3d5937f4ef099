// Prints rows of cells by copying the input's own bytes. A row that would print differently, because of
// an escape, blanks or a number's spelling, is parsed and goes through the format's usual printer.
import { type Cells, hasChildren } from '../../json/cells.js';
import type { CellLayout, Origin } from './printer.js';
import type { Stream } from './stream.js';

const [QUOTE, LETTER_N, OPEN_ARRAY] = Buffer.from('"n[');
/** Stands in place of a position after a cell that must be printed the usual way. */
const NOT_COPIED = -1;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** How the results of a command come from cells. */
export interface CellResults {
  /** The cells that a result is made of. */
  readonly columns: readonly number[];
  /** Whether the record itself and a cell that has children count as missing, as they do in flat data. */
  readonly leavesOnly?: boolean;
  /** Parses some rows, and gives for each what `print` takes. */
  parsed(cells: Cells, rows: number[]): unknown[];
  /** Prints one row the usual way. */
  print(parsed: unknown, origin: Origin): void;
}

export class CellPrinter {
  /** `null`, then the text before each value, then that after the last; and where each of them ends. */
  readonly #texts: DataView;
  readonly #textEnds: Int32Array;
  #output = Buffer.alloc(0);

  /** Without a layout, every row is printed the usual way. */
  constructor(
    private readonly stdout: Stream,
    private readonly layout: CellLayout | undefined,
    private readonly results: CellResults,
  ) {
    const texts = ['null', ...(layout ? [...layout.before, layout.after] : [])];
    let end = 0;
    this.#textEnds = Int32Array.from(texts, (text) => (end += Buffer.byteLength(text)));
    // `copy` reads a little past the end.
    this.#texts = viewOf(Buffer.from(`${texts.join('')}   `));
  }

  print(cells: Cells<Origin>): void {
    const { stdout, layout, results } = this;
    if (cells.rows.length === 0) return;
    layout?.begin?.();
    const { rows, ends } = layout ? this.#copyRows(cells, layout) : { rows: cells.rows, ends: [] };
    const parsed = rows.length > 0 ? results.parsed(cells, rows) : [];
    for (let at = 0; at <= rows.length; at++) {
      if (layout) stdout.writeBytes(this.#output.subarray(ends[at - 1], ends[at]));
      if (at < rows.length) results.print(parsed[at], cells.facts as Origin);
    }
  }

  /**
   * Gives the rows that were left out, and where the output ends before each of them and after the last.
   * bench/log.ts measures this loop.
   */
  #copyRows({ found: { bytes, bounds }, rows: all }: Cells, { sheet, isRaw }: CellLayout) {
    const { columns, leavesOnly } = this.results;
    const output = this.#outputFor(bytes.length, all.length);
    const [from, to] = [viewOf(bytes), viewOf(output)];
    const [texts, textEnds] = [this.#texts, this.#textEnds];
    const rows: number[] = [];
    const ends: number[] = [];
    let length = 0;
    for (const row of all) {
      let at = length;
      for (let column = 0; column < columns.length && at !== NOT_COPIED; column++) {
        at = copy(texts, textEnds[column] as number, textEnds[column + 1] as number, to, at);
        const cell = row + (columns[column] as number);
        const start = bounds[cell] as number;
        const end = bounds[cell + 1] as number;
        if (end === 0 || (leavesOnly && (cell === row || hasChildren(bytes, start)))) {
          if (!sheet) at = copy(texts, 0, textEnds[0] as number, to, at);
        } else if (end < 0) at = NOT_COPIED;
        else if (sheet) at = copyToSheet(bytes, from, start, end, to, at, sheet);
        else if (isRaw && bytes[start] === QUOTE) at = copy(from, start + 1, end - 1, to, at);
        else at = copy(from, start, end, to, at);
      }
      // A sheet has its own way to write an empty row, and to flat data an array is several rows.
      const isUnusual =
        (sheet && at === length) || (leavesOnly && bytes[bounds[row] as number] === OPEN_ARRAY);
      if (at === NOT_COPIED || isUnusual) {
        rows.push(row);
        ends.push(length);
      } else
        length = copy(
          texts,
          textEnds[columns.length] as number,
          textEnds[columns.length + 1] as number,
          to,
          at,
        );
    }
    return { rows, ends: [...ends, length] };
  }

  /** Cells of different columns may overlap, so each column can take all of the input. */
  #outputFor(inputBytes: number, rows: number): Buffer {
    const { length } = this.results.columns;
    const most = length * inputBytes + rows * (this.#texts.byteLength + 4 * length);
    if (this.#output.length < most) this.#output = Buffer.allocUnsafeSlow(most);
    return this.#output;
  }
}

/**
 * Writes at `at`, and gives where it stopped. It takes four bytes at a time, which both buffers have space
 * for. A native call is slower for so few.
 */
function copy(from: DataView, start: number, end: number, to: DataView, at: number): number {
  for (let next = start; next < end; next += 4)
    to.setInt32(at + next - start, from.getInt32(next, true), true);
  return at + end - start;
}

function copyToSheet(
  bytes: Uint8Array,
  from: DataView,
  start: number,
  end: number,
  to: DataView,
  at: number,
  { needsQuotes, mayStartFormula }: NonNullable<CellLayout['sheet']>,
): number {
  const first = bytes[start];
  if (first === LETTER_N) return at;
  if (hasChildren(bytes, start)) return NOT_COPIED;
  const quote = first === QUOTE ? 1 : 0;
  if (quote && end - start > 2 && mayStartFormula(bytes, start + 1)) return NOT_COPIED;
  const last = end - quote;
  let isQuoted = 0;
  for (let next = start + quote; next < last; next += 4) {
    let four = from.getInt32(next, true);
    to.setInt32(at + next - start - quote, four, true);
    // What follows the cell is made zero, which needs no quotes.
    if (last - next < 4) four &= (1 << (8 * (last - next))) - 1;
    isQuoted |= (needsQuotes[four & 255] as number) | (needsQuotes[(four >> 8) & 255] as number);
    isQuoted |= (needsQuotes[(four >> 16) & 255] as number) | (needsQuotes[four >>> 24] as number);
  }
  if (!isQuoted) return at + last - start - quote;
  // A string without escapes holds no quote, so JSON's own quotes will do.
  return quote ? copy(from, start, end, to, at) : NOT_COPIED;
}
