// The limit on memory: a result may be as large as its data, but may not multiply it without bound.
import { LimitError } from '../errors.js';
import { RESULT_SIZES } from './limits.js';

export type ResultUnit = keyof typeof RESULT_SIZES;

/** Adds up what one call holds, and throws when that is too much. */
export class ResultSizeGuard {
  private held = 0;
  private measured = false;
  most: number;

  constructor(
    private readonly unit: ResultUnit,
    private readonly countValuesInData: () => number,
  ) {
    this.most = RESULT_SIZES[unit].always;
  }

  hold(amount: number): void {
    this.held += amount;
    if (this.held > this.most) this.compareWithData();
  }

  /** The data is measured only now, so that ordinary calls never pay for it. */
  private compareWithData(): void {
    if (!this.measured) this.most = RESULT_SIZES[this.unit].perValue * this.countValuesInData();
    this.measured = true;
    if (this.held > this.most) {
      throw new LimitError(
        'max-results',
        'The result is too large to hold, and many times the size of the data',
      );
    }
  }
}
