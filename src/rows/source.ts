// Where rows come from: a path's matches, or the elements of an array, Set or iterator.

import { listedChild } from '../model/children.js';
import { sizeGuardFor } from '../model/size.js';
import type { Plan } from '../path/plan.js';
import { rowsOf } from '../path/rows.js';
import type { PassRun } from './pass-run.js';

/** Gives the next row, or `undefined` at the end. Not a generator, for speed: see bench/extract.ts. */
export type Pull = () => unknown;

/** One pass over the rows. */
export interface Pass {
  /** One count of visits for all the filters and paths of the pass. */
  readonly run: PassRun;
  /** Lets go of the source, as leaving a `for…of` early does. */
  close: (() => void) | undefined;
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

export function pullFrom(array: readonly unknown[], run: PassRun): Pull {
  let index = 0;
  return () => {
    while (index < array.length) {
      const row = listedChild(array, 'array', index++);
      if (isAdmitted(row, run)) return row;
    }
    return undefined;
  };
}

function iterated(rows: Iterable<unknown>, pass: Pass): Pull {
  const iterator = rows[Symbol.iterator]();
  pass.close = () => iterator.return?.();
  return () => {
    for (let result = iterator.next(); !result.done; result = iterator.next()) {
      if (isAdmitted(result.value, pass.run)) return result.value;
    }
    return undefined;
  };
}

export function sourceOf(plan: Plan, data: unknown): Source {
  return (pass) => {
    const rows = rowsOf(plan, data, 'no-rows');
    const next = Array.isArray(rows) ? pullFrom(rows, pass.run) : iterated(rows, pass);
    if (plan.plain) return next;
    pass.run.takeRowsFrom(data);
    const sizeGuard = sizeGuardFor('rows', data);
    return () => {
      const row = next();
      if (row !== undefined) sizeGuard.hold(1);
      return row;
    };
  };
}
