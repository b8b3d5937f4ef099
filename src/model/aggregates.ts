// Totals and extremes, for the methods of `from` and for the functions of the same names in a path.
import { compareValues, sortable } from './order.js';

/** Adds up numbers, and passes over NaN and every other value. */
export class Total {
  sum = 0;
  private numbers = 0;

  add(value: unknown): void {
    if (typeof value !== 'number' || Number.isNaN(value)) return;
    this.sum += value;
    this.numbers++;
  }

  get mean(): number | undefined {
    return this.numbers > 0 ? this.sum / this.numbers : undefined;
  }
}

/** Keeps the first value that comes first in a sort: the least for direction 1, and the greatest for -1. */
export class Extreme {
  value: unknown = undefined;
  private sortedBy: unknown = undefined;

  constructor(private readonly direction: 1 | -1) {}

  /** Returns whether this value is the new extreme. */
  add(value: unknown): boolean {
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
