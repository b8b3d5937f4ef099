// A path ready to run, and the ways to run it.
import { isPlain, type KeyStep, type Step } from '../../grammar/steps.js';
import { takeAll } from './collect.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import { type Location, rootLocation } from './location.js';
import { readPlain } from './model.js';
import type { Matches, Run } from './run.js';
import { QueryRun, Walk } from './walk.js';

export interface Plan {
  readonly steps: readonly Step[];
  /** The same steps, when all are plain. */
  readonly plain: readonly KeyStep[] | undefined;
  /** Whether the path has `^` or `~`, which need to know where each value is. */
  readonly upward: boolean;
  readonly limits: Limits;
}

export function planFor(steps: readonly Step[], limits: Limits): Plan {
  const plain = isPlain(steps) ? steps : undefined;
  const upward = !plain && steps.some(({ kind }) => kind === 'parent' || kind === 'own-key');
  return { steps, plain, upward, limits };
}

/** A run for several paths to share, so that one budget covers all the work of a call. */
export function sharedRun(): Run {
  return new QueryRun(undefined, DEFAULT_LIMITS);
}

function runOf({ limits }: Plan, data: unknown, shared: Run | undefined): Run {
  return shared?.limits === limits ? shared.restart(data) : new QueryRun(data, limits);
}

/** The matches as `Location`s. */
export function locate(plan: Plan, data: unknown, shared?: Run): Matches {
  return new Walk(plan.steps, runOf(plan, data, shared), data, rootLocation(data));
}

/** The matches as values. `start` differs from `data` when the path's first steps are already taken. */
export function walk(plan: Plan, data: unknown, shared?: Run, start = data): Matches {
  if (!plan.upward) return new Walk(plan.steps, runOf(plan, data, shared), start, undefined);
  const locations = locate(plan, data, shared);
  return { take: (wanted) => locations.take(wanted).map((found) => (found as Location).value) };
}

export function firstOf(matches: Matches): unknown {
  return matches.take(1).at(0);
}

export function firstMatch(plan: Plan, data: unknown, shared?: Run): unknown {
  return plan.plain ? readPlain(data, plan.plain) : firstOf(walk(plan, data, shared));
}

export function allMatches(plan: Plan, data: unknown, shared?: Run): unknown[] {
  if (plan.plain) {
    const value = readPlain(data, plan.plain);
    return value === undefined ? [] : [value];
  }
  // A walk with locations goes in small batches, so that only the values are held.
  return takeAll(walk(plan, data, shared), data, plan.upward ? 1 : undefined);
}

export function* eachMatch(plan: Plan, data: unknown): Generator<unknown, void, undefined> {
  const matches = walk(plan, data);
  for (let match = firstOf(matches); match !== undefined; match = firstOf(matches)) yield match;
}
