// Taking members out of their container and putting them back, which alone can change their order.

import { listedChild } from './children.js';
import { holds } from './keys.js';
import type { ContainerKind, Pairs } from './kinds.js';
import { deleteChild, storeChild } from './write.js';

export type KeyedKind = Exclude<ContainerKind, 'array'>;

export interface Member {
  readonly key: unknown;
  readonly value: unknown;
  /** Set for a property that an assignment would not make again, such as a getter. */
  readonly property: PropertyDescriptor | undefined;
}

/** The members under some keys. For a list it is every pair, so that those of one name can stay apart. */
export function membersOf(container: object, kind: KeyedKind, keys: Iterable<unknown>): Member[] {
  return kind === 'pairs'
    ? [...(container as Pairs)].map(([key, value]) => ({ key, value, property: undefined }))
    : [...keys].map((key) => memberOf(container, kind, key));
}

function memberOf(container: object, kind: KeyedKind, key: unknown): Member {
  const property =
    kind === 'object' ? Object.getOwnPropertyDescriptor(container, key as PropertyKey) : undefined;
  // The descriptor has what Vue really stores, such as a ref, where a read would unwrap it.
  const value = property && !property.set ? property.value : listedChild(container, kind, key);
  return { key, value, property: property?.writable && property.enumerable ? undefined : property };
}

function restore(container: object, kind: KeyedKind, { key, value, property }: Member): void {
  if (kind === 'pairs') (container as Pairs).append(key as string, value);
  else storeChild(container, kind, key, value);
  // MobX answers the assignment with a getter and setter of its own, which must stay.
  if (property && !Object.getOwnPropertyDescriptor(container, key as PropertyKey)?.set)
    Object.defineProperty(container, key as PropertyKey, property);
}

/** Takes some members out, and adds others at the end. */
export function replaceMembers(
  container: object,
  kind: KeyedKind,
  leaving: readonly Member[],
  coming: readonly Member[],
): void {
  // The last goes first, which lets V8 keep the object in its compact form.
  // When a refusal is undone, some were never added. A Mongoose Map throws even for deleting a key that it refuses.
  for (const { key } of [...leaving].reverse())
    if (holds(container, kind, key)) deleteChild(container, kind, key);
  for (const member of coming) restore(container, kind, member);
}
