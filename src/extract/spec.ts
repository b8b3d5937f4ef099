// `field` and `each`, and the objects that stand for them in a spec.
import { describe } from '../model/describe.js';
import type { Plan } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, type Judge, judgeOf, outputOf } from '../read/judge.js';
import type { Extracted, Field, Spec } from './types.js';

export type { Extracted, Extractor, Field, Spec } from './types.js';

abstract class Entry {
  map(convert: unknown): Mapped {
    return new Mapped(this, convert);
  }
}

/** An entry or a whole spec, and the function that its value goes through. */
export class Mapped extends Entry {
  readonly outputFor: (value: unknown) => unknown;

  constructor(
    readonly entry: unknown,
    convert: unknown,
  ) {
    super();
    if (typeof convert !== 'function')
      throw new TypeError(`map takes a function, not ${describe(convert)}`);
    this.outputFor = (value) => (value === undefined ? undefined : convert(value));
  }
}

export class OneField extends Entry {
  readonly isRequired: boolean = false;
  /** Whether the field gives its path's first match just as it is. */
  readonly isBare: boolean;

  constructor(
    readonly plan: Plan,
    readonly judge: Judge | undefined,
    readonly fallback: unknown,
  ) {
    super();
    this.isBare = !judge && fallback === undefined;
  }

  /** What the field gives for its path's first match, which may be missing. */
  outputFor(match: unknown): unknown {
    if (this.judge) return outputOf(this.judge, match, this.fallback);
    return match === undefined ? this.fallback : match;
  }
}

export class EachField extends Entry {
  constructor(
    readonly plan: Plan,
    readonly element: unknown,
  ) {
    super();
  }
}

/**
 * An entry of a spec: the check's output for a path's first match, or else `fallback`.
 *
 * @example field('address.geo.lat', as.numeric, 0)
 */
export function field(path: Path, check?: undefined, fallback?: unknown): Field<unknown>;
export function field<C extends Check>(path: Path, check: C): Field<Checked<C> | undefined>;
export function field<C extends Check>(
  path: Path,
  check: C,
  fallback: Exclude<Checked<C>, undefined>,
): Field<Exclude<Checked<C>, undefined>>;
export function field<C extends Check, Fallback>(
  path: Path,
  check: C,
  fallback: Fallback,
): Field<Exclude<Checked<C>, undefined> | (unknown extends Fallback ? unknown : Fallback)>;
export function field(path: Path, check?: Check, fallback?: unknown): unknown {
  return new OneField(planOf(path), check === undefined ? undefined : judgeOf(check), fallback);
}

/**
 * An entry of a spec: an array with every match of a path, each taken through a spec or a check.
 * Matches that fail the check are dropped. A plain path to an array stands for its elements.
 *
 * @example each('items[*]', { id: field('id', as.integer) })
 */
export function each<const P extends Path>(path: P): Field<unknown[], [P, readonly []]>;
export function each<Value, const P extends Path = Path, Rows = unknown>(
  path: P,
  element: Field<Value, Rows>,
): Field<Value[], [P, Field<Value, Rows>]>;
export function each<C extends Check>(
  path: Path,
  check: C,
): Field<Exclude<Checked<C>, undefined>[]>;
export function each<const S extends Spec | Path, const P extends Path = Path>(
  path: P,
  spec: S,
): Field<Extracted<S>[], [P, S]>;
export function each(path: Path, element?: unknown): unknown {
  return new EachField(planOf(path), element);
}
