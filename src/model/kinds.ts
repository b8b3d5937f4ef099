// The kinds of value: arrays, objects, Maps and lists of pairs have children, and all else is a leaf.
// A new kind of container starts here. The compiler then points to each switch that must handle it.

export type Members = Record<PropertyKey, unknown>;
export type AnyMap = Map<unknown, unknown>;

/** A Headers, URLSearchParams or FormData; see pairs.ts. */
export interface Pairs extends Iterable<[name: string, value: unknown]> {
  keys(): Iterable<string>;
  has(name: string): boolean;
  set(name: string, value: unknown): void;
  append(name: string, value: unknown): void;
  delete(name: string): void;
}

export type ContainerKind = 'array' | 'object' | 'map' | 'pairs';
export type Kind = ContainerKind | 'leaf';

// Tags, unlike `instanceof`, also know the built-ins of other realms.
const LEAF_TAG =
  /^(Date|RegExp|Set|Weak(Set|Map|Ref)|(Shared)?ArrayBuffer|Promise|String|[Nn]umber|Boolean|Symbol|BigInt|(Async)?Generator|\w+ Iterator)$/;

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function kindByTag(value: object): Kind {
  const tag = tagOf(value);
  if (tag === 'Object') return 'object';
  if (typeof (value as AnyMap).get === 'function') {
    if (tag === 'Map' || value instanceof Map) return 'map';
    if (/^(Headers|URLSearchParams|FormData)$/.test(tag)) return 'pairs';
  }
  return LEAF_TAG.test(tag) || ArrayBuffer.isView(value) ? 'leaf' : 'object';
}

/**
 * Whether an object is a Map by its tag alone, as valtio's `proxyMap` is. That has a `toJSON`, whose
 * absence rules out plain data sooner than the tag can; bench/everyday.ts measures it.
 */
export function posesAsMap(object: unknown): boolean {
  return (object as Members).toJSON !== undefined && kindByTag(object as object) === 'map';
}

/** A class instance counts as an object. */
export function kindOf(value: unknown): Kind {
  const kind = apparentKindOf(value);
  return kind === 'object' && posesAsMap(value) ? 'map' : kind;
}

/** `kindOf` without the test of `posesAsMap`. A read by name needs that only once it has found nothing. */
export function apparentKindOf(value: unknown): Kind {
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

/** For a list of pairs it is a Map, which can hold any value. */
export function emptyContainer(kind: ContainerKind): object {
  switch (kind) {
    case 'array':
      return [];
    case 'object':
      return {};
    case 'map':
    case 'pairs':
      return new Map();
  }
}
