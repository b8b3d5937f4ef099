// What a check is, a type guard or a synchronous Standard Schema, and how one is applied.
import type { Location } from '../engine/location.js';
import type { Failure } from '../errors.js';
import { describe } from '../model/describe.js';
import type { NotAny } from '../types/value.js';

/** The `vendor` of our own schemas. */
export const VENDOR = 'stepwalk';

export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type Verdict<Output = unknown> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** The interface of https://standardschema.dev, version 1. */
export interface Schema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
  };
}

/** A type guard, a plain predicate, or a synchronous Standard Schema such as Zod's. */
export type Check = Schema | ((value: unknown) => boolean);

/** What a check gives for a value that passes. A schema that is also callable counts as a schema. */
export type Checked<C> =
  C extends Schema<infer Output>
    ? NotAny<Output>
    : C extends (value: unknown) => value is infer Guarded
      ? NotAny<Guarded>
      : unknown;

/** A failure that is put into words only when it is asked for, since that takes a search. */
export type Refusal = () => Failure;

/** The check that each `as.arrayOf` was given. */
export const elementChecks = /* @__PURE__ */ new WeakMap<object, Check>();

/** For each extractor, a walk that finds its required fields that fail on a value. */
export const fieldWalks = /* @__PURE__ */ new WeakMap<
  object,
  (row: Location) => Iterable<Refusal>
>();

/** What a guard's `false` becomes. It has no issues, since a guard gives no message. */
const REFUSED: Verdict = { issues: [] };

export function isSchema(check: unknown): check is Schema {
  return typeof (check as Partial<Schema> | undefined)?.['~standard']?.validate === 'function';
}

function settled<Result>(result: Result | PromiseLike<unknown>): Result {
  if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function')
    return result as Result;
  // Zod also gives a Promise when a synchronous refinement or transform throws.
  // Nobody is waiting for it, and its rejection must not end the process.
  (result as PromiseLike<unknown>).then(undefined, () => {});
  throw new TypeError(
    'The check gave a Promise: either it is asynchronous, which stepwalk does not take, or code inside the schema threw an error',
  );
}

/** Any object is truthy, so a schema's `safeParse` in place of the schema would pass everything. */
function answerOf(result: unknown): unknown {
  if (typeof settled(result) !== 'object' || result === null) return result;
  throw new TypeError(
    `A guard returns true or false, not ${describe(result)}; a schema is passed whole`,
  );
}

export type Judge = (value: unknown) => Verdict;

/** Turns a guard or a schema into one form of function. Callers never pass it a missing value. */
export function judgeOf(check: Check): Judge {
  if (isSchema(check)) {
    const standard = check['~standard'];
    return (value) => settled<Verdict>(standard.validate(value));
  }
  if (typeof check === 'function') return (value) => (answerOf(check(value)) ? { value } : REFUSED);
  throw new TypeError(`A check is a type guard or a Standard Schema, not ${describe(check)}`);
}

/** The check's output for a value that is there and passes; otherwise `fallback`. */
export function outputOf(judge: Judge, value: unknown, fallback?: unknown): unknown {
  if (value === undefined) return fallback;
  const verdict = judge(value);
  return verdict.issues || verdict.value === undefined ? fallback : verdict.value;
}
