// A walk's matches, and ways to use them up within the limit on memory.

import type { ResultSizeGuard } from '../limits/result-size.js';
import { sizeGuardFor } from '../model/size.js';
import { commonAncestor, type Location } from './location.js';

/** Matches, handed out in batches. */
export interface Matches {
  /** Up to `wanted` more matches; fewer only at the end. */
  take(wanted: number): unknown[];
}

/**
 * Matches are counted against the limit on memory after each batch.
 * One location can hold thousands of links, so a batch is small.
 */
const BATCH = 64;

/** The values of matches that are locations. */
export function valuesOf(locations: Matches): Matches {
  return { take: (wanted) => locations.take(wanted).map((found) => (found as Location).value) };
}

export function firstOf(matches: Matches): unknown {
  return matches.take(1).at(0);
}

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
  const sizeGuard = sizeGuardFor('values', data);
  const wanted = firstBatch ?? sizeGuard.most;
  const all = matches.take(wanted);
  if (all.length < wanted) return all;
  sizeGuard.hold(all.length);
  forEachMatch(matches, (match) => {
    sizeGuard.hold(1);
    all.push(match);
  });
  return all;
}

/**
 * What a location that is kept counts for against the limit on memory: itself and the links above it,
 * except those that it shares with the location kept before.
 */
export function sizeAfter(previous: Location | undefined, location: Location): number {
  return 1 + location.depth - (previous ? commonAncestor(previous, location).depth : 0);
}

/** Hands over locations that the caller will keep, within the limit on memory. */
export function holdEachLocation(
  matches: Matches,
  sizeGuard: ResultSizeGuard,
  keep: (location: Location) => void,
): void {
  let previous: Location | undefined;
  forEachMatch(matches, (location: Location) => {
    sizeGuard.hold(sizeAfter(previous, location));
    previous = location;
    keep(location);
  });
}
