// The data model: which values have children, and what those are. Everything else asks here.
import type { KeyStep } from '../../grammar/steps.js';

export type Members = Record<PropertyKey, unknown>;
export type AnyMap = Map<unknown, unknown>;
export type ContainerKind = 'array' | 'object' | 'map';

// Tags, unlike `instanceof`, also know the built-ins of other realms.
const LEAF_TAG =
  /^(Date|RegExp|(Weak)?Set|Weak(Map|Ref)|(Shared)?ArrayBuffer|Promise|String|Number|Boolean|Symbol|BigInt|(Async)?Generator|\w+ Iterator)$/;

const NO_ELEMENTS: readonly unknown[] = [];

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function kindByTag(value: object): ContainerKind | 'leaf' {
  const tag = tagOf(value);
  if (tag === 'Object') return 'object';
  if ((tag === 'Map' || value instanceof Map) && typeof (value as AnyMap).get === 'function')
    return 'map';
  return LEAF_TAG.test(tag) || ArrayBuffer.isView(value) ? 'leaf' : 'object';
}

/** A class instance counts as an object. */
export function kindOf(value: unknown): ContainerKind | 'leaf' {
  if (typeof value !== 'object' || value === null) return 'leaf';
  if (Array.isArray(value)) return 'array';
  // `constructor` is the cheapest sign of parsed JSON; bench/get.js guards it.
  return value.constructor === Object ? 'object' : kindByTag(value);
}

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

/** An own property, or the value of a getter of the object's class. */
function memberOf(object: object, name: PropertyKey): unknown {
  if (hasOwn(object, name)) return (object as Members)[name];
  return object.constructor === Object ? undefined : classProperty(object, name)?.get?.call(object);
}

/** A hole stays missing even where a prototype has been given that index. */
export function elementAt(array: readonly unknown[], index: number): unknown {
  return NO_ELEMENTS[index] === undefined || hasOwn(array, index) ? array[index] : undefined;
}

/** If not, which is usual, a loop that has asked once may read elements directly. */
export function prototypesHaveKeys(): boolean {
  for (const _ in NO_ELEMENTS) return true;
  return false;
}

/** The key that a step means in a Map. */
function mapKey(map: AnyMap, { key, detail }: KeyStep): unknown {
  return detail !== undefined && map.get(key) === undefined && map.has(detail) ? detail : key;
}

function elementFor(array: readonly unknown[], index: number | undefined): unknown {
  if (index === undefined) return undefined;
  const position = index < 0 ? index + array.length : index;
  return position >= 0 && position < array.length ? elementAt(array, position) : undefined;
}

/** The child that a plain step reads in a value whose kind is known. */
export function childIn(value: unknown, kind: ContainerKind | 'leaf', step: KeyStep): unknown {
  if (kind === 'array') return elementFor(value as unknown[], step.index);
  if (kind === 'map') return (value as AnyMap).get(mapKey(value as AnyMap, step));
  if (kind === 'leaf' || step.name === undefined) return undefined;
  // Digits are looked up as a number, which spares V8 parsing them again.
  return memberOf(value as object, step.index ?? step.name);
}

/** The child that a plain step reads, or `undefined`. */
export function childOf(value: unknown, step: KeyStep): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) return elementFor(value, step.index);
  if (value.constructor !== Object) return childIn(value, kindByTag(value), step);
  const { name } = step;
  if (name === undefined) return undefined;
  if (step.index !== undefined)
    return hasOwn(value, step.index) ? (value as Members)[step.index] : undefined;
  return hasOwn(value, name) ? (value as Members)[name] : undefined;
}

/** The value at the end of a run of plain steps. It allocates nothing. */
export function readPlain(data: unknown, steps: readonly KeyStep[]): unknown {
  let value = data;
  for (let at = 0; at < steps.length && value !== undefined; at++) {
    value = childOf(value, steps[at] as KeyStep);
  }
  return value;
}

/** The key under which a container holds, or would hold, the child that a step reads. */
export function keyIn(container: unknown, kind: ContainerKind, step: KeyStep): unknown {
  if (kind === 'object') return step.name;
  if (kind === 'map') return mapKey(container as AnyMap, step);
  const { index } = step;
  return index !== undefined && index < 0 ? index + (container as unknown[]).length : index;
}

/** The keys of an object or a Map, in order. Some may hold `undefined`, which is missing. */
export function keysOf(container: unknown, kind: 'object' | 'map'): unknown[] {
  return kind === 'object' ? Object.keys(container as object) : [...(container as AnyMap).keys()];
}

/** The child under a key that is known to suit the container. */
export function childAt(container: unknown, kind: ContainerKind, key: unknown): unknown {
  if (kind === 'object') return memberOf(container as object, key as PropertyKey);
  if (kind === 'array') return elementAt(container as unknown[], key as number);
  return (container as AnyMap).get(key);
}

/** The child under a key that `keysOf` has just listed, which spares the test that it is its own. */
export function listedChild(container: unknown, kind: 'object' | 'map', key: unknown): unknown {
  return kind === 'object' ? (container as Members)[key as string] : (container as AnyMap).get(key);
}

/** The keys of an object's or a Map's children, without those that are missing. */
export function presentKeys(container: unknown, kind: 'object' | 'map'): unknown[] {
  return keysOf(container, kind).filter((key) => listedChild(container, kind, key) !== undefined);
}

/** Calls `use` for each child. The hot loops write this out, with what they need to stop and resume. */
export function forEachChild(
  container: unknown,
  kind: ContainerKind,
  use: (child: unknown, key: unknown) => void,
): void {
  const visit = (child: unknown, key: unknown) => child !== undefined && use(child, key);
  if (kind !== 'array')
    for (const key of keysOf(container, kind)) visit(listedChild(container, kind, key), key);
  else
    for (let index = 0; index < (container as unknown[]).length; index++)
      visit(elementAt(container as unknown[], index), index);
}

/** Whether an object belongs to a class, and so cannot be copied or rebuilt faithfully. */
export function isInstance(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  return (
    prototype !== null &&
    prototype !== Object.prototype &&
    Object.getPrototypeOf(prototype) !== null
  );
}

/** The time of a Date from any realm; `undefined` for anything else. */
export function timeOf(value: unknown): number | undefined {
  const isDate =
    typeof value === 'object' && value?.constructor !== Object && tagOf(value) === 'Date';
  return isDate ? (value as Date).getTime?.() : undefined;
}

/** Whether a container has no children. */
export function isEmpty(container: unknown, kind: ContainerKind): boolean {
  if (kind === 'array') return (container as unknown[]).every((element) => element === undefined);
  return keysOf(container, kind).every((key) => listedChild(container, kind, key) === undefined);
}

/** Makes a name an ordinary own property, whatever a prototype has under it. */
export function defineMember(object: object, name: PropertyKey, value: unknown): void {
  if (name in object) {
    Object.defineProperty(object, name, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  } else {
    (object as Members)[name] = value;
  }
}

/** Stores a child in a container that was made here, and so has no setters and is not frozen. */
export function storeChild(
  container: unknown,
  kind: ContainerKind,
  key: unknown,
  value: unknown,
): void {
  if (kind === 'object') defineMember(container as object, key as PropertyKey, value);
  else if (kind === 'array') (container as unknown[])[key as number] = value;
  else (container as AnyMap).set(key, value);
}

/** Whether a container has a key of its own, even one that holds `undefined`. */
export function holds(container: object, kind: ContainerKind, key: unknown): boolean {
  return kind === 'map' ? (container as AnyMap).has(key) : hasOwn(container, key as PropertyKey);
}
