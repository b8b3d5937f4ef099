// What a path gives on a group's list, worked out a row at a time, so that the list need not be held.

import { isPlain, type Step, step } from '../../grammar/steps.js';
import { testOf } from '../engine/conditions.js';
import { type Fold, FUNCTIONS } from '../engine/functions.js';
import type { Run } from '../engine/run.js';
import { readPlain } from '../model/children.js';
import { allMatches } from '../path/execute.js';
import { usesKey, usesRoot } from '../path/facts.js';
import { type Plan, planFor } from '../path/plan.js';
import { printSteps } from '../path/print.js';
import type { Read } from './reads.js';

export interface Summary {
  readonly reads: readonly Read[];
  start(run: Run): Fold;
  /** Gives the fold what the path matches in one more row. */
  add(fold: Fold, row: unknown, run: Run): void;
  /** The same, where its one plain path has been read already. */
  addValue(fold: Fold, value: unknown): void;
}

/** For `count`, `sum`, `avg`, `min` and `max` of the rows or of a path in each, and for `[0].a` and `[-1].a`. */
export function summaryOf(plan: Plan): Summary | undefined {
  const { call, limits } = plan;
  if (!call) return summaryOfOneRow(plan);
  const builtIn = call.custom ? undefined : FUNCTIONS[call.name];
  const fold = builtIn?.fold;
  const [query] = call.operands;
  if (!fold || query?.kind !== 'query' || !readsEachRowAlone(query.steps)) return undefined;
  const [selector, ...rest] = query.steps;
  const inRow = planFor(rest, limits);
  const { plain } = inRow;
  const condition = selector?.kind === 'filter' ? selector.detail : undefined;
  const passes = condition && testOf(condition);
  const { onMatch } = call;
  function addValue(fold: Fold, value: unknown): void {
    if (value === undefined) return;
    onMatch?.(value);
    fold.add(value);
  }
  return {
    reads: [
      { kind: builtIn.reads === 'existence' ? 'count' : 'values', plan: inRow },
      ...(condition ? [{ kind: 'condition', condition } as const] : []),
    ],
    start: (run) => fold(run),
    add(fold, row, run) {
      if (row === undefined || (passes && !passes(row, undefined, run))) return;
      if (plain) addValue(fold, readPlain(row, plain));
      else for (const match of allMatches(inRow, row, run)) addValue(fold, match);
    },
    addValue,
  };
}

/**
 * For a path that starts with a name, which no list has: the same path for every row. An aggregate would hide
 * that mistake behind a 0.
 */
export function meantForEachRow({ call, steps }: Plan): string | undefined {
  const [query] = call?.operands ?? [];
  const own = query && 'steps' in query ? query.steps : steps;
  if (own[0]?.kind !== 'key' || own[0].index !== undefined) return undefined;
  const ofAll = printSteps([step('wildcard'), ...own]);
  return call ? `${call.name}(${ofAll})` : ofAll;
}

/** Whether the steps select among all the rows, and look neither at the list nor at a row's index. */
function readsEachRowAlone(steps: readonly Step[]): boolean {
  const [first] = steps;
  const selectsAny =
    first?.kind === 'wildcard' || (first?.kind === 'filter' && !usesKey(first.detail));
  return selectsAny && !usesRoot(steps);
}

function summaryOfOneRow({ steps, limits }: Plan): Summary | undefined {
  if (!isPlain(steps)) return undefined;
  const [first, ...rest] = steps;
  const isLast = first?.index === -1;
  if (!isLast && first?.index !== 0) return undefined;
  return {
    reads: [{ kind: 'values', plan: planFor(rest, limits) }],
    start() {
      let [kept, isFirst]: [unknown, boolean] = [undefined, true];
      function add(match: unknown): void {
        if (isFirst || isLast) kept = match;
        isFirst = false;
      }
      return { add, result: () => kept };
    },
    add: (fold, row) => fold.add(readPlain(row, rest)),
    addValue: (fold, value) => fold.add(value),
  };
}
