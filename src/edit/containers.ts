// Writing to the user's containers and copying them, with the reasons to refuse either.
import { ConflictError } from '../engine/errors.js';
import { checkLength } from '../engine/limits.js';
import {
  type AnyMap,
  type ContainerKind,
  classProperty,
  defineMember,
  hasOwn,
  isInstance,
  type Members,
} from '../engine/model.js';
import { shownKeys } from '../path/print.js';

/** The keys to a place, worked out only when an error has to name it. */
export type Whereabouts = () => unknown[];

function isPrototype(container: object): boolean {
  const type = container.constructor;
  return (type === Object ? Object.prototype : type?.prototype) === container;
}

function propertyOf(container: object, key: PropertyKey): PropertyDescriptor | undefined {
  const own = Object.getOwnPropertyDescriptor(container, key);
  if (own || Array.isArray(container)) return own;
  const inherited = classProperty(container, key);
  return inherited && 'get' in inherited ? inherited : undefined;
}

/** Why a child cannot be written, if it cannot. A copy is never frozen, but keeps a getter's meaning. */
export function whyReadOnly(
  container: object,
  kind: ContainerKind,
  key: unknown,
  copying: boolean,
): string | undefined {
  if (!copying && isPrototype(container)) return 'it belongs to a prototype';
  if (kind === 'map') return undefined;
  const property = propertyOf(container, key as PropertyKey);
  if (property && 'get' in property)
    return property.set ? undefined : 'it is a getter with no setter';
  if (copying || (property ? property.writable : Object.isExtensible(container))) return undefined;
  return 'it is frozen or read-only; the copying edits work on such data';
}

/** Why a child cannot be removed in place, if it cannot. */
export function whyFixed(container: object, kind: ContainerKind, key: unknown): string | undefined {
  if (isPrototype(container)) return 'it belongs to a prototype';
  if (kind === 'map') return undefined;
  const property = Object.getOwnPropertyDescriptor(container, key as PropertyKey);
  if (!property) return 'it is a getter of its class';
  return property.configurable
    ? undefined
    : 'it is frozen or sealed; the copying edits work on such data';
}

export function readOnly(keys: readonly unknown[], reason: string): ConflictError {
  return new ConflictError('read-only', `Cannot change ${shownKeys(keys)}: ${reason}`);
}

/**
 * Stores a child, through its setter if it has one; a gap before an element is padded with `null`.
 * Returns why it could not, in which case nothing has changed.
 */
export function writeChild(
  container: object,
  kind: ContainerKind,
  key: unknown,
  value: unknown,
): string | undefined {
  if (isPrototype(container)) return whyReadOnly(container, kind, key, false);
  const name = key as PropertyKey;
  // Asking first would cost more than the write; bench/edit.js guards this.
  try {
    if (kind === 'map') (container as AnyMap).set(key, value);
    else if (kind === 'array') {
      const array = container as unknown[];
      while (array.length < (key as number)) array[array.length] = null;
      array[key as number] = value;
    } else if (hasOwn(container, name) || (isInstance(container) && propertyOf(container, name))) {
      (container as Members)[name] = value;
    } else defineMember(container, name, value);
    return undefined;
  } catch (error) {
    const reason = whyReadOnly(container, kind, key, false);
    if (reason === undefined) throw error;
    return reason;
  }
}

/** Takes a key away. In an array that leaves a hole. */
export function deleteChild(container: object, kind: ContainerKind, key: unknown): void {
  if (kind === 'map') (container as AnyMap).delete(key);
  else delete (container as Members)[key as PropertyKey];
}

export function shallowCopy(container: object, kind: ContainerKind, where: Whereabouts): object {
  // An array or Map has one prototype more than an object, unless it is of a subclass.
  if (isInstance(kind === 'object' ? container : (Object.getPrototypeOf(container) ?? {}))) {
    const problem = `${shownKeys(where())} is a class instance, which cannot be copied faithfully`;
    throw new ConflictError('class-instance', `${problem}; edit it in place`);
  }
  if (kind === 'array') {
    checkLength(container as unknown[]);
    return (container as unknown[]).slice();
  }
  if (kind === 'map') return new Map(container as AnyMap);
  const copy = Object.getPrototypeOf(container)
    ? { ...container }
    : Object.assign(Object.create(null), container);
  // A path reads an own property that is not enumerable, so the copy needs it too.
  const names = Object.getOwnPropertyNames(container);
  for (const name of names.length > Object.keys(copy).length ? names : []) {
    if (hasOwn(copy, name)) continue;
    Object.defineProperty(copy, name, {
      value: (container as Members)[name],
      writable: true,
      configurable: true,
    });
  }
  return copy;
}
