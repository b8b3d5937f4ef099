// Ways to use up a walk's matches within the limit on memory.
import { type Limits, mostHeld, tooManyResults } from './limits.js';
import type { Matches } from './run.js';

const BATCH = 4096;

export function takeAll(matches: Matches, limits: Limits): unknown[] {
  const most = mostHeld('values', limits);
  const all = matches.take(most + 1);
  if (all.length > most) throw tooManyResults(most, 'values');
  return all;
}

/** Hands over every match without holding them all. */
export function forEachMatch<Match>(matches: Matches, use: (match: Match) => void): void {
  let batch: unknown[];
  do {
    batch = matches.take(BATCH);
    for (const match of batch) use(match as Match);
  } while (batch.length === BATCH);
}
