// The results that rows can be reduced to.

import { builderFromMatches } from '../extract/builders.js';
import { specClimbs, specRequires } from '../extract/entries.js';
import { sharingExtractor } from '../extract/extractor.js';
import { Extreme, Total } from '../model/aggregates.js';
import { allMatches, firstMatch } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import type { Predicate } from './condition.js';
import { Grouping } from './groups.js';
import { type HeldRows, pullHeld, type Source } from './pass.js';
import type { PassRun } from './pass-run.js';
import { keyAt, valuesAt, WHOLE_ROW } from './reads.js';
import type { Ending } from './runner.js';
import { meantForEachRow, type Summary, summaryOf } from './summary.js';

export function collecting<Result>(pick: (rows: unknown[]) => Result): Ending<Result> {
  const rows: unknown[] = [];
  return { reads: [WHOLE_ROW], use: (row) => rows.push(row), result: () => pick(rows) };
}

export function counting(): Ending<number> {
  let rows = 0;
  return { reads: [], use: () => rows++, result: () => rows };
}

/** Looks for a row whose test gives `sought`. The result is `ifFound` if there is one, and else the opposite. */
export function seekingRow(
  { passes, reads }: Predicate,
  sought: boolean,
  ifFound: boolean,
): Ending<boolean> {
  let isFound = false;
  return {
    reads,
    mayStop: true,
    use(row, { run }) {
      isFound = passes(row, run) === sought;
      return isFound;
    },
    result: () => isFound === ifFound,
  };
}

function onEachValue(
  plan: Plan,
  use: (value: unknown, row: unknown) => void,
): Ending<unknown>['use'] {
  return (row, { run }) => {
    if (!plan.plain) for (const value of allMatches(plan, row, run)) use(value, row);
    else {
      const value = firstMatch(plan, row);
      if (value !== undefined) use(value, row);
    }
  };
}

export function totalling<Part extends 'sum' | 'mean'>(
  plan: Plan,
  part: Part,
): Ending<Total[Part]> {
  const total = new Total();
  return {
    reads: [valuesAt(plan)],
    use: onEachValue(plan, (value) => total.add(value)),
    result: () => total[part],
  };
}

/** The least value for direction 1 and the greatest for -1, or the first row that has it. */
export function findingExtreme(
  plan: Plan,
  direction: 1 | -1,
  gives: 'value' | 'row',
): Ending<unknown> {
  const extreme = new Extreme(direction);
  let holder: unknown;
  return {
    reads: gives === 'row' ? [valuesAt(plan), WHOLE_ROW] : [valuesAt(plan)],
    use: onEachValue(plan, (value, row) => {
      if (extreme.add(value)) holder = row;
    }),
    result: () => (gives === 'row' ? holder : extreme.value),
  };
}

const byKey = <Value>({ keysOfGroups }: Grouping, resultOf: (group: number) => Value) =>
  new Map(keysOfGroups.map(([key], group) => [key, resultOf(group)]));

/** `rowsFrom` makes the value of a group from a source of its rows. */
export function grouping<Value>(
  plan: Plan,
  rowsFrom: (source: Source) => Value,
): Ending<Map<unknown, Value>> {
  const groups = new Grouping([keyAt(plan)], undefined);
  let locateRow: PassRun['locateRow'];
  return {
    reads: [valuesAt(plan), WHOLE_ROW],
    keepsRows: true,
    use(row, pass) {
      locateRow = pass.run.locateRow;
      groups.add(row, pass);
    },
    result: () =>
      byKey(groups, (group) =>
        rowsFrom(({ run }) =>
          pullHeld(groups.held[group] as HeldRows, Object.assign(run, { locateRow })),
        ),
      ),
  };
}

/** A spec's result on each group's list. The lists are held only if a field has no summary. */
export function summarising(plan: Plan, spec: unknown): Ending<Map<unknown, unknown>> {
  const take = sharingExtractor(spec);
  if (specClimbs(spec))
    throw new TypeError(
      "A group's list has no place to climb from; select @^ and @~ before groupBy",
    );
  const found: (Summary | undefined)[] = [];
  const build = builderFromMatches(spec, (field) => {
    const meant = meantForEachRow(field);
    if (meant) throw new TypeError(`A group's spec starts at the list of its rows; write ${meant}`);
    return found.push(summaryOf(field)) - 1;
  });
  // The error for a required field needs the rows, to say what they have in its place.
  const isSummarised = build && !found.includes(undefined) && !specRequires(spec);
  const summaries = isSummarised ? (found as Summary[]) : undefined;
  const groups = new Grouping([keyAt(plan)], summaries);
  return {
    reads: summaries ? groups.reads : [...groups.reads, { kind: 'list', spec }],
    columns: groups.columns,
    use: (row, pass) => groups.add(row, pass),
    result: () =>
      byKey(groups, (group) =>
        summaries ? build?.(groups.resultsOf(group)) : take(groups.held[group]?.rows),
      ),
  };
}
