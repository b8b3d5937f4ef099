// Totals and extremes, for the methods of `from` and for the functions of the same names in a path.
import { Decimal, unwrapped } from './decimal.js';
import { compareValues, sortable } from './order.js';

/** What rounding took from `left + right`. This is Knuth's TwoSum, and has no error of its own. */
function roundingOf(left: number, right: number): number {
  const sum = left + right;
  const rightPart = sum - left;
  return left - (sum - rightPart) + (right - rightPart);
}

/** Adds up numbers and bigints, and passes over NaN and every other value. */
export class Total {
  private count = 0;
  private ofNumbers = 0;
  /** What `ofNumbers` has lost beyond the safe integers. A sum with a bigint adds it back. */
  private roundedOff = 0;
  private ofBigints: bigint | undefined = undefined;

  add(value: unknown): void {
    if (typeof value === 'number' && !Number.isNaN(value)) {
      const sum = this.ofNumbers + value;
      if (Math.abs(sum) > Number.MAX_SAFE_INTEGER)
        this.roundedOff += roundingOf(this.ofNumbers, value);
      this.ofNumbers = sum;
      this.count++;
    } else if (typeof value === 'bigint') {
      this.ofBigints = value + (this.ofBigints ?? 0n);
      this.count++;
    } else if (value instanceof Decimal) this.add(value.comparable);
  }

  /** Exact for integers among which is a bigint. It is a bigint only if no safe integer can hold it. */
  get sum(): number | bigint {
    const { ofNumbers, roundedOff, ofBigints } = this;
    if (ofBigints === undefined) return ofNumbers;
    if (!Number.isInteger(ofNumbers) || !Number.isSafeInteger(roundedOff))
      return ofNumbers + Number(ofBigints);
    const exact = ofBigints + BigInt(ofNumbers) + BigInt(roundedOff);
    return Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
  }

  get mean(): number | undefined {
    return this.count > 0 ? Number(this.sum) / this.count : undefined;
  }
}

/** Keeps the first value that comes first in a sort: the least for direction 1, and the greatest for -1. */
export class Extreme {
  value: unknown = undefined;
  private sortedBy: unknown = undefined;

  constructor(private readonly direction: 1 | -1) {}

  /** Returns whether this value is the new extreme. */
  add(given: unknown): boolean {
    const value = unwrapped(given);
    // Most values are numbers that are not the new extreme.
    const { sortedBy: best, direction } = this;
    if (typeof value === 'number' && typeof best === 'number' && (value - best) * direction >= 0)
      return false;
    const sortedBy = sortable(value);
    if (compareValues(sortedBy, this.sortedBy, this.direction) >= 0) return false;
    this.value = value;
    this.sortedBy = sortedBy;
    return true;
  }
}
