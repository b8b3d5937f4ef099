// Finds the keys that a misspelled name may have meant.

const LONGEST_COMPARED = 64;
const MOST_COMPARED = 20_000;

/** Case and word separators are the commonest differences, so they count for nothing. */
const fold = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');

/** The edits that turn one text into another; swapping two neighbours is one. */
function distance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const costs = [row];
    for (let column = 1; column <= to.length; column++) {
      const swapped =
        row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      costs[column] = Math.min(
        (last[column] as number) + 1,
        (costs[column - 1] as number) + 1,
        (last[column - 1] as number) + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? (beforeLast[column - 2] as number) + 1 : Infinity,
      );
    }
    [beforeLast, last] = [last, costs];
  }
  return last[to.length] as number;
}

/** The keys close to a name, closest first. Ids that differ by a digit are not misspellings. */
export function nearKeys(name: string, keys: readonly unknown[]): string[] {
  const wanted = fold(name);
  const allowed =
    wanted.length < 3 || wanted.length > LONGEST_COMPARED || /^\d+$/.test(wanted)
      ? 0
      : wanted.length < 6
        ? 1
        : 2;
  const near: { key: string; edits: number }[] = [];
  for (const key of keys.slice(0, MOST_COMPARED)) {
    if (typeof key !== 'string' || key === name) continue;
    const folded = fold(key);
    if (Math.abs(folded.length - wanted.length) > allowed) continue;
    const edits = folded === wanted ? 0 : allowed > 0 ? distance(wanted, folded) : Infinity;
    if (edits <= allowed) near.push({ key, edits });
  }
  return near.sort((one, other) => one.edits - other.edits).map(({ key }) => key);
}
