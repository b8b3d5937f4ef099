// The getters of `stepwalk/lite`: the scanner and the data model, without the parser or the walk.

import { readPlain } from '../model/children.js';
import { type PlainPath, plainStepsOf } from '../path/plain.js';
import type { Completing } from '../types/completion.js';
import type { MatchAt, ValueAt } from '../types/value.js';
import { isArray, isBoolean, isInteger, isNumber, isObject, isString } from './guards.js';
import { type TypedGetter, typedGetter } from './typed-getter.js';

/**
 * The value at a path of names and indexes, or `fallback` when there is none.
 *
 * @example get(user, 'company.catchPhrase')
 */
export function get<Data, const P extends PlainPath>(
  data: Data,
  path: Completing<Data, P>,
): ValueAt<Data, P>;
export function get<Data, const P extends PlainPath>(
  data: Data,
  path: Completing<Data, P>,
  fallback: MatchAt<Data, P>,
): MatchAt<Data, P>;
export function get<Data, const P extends PlainPath, Fallback>(
  data: Data,
  path: Completing<Data, P>,
  fallback: Fallback,
): MatchAt<Data, P> | (unknown extends Fallback ? unknown : Fallback);
export function get(data: unknown, path: PlainPath, fallback?: unknown): unknown {
  const value = readPlain(data, plainStepsOf(path));
  return value === undefined ? fallback : value;
}

/** Whether there is a value at a path. `null` counts, `undefined` does not. */
export function has<Data, const P extends PlainPath>(
  data: Data,
  path: Completing<Data, P>,
): boolean;
export function has(data: unknown, path: PlainPath): boolean {
  return get(data, path) !== undefined;
}

/** The value at a path if it is a string; otherwise `fallback`. */
export const getString: TypedGetter<string, PlainPath> = /* @__PURE__ */ typedGetter(get, isString);
/** The value at a path if it is a finite number; otherwise `fallback`. */
export const getNumber: TypedGetter<number, PlainPath> = /* @__PURE__ */ typedGetter(get, isNumber);
/** The value at a path if it is a safe integer; otherwise `fallback`. */
export const getInteger: TypedGetter<number, PlainPath> = /* @__PURE__ */ typedGetter(
  get,
  isInteger,
);
/** The value at a path if it is a boolean; otherwise `fallback`. */
export const getBoolean: TypedGetter<boolean, PlainPath> = /* @__PURE__ */ typedGetter(
  get,
  isBoolean,
);
/** The value at a path if it is an array; otherwise `fallback`. */
export const getArray: TypedGetter<unknown[], PlainPath> = /* @__PURE__ */ typedGetter(
  get,
  isArray,
);
/** The value at a path if it is an object or a class instance; otherwise `fallback`. */
export const getObject: TypedGetter<
  Record<string, unknown>,
  PlainPath
> = /* @__PURE__ */ typedGetter(get, isObject);
