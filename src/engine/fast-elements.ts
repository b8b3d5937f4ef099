// A faster loop for a wildcard, slice or filter on an array. The walk uses it when only plain steps
// follow, no locations are kept and every match is wanted, so the loop never has to stop midway.
// Most of a query's time is spent here; bench/query.ts measures it.
import type { KeyStep } from '../../grammar/steps.js';
import { childByStep } from '../model/children.js';
import type { ContainerKind } from '../model/kinds.js';
import type { Test } from './conditions.js';
import type { Run } from './run.js';

/** Some of a container's children, by position. An array needs no `keys`. */
export interface Span {
  readonly container: unknown;
  readonly kind: ContainerKind;
  readonly keys: readonly unknown[] | undefined;
  readonly first: number;
  readonly count: number;
  readonly stride: number;
}

/** From this many matches on, sizing the result at once is faster than letting it grow. */
const WORTH_RESERVING = 17;

export function appendElementMatches(
  span: Span,
  condition: Test | undefined,
  steps: readonly KeyStep[],
  next: number,
  run: Run,
  found: unknown[],
): void {
  const { count, stride } = span;
  const array = span.container as unknown[];
  const firstStep = next < steps.length ? steps[next] : undefined;
  const end = steps.length;
  let size = found.length;
  let firstSteps = 0;
  run.spend(count);
  if (size === 0 && condition === undefined && count >= WORTH_RESERVING) found.length = count;
  for (let left = count, index = span.first; left > 0; left--, index += stride) {
    let value = array[index];
    if (value === undefined) continue;
    if (condition !== undefined && !condition(value, index, run)) continue;
    if (firstStep !== undefined) {
      firstSteps++;
      value = childByStep(value, firstStep);
    }
    for (let at = next + 1; at < end && value !== undefined; at++) {
      run.spend(1);
      value = childByStep(value, steps[at] as KeyStep);
    }
    if (value !== undefined) found[size++] = value;
  }
  run.spend(firstSteps);
  if (found.length > size) found.length = size;
}
