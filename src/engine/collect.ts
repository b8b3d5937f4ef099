// Ways to use up a walk's matches within the limit on memory.
import { Allowance } from './allowance.js';
import { commonAncestor, type Location } from './location.js';
import type { Matches } from './run.js';

/** Small, since each location in a batch may keep thousands of links alive before it is counted. */
const BATCH = 64;

/** Hands over every match without holding them all. */
export function forEachMatch<Match>(matches: Matches, use: (match: Match) => void): void {
  let batch: unknown[];
  do {
    batch = matches.take(BATCH);
    for (const match of batch) use(match as Match);
  } while (batch.length === BATCH);
}

/** Every match of a walk over `data`. `firstBatch` is how many to ask for at once. */
export function takeAll(matches: Matches, data: unknown, firstBatch?: number): unknown[] {
  const allowance = new Allowance('values', data);
  const wanted = firstBatch ?? allowance.most;
  const all = matches.take(wanted);
  if (all.length < wanted) return all;
  allowance.hold(all.length);
  forEachMatch(matches, (match) => {
    allowance.hold(1);
    all.push(match);
  });
  return all;
}

/** Hands over locations to be kept. Each also keeps the links that lead to it alive. */
export function holdEachLocation(
  matches: Matches,
  allowance: Allowance,
  keep: (location: Location) => void,
): void {
  let previous: Location | undefined;
  forEachMatch(matches, (location: Location) => {
    allowance.hold(1 + location.depth - (previous ? commonAncestor(previous, location).depth : 0));
    previous = location;
    keep(location);
  });
}
