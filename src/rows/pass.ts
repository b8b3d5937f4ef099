// One pass over rows: how a stage asks for the next, and what all the stages share.

import type { Run } from '../engine/run.js';
import type { Holding } from '../limits/held-rows.js';
import type { PassRun } from './pass-run.js';
import type { Key, PathRead } from './reads.js';

/** What a `Pull` gives when it has no row. `undefined` cannot say that: it is the row of `keepEmpty`. */
export const NO_ROW = Symbol();

/** Gives the next row, or `NO_ROW`. Not a generator, for speed: see bench/extract.ts. */
export interface Pull {
  (): unknown;
  /** The array that the rows are the elements of, if they are. */
  elements?: readonly unknown[] | undefined;
}

/** Lets a source leave out the rows that a sort would only drop. */
export interface Contenders {
  readonly key: Key;
  /** Given that key's values in some rows, the indexes of those that could still be among the first. */
  among(values: readonly unknown[]): number[];
}

/** Takes rows that are never built, as the values at some plain paths. */
export interface Columns {
  readonly reads: readonly PathRead[];
  /** `values` has those of one row after another, with `undefined` for a missing one. */
  add(values: readonly unknown[], pass: Pass): void;
}

export interface Pass {
  /** One count of visits for all the filters and paths of the pass. */
  readonly run: PassRun;
  /** Whether the source may be left before its last row. */
  mayStop: boolean;
  /** Lets go of the source, as leaving a `for…of` early does. */
  close?: () => void;
  /** True while rows may still arrive from a stream. `NO_ROW` then means "not yet", and a sort waits. */
  isWaiting?: boolean;
  /** For a stream, the limit on the rows that stages hold. */
  readonly holding?: Holding;
  /** Set by a sort under a limit that only the pipeline's leading conditions come before. */
  contenders?: Contenders;
}

export type Source = (pass: Pass) => Pull;

/** Rows that a stage has held, with what `run.row` was for each. */
export interface HeldRows {
  readonly rows: unknown[];
  readonly whereEachWas: Run['row'][];
}

export function pullHeld({ rows, whereEachWas }: HeldRows, run: PassRun): Pull {
  let index = 0;
  return () => {
    if (index === rows.length) return NO_ROW;
    run.row = whereEachWas[index];
    run.admit(rows[index]);
    return rows[index++];
  };
}
