// Works out a path such as `sum(items[*].price)` a batch of matches at a time, so that none are held.

import type { Fold } from '../engine/functions.js';
import { FUNCTIONS } from '../engine/functions.js';
import { QueryRun } from '../engine/walk.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { VisitBudget } from '../limits/visits.js';
import type { Plan } from '../path/plan.js';
import { planFor } from '../path/plan.js';
import { KEY_MAY_REPEAT, OUTER_COUNT } from './core/layout.js';
import type { JsonSettings } from './options.js';
import { readerFor, recordsOf } from './records.js';
import { takingOf } from './taking.js';

export interface Folding {
  /** The call's query. */
  readonly query: Plan;
  /** A spec that reads no more of each match than the function does. */
  readonly select: object | undefined;
  start(budget?: VisitBudget): Fold;
}

/** `undefined` unless the path is a call that can take its matches one at a time. */
export function foldingOf({ call, limits }: Plan): Folding | undefined {
  const builtIn = call && !call.custom ? FUNCTIONS[call.name] : undefined;
  const [operand] = call?.operands ?? [];
  const fold = builtIn?.fold;
  if (!fold || operand?.kind !== 'query') return undefined;
  return {
    query: planFor(operand.steps, limits),
    select: builtIn.reads === 'existence' ? {} : undefined,
    // Each batch's walk has a limit of its own, and the stream may be of any length.
    start: (budget = new VisitBudget({ ...limits, maxVisits: Infinity })) =>
      fold(budget, call?.onMatch),
  };
}

/**
 * The call's value on a whole text, in a list. A stream's order and repeated keys differ from
 * `JSON.parse`'s, so this gives `undefined` unless the records are the elements of just one array.
 */
export function foldText(
  json: string | Uint8Array,
  { query, select, start }: Folding,
  settings: JsonSettings,
): [unknown] | undefined {
  const records = recordsOf(query, takingOf(select), settings.lines);
  const { outerContainers } = records;
  if (outerContainers === undefined) return undefined;
  const reader = readerFor(records, settings);
  const mayRepeatKeys = () =>
    reader.sieve.register(KEY_MAY_REPEAT) || reader.sieve.register(OUTER_COUNT) > outerContainers;
  const { limits } = query;
  // A path's own limit on visits is for the whole call, as it is on a small text.
  const run = limits.maxVisits === DEFAULT_LIMITS.maxVisits ? undefined : new QueryRun(0, limits);
  const fold = start(run);
  for (const batch of reader.read(json, true)) {
    if (mayRepeatKeys()) return undefined;
    const matches: unknown[] = [];
    records.findMatches(batch, matches, run);
    for (const match of matches) fold.add(match);
  }
  return mayRepeatKeys() ? undefined : [fold.result()];
}
