// The matches, noted on the objects that hold them. They then apply wherever those objects turn up.

import type { Location } from '../../engine/location.js';

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null;

/** A child that is a match, or is on the way to one. */
export interface MarkedChild {
  /** The child as it was first read. A getter may give a new object each time, which has no marks. */
  readonly value: unknown;
  match: Location | undefined;
}

export class Marks {
  readonly matches: Location[] = [];
  /** For each object on the way to a match, its marked children by key. */
  readonly childrenOf = new Map<unknown, Map<unknown, MarkedChild>>();
  /** The matches that are objects, which other references may lead to as well. */
  readonly matchedObjects = new Map<unknown, Location>();

  add(match: Location): void {
    this.matches.push(match);
    if (isObject(match.value) || !match.parent) this.matchedObjects.set(match.value, match);
    this.mark(match).match ??= match;
  }

  private mark({ parent, key, value }: Location): MarkedChild {
    if (!parent) return { value, match: undefined };
    const holder = this.mark(parent).value;
    let children = this.childrenOf.get(holder);
    if (!children) {
      children = new Map();
      this.childrenOf.set(holder, children);
    }
    let child = children.get(key);
    if (!child) {
      child = { value, match: undefined };
      children.set(key, child);
    }
    return child;
  }
}
