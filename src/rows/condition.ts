// The three forms of a condition on rows: filter text, a tagged template or a function.
import type { Expression } from '../../grammar/steps.js';
import { testOf } from '../engine/conditions.js';
import type { Run } from '../engine/run.js';
import { describe } from '../model/describe.js';
import { acceleration, type RowCondition } from '../path/acceleration.js';
import { conditionClimbs, usesKey } from '../path/facts.js';
import { conditionOf, isTemplate } from '../path/template.js';
import { type Read, WHOLE_ROW } from './reads.js';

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
  readonly reads: readonly Read[];
  /** For a condition that can have generated code. */
  readonly warming?: RowCondition;
}

/** The same text gives the same expression, so its uses add up over many calls. */
const predicates = /* @__PURE__ */ new WeakMap<Expression, Predicate>();

/** A promise is truthy, so an async function would pass every row. */
function verdictOf(answer: unknown): boolean {
  if (answer instanceof Promise)
    throw new TypeError('A condition cannot be async; use for await, and test each row there');
  return Boolean(answer);
}

export function predicateOf<Row>([given, ...values]: Condition<Row>): Predicate {
  if (typeof given === 'function')
    return { passes: (row) => verdictOf(given(row as Row)), reads: [WHOLE_ROW] };
  if (typeof given !== 'string' && !isTemplate(given)) {
    throw new TypeError(
      `A condition is filter text, a tagged template or a function, not ${describe(given)}`,
    );
  }
  const condition = conditionOf(given, values);
  const predicate = predicates.get(condition) ?? predicateFor(condition);
  if (typeof given === 'string') predicates.set(condition, predicate);
  return predicate;
}

function predicateFor(condition: Expression): Predicate {
  if (usesKey(condition))
    throw new TypeError("key(@) is for a filter in a path; in a condition, a row's key is @~");
  const test = testOf(condition);
  const interpreted = (row: unknown, run: Run) => test(row, undefined, run.restart(row));
  const reads = [{ kind: 'condition', condition } as const];
  if (conditionClimbs(condition)) return { passes: interpreted, reads };
  const warming: RowCondition = { condition, code: undefined, uses: 0 };
  function passes(row: unknown, run: Run): boolean {
    const code = warming.code ?? acceleration.by?.condition(warming);
    return code ? code.passes(row, run) : interpreted(row, run);
  }
  return { passes, reads, warming };
}
