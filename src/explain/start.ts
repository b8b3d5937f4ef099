// Paths that start at a row of a larger document. They are read from the row, and spelled from the root.

import { rawKeyStep } from '../../grammar/names.js';
import type { Step } from '../../grammar/steps.js';
import { PathSyntaxError } from '../../grammar/syntax-error.js';
import { keysTo, type Location, rootLocation } from '../engine/location.js';
import type { Limits } from '../limits/limits.js';
import { firstMatch, locate, runAt } from '../path/execute.js';
import { planFor } from '../path/plan.js';
import { printSteps } from '../path/print.js';
import { planOf } from '../path/resolve.js';

/** The first few matches of some steps. */
export function sample(
  steps: readonly Step[],
  start: Location,
  limits: Limits,
  count = 1,
): Location[] {
  return locate(planFor(steps, limits), start.value, runAt(start), true).take(count) as Location[];
}

/** A suggestion may not compile, as when it has a custom function or needs one value and gets several. */
export function valueOfText(text: string, start: Location): unknown {
  try {
    return firstMatch(planOf(text), start.value, runAt(start));
  } catch (error) {
    if (error instanceof PathSyntaxError) return undefined;
    throw error;
  }
}

export function printFrom(start: Location, steps: readonly Step[]): string {
  return printSteps([...keysTo(start).map(rawKeyStep), ...steps]);
}

/** A document that holds only the value at `start`, in its place. A stream's row has no other. */
export function rootAbove(start: Location): Location {
  const holder = (child: unknown, key: unknown) => new Map([[key, child]]);
  return rootLocation(keysTo(start).reduceRight(holder, start.value));
}
