// Where a match is: a chain of links up to the root, which matches share.
import type { KeyStep } from '../../grammar/steps.js';
import { keyIn } from '../model/children.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';

export interface Location {
  readonly value: unknown;
  readonly key: unknown;
  readonly parent: Location | undefined;
  readonly depth: number;
}

export function rootLocation(value: unknown): Location {
  return { value, key: undefined, parent: undefined, depth: 0 };
}

export function below(parent: Location, key: unknown, value: unknown): Location {
  return { value, key, parent, depth: parent.depth + 1 };
}

/** The location of the child that a plain step has read. */
export function belowBy(parent: Location, step: KeyStep, child: unknown): Location {
  return below(parent, keyIn(parent.value, kindOf(parent.value) as ContainerKind, step), child);
}

export function keysTo(location: Location): unknown[] {
  const keys = new Array<unknown>(location.depth);
  for (let link = location; link.parent; link = link.parent) keys[link.depth - 1] = link.key;
  return keys;
}

/** The deepest link that two locations of one walk share. */
export function commonAncestor(first: Location, second: Location): Location {
  let one = first;
  let other = second;
  while (one !== other) {
    if (one.depth > other.depth) one = one.parent as Location;
    else other = other.parent as Location;
  }
  return one;
}
