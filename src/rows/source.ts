// Where rows come from: a path's matches, or the elements of an array, Set or iterator.

import { below, type Location } from '../engine/location.js';
import { firstOf } from '../engine/matches.js';
import { VISITS_PER_ROW } from '../limits/limits.js';
import { listedChild, readPlain } from '../model/children.js';
import { sizeGuardFor } from '../model/size.js';
import { type ConditionCode, codeOf } from '../path/acceleration.js';
import { locate } from '../path/execute.js';
import { Parents } from '../path/parents.js';
import type { Plan } from '../path/plan.js';
import { locatedRowsOf, rowsIn, rowsOf } from '../path/rows.js';
import { NO_ROW, type Pass, type Pull, type Source } from './pass.js';
import type { PassRun } from './pass-run.js';
import { refuseUnsettled, refuseUnsettledData } from './unsettled.js';

/**
 * An `undefined` row is skipped. It costs a visit, so that an endless stream of them hits the
 * limit.
 */
function isAdmitted(row: unknown, run: PassRun): boolean {
  if (row === undefined) run.spend(1);
  else run.admit(row);
  return row !== undefined;
}

/** A row is known by its index. */
function pullFrom(array: readonly unknown[], run: PassRun): Pull {
  let index = 0;
  const next: Pull = () => {
    while (index < array.length) {
      run.row = index;
      const row = listedChild(array, 'array', index++);
      if (isAdmitted(row, run)) return row;
    }
    return NO_ROW;
  };
  next.elements = array;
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
    if (found >= array.length) return NO_ROW;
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
      if (isAdmitted(row, run) || areLocations) return row;
    }
    return NO_ROW;
  };
}

export function sourceOf(plan: Plan, data: unknown, keepEmpty: boolean): Source {
  refuseUnsettledData(data, plan);
  const parents = keepEmpty ? Parents.of(plan, 'no-rows') : undefined;
  return (pass) => {
    const { run } = pass;
    if (plan.plain) {
      const value = readPlain(data, plan.plain);
      refuseUnsettled(value);
      if (parents) return iterated(parents.rowsIn(data), pass, true);
      const rows = rowsIn(value, 'no-rows');
      let list: Location | undefined;
      run.locateRow = (index) => {
        list ??= firstOf(locate(plan, data)) as Location;
        return below(list, index, undefined);
      };
      return Array.isArray(rows) ? pullFrom(rows, run) : iterated(rows, pass, false);
    }
    const sizeGuard = sizeGuardFor('rows', data);
    run.takeRowsFrom(data);
    run.locateRow = (index) => locate(plan, data).take(index + 1)[index] as Location;
    const isLocated = run.locatesRows || parents !== undefined;
    // Generated code finds all the matches at once.
    const all = pass.mayStop || isLocated ? undefined : codeOf(plan)?.all(data);
    if (all) {
      sizeGuard.hold(all.length);
      return pullFrom(all, run);
    }
    const rows =
      parents?.rowsIn(data) ?? (isLocated ? locatedRowsOf : rowsOf)(plan, data, 'no-rows');
    const next = iterated(rows, pass, isLocated);
    return () => {
      const row = next();
      if (row !== NO_ROW) sizeGuard.hold(1);
      return row;
    };
  };
}
