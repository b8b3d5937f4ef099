// Reading a container's children. Nothing is read from Object.prototype, and `undefined` is missing.
//
// There are three ways to read one, by what the caller holds:
//   childByStep   a step of a path, which may not suit the value at all
//   childByKey    a key that suits the container, such as one from a location
//   listedChild   a key that `keysOf` has just listed, or an index below an array's length

import type { KeyStep } from '../../grammar/steps.js';
import type { AnyMap, ContainerKind, Members, Pairs } from './kinds.js';
import { apparentKindOf, isError, posesAsMap } from './kinds.js';
import { nameIn, pairedValue } from './pairs.js';

const NO_ELEMENTS: readonly unknown[] = [];

export function hasOwn(object: object, name: PropertyKey): boolean {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 optimises this form and not Object.hasOwn
  return Object.prototype.hasOwnProperty.call(object, name);
}

/** How an object's class defines a name. The last prototype, `Object.prototype`, is never asked. */
export function classProperty(object: object, name: PropertyKey): PropertyDescriptor | undefined {
  let prototype = Object.getPrototypeOf(object);
  while (prototype && Object.getPrototypeOf(prototype)) {
    const property = Object.getOwnPropertyDescriptor(prototype, name);
    if (property) return property;
    prototype = Object.getPrototypeOf(prototype);
  }
  return undefined;
}

/**
 * What is read for a name that is not the object's own: a getter of its class, or an Error's
 * `name`. Vue and MobX track `in` but not the own-property test, so the `in` also subscribes them
 * to a name that is added later.
 */
function classMember(object: object, name: PropertyKey | undefined): unknown {
  if (name === undefined || !(name in object) || object.constructor === Object) return undefined;
  if (name === 'name' && isError(object)) return object.name;
  return classProperty(object, name)?.get?.call(object);
}

/** A hole stays missing even where a prototype has been given that index. */
export function elementAt(array: readonly unknown[], index: number): unknown {
  return NO_ELEMENTS[index] === undefined || hasOwn(array, index) ? array[index] : undefined;
}

/**
 * True if someone added enumerable keys to Array.prototype or Object.prototype. When false, loops can
 * skip the own-property check.
 */
export function prototypesArePolluted(): boolean {
  for (const _ in NO_ELEMENTS) return true;
  return false;
}

/**
 * The key that a step means in a Map. `.7` means the text '7', or the number 7 if only that is
 * there.
 */
function mapKey(map: AnyMap, { key, fallbackKey }: KeyStep): unknown {
  return fallbackKey !== undefined && map.get(key) === undefined && map.has(fallbackKey)
    ? fallbackKey
    : key;
}

const entryAt = (map: AnyMap, step: KeyStep) => map.get(mapKey(map, step));

/** The child that a plain step reads, or `undefined`. A caller that knows the kind can pass it. */
export function childByStep(value: unknown, step: KeyStep, kind = apparentKindOf(value)): unknown {
  const { name, index } = step;
  switch (kind) {
    case 'object':
      // Names and digits are read on separate lines, since V8 slows down a property access that has
      // seen both; bench/get.ts measures it.
      if (name !== undefined) {
        if (index === undefined) {
          if (hasOwn(value as object, name)) return (value as Members)[name];
        } else if (hasOwn(value as object, index)) return (value as Members)[index];
      }
      return posesAsMap(value)
        ? entryAt(value as AnyMap, step)
        : classMember(value as object, name);
    case 'array': {
      if (index === undefined) return undefined;
      const { length } = value as unknown[];
      const at = index < 0 ? index + length : index;
      return at >= 0 && at < length ? elementAt(value as unknown[], at) : undefined;
    }
    case 'map':
      return entryAt(value as AnyMap, step);
    case 'pairs':
      // Without a pair, a name reads a property such as `size`.
      return pairedValue(value as Pairs, name) ?? childByKey(value, 'object', name);
    default:
      kind satisfies 'leaf';
      return undefined;
  }
}

/**
 * `childByStep` for the hottest loops. It starts with the usual case, an object's own member, and
 * is small enough for V8 to put inside them; bench/query.ts measures it.
 */
export function childInLoop(value: unknown, step: KeyStep): unknown {
  const { name } = step;
  const isOwn =
    name !== undefined &&
    step.index === undefined &&
    typeof value === 'object' &&
    value !== null &&
    value.constructor === Object &&
    !Array.isArray(value) &&
    hasOwn(value, name);
  return isOwn ? (value as Members)[name] : childByStep(value, step);
}

/** The child under a key that suits the container. */
export function childByKey(container: unknown, kind: ContainerKind, key: unknown): unknown {
  return kind === 'object' && !hasOwn(container as object, key as PropertyKey)
    ? classMember(container as object, key as PropertyKey)
    : listedChild(container, kind, key);
}

/** The child under a key that was just listed, which needs no test that it is the object's own. */
export function listedChild(container: unknown, kind: ContainerKind, key: unknown): unknown {
  switch (kind) {
    case 'array':
      return elementAt(container as unknown[], key as number);
    case 'object':
      return (container as Members)[key as string];
    case 'map':
      return (container as AnyMap).get(key);
    case 'pairs':
      return pairedValue(container as Pairs, key);
  }
}

/** The value at the end of a run of plain steps. It allocates nothing. */
export function readPlain(data: unknown, steps: readonly KeyStep[]): unknown {
  let value = data;
  for (let at = 0; at < steps.length && value !== undefined; at++) {
    value = childByStep(value, steps[at] as KeyStep);
  }
  return value;
}

/** Whether a child may be one of the members, none of them an object, in which a `proxyMap` keeps its state. */
export function mayBeMapState(holder: unknown, child: unknown): boolean {
  return (
    (typeof child !== 'object' || Array.isArray(child)) && child !== undefined && posesAsMap(holder)
  );
}

/** `readPlain` for an edit, which must not take such a member for an entry. It reads `count` steps. */
export function readToEdit(
  data: unknown,
  steps: readonly KeyStep[],
  count = steps.length,
): unknown {
  let value = data;
  for (let at = 0; at < count; at++) {
    const step = steps[at] as KeyStep;
    const child = childInLoop(value, step);
    value = mayBeMapState(value, child) ? entryAt(value as AnyMap, step) : child;
  }
  return value;
}

/** The key under which a container holds, or would hold, the child that a step reads. */
export function keyIn(container: unknown, kind: ContainerKind, step: KeyStep): unknown {
  const { index } = step;
  switch (kind) {
    case 'object':
      return step.name;
    case 'pairs':
      return nameIn(container, step.name);
    case 'map':
      return mapKey(container as AnyMap, step);
    case 'array':
      return index !== undefined && index < 0 ? index + (container as unknown[]).length : index;
  }
}
