// The list of wanted cells, in the form that the core reads; core/layout.ts describes it.
import type { KeyStep } from '../../../grammar/steps.js';
import { CELL_SIZE, CELLS, CHAINS, WINDOW_SIZE } from '../core/layout.js';
import { encoder } from '../encoding.js';
import { isRecognisable } from '../reach.js';

/** Every row has space for each cell, so with many more the rows would outgrow the input. */
const MOST_CELLS = 256;
const WORDS = CELL_SIZE / 4;

/** Which cells are wanted. A cell's number is its offset in a row, and 0 is the record itself. */
export class WantedCells {
  /** An entry for each cell, and after the space for those, their keys. */
  readonly table = new Int32Array((CHAINS - CELLS) / 4);
  /** How many numbers a row has. */
  width = 2;
  /** Whether the core cannot find one of the cells. The general route must then be taken. */
  isRefused = false;
  /** How many of the table's bytes are in use. */
  size = MOST_CELLS * CELL_SIZE;
  readonly #known = new Map<string, number>();

  /**
   * The records are the elements of an array inside `depth` containers, or at 0 the documents. With
   * `isClosed`, a record that holds anything but cells is left to the general route.
   */
  constructor(
    readonly depth = 0,
    isClosed = false,
  ) {
    this.table[0] = Number(isClosed);
  }

  at(steps: readonly KeyStep[]): number {
    return steps.reduce((parent, step) => this.#child(parent, step), 0);
  }

  #child(parent: number, step: KeyStep): number {
    const { table, width, size } = this;
    const { name, index = -1 } = step;
    const key = typeof name === 'string' ? `"${name}"` : '';
    const id = `${parent} ${key || index}`;
    const known = this.#known.get(id);
    if (known) return known;
    // A step such as `.0` reads a member or an element, and each could be another cell too.
    const readsOneKind = (key === '') !== index < 0;
    const fits =
      width < 2 * MOST_CELLS && size + 3 * key.length < table.byteLength && index < WINDOW_SIZE;
    this.isRefused ||= !readsOneKind || !isRecognisable(step) || !fits;
    if (this.isRefused) return 0;
    const { written } = encoder.encodeInto(key, new Uint8Array(table.buffer, size));
    const above = (parent / 2) * WORDS;
    table.set([CELLS + 4 * above, key ? CELLS + size : index, written], (width / 2) * WORDS);
    table[above + 3] = Math.max(table[above + 3] as number, index + 1);
    this.size += written;
    this.width += 2;
    this.#known.set(id, width);
    return width;
  }
}
