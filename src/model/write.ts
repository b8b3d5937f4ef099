// Storing and removing one child of a container, and why that may be refused.

import { classProperty, hasOwn } from './children.js';
import { isClassInstance } from './instances.js';
import { type AnyMap, type ContainerKind, isInstance, type Members, type Pairs } from './kinds.js';
import { isImmutable, REPEATED_NAME, repeatedValues, storePairs } from './pairs.js';

const FROZEN = 'it is frozen or read-only; the copying edits work on such data';

export function isPrototype(container: object): boolean {
  const type = container.constructor;
  return (type === Object ? Object.prototype : type?.prototype) === container;
}

function propertyOf(container: object, key: PropertyKey): PropertyDescriptor | undefined {
  const own = Object.getOwnPropertyDescriptor(container, key);
  if (own || Array.isArray(container)) return own;
  const inherited = classProperty(container, key);
  return inherited && 'get' in inherited ? inherited : undefined;
}

/**
 * Why a child cannot be written, if it cannot. A copy is never frozen, so when `copying` only a
 * getter prevents it.
 */
export function whyReadOnly(
  container: object,
  kind: ContainerKind,
  key: unknown,
  copying: boolean,
): string | undefined {
  if (!copying && isPrototype(container)) return 'it belongs to a prototype';
  if (kind === 'map') return undefined;
  if (kind === 'pairs') return !copying && isImmutable(container as Pairs) ? FROZEN : undefined;
  if (kind === 'array' && repeatedValues.has(container)) return REPEATED_NAME;
  const property = propertyOf(container, key as PropertyKey);
  if (property && 'get' in property)
    return property.set ? undefined : 'it is a getter with no setter';
  if (copying || (property ? property.writable : Object.isExtensible(container))) return undefined;
  return FROZEN;
}

/** Why a child cannot be removed in place, if it cannot. */
export function whyFixed(container: object, kind: ContainerKind, key: unknown): string | undefined {
  if (isPrototype(container)) return 'it belongs to a prototype';
  if (kind === 'map' || kind === 'pairs') return whyReadOnly(container, kind, key, false);
  const property = Object.getOwnPropertyDescriptor(container, key as PropertyKey);
  if (property?.configurable) return undefined;
  if (repeatedValues.has(container)) return REPEATED_NAME;
  return property && !(isClassInstance(container) && Object.isExtensible(container))
    ? 'it is frozen or sealed; the copying edits work on such data'
    : 'it belongs to its class; set it to undefined';
}

/** Whether assigning to a name makes an own property. It does not for `__proto__` or a frozen prototype. */
function isAssignable(object: object, name: PropertyKey): boolean {
  if (!(name in object)) return true;
  for (let holder = object; holder; holder = Object.getPrototypeOf(holder)) {
    const property = Object.getOwnPropertyDescriptor(holder, name);
    if (property) return property.writable === true;
  }
  return true;
}

/**
 * Makes a name an ordinary own property, whatever a prototype has under it. It assigns where that is
 * safe, since Vue does not notice a property being defined and Immer refuses it.
 */
export function storeMember(object: object, name: PropertyKey, value: unknown): void {
  if (isAssignable(object, name)) (object as Members)[name] = value;
  else {
    const ordinary = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, name, { value, ...ordinary });
  }
}

/** Stores a child in a container that was made here, and so has no setters and is not frozen. */
export function storeChild(
  container: unknown,
  kind: ContainerKind,
  key: unknown,
  value: unknown,
): void {
  switch (kind) {
    case 'object':
      storeMember(container as object, key as PropertyKey, value);
      return;
    case 'array':
      (container as unknown[])[key as number] = value;
      return;
    case 'pairs':
      storePairs(container as Pairs, key as string, value);
      return;
    default:
      kind satisfies 'map';
      (container as AnyMap).set(key, value);
  }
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
  if (kind === 'object') return writeMember(container, key as PropertyKey, value);
  try {
    if (kind === 'array') {
      const array = container as unknown[];
      while (array.length < (key as number)) array[array.length] = null;
    }
    storeChild(container, kind, key, value);
    return undefined;
  } catch (error) {
    return whyFailed(container, kind, key, error);
  }
}

/** `writeChild` for an object that is known to be no prototype. */
export function writeMember(object: object, name: PropertyKey, value: unknown): string | undefined {
  try {
    if (hasOwn(object, name) || (isInstance(object) && propertyOf(object, name)))
      (object as Members)[name] = value;
    else storeMember(object, name, value);
    return undefined;
  } catch (error) {
    return whyFailed(object, 'object', name, error);
  }
}

/**
 * Why a write threw, unless the error is the data's own, such as a setter's. Writing and catching the
 * failure is faster than checking first; bench/edit.ts measures it.
 */
function whyFailed(container: object, kind: ContainerKind, key: unknown, error: unknown): string {
  const reason = whyReadOnly(container, kind, key, false);
  if (reason === undefined) throw error;
  return reason;
}

/** Takes a key away. In an array that leaves a hole. */
export function deleteChild(container: object, kind: ContainerKind, key: unknown): void {
  if (kind === 'map' || kind === 'pairs') (container as AnyMap).delete(key);
  else delete (container as Members)[key as PropertyKey];
}

/** Whether an instance's own setter took `undefined`, and so made the member missing. */
function clearedBySetter(instance: object, name: PropertyKey): boolean {
  if (!Object.getOwnPropertyDescriptor(instance, name)?.set) return false;
  try {
    (instance as Members)[name] = undefined;
    return (instance as Members)[name] === undefined;
  } catch {
    return false;
  }
}

/**
 * Removes a child of any container but an array. Mongoose puts a setter on a nested object for each
 * field. Deleting it would leave the value in the document and record nothing, so it is cleared instead.
 */
export function removeChild(container: object, kind: ContainerKind, key: unknown): void {
  if (!(isClassInstance(container) && clearedBySetter(container, key as PropertyKey)))
    deleteChild(container, kind, key);
}
