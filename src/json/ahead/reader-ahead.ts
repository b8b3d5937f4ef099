// Reads a large file of short lines with a second thread, which finds the rows of the windows ahead.
//
// Results and errors stay with this thread, in order. bench/log.ts measures the gain.
import type { CellPlan } from '../cell-plan.js';
import { Cells } from '../cells.js';
import { LINE_FEED } from '../core/characters.js';
import { FRAME, FRAMES, WINDOW_SIZE } from '../core/layout.js';
import type { Batch, Reader } from '../reader.js';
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
  SLOTS,
  STATE,
} from './ring.js';

type Batches<Facts> = Generator<Batch<Facts> | Cells<Facts>, void, undefined>;

/** Starts a thread that runs a `Scanner` on this memory, and gives the function that stops it. */
export type StartScanner = (memory: SharedArrayBuffer) => () => void;

export class ReaderAhead<Facts> {
  #ring: Ring | undefined;
  #stopScanner: (() => void) | undefined;
  /** How many windows have gone into the ring, and how many have come out. */
  #filled = 0;
  #taken = 0;
  /** How many bytes of the next window are there already: the start of the line that the last read cut. */
  #begun = 0;
  #isAtLineStart = false;

  /** `plan` is the reader's own, and its records must be the documents. */
  constructor(
    private readonly reader: Reader<Facts>,
    private readonly plan: CellPlan,
    private readonly startScanner: StartScanner,
  ) {}

  /** Where the next chunk must be read to, once the second thread has started. It is not copied. */
  space(): Uint8Array | undefined {
    return this.#ring?.slot(this.#filled).bytes.subarray(this.#begun, WINDOW_SIZE);
  }

  /** As the reader's own, but the batches may lag behind. The last chunk must be empty. */
  *read(chunk: Uint8Array, isLast: boolean): Batches<Facts> {
    const ring = this.#ring;
    if (!ring) yield* this.#readAlone(chunk, isLast);
    else if (isLast) {
      yield* this.catchUp();
      yield* this.reader.read(chunk, true);
    } else {
      this.#fill(ring, this.#begun + chunk.length);
      // One slot stays free for the next read, which has begun in it.
      if (this.#filled - this.#taken === SLOTS - 1) yield* this.#take(ring);
    }
  }

  /** The batches of all that has been read so far. */
  *catchUp(): Batches<Facts> {
    const ring = this.#ring;
    if (!ring) return;
    while (this.#taken < this.#filled) yield* this.#take(ring);
    yield* this.reader.read(ring.slot(this.#filled).bytes.subarray(0, this.#begun), false);
  }

  close(): void {
    this.#stopScanner?.();
  }

  /** The second thread starts after a chunk in which most windows gave rows. Long records never start it. */
  *#readAlone(chunk: Uint8Array, isLast: boolean): Batches<Facts> {
    let windowsWithRows = 0;
    for (const batch of this.reader.read(chunk, isLast)) {
      if (batch instanceof Cells) windowsWithRows++;
      yield batch;
    }
    const isWorthIt = !isLast && 2 * windowsWithRows * WINDOW_SIZE > chunk.length;
    if (!isWorthIt || !this.reader.input.passesBytesTo(this.reader.sieve)) return;
    this.#ring = new Ring();
    this.#stopScanner = this.startScanner(this.#ring.memory);
  }

  /** Offers the whole lines of the slot that was read into, and moves the rest to the next slot. */
  #fill(ring: Ring, length: number): void {
    const { plan } = this;
    if (ring.header[CELLS_WIDTH] !== plan.width) {
      // Cells are only ever added, so a scan that is under way keeps those that it knows.
      ring.table.set(plan.table);
      Atomics.store(ring.header, CELLS_SIZE, plan.size);
      Atomics.store(ring.header, CELLS_WIDTH, plan.width);
    }
    const { header, bytes } = ring.slot(this.#filled++);
    const linesEnd = bytes.lastIndexOf(LINE_FEED, length - 1) + 1;
    const end = linesEnd || length;
    ring.slot(this.#filled).bytes.set(bytes.subarray(end, length));
    this.#begun = length - end;
    header[LENGTH] = end;
    Atomics.store(header, STATE, linesEnd > 0 ? OFFERED : NOT_OFFERED);
    Atomics.store(ring.header, FILLED, this.#filled);
    // Waking a thread takes a system call, so it is done when there is a good deal to do.
    if (this.#filled % (SLOTS / 4) === 0) Atomics.notify(ring.header, FILLED);
  }

  *#take(ring: Ring): Batches<Facts> {
    const { reader, plan } = this;
    const { sieve } = reader;
    const { header, bytes, bounds } = ring.slot(this.#taken++);
    const length = header[LENGTH] as number;
    const isScanned = Atomics.exchange(header, STATE, NOT_OFFERED) === SCANNED;
    // The scan took the window for the start of a record, which only this thread can confirm.
    const isBetweenRecords =
      this.#isAtLineStart &&
      sieve.register(FRAME) === FRAMES &&
      sieve.unjudged.length === 0 &&
      !sieve.syntax.isInComment;
    this.#isAtLineStart = bytes[length - 1] === LINE_FEED;
    const { width, isRefused } = plan;
    if (!isScanned || !isBetweenRecords || isRefused || header[ROW_WIDTH] !== width) {
      yield* reader.read(bytes.subarray(0, length), false);
      return;
    }
    const { offset } = sieve;
    sieve.offset += length;
    sieve.syntax.line += header[LINE_COUNT] as number;
    yield reader.cellsOf({ bytes, offset, bounds: bounds.subarray(0, header[ROWS_LENGTH]), width });
  }
}
