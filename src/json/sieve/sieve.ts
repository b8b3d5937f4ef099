// The sieve: checks every byte of a JSON text, and keeps only what a table says that a path can reach.
//
// The work is done by the core, one window of bytes at a time, with syntax.ts behind it for whatever is
// unusual. All sieves share the core's one memory. Each puts its state there for one window and takes it
// out again with what was kept, so streams can interleave and no input makes that memory grow.
import {
  BEFORE_KEY,
  BEFORE_VALUE,
  CHILDREN_END,
  CLOSER,
  COPY_FROM,
  COPY_TO,
  DRAINED,
  ENTERED,
  EXPECTING,
  FRAME,
  FRAME_SIZE,
  FRAMES,
  HASHES,
  HASHES_END,
  INPUT,
  KEPT,
  MARK,
  MARKS,
  NO_CLOSER,
  OUTPUT,
  PLAIN_KEY,
  RECORDS_END,
  SKIP,
  STATE,
  STATE_SIZE,
  TABLE,
  TAKES_LINES,
  VALUE,
  WINDOW_SIZE,
} from '../core/layout.js';
import { decoder, encoder } from '../encoding.js';
import type { JsonSettings } from '../options.js';
import { loadCore } from './load-core.js';
import { Syntax } from './syntax.js';

export class Sieve {
  readonly #core = loadCore();
  readonly #table: Int32Array;
  readonly syntax: Syntax;
  /** The core's registers and frames between windows. */
  #saved = new Int32Array((FRAMES + FRAME_SIZE) / 4);
  #kept: Uint8Array;
  /** The bytes at the last window's end that could not be judged yet, such as half of an escape. */
  unjudged = new Uint8Array(0);

  /** `space` is where to collect what is kept. It is replaced if it proves too small. */
  constructor(table: Int32Array, settings: JsonSettings, space: Uint8Array = new Uint8Array(0)) {
    const saved = this.#saved;
    this.#table = table;
    this.#kept = space;
    this.syntax = new Syntax(this.#core, settings, () => this.#decodeKey());
    saved[EXPECTING / 4] = VALUE;
    saved[FRAME / 4] = saved[ENTERED / 4] = FRAMES;
    saved[HASHES_END / 4] = HASHES;
    saved[TAKES_LINES / 4] = Number(settings.lines);
    saved[(FRAMES + CLOSER) / 4] = NO_CLOSER;
    saved[(FRAMES + STATE) / 4] = SKIP + STATE_SIZE;
  }

  /** What one of the core's registers held after the last window. */
  register(address: number): number {
    return this.#saved[address / 4] as number;
  }

  /** Reads at most a window of UTF-8. */
  write(piece: Uint8Array, isLast = false): void {
    const { bytes, words, read, write, copyUpTo, markWindow } = this.#core;
    const end = INPUT + this.unjudged.length + piece.length;
    words.set(this.#saved);
    words.set(this.#table, TABLE / 4);
    bytes.set(this.unjudged, INPUT);
    bytes.set(piece, end - piece.length);
    bytes[end] = 0;
    markWindow(end);
    try {
      const stop = this.syntax.readWindow(end, isLast);
      const copyGoesOn = read(COPY_FROM) !== 0 && read(COPY_TO) === 0;
      copyUpTo(stop);
      if (copyGoesOn) write(COPY_FROM, INPUT);
      this.unjudged = bytes.slice(stop, end);
    } finally {
      // Also after a fault, since the records before it are still given out.
      this.#drain();
      this.#saved = words.slice(0, (read(FRAME) + FRAME_SIZE) / 4);
    }
  }

  /** The values that were kept, up to the register `KEPT` or `RECORDS_END`. Each is followed by a comma. */
  keptUpTo(register: number): Uint8Array {
    return this.#kept.subarray(0, this.register(register));
  }

  /** Lets go of a stream's whole records. */
  forgetRecords(): void {
    this.forget(0, this.register(RECORDS_END));
  }

  /** Cuts whole values out of what is kept. */
  forget(start: number, end: number): void {
    if (start === end) return;
    this.#kept.copyWithin(start, end, this.register(KEPT));
    const positions = [KEPT, DRAINED, MARK, RECORDS_END];
    for (let frame = FRAMES; frame <= this.register(ENTERED); frame += FRAME_SIZE)
      positions.push(frame + BEFORE_KEY, frame + BEFORE_VALUE, frame + CHILDREN_END);
    for (const at of positions) {
      const position = this.register(at);
      if (position > start) this.#saved[at / 4] = Math.max(start, position - (end - start));
    }
    // One large record must not leave its memory held.
    if (this.#kept.length > 4 * (WINDOW_SIZE + this.register(KEPT)))
      this.#kept = this.#kept.slice(0, this.register(KEPT));
  }

  #drain(): void {
    const { bytes, read, write } = this.#core;
    const size = read(KEPT);
    const drained = read(DRAINED);
    if (size > this.#kept.length) {
      const larger = new Uint8Array(Math.max(size, 2 * this.#kept.length));
      larger.set(this.#kept.subarray(0, drained));
      this.#kept = larger;
    }
    this.#kept.set(bytes.subarray(OUTPUT, OUTPUT + size - drained), drained);
    write(DRAINED, size);
  }

  /** The core compares keys as plain bytes. This gives it one that had escapes or came in two windows. */
  #decodeKey(): void {
    const { bytes, read, copyUpTo, findKey } = this.#core;
    copyUpTo(0);
    this.#drain();
    const key = JSON.parse(decoder.decode(this.#kept.subarray(read(MARK), read(KEPT))));
    // A key too long for the space is longer than any name in the table, also when cut short.
    const { written } = encoder.encodeInto(`"${key}"`, bytes.subarray(PLAIN_KEY, MARKS));
    findKey(read(FRAME), PLAIN_KEY, PLAIN_KEY + written);
  }
}
