// The order of values across kinds, and a stable sort that can keep only the first rows.
import { compareText } from '../engine/compare.js';
import { timeOf } from '../engine/model.js';

export type CompareText = (left: string, right: string) => number;

export interface SortKey {
  readonly read: (row: unknown) => unknown;
  readonly direction: 1 | -1;
  readonly compareText: CompareText;
}

const UNORDERED = 4;

/** Booleans, numbers, Dates, strings; then `null`, what is missing and what has no order. */
function rankOf(value: unknown): number {
  if (typeof value === 'string') return 3;
  if (typeof value === 'number') return Number.isNaN(value) ? UNORDERED : 1;
  if (typeof value === 'boolean') return 0;
  if (typeof value === 'bigint') return 1;
  return Number.isFinite(timeOf(value)) ? 2 : UNORDERED;
}

/** What has no order comes last in either direction. */
export function compareValues(
  left: unknown,
  right: unknown,
  direction: number,
  texts: CompareText = compareText,
): number {
  const rank = rankOf(left);
  const otherRank = rankOf(right);
  if (rank === UNORDERED || otherRank === UNORDERED) return rank - otherRank;
  if (rank !== otherRank) return (rank - otherRank) * direction;
  if (rank === 3) return texts(left as string, right as string) * direction;
  return (left as number) < (right as number)
    ? -direction
    : (left as number) > (right as number)
      ? direction
      : 0;
}

interface Entry {
  readonly row: unknown;
  readonly first: unknown;
  readonly others: readonly unknown[];
}

/** The first `wanted` rows in order. It holds about twice that many, not all. */
export function sorted(next: () => unknown, keys: readonly SortKey[], wanted: number): unknown[] {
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
      first: main.read(row),
      others: ties.length > 0 ? ties.map(({ read }) => read(row)) : ties,
    };
    if (worstKept && compare(entry, worstKept) >= 0) continue;
    if (entries.push(entry) > 2 * wanted + 16) {
      entries = entries.sort(compare).slice(0, wanted);
      worstKept = entries.at(-1);
    }
  }
  return entries.sort(compare).map(({ row }) => row);
}
