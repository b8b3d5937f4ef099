// The kinds of value: arrays, objects and Maps have children, and everything else is a leaf.
// A new kind of container starts here. The compiler then points to each switch that must handle it.

export type Members = Record<PropertyKey, unknown>;
export type AnyMap = Map<unknown, unknown>;
export type ContainerKind = 'array' | 'object' | 'map';
export type Kind = ContainerKind | 'leaf';

// Tags, unlike `instanceof`, also know the built-ins of other realms.
const LEAF_TAG =
  /^(Date|RegExp|Set|Weak(Set|Map|Ref)|(Shared)?ArrayBuffer|Promise|String|Number|Boolean|Symbol|BigInt|(Async)?Generator|\w+ Iterator)$/;

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function kindByTag(value: object): Kind {
  const tag = tagOf(value);
  if (tag === 'Object') return 'object';
  if ((tag === 'Map' || value instanceof Map) && typeof (value as AnyMap).get === 'function')
    return 'map';
  return LEAF_TAG.test(tag) || ArrayBuffer.isView(value) ? 'leaf' : 'object';
}

/** A class instance counts as an object. */
export function kindOf(value: unknown): Kind {
  if (typeof value !== 'object' || value === null) return 'leaf';
  if (Array.isArray(value)) return 'array';
  // `constructor` is the cheapest sign of parsed JSON; bench/get.ts measures it.
  return value.constructor === Object ? 'object' : kindByTag(value);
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

export function isError(value: unknown): value is Error {
  return tagOf(value) === 'Error' || value instanceof Error;
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function emptyContainer(kind: ContainerKind): object {
  switch (kind) {
    case 'array':
      return [];
    case 'object':
      return {};
    case 'map':
      return new Map();
  }
}
