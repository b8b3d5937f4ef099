// A container's children, read once for all the paths of a set.
//
// `..` meets every value of a document, and most lack the members that the next steps need. So each
// needed name gets a bit, and a listing says which of those names its container has. One `&` then
// rules a step or a filter out; bench/path-set.ts measures it.

import type { VisitBudget } from '../limits/visits.js';
import { elementAt, listedChild } from '../model/children.js';
import { descendedKeysOf } from '../model/hidden-members.js';
import { isPlainObject, searchedKindOf } from '../model/instances.js';
import { keysOf } from '../model/keys.js';

/** The bit that every value has, and that a step needs if it needs no name. */
export const ANY_VALUE = 1;
/** Stands for names that are not known, as those of a Map or a class instance. It rules nothing out. */
export const ALL_NAMES = -1;

export type NameBits = ReadonlyMap<string, number>;

export interface Listing {
  readonly container: object;
  /** An array has none. */
  readonly keys: readonly unknown[] | undefined;
  readonly children: readonly unknown[];
  /** How many of the children a wildcard sees. Only `..` goes into the rest, such as an Error's `cause`. */
  readonly visible: number;
  readonly names: number;
  /** Listings of the children, by position, if a filter has needed them already. */
  inner: (Listing | undefined)[] | undefined;
}

export function childAt({ keys, children }: Listing, at: number): unknown {
  return keys === undefined ? elementAt(children, at) : children[at];
}

function listing(
  container: object,
  keys: Listing['keys'],
  children: Listing['children'],
  visible: number,
  names: number,
): Listing {
  return { container, keys, children, visible, names, inner: undefined };
}

/** `bits` is given for a listing that `..` will use. A leaf has no listing. */
export function listingOf(
  value: unknown,
  bits: NameBits | undefined,
  budget: VisitBudget,
): Listing | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) {
    budget.spend(value.length);
    return listing(value, undefined, value, value.length, ANY_VALUE);
  }
  if (!isPlainObject(value)) return listingOfAnyKind(value, bits, budget);
  const keys = Object.getOwnPropertyNames(value);
  const children = Object.values(value);
  // A name can read a member that is not enumerable, which a wildcard does not see.
  if (keys.length !== children.length) return listingOfAnyKind(value, bits, budget);
  budget.spend(keys.length);
  let names = ANY_VALUE;
  if (bits === undefined) names = ALL_NAMES;
  else for (let at = 0; at < keys.length; at++) names |= bits.get(keys[at] as string) ?? 0;
  return listing(value, keys, children, keys.length, names);
}

function listingOfAnyKind(
  value: object,
  bits: NameBits | undefined,
  budget: VisitBudget,
): Listing | undefined {
  const kind = searchedKindOf(value);
  if (kind === 'leaf' || kind === 'array') return undefined;
  const visible = keysOf(value, kind);
  const keys = bits ? descendedKeysOf(value, kind) : visible;
  budget.spend(keys.length);
  const children = keys.map((key) => listedChild(value, kind, key));
  return listing(value, keys, children, visible.length, ALL_NAMES);
}
