// Where rows come from: a path's matches, or the elements of an array, Set or iterator.

import type { Run } from '../engine/run.js';
import { VISITS_PER_ROW } from '../limits/limits.js';
import { listedChild } from '../model/children.js';
import { sizeGuardFor } from '../model/size.js';
import type { Plan } from '../path/plan.js';
import { rowsOf } from '../path/rows.js';

/** Gives the next row, or `undefined` at the end. Not a generator, for speed: see bench/extract.ts. */
export type Pull = () => unknown;

/** One pass over the rows. */
export interface Pass {
  /** One budget for all the filters and paths of the pass. */
  readonly run: Run;
  /** Lets go of the source, as leaving a `for…of` early does. */
  close: (() => void) | undefined;
}

export type Source = (pass: Pass) => Pull;

export function pullFrom(array: readonly unknown[], run?: Run): Pull {
  let index = 0;
  return () => {
    while (index < array.length) {
      const row = listedChild(array, 'array', index++);
      run?.spend(row === undefined ? 1 : -VISITS_PER_ROW);
      if (row !== undefined) return row;
    }
    return undefined;
  };
}

function iterated(rows: Iterable<unknown>, pass: Pass): Pull {
  const iterator = rows[Symbol.iterator]();
  pass.close = () => iterator.return?.();
  return () => {
    for (let result = iterator.next(); !result.done; result = iterator.next()) {
      pass.run.spend(result.value === undefined ? 1 : -VISITS_PER_ROW);
      if (result.value !== undefined) return result.value;
    }
    return undefined;
  };
}

export function sourceOf(plan: Plan, data: unknown): Source {
  return (pass) => {
    const rows = rowsOf(plan, data, 'no-rows');
    const next = Array.isArray(rows) ? pullFrom(rows, pass.run) : iterated(rows, pass);
    if (plan.plain) return next;
    const sizeGuard = sizeGuardFor('rows', data);
    return () => {
      const row = next();
      if (row !== undefined) sizeGuard.hold(1);
      return row;
    };
  };
}
