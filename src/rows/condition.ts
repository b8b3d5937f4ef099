// The three forms of a condition on rows: filter text, a tagged template or a function.
import { climbs } from '../../grammar/steps.js';
import { test } from '../engine/filter.js';
import type { Run } from '../engine/run.js';
import { describe } from '../model/describe.js';
import { partsOf, usesKey } from '../path/facts.js';
import { conditionOf, isTemplate } from '../path/template.js';

/**
 * TypeScript checks a method's parameter loosely, so `(row: Order) => …` is accepted on unknown
 * rows.
 */
type Test<Row> = { test(row: Row): unknown }['test'];

/** The arguments of `where`, `some`, `every` and `none`. */
export type Condition<Row> =
  [filter: string | Test<Row>] | [template: TemplateStringsArray, ...values: unknown[]];

export interface Predicate {
  readonly passes: (row: unknown, run: Run) => boolean;
  /** Whether it has a query that starts with `@^` or `@~`. */
  readonly climbs: boolean;
}

export function predicateOf<Row>([given, ...values]: Condition<Row>): Predicate {
  if (typeof given === 'function')
    return { passes: (row) => Boolean(given(row as Row)), climbs: false };
  if (typeof given !== 'string' && !isTemplate(given)) {
    throw new TypeError(
      `A condition is filter text, a tagged template or a function, not ${describe(given)}`,
    );
  }
  const condition = conditionOf(given, values);
  if (usesKey(condition))
    throw new TypeError("key(@) is for a filter in a path; in a condition, a row's key is @~");
  return {
    passes: (row, run) => test(condition, row, undefined, run.restart(row)),
    climbs: partsOf(condition).some((part) => part.kind === 'query' && climbs(part.steps)),
  };
}
