// How large data is, for the limits that grow with it.

import { DEFAULT_LIMITS } from '../limits/limits.js';
import type { ResultUnit } from '../limits/result-size.js';
import { ResultSizeGuard } from '../limits/result-size.js';
import { forEachChild } from './keys.js';
import { kindOf } from './kinds.js';

/** The search stops adding containers here, since a Set holds only about 16 million. */
const MOST_CONTAINERS = 10_000_000;

/** Adds up `weigh` over the values inside the data. A branch that is shared counts once. */
export function sizeOf(data: unknown, weigh: (value: unknown) => number): number {
  const containers = new Set<unknown>([data]);
  let visitsLeft = DEFAULT_LIMITS.maxVisits;
  let size = 0;
  for (const container of containers) {
    const kind = kindOf(container);
    if (kind === 'leaf') continue;
    // A sparse array can be very long and hold nothing, so its length is counted first.
    visitsLeft -= kind === 'array' ? (container as unknown[]).length : 1;
    if (visitsLeft < 0) break;
    forEachChild(container, kind, (child) => {
      size += weigh(child);
      if (typeof child === 'object' && containers.size < MOST_CONTAINERS) containers.add(child);
    });
  }
  return size;
}

/** The guard on a result that is taken from this data. */
export function sizeGuardFor(unit: ResultUnit, data: unknown): ResultSizeGuard {
  return new ResultSizeGuard(unit, () => sizeOf(data, () => 1));
}
