// Where rows come from: a path's matches, or the elements of an array, Set or iterator.

import type { Location } from '../engine/location.js';
import { firstOf } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { VISITS_PER_ROW } from '../limits/limits.js';
import { listedChild, readPlain } from '../model/children.js';
import { sizeGuardFor } from '../model/size.js';
import { type ConditionCode, codeOf } from '../path/acceleration.js';
import { locate } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { locatedRowsOf, rowsIn, rowsOf } from '../path/rows.js';
import type { PassRun } from './pass-run.js';
import { refuseUnsettled, refuseUnsettledData } from './unsettled.js';

/** Gives the next row, or `undefined` at the end. Not a generator, for speed: see bench/extract.ts. */
export interface Pull {
  (): unknown;
  /** The array that the rows are the elements of, if they are. */
  elements?: readonly unknown[] | undefined;
}

/** One pass over the rows. */
export interface Pass {
  /** One count of visits for all the filters and paths of the pass. */
  readonly run: PassRun;
  /** Lets go of the source, as leaving a `for…of` early does. */
  close: (() => void) | undefined;
  /** Whether the source may be left before its last row. */
  mayStop: boolean;
}

export type Source = (pass: Pass) => Pull;

/**
 * An `undefined` row is skipped. It costs a visit, so that an endless stream of them hits the
 * limit.
 */
function isAdmitted(row: unknown, run: PassRun): boolean {
  if (row === undefined) run.spend(1);
  else run.admit(row);
  return row !== undefined;
}

/** Rows that a stage has held, with what `run.row` was for each. */
export interface HeldRows {
  readonly rows: unknown[];
  readonly whereEachWas: Run['row'][];
}

/** Without `whereEachWas`, a row is known by its index. */
export function pullFrom(
  array: readonly unknown[],
  run: PassRun,
  whereEachWas?: Run['row'][],
): Pull {
  let index = 0;
  const next: Pull = () => {
    while (index < array.length) {
      run.row = whereEachWas ? whereEachWas[index] : index;
      const row = listedChild(array, 'array', index++);
      if (isAdmitted(row, run)) return row;
    }
    return undefined;
  };
  next.elements = whereEachWas ? undefined : array;
  return next;
}

/** The elements that pass a condition, whose generated loop goes past the others by itself. */
export function seeking(
  array: readonly unknown[],
  run: PassRun,
  seek: ConditionCode['seek'],
): Pull {
  let index = 0;
  return () => {
    const found = seek(array, index, run);
    run.left += (found - index) * VISITS_PER_ROW;
    index = found + 1;
    if (found >= array.length) return undefined;
    run.row = found;
    run.admit(array[found]);
    return array[found];
  };
}

/** With `areLocations`, the rows are the values of the locations given. */
function iterated(items: Iterable<unknown>, pass: Pass, areLocations: boolean): Pull {
  const { run } = pass;
  const iterator = items[Symbol.iterator]();
  let index = 0;
  pass.close = () => iterator.return?.();
  return () => {
    for (let result = iterator.next(); !result.done; result = iterator.next()) {
      const row = areLocations ? (result.value as Location).value : result.value;
      run.row = areLocations ? (result.value as Location) : index++;
      if (isAdmitted(row, run)) return row;
    }
    return undefined;
  };
}

export function sourceOf(plan: Plan, data: unknown): Source {
  refuseUnsettledData(data, plan);
  return (pass) => {
    const { run } = pass;
    if (plan.plain) {
      const value = readPlain(data, plan.plain);
      refuseUnsettled(value);
      const rows = rowsIn(value, 'no-rows');
      let list: Location | undefined;
      run.locateList = () => {
        list ??= firstOf(locate(plan, data)) as Location;
        return list;
      };
      return Array.isArray(rows) ? pullFrom(rows, run) : iterated(rows, pass, false);
    }
    const sizeGuard = sizeGuardFor('rows', data);
    run.takeRowsFrom(data);
    // Generated code finds all the matches at once.
    const all = pass.mayStop || run.locatesRows ? undefined : codeOf(plan)?.all(data);
    if (all) {
      sizeGuard.hold(all.length);
      return pullFrom(all, run);
    }
    const rows = (run.locatesRows ? locatedRowsOf : rowsOf)(plan, data, 'no-rows');
    const next = iterated(rows, pass, run.locatesRows);
    return () => {
      const row = next();
      if (row !== undefined) sizeGuard.hold(1);
      return row;
    };
  };
}

/** The rows of one group, which an earlier pass held. */
export function groupSource(
  { rows, whereEachWas }: HeldRows,
  locateList: PassRun['locateList'],
): Source {
  return ({ run }) => {
    run.locateList = locateList;
    return pullFrom(rows, run, whereEachWas);
  };
}
