// The limits on one piece of work, and the errors past them.
import { LimitError } from './errors.js';

/** Bounds on the work of one query. */
export interface Limits {
  /** How many containers deep `..` and equality may go. The default is 10,000. */
  readonly maxDepth: number;
  /** How many nodes one query may visit. The default is 50,000,000. */
  readonly maxVisits: number;
}

export const DEFAULT_LIMITS: Limits = { maxDepth: 10_000, maxVisits: 50_000_000 };

/** Array slots that one call may leave padded. */
const MAX_PADDING = 10_000;

export const spellCount = (number: number) => number.toLocaleString('en-US');

export function tooDeep(maxDepth: number): LimitError {
  return new LimitError(
    'max-depth',
    `The depth of the data is over ${spellCount(maxDepth)} levels (maxDepth)`,
  );
}

export function checkPadding(slots: number): void {
  if (slots > MAX_PADDING) {
    throw new LimitError(
      'max-padding',
      `More than ${spellCount(MAX_PADDING)} array slots would be padded`,
    );
  }
}

/**
 * Notes that a depth-first traversal is in `container`, `depth` levels below its start.
 * An endless descent repeats itself, so one look at the ancestor halfway up soon finds a cycle.
 */
export function enter(
  ancestors: unknown[],
  container: unknown,
  depth: number,
  maxDepth: number,
): void {
  ancestors[depth] = container;
  if (depth >= maxDepth || (depth > 0 && ancestors[depth >> 1] === container)) {
    throw nestingError(ancestors.slice(0, depth + 1), maxDepth);
  }
}

/** Why a chain of containers went too far: a cycle if one of them repeats, else its depth. */
export function nestingError(ancestors: readonly unknown[], maxDepth: number): LimitError {
  if (new Set(ancestors).size === ancestors.length) return tooDeep(maxDepth);
  return new LimitError('cycle', 'The data has a cycle: a value contains itself');
}

/** Work on automata depends on what is cached. This much is free, so ordinary counts never vary. */
const FREE_FOR_PATTERNS = 200_000;

/** Counts the visits of one query, its filters included. */
export class Budget {
  left: number;
  private freeForPatterns = FREE_FOR_PATTERNS;

  constructor(readonly limits: Limits) {
    this.left = limits.maxVisits;
  }

  spend(visits: number): void {
    this.left -= visits;
    if (this.left < 0) this.refuse();
  }

  spendOnPattern(visits: number): void {
    const free = Math.min(visits, this.freeForPatterns);
    this.freeForPatterns -= free;
    this.spend(visits - free);
  }

  private refuse(): never {
    const most = spellCount(this.limits.maxVisits);
    throw new LimitError('max-visits', `The work would visit more than ${most} nodes (maxVisits)`);
  }
}

/** Refuses to go through an array that is too long, which a sparse one can be at no cost. */
export function checkLength(array: readonly unknown[]): void {
  if (array.length > DEFAULT_LIMITS.maxVisits) new Budget(DEFAULT_LIMITS).spend(array.length);
}
