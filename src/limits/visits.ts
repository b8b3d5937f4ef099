// The limit on visits, which bounds the time that one call can take.

import { LimitError } from '../errors.js';
import type { Limits } from './limits.js';
import { DEFAULT_LIMITS, spellCount } from './limits.js';

/** How many characters count as one visit when the runtime compares two strings. */
export const COMPARED_PER_VISIT = 256;
/** How many characters count as one visit when our own code steps through a string. */
export const SCANNED_PER_VISIT = 16;

/**
 * A pattern costs visits to build, but none if an earlier query left it in the cache. The first visits
 * spent on patterns are free, so that an ordinary query's count does not depend on what ran before.
 */
const FREE_FOR_PATTERNS = 200_000;

/** Counts the visits of one query, its filters included. */
export class VisitBudget {
  left: number;
  private freeForPatterns = FREE_FOR_PATTERNS;

  constructor(readonly limits: Limits) {
    this.left = limits.maxVisits;
  }

  spend(visits: number): void {
    this.left -= visits;
    if (this.left < 0) this.overdrawn();
  }

  spendOnPattern(visits: number): void {
    const free = Math.min(visits, this.freeForPatterns);
    this.freeForPatterns -= free;
    this.spend(visits - free);
  }

  /** Called when the visits have run out. A subclass may grant more. */
  protected overdrawn(): void {
    const most = spellCount(this.limits.maxVisits);
    throw new LimitError('max-visits', `The work would visit more than ${most} nodes (maxVisits)`);
  }
}

/**
 * Refuses an array that is too long to go through. A sparse array can be that long and take no
 * memory.
 */
export function checkLength(array: readonly unknown[]): void {
  if (array.length > DEFAULT_LIMITS.maxVisits) new VisitBudget(DEFAULT_LIMITS).spend(array.length);
}
