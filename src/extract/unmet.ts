// How a required field ends an extraction.
//
// The builders know nothing of where they are, which keeps them fast. The first required field that fails
// throws an `Unmet`, and whoever started the extraction turns that into the error, by a second walk. The
// code for that walk comes with the `Unmet`, so a bundle without `required` has none of it.

import type { Location } from '../engine/location.js';
import type { MissingValueError } from '../errors.js';
import type { Refusal } from '../read/judge.js';

/** The rows that the first walk took from each iterator. */
export type Listed = ReadonlyMap<unknown, unknown[]> | undefined;

/** A required field. Any one of them can make the second walk for a whole spec. */
export interface Insisting {
  refusalsIn(spec: unknown, row: Location, listed?: Listed): Iterable<Refusal>;
}

export class Unmet {
  constructor(
    /** The error for the first of these rows in which a required field fails. */
    readonly errorFor: (
      spec: unknown,
      rows: Iterable<Location>,
      listed?: Listed,
    ) => MissingValueError,
  ) {}
}

/** What to throw in place of what a spec's builder threw. `rows` is read only for an `Unmet`. */
export function explained(
  thrown: unknown,
  spec: unknown,
  rows: Iterable<Location>,
  listed?: Listed,
): unknown {
  return thrown instanceof Unmet ? thrown.errorFor(spec, rows, listed) : thrown;
}
