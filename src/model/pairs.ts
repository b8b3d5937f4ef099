// Headers, URLSearchParams and FormData: lists of name and value pairs, in which a name may repeat.
// A name is one child. Its value is that of its one pair, or an array of the values of several.

import { describe } from './describe.js';
import { type Members, type Pairs, tagOf } from './kinds.js';

/** The arrays made for repeated names. A change to one would not reach its list, so edits refuse it. */
export const repeatedValues = /* @__PURE__ */ new WeakSet<object>();

export const REPEATED_NAME = 'its name repeats; set or update the name as a whole';

/** A name as the list spells it. Headers keeps its names in lower case. */
export function nameIn(list: unknown, name: unknown): unknown {
  return typeof name === 'string' && tagOf(list) === 'Headers' ? name.toLowerCase() : name;
}

/** The child under a name, or `undefined`. */
export function pairedValue(list: Pairs, key: unknown): unknown {
  const name = nameIn(list, key);
  // Not `get`, which gives only the first value, and in Headers throws for a name that HTTP forbids.
  const values: unknown[] = [];
  for (const pair of list) if (pair[0] === name) values.push(pair[1]);
  if (values.length < 2) return values[0];
  repeatedValues.add(Object.freeze(values));
  return values;
}

/** An empty list of the same built-in class, also for a list of a subclass. */
export function emptyPairs(like: unknown): Pairs {
  const BuiltIn = (globalThis as Members)[tagOf(like)] as new () => Pairs;
  return new BuiltIn();
}

export function copyOfPairs(list: Pairs): Pairs {
  const copy = emptyPairs(list);
  for (const [name, value] of list) copy.append(name, value);
  return copy;
}

/** Whether a list can hold a value just as it is. */
export function isPairValue(list: unknown, value: unknown): boolean {
  return typeof value === 'string' || (tagOf(list) === 'FormData' && value instanceof Blob);
}

/** Replaces all the pairs of a name. An array gives a pair for each element, and `undefined` none. */
export function storePairs(list: Pairs, name: string, value: unknown): void {
  const values = [value].flat().filter((each) => each !== undefined);
  // A refusal halfway would leave the list changed, so an empty one is tried first.
  for (const target of [emptyPairs(list), list]) {
    if (values.length === 0) target.delete(name);
    values.forEach((each, at) => {
      // The list itself would store "[object Object]" or "null".
      if (typeof each === 'object' && !isPairValue(list, each))
        throw new TypeError(`${tagOf(list)} cannot hold ${describe(each)}`);
      target[at === 0 ? 'set' : 'append'](name, each);
    });
  }
}

/** Whether these are Headers that allow no change, as those of a fetched Response. Only a try can tell. */
export function isImmutable(list: Pairs): boolean {
  try {
    if (tagOf(list) === 'Headers' && !list.has('!')) list.delete('!');
    return false;
  } catch {
    return true;
  }
}
