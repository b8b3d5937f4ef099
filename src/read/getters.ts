// Reading by path: the first match, typed or not, and all matches.

import { allMatches, eachMatch } from '../path/execute.js';
import { nodesOf } from '../path/nodes.js';
import { firstAt, planOf } from '../path/resolve.js';
import type { Path, PathNode } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import type { MatchAt, ValueAt } from '../types/value.js';
import { isArray, isBoolean, isInteger, isNumber, isObject, isString } from './guards.js';
import { type TypedGetter, typedGetter } from './typed-getter.js';

/**
 * The first match of a path, or `fallback` when there is none. `null` is a match.
 *
 * @example get(user, 'company.catchPhrase')
 */
export function get<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
): ValueAt<Data, P>;
export function get<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
  fallback: MatchAt<Data, P>,
): MatchAt<Data, P>;
export function get<Data, const P extends Path, Fallback>(
  data: Data,
  path: Completing<Data, P>,
  fallback: Fallback,
): MatchAt<Data, P> | (unknown extends Fallback ? unknown : Fallback);
export function get(data: unknown, path: Path, fallback?: unknown): unknown {
  const value = firstAt(data, path);
  return value === undefined ? fallback : value;
}

/** Whether a path matches anything. `null` counts, `undefined` does not. */
export function has<Data, const P extends Path>(data: Data, path: Completing<Data, P>): boolean;
export function has(data: unknown, path: Path): boolean {
  return firstAt(data, path) !== undefined;
}

/**
 * Every match of a path. Members come in `Object.keys` order, and a union's in the order that it lists.
 *
 * @example query(data, 'items[?@.price < 10].name')
 */
export function query<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
): MatchAt<Data, P>[];
export function query(data: unknown, path: Path): unknown[] {
  return allMatches(planOf(path), data);
}

/** Every match of a path, each found only when it is asked for. */
export function iterate<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
): IterableIterator<MatchAt<Data, P>>;
export function iterate(data: unknown, path: Path): IterableIterator<unknown> {
  return eachMatch(planOf(path), data);
}

/**
 * `Value` is inferred only from another such node. So a variable that holds one path's nodes can be given
 * another's, while a wrong annotation is an error. These two are local, so that a user's
 * declarations spell them out instead of naming a file of ours.
 */
type FoundNode<Value> = PathNode<NotInferring<Value>>;
type NotInferring<Type> = [Type] extends [infer Same] ? Same : never;

/**
 * Every match of a path, with its keys, normalized path, JSON Pointer and parent.
 *
 * In a very large result, the later nodes work out `keys`, `path` and `pointer` only when they are
 * read.
 */
export function nodes<Data, const P extends Path, Value = MatchAt<Data, P>>(
  data: Data,
  path: Completing<Data, P>,
): FoundNode<Value>[];
export function nodes(data: unknown, path: Path): PathNode[] {
  return nodesOf(planOf(path), data);
}

/** The first match if it is a string; otherwise `fallback`. */
export const getString: TypedGetter<string, Path> = /* @__PURE__ */ typedGetter(get, isString);
/** The first match if it is a finite number; otherwise `fallback`. */
export const getNumber: TypedGetter<number, Path> = /* @__PURE__ */ typedGetter(get, isNumber);
/** The first match if it is a safe integer; otherwise `fallback`. */
export const getInteger: TypedGetter<number, Path> = /* @__PURE__ */ typedGetter(get, isInteger);
/** The first match if it is a boolean; otherwise `fallback`. */
export const getBoolean: TypedGetter<boolean, Path> = /* @__PURE__ */ typedGetter(get, isBoolean);
/** The first match if it is an array; otherwise `fallback`. */
export const getArray: TypedGetter<unknown[], Path> = /* @__PURE__ */ typedGetter(get, isArray);
/** The first match if it is an object or a class instance, not an array or Map; otherwise `fallback`. */
export const getObject: TypedGetter<Record<string, unknown>, Path> = /* @__PURE__ */ typedGetter(
  get,
  isObject,
);
