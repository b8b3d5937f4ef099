// The limits on the keys of one flattened object.

import { LimitError } from '../errors.js';
import { DEFAULT_LIMITS, MAX_FLAT_KEYS, spellCount } from './limits.js';
import type { ResultSizeGuard } from './result-size.js';
import { COMPARED_PER_VISIT, VisitBudget } from './visits.js';

const BYTES_PER_ENTRY = 128;

/** V8 hashes a longer string by its length alone, so each is compared with all others of that length. */
const LONGEST_HASHED = 16_383;

export class FlatKeysGuard {
  private count = 0;
  private long: { readonly budget: VisitBudget; readonly counts: Map<number, number> } | undefined =
    undefined;

  constructor(private readonly sizeGuard: ResultSizeGuard) {}

  add(key: string): void {
    const { length } = key;
    const wide = length > BYTES_PER_ENTRY && /[\u0100-\uffff]/.test(key);
    this.sizeGuard.hold(BYTES_PER_ENTRY + length * (wide ? 2 : 1));
    if (length > LONGEST_HASHED) this.addLong(length);
    if (++this.count > MAX_FLAT_KEYS) {
      throw new LimitError(
        'max-results',
        `There are over ${spellCount(MAX_FLAT_KEYS)} leaves; use leaves() for so many`,
      );
    }
  }

  /** Counts those comparisons as visits, so that many long keys cannot take quadratic time. */
  private addLong(length: number): void {
    this.long ??= { budget: new VisitBudget(DEFAULT_LIMITS), counts: new Map() };
    const others = this.long.counts.get(length) ?? 0;
    this.long.counts.set(length, others + 1);
    this.long.budget.spend(others * Math.floor(length / COMPARED_PER_VISIT));
  }
}
