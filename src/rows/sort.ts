// A stable sort that can keep only the first rows.

import type { Run } from '../engine/run.js';
import { heldSizeOf } from '../limits/held-rows.js';
import { type CompareText, compareValues, sortable } from '../model/order.js';
import { type Contenders, NO_ROW, type Pass, type Pull, pullHeld } from './pass.js';
import type { Key } from './reads.js';

export interface SortKey extends Key {
  readonly direction: 1 | -1;
  readonly compareText: CompareText;
}

interface Entry {
  readonly row: unknown;
  readonly whereItWas: Run['row'];
  readonly first: unknown;
  readonly others: readonly unknown[];
  /** What the row counts for, where there is a limit. */
  bytes: number;
}

/** Puts the first `wanted` rows in order. It holds about twice that many, not all. */
export class Sort implements Contenders {
  readonly key: SortKey;
  readonly #ties: readonly SortKey[];
  #entries: Entry[] = [];
  /** Once there are enough rows, the last that may still be wanted. */
  #worstKept: Entry | undefined;

  constructor(
    keys: readonly SortKey[],
    private readonly wanted: number,
    private readonly pass: Pass,
  ) {
    this.key = keys[0] as SortKey;
    this.#ties = keys.slice(1);
  }

  /** Takes in all that `next` has, and gives the rows once no more can come. */
  after(next: Pull): Pull {
    let sorted: Pull | undefined;
    return () => {
      if (sorted) return sorted();
      for (let row = next(); row !== NO_ROW; row = next()) this.#add(row);
      if (this.pass.isWaiting) return NO_ROW;
      const entries = this.#entries.sort(this.#compare);
      const rows = entries.map(({ row }) => row);
      const whereEachWas = entries.map(({ whereItWas }) => whereItWas);
      this.#entries = [];
      sorted = pullHeld({ rows, whereEachWas }, this.pass.run);
      return sorted();
    };
  }

  /** A value that only ties must stay, since a later key may decide. */
  among(values: readonly unknown[]): number[] {
    const keys = values.map(sortable);
    const notAfter = (indexes: number[], last: unknown) =>
      indexes.filter((at) => this.#compareFirst(keys[at], last) <= 0);
    const all = keys.map((_, at) => at);
    const left = this.#worstKept ? notAfter(all, this.#worstKept.first) : all;
    if (left.length <= this.wanted) return left;
    // In a log that is sorted the other way, every new row beats all that are held.
    return notAfter(left, left.map((at) => keys[at]).sort(this.#compareFirst)[this.wanted - 1]);
  }

  #add(row: unknown): void {
    const { run, holding } = this.pass;
    const ties = this.#ties;
    const entry: Entry = {
      row,
      whereItWas: run.row,
      first: sortable(this.key.valueIn(row, run)),
      others: ties.length > 0 ? ties.map(({ valueIn }) => sortable(valueIn(row, run))) : ties,
      bytes: 0,
    };
    if (this.#worstKept && this.#compare(entry, this.#worstKept) >= 0) return;
    if (holding) {
      entry.bytes = heldSizeOf(row);
      holding.add(entry.bytes, 1);
    }
    if (this.#entries.push(entry) <= 2 * this.wanted + 16) return;
    for (const { bytes } of this.#entries.sort(this.#compare).splice(this.wanted))
      holding?.add(-bytes, -1);
    this.#worstKept = this.#entries.at(-1);
  }

  readonly #compareFirst = (one: unknown, other: unknown): number =>
    compareValues(one, other, this.key.direction, this.key.compareText);

  readonly #compare = (one: Entry, other: Entry): number => {
    const ties = this.#ties;
    let order = this.#compareFirst(one.first, other.first);
    for (let at = 0; order === 0 && at < ties.length; at++) {
      const tie = ties[at] as SortKey;
      order = compareValues(one.others[at], other.others[at], tie.direction, tie.compareText);
    }
    return order;
  };
}
