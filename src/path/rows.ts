// What the rows of a path are, for `from`, `each` and the command.
import { readPlain } from '../model/children.js';
import { tagOf } from '../model/kinds.js';
import { eachMatch } from './execute.js';
import type { Plan } from './plan.js';

/**
 * What a plain path gives when its value is not a list, such as one object. `each` and the command take
 * it as the only row, and `from` gives no rows.
 */
export type SingleValue = 'one-row' | 'no-rows';

function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  const iterator = value as Partial<IterableIterator<unknown>>;
  if (typeof iterator.next === 'function' && typeof iterator[Symbol.iterator] === 'function')
    return true;
  return tagOf(value) === 'Set';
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
  if (!plan.plain) return matches();
  const value = readPlain(data, plan.plain);
  if (value === undefined || value === null) return [];
  if (isList(value)) return value;
  return single === 'one-row' ? [value] : [];
}
