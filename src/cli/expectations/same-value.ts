// The library's deep equality, with numbers compared by their exact value.

import { copyOf } from '../../json/copy.js';
import {
  canonical,
  isLargeOrLong,
  isNotFinite,
  isNumber,
  numberText,
  sameNumber,
} from '../../json/exact-numbers.js';
import { VisitBudget } from '../../limits/visits.js';
import { equal } from '../../model/equality.js';
import { someNumber } from '../json/values.js';

/** The size of the expectation file already bounds the work. */
const UNLIMITED = { maxDepth: Infinity, maxVisits: Infinity };

/** A copy in which each number is replaced by an id, which numbers of the same value share. */
function withNumberIds(value: unknown, ids: Map<string, number>): unknown {
  return copyOf(value, {
    leaf(leaf) {
      if (!isNumber(leaf) || isNotFinite(leaf)) return leaf;
      const spelling = canonical(numberText(leaf));
      if (!ids.has(spelling)) ids.set(spelling, ids.size);
      return ids.get(spelling);
    },
  });
}

export function sameValue(found: unknown, expected: unknown): boolean {
  if (isNumber(found) && isNumber(expected)) return sameNumber(found, expected);
  const budget = new VisitBudget(UNLIMITED);
  if (!someNumber([found, expected], isLargeOrLong)) return equal(found, expected, budget);
  const ids = new Map<string, number>();
  return equal(withNumberIds(found, ids), withNumberIds(expected, ids), budget);
}
