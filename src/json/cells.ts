// Cells: the values at plain paths below each record, as ranges of the input's bytes.
//
// For the cells `level` and `req.url`, the core turns `{"level":"info","ms":3,"req":{"url":"/"}}` into a row
// of ranges: 0 to 41 for the record, 9 to 15, 29 to 40 for `req`, and 36 to 39. No object is built. A client
// copies those bytes to its output, or asks for the values of many rows at once.

import { COMMA_SIGN, FOLD, OPEN_OBJECT, POINT, SPACE, TO_CLOSER, ZERO } from './core/characters.js';
import { isDigit } from './core/tokens.js';

/** True if the value that starts here is plainly an object or an array that is not empty. */
export function hasChildren(bytes: Uint8Array, start: number): boolean {
  const first = bytes[start] as number;
  const second = bytes[start + 1] as number;
  return (first | FOLD) === OPEN_OBJECT && second > SPACE && second !== first + TO_CLOSER;
}

/** Where values are gathered. No user's code runs between that and parsing them. */
let gathered = new DataView(new ArrayBuffer(0));

/** A double keeps any number of this many digits. */
export const SAFE_DIGITS = 15;

/** Digits with at most a point. Dividing one exact integer by another rounds as `JSON.parse` does. */
function shortNumberAt(bytes: Uint8Array, start: number, end: number): number {
  let digits = 0;
  let divisor = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    divisor = byte === POINT ? 1 : divisor * 10;
    if (byte !== POINT) digits = digits * 10 + (byte - ZERO);
  }
  return divisor ? digits / divisor : digits;
}

/** What the core found in one window. It is overwritten by the next. */
export interface Rows {
  /** The window, with a few bytes to spare at its end. */
  readonly bytes: Uint8Array;
  /** How many bytes of UTF-8 came before the window, without a byte-order mark. */
  readonly offset: number;
  /**
   * At `row + cell`, a value's start in `bytes` and then its end. The end is 0 for a missing value, and
   * negative for one that may not print as it stands: it has blanks, an escape, a key of digits or a
   * number such as `1.50`.
   */
  readonly bounds: Int32Array;
  /** How many numbers a row has. */
  readonly width: number;
}

/** The cells of some records that follow one another. */
export class Cells<Facts = unknown> {
  /** Where each record's row starts in `bounds`. A condition takes out those that fail it. */
  rows: number[];
  /** What the parser had to say about the values that were last asked for. */
  facts: Facts | undefined;

  constructor(
    readonly found: Rows,
    private readonly parse: (values: Uint8Array) => { parsed: unknown; facts: Facts },
  ) {
    const { bounds, width } = found;
    this.rows = new Array(bounds.length / width);
    for (let at = 0; at < this.rows.length; at++) this.rows[at] = at * width;
  }

  /** The rows in which a cell has a value. Here and below, a loop is far faster than `filter`. */
  rowsWith(cell: number): number[] {
    const { bounds } = this.found;
    const rows = this.rows.slice();
    let count = 0;
    for (const row of this.rows) if (bounds[row + cell + 1] !== 0) rows[count++] = row;
    rows.length = count;
    return rows;
  }

  /**
   * Takes out the rows in which a cell cannot have the value of this JSON text, which must have only one
   * plain spelling. True if all the others have that very text.
   */
  narrowTo(cell: number, text: Uint8Array): boolean {
    const { bytes, bounds } = this.found;
    const rows: number[] = [];
    let areAlike = true;
    for (const row of this.rows) {
      const start = bounds[row + cell] as number;
      const end = bounds[row + cell + 1] as number;
      let at = end - start === text.length ? 0 : -1;
      while (at >= 0 && at < text.length && bytes[start + at] === text[at]) at++;
      if (at === text.length || end < 0) rows.push(row);
      areAlike &&= end >= 0;
    }
    this.rows = rows;
    return areAlike;
  }

  /**
   * These cells' values, row after row, with `undefined` for a missing one. `~cell` only asks whether the
   * cell exists, and gives 0. One call of `JSON.parse` makes all but short numbers; bench/log.ts measures it.
   */
  values(cells: readonly number[], rows = this.rows): unknown[] {
    const { bytes, bounds } = this.found;
    const input = new DataView(bytes.buffer, bytes.byteOffset);
    const most = cells.length * (bytes.length + rows.length);
    if (gathered.byteLength < most) gathered = new DataView(new ArrayBuffer(most));
    const output = gathered;
    const values: unknown[] = new Array(rows.length * cells.length);
    const toParse: number[] = [];
    let length = 0;
    let count = 0;
    for (const row of rows) {
      for (const cell of cells) {
        const entry = row + (cell < 0 ? ~cell : cell);
        const start = bounds[entry] as number;
        const end = bounds[entry + 1] as number;
        if (end === 0 || cell < 0) values[count] = end === 0 ? undefined : 0;
        else if (end > 0 && end - start <= SAFE_DIGITS && isDigit(bytes[start] as number))
          values[count] = shortNumberAt(bytes, start, end);
        else {
          const size = Math.abs(end) - start;
          for (let at = 0; at < size; at += 4)
            output.setInt32(length + at, input.getInt32(start + at, true), true);
          output.setUint8(length + size, COMMA_SIGN);
          length += size + 1;
          toParse.push(count);
        }
        count++;
      }
    }
    const { parsed, facts } = this.parse(new Uint8Array(output.buffer, 0, length));
    this.facts = facts;
    for (let at = 0; at < toParse.length; at++)
      values[toParse[at] as number] = (parsed as unknown[])[at];
    return values;
  }
}
