// A path ready to run, and the ways to run it.
import { isPlain, type KeyStep, type Step } from '../../grammar/steps.js';
import { forEachMatch, takeAll } from './collect.js';
import { type Limits, mostHeld, tooManyResults } from './limits.js';
import { type Location, rootLocation } from './location.js';
import { readPlain } from './model.js';
import type { Matches } from './run.js';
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

/** The matches as `Location`s. */
export function locate({ steps, limits }: Plan, data: unknown): Matches {
  return new Walk(steps, new QueryRun(data, limits), data, rootLocation(data));
}

function walk(plan: Plan, data: unknown): Matches {
  if (!plan.upward) return new Walk(plan.steps, new QueryRun(data, plan.limits), data, undefined);
  const locations = locate(plan, data);
  return { take: (wanted) => locations.take(wanted).map((found) => (found as Location).value) };
}

export function firstMatch(plan: Plan, data: unknown): unknown {
  return plan.plain ? readPlain(data, plan.plain) : elementOrNone(walk(plan, data).take(1));
}

function elementOrNone(found: unknown[]): unknown {
  return found.length > 0 ? found[0] : undefined;
}

export function allMatches(plan: Plan, data: unknown): unknown[] {
  if (plan.plain) {
    const value = readPlain(data, plan.plain);
    return value === undefined ? [] : [value];
  }
  if (!plan.upward) return takeAll(walk(plan, data), plan.limits);
  // In batches, so that only the values are held and not their locations.
  const most = mostHeld('values', plan.limits);
  const values: unknown[] = [];
  forEachMatch(walk(plan, data), (value) => {
    if (values.push(value) > most) throw tooManyResults(most, 'values');
  });
  return values;
}

export function* eachMatch(plan: Plan, data: unknown): Generator<unknown, void, undefined> {
  const matches = walk(plan, data);
  for (let found = matches.take(1); found.length > 0; found = matches.take(1)) yield found[0];
}
