// An explanation as an entry of a `MissingValueError`, with the place where the value was expected.

import { labelOf } from '../../grammar/spelling.js';
import type { Step } from '../../grammar/steps.js';
import { keysTo, type Location } from '../engine/location.js';
import type { Failure } from '../errors.js';
import type { Plan } from '../path/plan.js';
import { printSteps } from '../path/print.js';
import { queryIn } from './calls.js';
import type { Explanation } from './explain.js';
import { printFrom, sample } from './start.js';
import { findStop } from './stop.js';

/** A Map's key may be an object of the data, which an error must not hold. */
export const propertyKeyOf = (key: unknown): PropertyKey =>
  typeof key === 'number' || typeof key === 'symbol' ? key : labelOf(key);

function leading(steps: readonly Step[], kinds: readonly Step['kind'][]): readonly Step[] {
  const end = steps.findIndex(({ kind }) => !kinds.includes(kind));
  return end < 0 ? steps : steps.slice(0, end);
}

/** The path's match, or else the last place that it reaches without branching, and the steps that are left. */
function furthest(start: Location, { steps, limits }: Plan): [Location, readonly Step[]] {
  const [match] = sample(steps, start, limits);
  if (match) return [match, []];
  const single = leading(findStop(steps, start, limits).before, ['key', 'parent']);
  return [sample(single, start, limits)[0] ?? start, steps.slice(single.length)];
}

function placeOf(start: Location, plan: Plan): [path: string, keys: unknown[]] {
  if (plan.call) {
    const inner = queryIn(plan.call);
    const path = inner ? inner.replaced(printFrom(start, inner.steps)) : printSteps(plan.steps);
    return [path, keysTo(start)];
  }
  const [place, rest] = furthest(start, plan);
  const keys = leading(rest, ['key']).map(({ key }) => key);
  return [printFrom(place, rest), [...keysTo(place), ...keys]];
}

export function failureOf(
  start: Location,
  plan: Plan,
  { found: _, ...why }: Extract<Explanation, { found: false }>,
): Failure {
  const [path, keys] = placeOf(start, plan);
  return { path, keys: keys.map(propertyKeyOf), ...why };
}
