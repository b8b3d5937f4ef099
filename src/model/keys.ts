// Listing a container's children.

import { hasOwn, listedChild } from './children.js';
import { isWhole } from './instances.js';
import type { AnyMap, ContainerKind, Pairs } from './kinds.js';

/** The keys of any container but an array, in order. Some may hold `undefined`, which is missing. */
export function keysOf(container: unknown, kind: Exclude<ContainerKind, 'array'>): unknown[] {
  switch (kind) {
    case 'object':
      return Object.keys(container as object);
    case 'map':
      return [...(container as AnyMap).keys()];
    case 'pairs':
      return [...new Set((container as Pairs).keys())];
  }
}

/** The same keys, without those that are missing. */
export function presentKeys(container: unknown, kind: Exclude<ContainerKind, 'array'>): unknown[] {
  return keysOf(container, kind).filter((key) => listedChild(container, kind, key) !== undefined);
}

/** Calls `use` for each child. The walk has its own loops, since it must be able to stop midway. */
export function forEachChild(
  container: unknown,
  kind: ContainerKind,
  use: (child: unknown, key: unknown) => void,
): void {
  const visit = (key: unknown) => {
    const child = listedChild(container, kind, key);
    if (child !== undefined) use(child, key);
  };
  if (kind !== 'array') for (const key of keysOf(container, kind)) visit(key);
  else for (let index = 0; index < (container as unknown[]).length; index++) visit(index);
}

/** Whether a container has no children. An instance that is taken as a whole is never empty. */
export function isEmpty(container: unknown, kind: ContainerKind): boolean {
  if (kind === 'array') return (container as unknown[]).every((element) => element === undefined);
  return (
    !isWhole(container) &&
    keysOf(container, kind).every((key) => listedChild(container, kind, key) === undefined)
  );
}

/** Whether a container has a key of its own, even one that holds `undefined`. */
export function holds(container: object, kind: ContainerKind, key: unknown): boolean {
  if (kind === 'pairs') return listedChild(container, kind, key) !== undefined;
  return kind === 'map' ? (container as AnyMap).has(key) : hasOwn(container, key as PropertyKey);
}

/** Whether a key is one that `forEachChild` goes through. An Error's `cause` is not. */
export function isListed(container: object, kind: ContainerKind, key: unknown): boolean {
  return kind === 'object'
    ? Object.prototype.propertyIsEnumerable.call(container, key as PropertyKey)
    : holds(container, kind, key);
}

/**
 * Whether to read an object with `for…in`. That is the fastest way, but V8 slows the loop down for good
 * once it has met a large object or one keyed by digits.
 */
export function suitsForIn(keys: readonly string[]): boolean {
  return keys.length > 0 && keys.length < 100 && (keys[0] as string).charCodeAt(0) > 0x39;
}
