// What a stage reads of each row, so that a source of text can leave the rest unbuilt.

import type { Expression } from '../../grammar/steps.js';
import type { Run } from '../engine/run.js';
import { specClimbs } from '../extract/entries.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { firstMatch } from '../path/execute.js';
import { conditionClimbs } from '../path/facts.js';
import { type Plan, planFor } from '../path/plan.js';

/** A path's matches, or only how many there are. */
export interface PathRead {
  readonly kind: 'values' | 'count';
  readonly plan: Plan;
}

export type Read =
  | PathRead
  | { readonly kind: 'condition'; readonly condition: Expression }
  // A spec on the row, or on a list of rows.
  | { readonly kind: 'spec' | 'list'; readonly spec: unknown };

export const valuesAt = (plan: Plan): Read => ({ kind: 'values', plan });

export const WHOLE_ROW: Read = /* @__PURE__ */ valuesAt(
  /* @__PURE__ */ planFor([], DEFAULT_LIMITS),
);

/** Whether it is one value at most, at a plain path. */
export const isColumn = (read: Read): read is PathRead =>
  'plan' in read && read.plan.plain !== undefined;

/** Whether it starts with `@^` or `@~`, and so needs to know where the row is. */
export function readClimbs(read: Read): boolean {
  if ('plan' in read) return read.plan.climbs;
  return 'spec' in read ? specClimbs(read.spec) : conditionClimbs(read.condition);
}

/** What rows are ordered, told apart or grouped by. */
export interface Key {
  readonly reads: readonly Read[];
  readonly valueIn: (row: unknown, run: Run) => unknown;
}

export function keyAt(plan: Plan): Key {
  return { reads: [valuesAt(plan)], valueIn: (row, run) => firstMatch(plan, row, run) };
}
