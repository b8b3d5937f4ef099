// The ways to run a plan: for its first match, for all of them, or for their locations.

import { type Location, rootLocation } from '../engine/location.js';
import type { Matches } from '../engine/matches.js';
import { firstOf, takeAll, valuesOf } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { QueryRun, Walk } from '../engine/walk.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { readPlain } from '../model/children.js';
import { codeOf } from './acceleration.js';
import type { Plan } from './plan.js';

/** A run for several paths to share, so that one limit on visits covers all the work of a call. */
export function sharedRun(): Run {
  return new QueryRun(undefined, DEFAULT_LIMITS);
}

/** A shared run in which `@^` and `@~` lead out of this row. */
export function runAt(row: Location): Run {
  const run = sharedRun();
  run.row = row;
  return run;
}

function runOf(plan: Plan, data: unknown, shared: Run | undefined): Run {
  // `get` and `query` read a plain path without counting visits. `iterate` and `nodes` walk it, and
  // must agree with them, so they ignore its limits too.
  const limits = plan.plain ? DEFAULT_LIMITS : plan.limits;
  return shared?.limits === limits ? shared.restart(data) : new QueryRun(data, limits);
}

/**
 * The matches as `Location`s. Where `data` is a row of the shared run, `inDocument` makes them lead up
 * through the row to the document's root.
 */
export function locate(plan: Plan, data: unknown, shared?: Run, inDocument = plan.climbs): Matches {
  const row = inDocument ? shared?.locationOfRow(data) : undefined;
  return new Walk(plan.steps, runOf(plan, data, shared), data, row ?? rootLocation(data));
}

/** The matches as values. `start` differs from `data` when the path's first steps are already taken. */
export function walk(plan: Plan, data: unknown, shared?: Run, start = data): Matches {
  if (!plan.upward) return new Walk(plan.steps, runOf(plan, data, shared), start, undefined);
  return valuesOf(locate(plan, data, shared));
}

export function firstMatch(plan: Plan, data: unknown, shared?: Run): unknown {
  const code = codeOf(plan);
  return code ? code.first(data, shared) : interpretFirst(plan, data, shared);
}

export function allMatches(plan: Plan, data: unknown, shared?: Run): unknown[] {
  const code = codeOf(plan);
  return code ? code.all(data, shared) : interpretAll(plan, data, shared);
}

export function interpretFirst(plan: Plan, data: unknown, shared?: Run): unknown {
  return plan.plain ? readPlain(data, plan.plain) : firstOf(walk(plan, data, shared));
}

export function interpretAll(plan: Plan, data: unknown, shared?: Run): unknown[] {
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
