// The limits on the keys of one flattened object.
import { Allowance } from '../engine/allowance.js';
import { COMPARED_PER_VISIT } from '../engine/compare.js';
import { LimitError } from '../engine/errors.js';
import { Budget, DEFAULT_LIMITS, spellCount } from '../engine/limits.js';

/** A little past this, V8 takes seconds to add each further key to an object. */
const MOST_KEYS = 8_000_000;
const BYTES_PER_ENTRY = 128;

/** V8 hashes a longer string by its length alone, so each is compared with all others of that length. */
const LONGEST_HASHED = 16_383;

export class KeyCosts {
  private count = 0;
  private readonly allowance: Allowance;
  private long: { readonly budget: Budget; readonly counts: Map<number, number> } | undefined =
    undefined;

  constructor(data: unknown) {
    this.allowance = new Allowance('keyBytes', data);
  }

  add(key: string): void {
    const { length } = key;
    const wide = length > BYTES_PER_ENTRY && /[\u0100-\uffff]/.test(key);
    this.allowance.hold(BYTES_PER_ENTRY + length * (wide ? 2 : 1));
    if (length > LONGEST_HASHED) this.addLong(length);
    if (++this.count > MOST_KEYS) {
      throw new LimitError(
        'max-results',
        `There are over ${spellCount(MOST_KEYS)} leaves; use leaves() for so many`,
      );
    }
  }

  private addLong(length: number): void {
    this.long ??= { budget: new Budget(DEFAULT_LIMITS), counts: new Map() };
    const others = this.long.counts.get(length) ?? 0;
    this.long.counts.set(length, others + 1);
    this.long.budget.spend(others * Math.floor(length / COMPARED_PER_VISIT));
  }
}
