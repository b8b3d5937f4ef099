// The three forms of a condition on rows: filter text, a tagged template or a function.

import { test } from '../engine/filter.js';
import type { Run } from '../engine/run.js';
import { describe } from '../model/describe.js';
import { usesKey } from '../path/facts.js';
import { conditionOf, isTemplate } from '../path/template.js';

/**
 * TypeScript checks a method's parameter loosely, so `(row: Order) => …` is accepted on unknown
 * rows.
 */
type Test<Row> = { test(row: Row): unknown }['test'];

/** The arguments of `where`, `some`, `every` and `none`. */
export type Condition<Row> =
  [filter: string | Test<Row>] | [template: TemplateStringsArray, ...values: unknown[]];

export type Predicate = (row: unknown, run: Run) => boolean;

export function predicateOf<Row>([given, ...values]: Condition<Row>): Predicate {
  if (typeof given === 'function') return (row) => Boolean(given(row as Row));
  if (typeof given !== 'string' && !isTemplate(given)) {
    throw new TypeError(
      `A condition is filter text, a tagged template or a function, not ${describe(given)}`,
    );
  }
  const condition = conditionOf(given, values);
  if (usesKey(condition))
    throw new TypeError(
      "Rows have no keys; put key(@) in from's path, as in prices[?key(@) != 'a']",
    );
  return (row, run) => test(condition, row, undefined, run.restart(row));
}
