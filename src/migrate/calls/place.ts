// The engine's locations, with what jsonpath-plus also tells of a match.
import type { Location } from '../../engine/location.js';

/** Those that the engine makes, for a wildcard, a slice, a filter or `..`, have neither field. */
export interface Place extends Location {
  /** False if no step on the way could have had several matches. `wrap: false` goes by this. */
  readonly isOneOfMany?: boolean;
  /** True after a `$` inside a path, or alone, at which jsonpath-plus forgets the parent. */
  readonly isOrphan?: boolean;
}

/** What a call gives as the parent of the root, and as the root's key in it. */
export interface Above {
  readonly parent?: unknown;
  readonly parentProperty?: unknown;
}

export const isOneOfMany = (place: Place) => place.isOneOfMany ?? true;

export function rootPlace(value: unknown): Place {
  return { value, key: undefined, parent: undefined, depth: 0, isOneOfMany: false };
}

/** The place of a child that was asked for by its key. */
export function placeBelow(parent: Place, key: unknown, value: unknown): Place {
  return { value, key, parent, depth: parent.depth + 1, isOneOfMany: isOneOfMany(parent) };
}

export function parentOf(place: Place, above: Above): unknown {
  if (place.isOrphan) return null;
  return place.parent ? place.parent.value : above.parent || null;
}

export function parentPropertyOf(place: Place, above: Above): unknown {
  if (place.isOrphan) return null;
  return place.parent ? place.key : above.parentProperty || null;
}
