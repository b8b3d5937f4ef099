// The order of values: `<` in a filter (RFC 9535, section 2.3.5.2.2), and the order of a sort.

import { SCANNED_PER_VISIT, type VisitBudget } from '../limits/visits.js';
import { isNumeric, timeOf } from './kinds.js';

export type CompareText = (left: string, right: string) => number;

/** Orders by Unicode code point; `<` orders by UTF-16 unit, which differs above U+D7FF. */
export function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let at = 0; at < shared; at++) {
    if (left.charCodeAt(at) !== right.charCodeAt(at)) {
      return (left.codePointAt(at) as number) - (right.codePointAt(at) as number);
    }
  }
  return left.length - right.length;
}

/** A filter's `<`, which is false for values of different kinds. */
export function less(left: unknown, right: unknown, budget: VisitBudget): boolean {
  if (isNumeric(left)) return isNumeric(right) && left < right;
  if (typeof left === 'string') {
    if (typeof right !== 'string') return false;
    budget.spend(Math.floor(Math.min(left.length, right.length) / SCANNED_PER_VISIT));
    return compareText(left, right) < 0;
  }
  return (timeOf(left) ?? Number.NaN) < (timeOf(right) ?? Number.NaN);
}

const UNORDERED = 4;

/** Booleans, numbers, Dates, strings; then `null`, what is missing and what has no order. */
function rankOf(value: unknown): number {
  if (typeof value === 'string') return 3;
  if (typeof value === 'number') return Number.isNaN(value) ? UNORDERED : 1;
  if (typeof value === 'boolean') return 0;
  if (typeof value === 'bigint') return 1;
  return Number.isFinite(timeOf(value)) ? 2 : UNORDERED;
}

/** What has no order comes last in either direction. */
export function compareValues(
  left: unknown,
  right: unknown,
  direction: number,
  texts: CompareText = compareText,
): number {
  const rank = rankOf(left);
  const otherRank = rankOf(right);
  if (rank === UNORDERED || otherRank === UNORDERED) return rank - otherRank;
  if (rank !== otherRank) return (rank - otherRank) * direction;
  if (rank === 3) return texts(left as string, right as string) * direction;
  return (left as number) < (right as number)
    ? -direction
    : (left as number) > (right as number)
      ? direction
      : 0;
}
