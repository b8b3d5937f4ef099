// Copying one container, without its children. The copy is plain data, whatever the original's class.

import { checkLength } from '../limits/visits.js';
import { hasOwn } from './children.js';
import type { AnyMap, ContainerKind, Members, Pairs } from './kinds.js';
import { isError, isInstance } from './kinds.js';
import { copyOfPairs } from './pairs.js';

/** Whether a container is a class instance, or of a subclass of a built-in container. */
export function belongsToClass(container: object, kind: ContainerKind): boolean {
  // An array or Map has one prototype more than an object, unless it is of a subclass.
  return isInstance(kind === 'object' ? container : (Object.getPrototypeOf(container) ?? {}));
}

/**
 * Whether a non-enumerable member is an instance's method or getter.
 * A copy drops it, since it could reveal what `omit` removed.
 */
function isHiddenMethodOrGetter(object: object, name: string): boolean {
  if (!isInstance(object) || (name === 'stack' && isError(object))) return false;
  const property = Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor;
  return 'get' in property || typeof property.value === 'function';
}

function copyOfObject(object: object): object {
  const copy = Object.getPrototypeOf(object)
    ? { ...object }
    : Object.assign(Object.create(null), object);
  // A path reads an own property that is not enumerable, so the copy needs it too.
  const names = Object.getOwnPropertyNames(object);
  for (const name of names.length > Object.keys(copy).length ? names : []) {
    if (hasOwn(copy, name) || isHiddenMethodOrGetter(object, name)) continue;
    Object.defineProperty(copy, name, {
      value: (object as Members)[name],
      writable: true,
      configurable: true,
    });
  }
  return copy;
}

export function shallowCopy(container: object, kind: ContainerKind): object {
  switch (kind) {
    case 'array':
      checkLength(container as unknown[]);
      // `slice` would make another instance of a subclass.
      return belongsToClass(container, kind)
        ? ([] as unknown[]).concat(container)
        : (container as unknown[]).slice();
    case 'map':
      return new Map(container as AnyMap);
    case 'pairs':
      return copyOfPairs(container as Pairs);
    case 'object':
      return copyOfObject(container);
  }
}
