// Prints rows of cells by copying the input's own bytes. A row that would print differently, because of
// an escape, blanks or a number's spelling, is parsed and goes through the format's usual printer.
import { type Cells, hasChildren } from '../../json/cells.js';
import type { CellLayout, Origin } from './printer.js';
import type { Stream } from './stream.js';

const [QUOTE, LETTER_N, OPEN_ARRAY] = Buffer.from('"n[');
/** Stands in place of a position after a cell that must be printed the usual way. */
const NOT_COPIED = -1;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset);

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
  readonly #before: Buffer[];
  readonly #after: Buffer;
  readonly #missing: Buffer;
  #output = Buffer.alloc(0);

  /** Without a layout, every row is printed the usual way. */
  constructor(
    private readonly stdout: Stream,
    private readonly layout: CellLayout | undefined,
    private readonly results: CellResults,
  ) {
    this.#before = layout?.before.map((text) => Buffer.from(text)) ?? [];
    this.#after = Buffer.from(layout?.after ?? '');
    this.#missing = Buffer.from(layout?.sheet ? '' : 'null');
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
    const rows: number[] = [];
    const ends: number[] = [];
    let length = 0;
    for (const row of all) {
      let at = length;
      for (let column = 0; column < columns.length && at !== NOT_COPIED; column++) {
        at = put(this.#before[column] as Buffer, output, at);
        const cell = row + (columns[column] as number);
        const start = bounds[cell] as number;
        const end = bounds[cell + 1] as number;
        if (end === 0 || (leavesOnly && (cell === row || hasChildren(bytes, start))))
          at = put(this.#missing, output, at);
        else if (end < 0) at = NOT_COPIED;
        else if (sheet) at = copyToSheet(bytes, start, end, output, at, sheet);
        else if (isRaw && bytes[start] === QUOTE) at = copy(from, start + 1, end - 1, to, at);
        else at = copy(from, start, end, to, at);
      }
      // A sheet has its own way to write an empty row, and to flat data an array is several rows.
      const isUnusual =
        (sheet && at === length) || (leavesOnly && bytes[bounds[row] as number] === OPEN_ARRAY);
      if (at !== NOT_COPIED && !isUnusual) length = put(this.#after, output, at);
      else {
        rows.push(row);
        ends.push(length);
      }
    }
    return { rows, ends: [...ends, length] };
  }

  /** Cells of different columns may overlap, so each column can take all of the input. */
  #outputFor(inputBytes: number, rows: number): Buffer {
    const perRow = this.#before.reduce((sum, { length }) => sum + length + 4, this.#after.length);
    const most = this.#before.length * inputBytes + rows * perRow;
    if (this.#output.length < most) this.#output = Buffer.allocUnsafeSlow(most);
    return this.#output;
  }
}

/** Each of these functions writes at `start` or `at`, and gives where it stopped. */
function put(text: Buffer, output: Buffer, start: number): number {
  for (let at = 0; at < text.length; at++) output[start + at] = text[at] as number;
  return start + text.length;
}

/** Four bytes at a time, which both buffers have space for. A native call is slower for so few. */
function copy(from: DataView, start: number, end: number, to: DataView, at: number): number {
  for (let next = start; next < end; next += 4)
    to.setInt32(at + next - start, from.getInt32(next, true), true);
  return at + end - start;
}

function copyToSheet(
  bytes: Uint8Array,
  start: number,
  end: number,
  output: Buffer,
  at: number,
  { needsQuotes, mayStartFormula }: NonNullable<CellLayout['sheet']>,
): number {
  const first = bytes[start];
  if (first === LETTER_N) return at;
  if (hasChildren(bytes, start)) return NOT_COPIED;
  const quote = first === QUOTE ? 1 : 0;
  if (quote && end - start > 2 && mayStartFormula(bytes, start + 1)) return NOT_COPIED;
  let length = at;
  let isQuoted = 0;
  for (let next = start + quote; next < end - quote; next++) {
    const byte = bytes[next] as number;
    isQuoted |= needsQuotes[byte] as number;
    output[length++] = byte;
  }
  if (!isQuoted) return length;
  if (!quote) return NOT_COPIED;
  // A string without escapes holds no quote, so JSON's own quotes will do.
  for (let next = start; next < end; next++) output[at + next - start] = bytes[next] as number;
  return length + 2;
}
