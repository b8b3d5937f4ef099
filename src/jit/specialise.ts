// A plan to generated `get`, `has` and `query`, with the interpreter behind them.

import type { Run } from '../engine/run.js';
import { QueryRun } from '../engine/walk.js';
import { LimitError } from '../errors.js';
import { prototypesArePolluted } from '../model/children.js';
import { interpret, type Readers } from '../path/compiled.js';
import type { Plan } from '../path/plan.js';
import { readCode } from './expressions.js';
import { hasCode, Loops, weightOfSteps } from './loops.js';
import { GenerationForbidden, Source } from './source.js';

type Generated<Result> = (data: unknown, run: Run) => Result;

/** V8 does not optimise very long functions, so a larger path is faster interpreted. */
const HEAVIEST = 100;

const specialised = new WeakMap<Plan, Readers>();
let forbidden = false;

function generateReaders(plan: Plan): Readers {
  const source = new Source();
  const interpreted = interpret(plan);
  if (plan.plain) {
    const get = source.evaluate<Readers['get']>(
      `(value) => ${readCode('value', 'value', plan.plain, source)}`,
    );
    return { get, has: (data) => get(data) !== undefined, query: interpreted.query };
  }
  const names = [true, false].map((firstOnly) => new Loops(plan, firstOnly, source).define());
  const [first, all] = source.evaluate<[Generated<unknown>, Generated<unknown[]>]>(`[${names}]`);

  function guarded<Result>(generated: Generated<Result>, fallback: (data: unknown) => Result) {
    return (data: unknown): Result => {
      if (prototypesArePolluted()) return fallback(data);
      try {
        return generated(data, new QueryRun(data, plan.limits));
      } catch (error) {
        if (error instanceof LimitError) return fallback(data);
        throw error;
      }
    };
  }
  const get = guarded(first, interpreted.get);
  return { get, has: (data) => get(data) !== undefined, query: guarded(all, interpreted.query) };
}

/** Generated readers, or `undefined` where the interpreter is to do it all. */
export function specialise(plan: Plan): Readers | undefined {
  const { steps } = plan;
  if (forbidden || !steps.every(hasCode) || weightOfSteps(steps) > HEAVIEST) return undefined;
  try {
    const readers = specialised.get(plan) ?? generateReaders(plan);
    specialised.set(plan, readers);
    return readers;
  } catch (error) {
    if (!(error instanceof GenerationForbidden)) throw error;
    // Each further attempt would report another violation of the content security policy.
    forbidden = true;
    return undefined;
  }
}
