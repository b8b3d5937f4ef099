// `jsonpath`: the calls of the package of that name, on our engine.
import { set } from '../../edit/set.js';
import { keysTo } from '../../engine/location.js';
import { takeAll } from '../../engine/matches.js';
import { ConflictError } from '../../errors.js';
import { childByKey } from '../../model/children.js';
import { describe } from '../../model/describe.js';
import { type ContainerKind, kindOf } from '../../model/kinds.js';
import { sizeGuardFor } from '../../model/size.js';
import { translating } from '../refusal.js';
import { componentsOf, componentText, isName, type PathComponent } from './components.js';
import { checkKey, programOf } from './jsonpath-program.js';
import type { JsonpathNode, JsonpathType } from './jsonpath-types.js';
import type { Place } from './place.js';
import { cached } from './programs.js';
import { type Call, CallWalk } from './walk.js';

const cachedProgramOf = /* @__PURE__ */ cached(programOf);

const BYTES_PER_KEY = 8;

function checkPath(path: unknown): void {
  if (typeof path !== 'string' || path === '')
    throw new TypeError(
      `jsonpath needs a path as text, but got ${path === '' ? 'none' : describe(path)}`,
    );
}

function find<Result>(
  json: unknown,
  path: string,
  count?: number,
  resultOf?: Call['resultOf'],
): Result[] {
  if (Object(json) !== json)
    throw new TypeError(`jsonpath needs an object or an array, but got ${describe(json)}`);
  checkPath(path);
  const walk = new CallWalk(cachedProgramOf(path), { json, ignoreEvalErrors: true, resultOf });
  if (count === undefined) return takeAll(walk, json) as Result[];
  if (!(count > 0)) return [];
  const sizeGuard = sizeGuardFor('values', json);
  return (
    count < sizeGuard.most ? walk.take(count) : takeAll(walk, json).slice(0, count)
  ) as Result[];
}

/** Gives the paths of places, within the limit on memory. */
function pathMaker(json: unknown) {
  const sizeGuard = sizeGuardFor('keyBytes', json);
  return (place: Place) => {
    sizeGuard.hold((place.depth + BYTES_PER_KEY) * BYTES_PER_KEY);
    return ['$', ...keysTo(place)] as JsonpathNode['path'];
  };
}

function query<Value = unknown>(data: unknown, path: string, count?: number): Value[] {
  return find(data, path, count);
}

function paths(data: unknown, path: string, count?: number): JsonpathNode['path'][] {
  return find(data, path, count, pathMaker(data));
}

function nodes<Value = unknown>(
  data: unknown,
  path: string,
  count?: number,
): JsonpathNode<Value>[] {
  const pathOf = pathMaker(data);
  return find(data, path, count, (place) => ({ path: pathOf(place), value: place.value }));
}

const firstPlace = (data: unknown, path: string) => find<Place>(data, path, 1, (place) => place)[0];

function holderOf({ parent }: Place): Place {
  if (!parent) throw new Error('The root has no parent, and cannot be replaced');
  return parent;
}

/** `set` refuses what cannot be written, such as a frozen object, an array's length or a prototype. */
function replace(place: Place, replacement: unknown): void {
  checkKey(place.key);
  set(holderOf(place).value, [place.key], replacement);
}

/** The keys of a path that names one place, which can be created. */
function keysToCreate(path: string): unknown[] {
  const steps = parse(path).filter(({ expression }) => expression.type !== 'root');
  return steps.map((component) => {
    const { type, value: key } = component.expression;
    const isKey = typeof key === 'number' ? key >= 0 : /identifier|literal/.test(type);
    if (component.scope === 'descendant' || !isKey)
      throw new Error(
        `Nothing matches the path, and ${componentText(component)} cannot be created`,
      );
    return key;
  });
}

/** jsonpath writes past the end of an array. `force` allows that, but must not replace what is in the way. */
function create(data: unknown, keys: unknown[], created: unknown): void {
  try {
    set(data, keys, created);
  } catch (error) {
    if (!(error instanceof ConflictError)) throw error;
    // The caller has no option `force`, so the advice to use it is left out.
    if (error.code !== 'index-out-of-range')
      throw new ConflictError(error.code, error.fix?.problem ?? error.message);
    set(data, keys, created, { force: true });
  }
}

function value<Value = unknown>(
  data: unknown,
  path: string,
  ...given: [replacement?: Value]
): Value {
  if (given.length > 0) {
    const place = firstPlace(data, path);
    if (place) replace(place, given[0]);
    else create(data, keysToCreate(path), given[0]);
    // What holds `undefined` is no match, so reading again would find the next one.
    if (given[0] === undefined) return undefined as Value;
  }
  return find<Value>(data, path, 1)[0] as Value;
}

function parent<Value = unknown>(data: unknown, path: string): Value {
  const place = firstPlace(data, path);
  if (!place) throw new TypeError('Nothing matches the path, so there is no parent');
  return holderOf(place).value as Value;
}

function apply<Value = unknown, Result = unknown>(
  data: unknown,
  path: string,
  change: (value: Value) => Result,
): JsonpathNode<Result>[] {
  if (typeof change !== 'function')
    throw new TypeError(`apply needs a function, but got ${describe(change)}`);
  const pathOf = pathMaker(data);
  const found = find<[Place, JsonpathNode['path']]>(data, path, undefined, (place) => {
    checkKey(place.key);
    return [place, pathOf(holderOf(place))];
  });
  return found
    .sort(([one], [other]) => other.depth - one.depth)
    .map(([place, path]) => {
      const holder = holderOf(place).value;
      // A match that comes twice has been changed once already.
      const before = childByKey(holder, kindOf(holder) as ContainerKind, place.key);
      const value = change.call(data, before as Value);
      replace(place, value);
      return { path, value };
    });
}

function parse(path: string): PathComponent[] {
  checkPath(path);
  return translating(path, componentsOf).map(({ component }) => component);
}

function componentFor(part: string | number | PathComponent): PathComponent {
  if (typeof part === 'object') return part;
  if (typeof part === 'number')
    return { expression: { type: 'numeric_literal', value: part }, operation: 'subscript' };
  if (isName(part)) return { expression: { type: 'identifier', value: part }, operation: 'member' };
  return { expression: { type: 'string_literal', value: part }, operation: 'subscript' };
}

function stringify(path: string | readonly (string | number | PathComponent)[]): string {
  const parts = Array.isArray(path) ? path : parse(path as string);
  if (parts.length === 0) throw new TypeError('stringify needs a path, but got an empty array');
  const components = parts.slice(parts[0] === '$' ? 1 : 0).map(componentFor);
  for (const { expression } of components) checkKey(expression.value);
  const steps = components.filter(({ expression }) => expression.type !== 'root');
  return `$${steps.map(componentText).join('')}`;
}

/**
 * Takes the calls of the package jsonpath and gives its results, without running any JavaScript.
 *
 * @example jsonpath.query(data, '$..book[?(@.price < 10)].title')
 */
export const jsonpath: JsonpathType = {
  query,
  paths,
  nodes,
  value,
  parent,
  apply,
  parse,
  stringify,
};
