// A stable sort that can keep only the first rows.

import type { Run } from '../engine/run.js';
import type { CompareText } from '../model/order.js';
import { compareValues } from '../model/order.js';
import type { HeldRows } from './source.js';

export interface SortKey {
  readonly read: (row: unknown) => unknown;
  readonly direction: 1 | -1;
  readonly compareText: CompareText;
}

interface Entry {
  readonly row: unknown;
  readonly whereItWas: Run['row'];
  readonly first: unknown;
  readonly others: readonly unknown[];
}

/** The first `wanted` rows in order. It holds about twice that many, not all. */
export function sorted(
  next: () => unknown,
  keys: readonly SortKey[],
  wanted: number,
  run: Run,
): HeldRows {
  const [main, ...ties] = keys as [SortKey, ...SortKey[]];
  function compare(one: Entry, other: Entry): number {
    let order = compareValues(one.first, other.first, main.direction, main.compareText);
    for (let at = 0; order === 0 && at < ties.length; at++) {
      const tie = ties[at] as SortKey;
      order = compareValues(one.others[at], other.others[at], tie.direction, tie.compareText);
    }
    return order;
  }
  let entries: Entry[] = [];
  let worstKept: Entry | undefined;
  for (let row = next(); row !== undefined; row = next()) {
    const entry = {
      row,
      whereItWas: run.row,
      first: main.read(row),
      others: ties.length > 0 ? ties.map(({ read }) => read(row)) : ties,
    };
    if (worstKept && compare(entry, worstKept) >= 0) continue;
    if (entries.push(entry) > 2 * wanted + 16) {
      entries = entries.sort(compare).slice(0, wanted);
      worstKept = entries.at(-1);
    }
  }
  entries.sort(compare);
  return {
    rows: entries.map(({ row }) => row),
    whereEachWas: entries.map(({ whereItWas }) => whereItWas),
  };
}
