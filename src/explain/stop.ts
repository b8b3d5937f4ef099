// Finds where a path that matches nothing stops.

import { type Step, step } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import type { Limits } from '../limits/limits.js';
import { sample } from './start.js';

const SAMPLES = 20;
const CHILDREN = 200;

export interface Stop {
  /** The steps that still match, and the rest. */
  readonly before: readonly Step[];
  readonly after: readonly Step[];
  /** The first few matches of `before`. */
  readonly reached: readonly Location[];
  /** Where a filter is what failed, the first values that it tested. */
  readonly tested: readonly unknown[];
}

export function findStop(steps: readonly Step[], start: Location, limits: Limits): Stop {
  // `..` stays with the selector after it.
  const prefix = (count: number) =>
    steps.slice(0, steps[count - 1]?.kind === 'descendants' ? count - 1 : count);
  let matching = 0;
  for (let failing = steps.length; failing - matching > 1; ) {
    const middle = (matching + failing) >> 1;
    if (sample(prefix(middle), start, limits).length > 0) matching = middle;
    else failing = middle;
  }
  const before = prefix(matching);
  const after = steps.slice(before.length);
  const children =
    after[0]?.kind === 'filter'
      ? sample([...before, step('wildcard')], start, limits, CHILDREN)
      : [];
  const tested = children.map(({ value }) => value);
  return { before, after, reached: sample(before, start, limits, SAMPLES), tested };
}
