// The scanning thread's side of the ring.
import { KEPT } from '../core/layout.js';
import { jsonSettingsOf } from '../options.js';
import { emptyDocuments } from '../reading.js';
import { Sieve } from '../sieve/sieve.js';
import { JsonSyntaxError } from '../syntax-error.js';
import {
  CELLS_SIZE,
  CELLS_WIDTH,
  FILLED,
  LENGTH,
  LINE_COUNT,
  NOT_OFFERED,
  OFFERED,
  Ring,
  ROW_WIDTH,
  ROWS_LENGTH,
  SCANNED,
  SCANNING,
  SLOTS,
  type Slot,
  STATE,
} from './ring.js';

export class Scanner {
  readonly #ring: Ring;
  /** It keeps the line of each record that begins and is not read as a row, so those are noticed. */
  readonly #table = emptyDocuments().table;
  /** Stands between two records. */
  #sieve: Sieve | undefined;

  constructor(memory: SharedArrayBuffer) {
    this.#ring = new Ring(memory);
  }

  /** Runs until the thread is stopped. */
  keepScanning(): never {
    const { header } = this.#ring;
    while (true) {
      const filled = Atomics.load(header, FILLED);
      if (!this.scanOne()) Atomics.wait(header, FILLED, filled);
    }
  }

  /** Takes the newest slot on offer, which the other thread will need last. False if there is none. */
  scanOne(): boolean {
    const filled = Atomics.load(this.#ring.header, FILLED);
    for (let window = filled - 1; window >= Math.max(0, filled - SLOTS); window--) {
      const slot = this.#ring.slot(window);
      if (Atomics.compareExchange(slot.header, STATE, OFFERED, SCANNING) !== OFFERED) continue;
      // If the slot was taken back meanwhile, its state has changed, and these rows are never used.
      Atomics.compareExchange(
        slot.header,
        STATE,
        SCANNING,
        this.#scan(slot) ? SCANNED : NOT_OFFERED,
      );
      return true;
    }
    return false;
  }

  /** True if the window holds nothing but whole records, and each has a row. */
  #scan({ header, bytes, bounds }: Slot): boolean {
    const ring = this.#ring;
    const sieve = this.#sieve ?? new Sieve(this.#table, jsonSettingsOf({ lines: true }));
    this.#sieve = undefined;
    const width = Atomics.load(ring.header, CELLS_WIDTH);
    const size = Atomics.load(ring.header, CELLS_SIZE);
    sieve.wantedCells = { table: ring.table, width, size, depth: 0, isRefused: false };
    const firstLine = sieve.syntax.line;
    try {
      sieve.write(bytes.subarray(0, header[LENGTH]));
    } catch (error) {
      // The other thread meets the fault too, and knows its line.
      if (error instanceof JsonSyntaxError) return false;
      throw error;
    }
    const { found } = sieve;
    const isAllRows = sieve.register(KEPT) === 0;
    if (!found || !isAllRows || sieve.unjudged.length > 0 || found.bounds.length > bounds.length)
      return false;
    bounds.set(found.bounds);
    header[ROWS_LENGTH] = found.bounds.length;
    header[ROW_WIDTH] = width;
    header[LINE_COUNT] = sieve.syntax.line - firstLine;
    sieve.found = undefined;
    this.#sieve = sieve;
    return true;
  }
}
