// The sieve: checks every byte of a JSON text, and keeps only what a table says that a path can reach.
//
// The work is done by the core, one window of bytes at a time, with syntax.ts behind it for whatever is
// unusual. All sieves share the core's one memory. Each puts its state there for one window and takes it
// out again with what was kept, so streams can interleave and no input makes that memory grow.
import type { Rows } from '../cells.js';
import {
  BEFORE_KEY,
  BEFORE_VALUE,
  CELL,
  CELL_FRAME,
  CELLS,
  CHAINS,
  CHILDREN_END,
  CLOSER,
  COPY_FROM,
  COPY_TO,
  DRAINED,
  ELEMENT_COUNT,
  ENTERED,
  EXPECTING,
  FINDS,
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
  PLACE_SIZE,
  PLACES,
  PLACES_END,
  PLAIN_KEY,
  RECORDS_END,
  ROW_SIZE,
  ROWS,
  ROWS_END,
  ROWS_POSITION,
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
import type { WantedCells } from './wanted-cells.js';

/** Longer records gain little from cells, and the one that a window's end cuts is read twice. */
const LONGEST_ROW = 4096;
/** After a window that gave few rows, this many are read without trying. */
const WINDOWS_WITHOUT_CELLS = 15;

export class Sieve {
  readonly #core = loadCore();
  readonly #table: Int32Array;
  readonly syntax: Syntax;
  /** The core's registers and frames between windows. */
  #saved = new Int32Array((FRAMES + FRAME_SIZE) / 4);
  #kept: Uint8Array;
  /** The bytes at the last window's end that could not be judged yet, such as half of an escape. */
  unjudged = new Uint8Array(0);
  wantedCells: WantedCells | undefined;
  /** Records that were read as cells, and how many kept bytes came before them. No more are until these are taken. */
  found: (Rows & { readonly position: number }) | undefined;
  /** How many bytes of the input came before the next window. */
  offset = 0;
  #pause = 0;
  /** Holds `found`: a window's bytes, and then its rows. New memory for each window would be slow. */
  #foundSpace = new Int32Array(0);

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

  /** Sets a register for the next window. */
  setRegister(address: number, value: number): void {
    this.#saved[address / 4] = value;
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
    const triesCells = this.#beginCells();
    try {
      const stop = this.syntax.readWindow(end, isLast);
      const copyGoesOn = read(COPY_FROM) !== 0 && read(COPY_TO) === 0;
      copyUpTo(stop);
      if (copyGoesOn) write(COPY_FROM, INPUT);
      this.unjudged = bytes.slice(stop, end);
    } finally {
      // Also after a fault, since the records before it are still given out.
      if (triesCells) this.#endCells(end);
      this.offset += end - INPUT - this.unjudged.length;
      this.#drain();
      this.#saved = words.slice(0, (read(FRAME) + FRAME_SIZE) / 4);
    }
  }

  /** The values that were kept, up to the register `KEPT` or `RECORDS_END`. Each is followed by a comma. */
  keptUpTo(register: number): Uint8Array {
    return this.#kept.subarray(0, this.register(register));
  }

  /** Has the open containers kept when they end, also if nothing is found in them. */
  keepEntered(): void {
    (this.#saved[FINDS / 4] as number)++;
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

  #beginCells(): boolean {
    const { words, read, write } = this.#core;
    write(CELL_FRAME, 0);
    const cells = this.wantedCells;
    if (!cells || cells.isRefused || this.found || this.#pause-- > 0) return false;
    words.set(cells.table.subarray(0, (cells.size + 3) >> 2), CELLS / 4);
    words.fill(0, CHAINS / 4, (PLACES + PLACE_SIZE) / 4);
    // The first place is the record itself.
    write(PLACES + CELL, CELLS);
    write(PLACES + ELEMENT_COUNT, read(CELLS + ELEMENT_COUNT));
    write(PLACES_END, PLACES + PLACE_SIZE);
    write(CELL_FRAME, FRAMES + cells.depth * FRAME_SIZE);
    write(ROW_SIZE, 4 * cells.width);
    write(ROWS_END, ROWS);
    write(ROWS_POSITION, -1);
    return true;
  }

  /** Copies the rows and their bytes out, since another sieve may use the core before they are read. */
  #endCells(end: number): void {
    const { words, read } = this.#core;
    const rows = words.subarray(ROWS / 4, read(ROWS_END) / 4);
    const width = read(ROW_SIZE) / 4;
    if ((rows.length / width + 1) * LONGEST_ROW < end - INPUT) this.#pause = WINDOWS_WITHOUT_CELLS;
    if (rows.length === 0) return;
    const text = words.subarray(INPUT / 4, (end >> 2) + 2);
    const size = text.length + rows.length;
    if (this.#foundSpace.length < size) this.#foundSpace = new Int32Array(2 * size);
    const space = this.#foundSpace;
    space.set(text);
    space.set(rows, text.length);
    this.found = {
      bytes: new Uint8Array(space.buffer, 0, text.byteLength),
      offset: this.offset,
      bounds: space.subarray(text.length, size),
      width,
      position: read(ROWS_POSITION),
    };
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
