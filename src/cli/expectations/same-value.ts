// The library's deep equality, with numbers compared by their exact value.
import { VisitBudget } from '../../limits/visits.js';
import { equal } from '../../model/equality.js';
import { InputError } from '../errors.js';
import { heapLimitText } from '../heap.js';
import { canonical, isLargeOrLong, isNumber, sameNumber } from '../json/numbers.js';
import { parseJson } from '../json/parse.js';
import { someNumber } from '../json/values.js';
import { jsonText } from '../json/write.js';

/** The size of the expectation file already bounds the work. */
const UNLIMITED = { maxDepth: Infinity, maxVisits: Infinity };

/** A copy in which each number is replaced by an id, which numbers of the same value share. */
function withNumberIds(value: unknown, ids: Map<string, number>): unknown {
  const copy = parseJson(jsonText(value), (text) => {
    const spelling = canonical(text);
    if (!ids.has(spelling)) ids.set(spelling, ids.size);
    return ids.get(spelling);
  });
  if (copy !== undefined) return copy;
  throw new InputError(`a value is too large to compare within ${heapLimitText()}`);
}

export function sameValue(found: unknown, expected: unknown): boolean {
  if (isNumber(found) && isNumber(expected)) return sameNumber(found, expected);
  const budget = new VisitBudget(UNLIMITED);
  if (!someNumber(expected, isLargeOrLong)) return equal(found, expected, budget);
  const ids = new Map<string, number>();
  return equal(withNumberIds(found, ids), withNumberIds(expected, ids), budget);
}
