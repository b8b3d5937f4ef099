// The lodash functions that Chevrotain imports, on built-in methods and only as far as it uses them.
// The originals would add 5 KB to the package, and time to the first parse.

const listOf = (collection) =>
  Array.isArray(collection) ? collection : Object.values(collection ?? {});
const keyAt = (collection) => {
  const names = Array.isArray(collection) ? undefined : keys(collection);
  return (at) => names?.[at] ?? at;
};

export const { assign } = Object;
export const { isArray } = Array;
export const isFunction = (value) => typeof value === 'function';
export const isObject = (value) => Object(value) === value;
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const identity = (value) => value;
export const noop = () => {};

export const keys = (object) => Object.keys(object ?? {});
export const values = (object) => Object.values(object ?? {});
export const has = (object, name) => Object.hasOwn(object ?? {}, name);
export const clone = (value) => (isArray(value) ? [...value] : { ...value });
export const defaults = (given, fallbacks) => ({
  ...fallbacks,
  ...pickBy(given, (value) => value !== undefined),
});
export const pickBy = (object, keep) =>
  Object.fromEntries(Object.entries(object ?? {}).filter(([, value]) => keep(value)));

export const isEmpty = (collection) => listOf(collection).length === 0;
export const map = (collection, change) => listOf(collection).map(change);
export const flatMap = (collection, change) => listOf(collection).flatMap(change);
export const filter = (collection, keep) => listOf(collection).filter(keep);
export const reject = (collection, drop) => listOf(collection).filter((value) => !drop(value));
export const find = (collection, passes) => listOf(collection).find(passes);
export const some = (collection, passes) => listOf(collection).some(passes);
export const every = (collection, passes) => listOf(collection).every(passes);
export const includes = (collection, value) => listOf(collection).includes(value);

export function forEach(collection, use) {
  const key = keyAt(collection);
  listOf(collection).every((value, at) => use(value, key(at)) !== false);
}

export function reduce(collection, add, start) {
  const key = keyAt(collection);
  return listOf(collection).reduce((sum, value, at) => add(sum, value, key(at)), start);
}

export const first = (list) => list?.[0];
export const last = (list) => list?.at(-1);
export const indexOf = (list, value) => list.indexOf(value);
export const drop = (list, count = 1) => list.slice(count);
export const dropRight = (list) => list.slice(0, -1);
export const compact = (list) => list.filter(Boolean);
export const flatten = (list) => list.flat();
export const uniq = (list) => [...new Set(list)];
export const difference = (list, others) => list.filter((value) => !others.includes(value));
