// Answers many `in` tests against one list, each in about constant time.

import type { VisitBudget } from '../limits/visits.js';
import { unwrapped } from './decimal.js';
import { forEachChild } from './keys.js';
import { ValueIndex } from './value-index.js';

const isObject = (value: unknown) => typeof value === 'object' && value !== null;

export class ValueSet {
  /** Scalars are indexed apart from objects, so a search for a number never looks inside an object. */
  private readonly indexes: (ValueIndex | undefined)[] = [];

  constructor(
    private readonly values: readonly unknown[],
    private readonly budget: VisitBudget,
  ) {}

  has(sought: unknown): boolean {
    const part = Number(isObject(sought));
    this.indexes[part] ??= this.indexOf(isObject(sought));
    return !Number.isNaN(sought) && this.indexes[part].has(sought);
  }

  private indexOf(objects: boolean): ValueIndex {
    const index = new ValueIndex(this.budget);
    this.budget.spend(this.values.length);
    forEachChild(this.values, 'array', (element) => {
      const value = unwrapped(element);
      if (isObject(value) === objects) index.first(value);
    });
    return index;
  }
}
