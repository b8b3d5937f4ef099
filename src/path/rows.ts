// What the rows of a path are, for `from`, `each` and the command.

import type { Location } from '../engine/location.js';
import { below } from '../engine/location.js';
import { firstOf } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { checkLength } from '../limits/visits.js';
import { readPlain } from '../model/children.js';
import { tagOf } from '../model/kinds.js';
import { eachMatch, locate } from './execute.js';
import type { Plan } from './plan.js';

/**
 * What a plain path gives when its value is not a list, such as one object. `each` and the command take
 * it as the only row, and `from` gives no rows.
 */
export type SingleValue = 'one-row' | 'no-rows';

export function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  const iterator: Partial<IterableIterator<unknown>> = Object(value);
  if (typeof iterator.next === 'function' && typeof iterator[Symbol.iterator] === 'function')
    return true;
  return tagOf(value) === 'Set';
}

const isOneRow = (value: unknown, single: SingleValue) =>
  single === 'one-row' && value !== undefined && value !== null;

export function rowsIn(value: unknown, single: SingleValue): Iterable<unknown> {
  if (isList(value)) return value;
  return isOneRow(value, single) ? [value] : [];
}

/**
 * For a plain path, the array, Set or iterator that it names; a missing value and `null` have no rows.
 * For any other path, its matches, which a caller may find in its own way with `matches`.
 */
export function rowsOf(
  plan: Plan,
  data: unknown,
  single: SingleValue,
  matches: () => Iterable<unknown> = () => eachMatch(plan, data),
): Iterable<unknown> {
  return plan.plain ? rowsIn(readPlain(data, plan.plain), single) : matches();
}

/** The same rows as locations in the document, for paths that start with `@^` or `@~`. */
export function* locatedRowsOf(
  plan: Plan,
  data: unknown,
  single: SingleValue,
  shared?: Run,
): Generator<Location, void, undefined> {
  const matches = locate(plan, data, shared, true);
  for (let found = firstOf(matches) as Location; found; found = firstOf(matches) as Location) {
    if (!plan.plain || !isList(found.value)) {
      if (!plan.plain || isOneRow(found.value, single)) yield found;
      continue;
    }
    if (Array.isArray(found.value)) checkLength(found.value);
    let index = 0;
    for (const row of found.value) {
      if (row !== undefined) yield below(found, index, row);
      index++;
    }
  }
}
