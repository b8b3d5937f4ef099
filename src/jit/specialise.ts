// A plan to generated code for its first match and for all, with the interpreter behind it.

import type { KeyStep } from '../../grammar/steps.js';
import type { Run } from '../engine/run.js';
import { QueryRun } from '../engine/walk.js';
import { LimitError } from '../errors.js';
import { prototypesArePolluted } from '../model/children.js';
import { interpretAll, interpretFirst } from '../path/execute.js';
import type { PathCode, Plan } from '../path/plan.js';
import { readCode } from './expressions.js';
import { hasCode, Loops, weightOfSteps } from './loops.js';
import { HEAVIEST, type Source, withSource } from './source.js';

type Generated<Result> = (data: unknown, run: Run) => Result;

function plainCode(steps: readonly KeyStep[], source: Source): PathCode {
  const first = source.evaluate<PathCode['first']>(
    `(value) => ${readCode('value', 'value', steps, source)}`,
  );
  return {
    first,
    all(data) {
      const value = first(data);
      return value === undefined ? [] : [value];
    },
  };
}

function loopCode(plan: Plan, source: Source): PathCode {
  const names = [true, false].map((firstOnly) => new Loops(plan, firstOnly, source).define());
  const [first, all] = source.evaluate<[Generated<unknown>, Generated<unknown[]>]>(`[${names}]`);
  const { limits } = plan;

  function runFor(data: unknown, shared: Run | undefined): Run {
    if (shared?.limits !== limits) return new QueryRun(data, limits);
    shared.estimated ??= new QueryRun(data, limits);
    return shared.estimated.restart(data);
  }

  function guarded<Result>(
    generated: Generated<Result>,
    interpret: (plan: Plan, data: unknown, shared?: Run) => Result,
  ) {
    return (data: unknown, shared?: Run): Result => {
      const run = runFor(data, shared);
      try {
        if (run.left > 0 && !prototypesArePolluted()) return generated(data, run);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
      }
      return interpret(plan, data, shared);
    };
  }
  return { first: guarded(first, interpretFirst), all: guarded(all, interpretAll) };
}

/** `undefined` where the interpreter is to do it all. */
export function pathCode(plan: Plan): PathCode | undefined {
  const { steps, plain } = plan;
  if (!steps.every(hasCode) || weightOfSteps(steps) > HEAVIEST) return undefined;
  return withSource((source) => (plain ? plainCode(plain, source) : loopCode(plan, source)));
}
