// How a required field ends an extraction.
//
// The builders know nothing of where they are, which keeps them fast. The first required field that fails
// throws an `Unmet`, and whoever started the extraction turns that into the error, by a second walk. The
// code for that walk comes with the `Unmet`, so a bundle without `required` has none of it.

import type { Location } from '../engine/location.js';
import type { MissingValueError } from '../errors.js';

/** The rows that the first walk took from each iterator. */
export type Listed = ReadonlyMap<unknown, unknown[]> | undefined;

export class Unmet {
  constructor(
    readonly errorFor: (spec: unknown, start: Location, listed?: Listed) => MissingValueError,
  ) {}
}

/**
 * What to throw in place of what a spec's builder threw. `locate` is called only for an `Unmet`. It gives
 * the whole value that the spec was applied to, at its place in the document.
 */
export function explained(
  thrown: unknown,
  spec: unknown,
  locate: () => Location,
  listed?: Listed,
): unknown {
  return thrown instanceof Unmet ? thrown.errorFor(spec, locate(), listed) : thrown;
}
