// The memory that two threads share: a ring of slots, each with a window of whole lines and its rows.
//
// The reading thread fills slots and later takes them back in order. Meanwhile the scanning thread finds
// the rows of as many as it can. Neither waits for the other: a slot without rows is read the usual way.
import { CELLS, CHAINS, WINDOW_SIZE } from '../core/layout.js';

export const SLOTS = 16;

// The fields of the ring's header.
/** How many slots have been filled so far. The scanning thread sleeps until this changes. */
export const FILLED = 0;
/** The width and the size of the wanted cells, whose table follows the header. */
export const CELLS_WIDTH = 1;
export const CELLS_SIZE = 2;

// The fields of a slot's header.
export const STATE = 0;
export const LENGTH = 1;
export const LINE_COUNT = 2;
export const ROW_WIDTH = 3;
export const ROWS_LENGTH = 4;

// A slot's states. Only the scanning thread sets the last two.
export const NOT_OFFERED = 0;
export const OFFERED = 1;
export const SCANNING = 2;
export const SCANNED = 3;

const HEADER_BYTES = 64;
const TABLE_BYTES = CHAINS - CELLS;
/** Cells are copied four bytes at a time, so a few past the window are read. */
const TEXT_BYTES = WINDOW_SIZE + 64;
const ROW_BYTES = 2 * WINDOW_SIZE;
const SLOT_BYTES = HEADER_BYTES + TEXT_BYTES + ROW_BYTES;

export interface Slot {
  readonly header: Int32Array;
  readonly bytes: Uint8Array;
  readonly bounds: Int32Array;
}

export class Ring {
  readonly header: Int32Array;
  readonly table: Int32Array;
  readonly #slots: Slot[];

  constructor(
    readonly memory = new SharedArrayBuffer(HEADER_BYTES + TABLE_BYTES + SLOTS * SLOT_BYTES),
  ) {
    const words = (start: number, size: number) => new Int32Array(memory, start, size / 4);
    this.header = words(0, HEADER_BYTES);
    this.table = words(HEADER_BYTES, TABLE_BYTES);
    this.#slots = Array.from({ length: SLOTS }, (_, at) => {
      const start = HEADER_BYTES + TABLE_BYTES + at * SLOT_BYTES;
      return {
        header: words(start, HEADER_BYTES),
        bytes: new Uint8Array(memory, start + HEADER_BYTES, TEXT_BYTES),
        bounds: words(start + HEADER_BYTES + TEXT_BYTES, ROW_BYTES),
      };
    });
  }

  /** The slot for the window with this number. */
  slot(window: number): Slot {
    return this.#slots[window % SLOTS] as Slot;
  }
}
