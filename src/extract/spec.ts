// What an extractor is told to take: specs, `field` and `each`, and the types that they give.
import type { Plan } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, type Judge, judgeOf, outputOf } from '../read/judge.js';
import type { ValueAt } from '../types/value.js';

declare const output: unique symbol;

/** One entry of a spec, made by `field` or `each`. */
export interface Field<Value = unknown> {
  readonly [output]: Value;
}

/** A function made by `extractor`. It may also stand wherever a spec does. */
export interface Extractor<Value = unknown> extends Field<Value> {
  (data: unknown): Value;
}

/** For each name in the result: a path, a `field`, an `each` or another spec. */
export interface Spec {
  readonly [name: string]: Path | Field | Spec;
}

/** The type that a spec, or an entry of one, gives. A path infers its type on typed `Data`. */
export type Extracted<Entry, Data = unknown> = unknown extends Entry
  ? unknown
  : Entry extends Path
    ? ValueAt<Data, Entry>
    : Entry extends Field<infer Value>
      ? Value
      : { -readonly [Name in keyof Entry]: Extracted<Entry[Name], Data> };

export class OneField {
  constructor(
    readonly plan: Plan,
    readonly judge: Judge | undefined,
    readonly fallback: unknown,
  ) {}

  /** What the field gives for its path's first match, which may be missing. */
  outputFor(match: unknown): unknown {
    if (this.judge) return outputOf(this.judge, match, this.fallback);
    return match === undefined ? this.fallback : match;
  }
}

export class EachField {
  constructor(
    readonly plan: Plan,
    readonly element: unknown,
  ) {}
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
export function each(path: Path): Field<unknown[]>;
export function each<Value>(path: Path, element: Field<Value>): Field<Value[]>;
export function each<C extends Check>(
  path: Path,
  check: C,
): Field<Exclude<Checked<C>, undefined>[]>;
export function each<S extends Spec>(path: Path, spec: S): Field<Extracted<S>[]>;
export function each(path: Path, element?: unknown): unknown {
  return new EachField(planOf(path), element);
}
