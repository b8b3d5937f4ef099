// The lodash functions that Chevrotain imports, on built-in methods and only as far as it uses them.
// The originals would add 5 KB to the package, and time to the first parse.

type Maybe<T> = T | null | undefined;
type Members<T> = Maybe<Record<string, T>>;
type Collection<T> = T[] | Members<T>;
type Test<T> = (value: T) => unknown;
type Key = string | number;

const listOf = <T>(collection: Collection<T>): T[] =>
  Array.isArray(collection) ? collection : Object.values(collection ?? {});
const keyAt = (collection: Collection<unknown>) => {
  const names = Array.isArray(collection) ? undefined : keys(collection);
  return (at: number): Key => names?.[at] ?? at;
};

export const { assign } = Object;
export const { isArray } = Array;
export const isFunction = (value: unknown) => typeof value === 'function';
export const isObject = (value: unknown) => Object(value) === value;
export const isRegExp = (value: unknown) => value instanceof RegExp;
export const isString = (value: unknown) => typeof value === 'string';
export const isUndefined = (value: unknown) => value === undefined;
export const identity = <T>(value: T) => value;
export const noop = () => {};

export const keys = (object: Maybe<object>) => Object.keys(object ?? {});
export const values = <T>(object: Members<T>) => Object.values(object ?? {});
export const has = (object: Maybe<object>, name: Key) => Object.hasOwn(object ?? {}, name);
export const clone = (value: object) => (isArray(value) ? [...value] : { ...value });
export const defaults = (given: Members<unknown>, fallbacks: object) => ({
  ...fallbacks,
  ...pickBy(given, (value) => value !== undefined),
});
export const pickBy = <T>(object: Members<T>, keep: Test<T>) =>
  Object.fromEntries(Object.entries(object ?? {}).filter(([, value]) => keep(value)));

export const isEmpty = (collection: Collection<unknown>) => listOf(collection).length === 0;
export const map = <T, U>(collection: Collection<T>, change: (value: T) => U) =>
  listOf(collection).map(change);
export const flatMap = <T, U>(collection: Collection<T>, change: (value: T) => U[]) =>
  listOf(collection).flatMap(change);
export const filter = <T>(collection: Collection<T>, keep: Test<T>) =>
  listOf(collection).filter(keep);
export const reject = <T>(collection: Collection<T>, drop: Test<T>) =>
  listOf(collection).filter((value) => !drop(value));
export const find = <T>(collection: Collection<T>, passes: Test<T>) =>
  listOf(collection).find(passes);
export const some = <T>(collection: Collection<T>, passes: Test<T>) =>
  listOf(collection).some(passes);
export const every = <T>(collection: Collection<T>, passes: Test<T>) =>
  listOf(collection).every(passes);
export const includes = <T>(collection: Collection<T>, value: T) =>
  listOf(collection).includes(value);

export function forEach<T>(collection: Collection<T>, use: (value: T, key: Key) => unknown) {
  const key = keyAt(collection);
  listOf(collection).every((value, at) => use(value, key(at)) !== false);
}

export function reduce<T, Sum>(
  collection: Collection<T>,
  add: (sum: Sum, value: T, key: Key) => Sum,
  start: Sum,
) {
  const key = keyAt(collection);
  return listOf(collection).reduce((sum, value, at) => add(sum, value, key(at)), start);
}

export const first = <T>(list: Maybe<T[]>) => list?.[0];
export const last = <T>(list: Maybe<T[]>) => list?.at(-1);
export const indexOf = <T>(list: T[], value: T) => list.indexOf(value);
export const drop = <T>(list: T[], count = 1) => list.slice(count);
export const dropRight = <T>(list: T[]) => list.slice(0, -1);
export const compact = <T>(list: T[]) => list.filter(Boolean);
export const flatten = <T>(list: T[]) => list.flat();
export const uniq = <T>(list: T[]) => [...new Set(list)];
export const difference = <T>(list: T[], others: T[]) =>
  list.filter((value) => !others.includes(value));
