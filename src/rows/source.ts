// Where rows come from: a path's matches, or the elements of an array, Set or iterator.
import { Allowance } from '../engine/allowance.js';
import { elementAt, readPlain, tagOf } from '../engine/model.js';
import { firstOf, type Plan, walk } from '../engine/plan.js';
import type { Run } from '../engine/run.js';

/** Gives the next row, or `undefined` at the end. Not a generator, for speed: see bench/extract.js. */
export type Pull = () => unknown;

/** One pass over the rows. */
export interface Pass {
  /** One budget for all the filters and paths of the pass. */
  readonly run: Run;
  /** Lets go of the source, as leaving a `for…of` early does. */
  close: (() => void) | undefined;
}

export type Source = (pass: Pass) => Pull;

/** Each row from outside adds to the budget, so that a long stream does not run it out. */
const VISITS_EARNED = 100;

export function pullFrom(array: readonly unknown[], run?: Run): Pull {
  let index = 0;
  return () => {
    while (index < array.length) {
      const row = elementAt(array, index++);
      run?.spend(row === undefined ? 1 : -VISITS_EARNED);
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
      pass.run.spend(result.value === undefined ? 1 : -VISITS_EARNED);
      if (result.value !== undefined) return result.value;
    }
    return undefined;
  };
}

function isIterator(value: unknown): value is Iterable<unknown> {
  const candidate = value as Partial<IterableIterator<unknown>> | undefined;
  return typeof candidate?.next === 'function' && typeof candidate[Symbol.iterator] === 'function';
}

export function elementsOf(value: unknown): Source {
  return (pass) => {
    if (Array.isArray(value)) return pullFrom(value, pass.run);
    return tagOf(value) === 'Set' || isIterator(value)
      ? iterated(value as Iterable<unknown>, pass)
      : pullFrom([]);
  };
}

export function matchesOf(plan: Plan, data: unknown): Source {
  const { plain } = plan;
  if (plain) return (pass) => elementsOf(readPlain(data, plain))(pass);
  return ({ run }) => {
    const matches = walk(plan, data);
    const allowance = new Allowance('rows', data);
    return () => {
      const row = firstOf(matches);
      if (row !== undefined) allowance.hold(1);
      run.spend(-VISITS_EARNED);
      return row;
    };
  };
}
