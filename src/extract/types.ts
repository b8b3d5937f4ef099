// The types of specs, of their entries and of what they give.
import type { Path } from '../path/types.js';
import type { Schema, Verdict } from '../read/judge.js';
import type { MatchAt, RowAt, ValueAt } from '../types/value.js';

declare const output: unique symbol;

/** A type without `undefined`. A conditional type would keep `Field<1>` from being a `Field<number>`. */
type Defined<Value> = Value & (NonNullable<unknown> | null);

/**
 * One entry of a spec, made by `field`, `required` or `each`. For `each`, `_Rows` is its path and what it
 * takes from a row. No member uses that, so entries that give the same type can replace one another.
 */
export interface Field<Value = unknown, _Rows = unknown> {
  readonly [output]: Value;
  /** An entry that gives what `convert` makes of this one's value. `undefined` stays as it is. */
  map<Result>(convert: (value: Defined<Value>) => Result): Field<Result | (Value & undefined)>;
}

/** An entry made by `required`, whose value is never missing. */
export interface RequiredField<Value = unknown> extends Field<Value> {
  map<Result>(convert: (value: Defined<Value>) => Result): Field<Result>;
}

/** A function made by `extractor`. It may also stand wherever a spec or a Standard Schema does. */
export interface Extractor<Value = unknown> extends Field<Value> {
  (data: unknown): Value;
  /** An extractor that gives what `convert` makes of this one's whole result. */
  map<Result>(convert: (value: Defined<Value>) => Result): Extractor<Result | (Value & undefined)>;
  readonly '~standard': Omit<Schema<Value>['~standard'], 'validate'> & {
    readonly validate: (value: unknown) => Verdict<Value>;
  };
}

/** For each name in the result: a path, a `field`, a `required`, an `each` or another spec. */
export interface Spec {
  readonly [name: string]: Path | Field | Spec;
}

/** The type that a spec, or an entry of one, gives. A path infers its type on typed `Data`. */
export type Extracted<Entry, Data = unknown> = unknown extends Entry
  ? unknown
  : Entry extends Path
    ? ValueAt<Data, Entry>
    : Entry extends Field<infer Value, infer Rows>
      ? Rows extends [infer P, infer Element]
        ? Extracted<Element, unknown extends Data ? unknown : EntryAt<Data, P>>[]
        : Value
      : { -readonly [Name in keyof Entry]: Extracted<Entry[Name], Data> };

/** One row of `each`. It is a row of `from`, except that a value which is no list is the only row. */
type EntryAt<Data, P> = unknown extends RowAt<Data, P> ? OnlyRow<MatchAt<Data, P>> : RowAt<Data, P>;

type OnlyRow<Match> =
  Match extends ReadonlyMap<unknown, unknown>
    ? Match
    : Match extends object & Iterable<unknown>
      ? unknown
      : Exclude<Match, null>;
