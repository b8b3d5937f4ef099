// The order of values: `<` in a filter (RFC 9535, section 2.3.5.2.2), and the order of a sort.

import { SCANNED_PER_VISIT, type VisitBudget } from '../limits/visits.js';
import { unwrapped } from './decimal.js';
import { equal } from './equality.js';
import { areOfOneClass, isClassInstance, magnitudeOf } from './instances.js';
import { isNumeric, type Members, tagOf, timeOf } from './kinds.js';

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
  const time = timeOf(left);
  if (time !== undefined) return time < (timeOf(right) ?? Number.NaN);
  return compareInstances(left, right) < 0;
}

/**
 * A filter's `<=`. Two instances can tie in order without being equal, such as one moment in two
 * time zones.
 */
export function atMost(left: unknown, right: unknown, budget: VisitBudget): boolean {
  return (
    less(left, right, budget) || equal(left, right, budget) || compareInstances(left, right) === 0
  );
}

/** NaN unless both are ordered instances of one class. */
function compareInstances(left: unknown, right: unknown): number {
  const one = sortable(left);
  const other = one instanceof Magnitude && sortable(right);
  if (!(other instanceof Magnitude) || !areOfOneClass(left, right)) return Number.NaN;
  return compareValues(one, other, 1);
}

/** An ordered instance, with its methods already called. */
class Magnitude {
  constructor(
    readonly className: string,
    readonly amount: unknown,
    readonly compare: CompareAmounts,
  ) {}
}

type CompareAmounts = (left: unknown, right: unknown) => number;

const compareNumbers: CompareAmounts = (left, right) => compareValues(left, right, 1);

/**
 * Temporal's `valueOf` throws, and its classes have `compare` instead. A Duration of
 * weeks, months or years has no order, since `compare` would need a date to count it from.
 */
function temporalMagnitudeOf(value: object): Magnitude | undefined {
  const tag = tagOf(value);
  if (!tag.startsWith('Temporal.')) return undefined;
  const { years, months, weeks } = value as Members;
  const { compare } = value.constructor as { compare?: CompareAmounts };
  return compare && !(years || months || weeks) ? new Magnitude(tag, value, compare) : undefined;
}

/** What a value is sorted by. It is worked out once, since a sort compares each value many times. */
export function sortable(value: unknown): unknown {
  if (!isClassInstance(value)) return unwrapped(value);
  const temporal = temporalMagnitudeOf(value);
  const amount = temporal ? undefined : magnitudeOf(value);
  if (amount === undefined) return temporal ?? value;
  return new Magnitude(`${Object.getPrototypeOf(value).constructor?.name}`, amount, compareNumbers);
}

const [BOOLEAN, NUMBER, DATE, TEXT, INSTANCE, UNORDERED] = [0, 1, 2, 3, 4, 5];

function rankOf(value: unknown): number {
  if (typeof value === 'string') return TEXT;
  if (typeof value === 'number') return Number.isNaN(value) ? UNORDERED : NUMBER;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'bigint') return NUMBER;
  if (value instanceof Magnitude) return INSTANCE;
  return Number.isFinite(timeOf(value)) ? DATE : UNORDERED;
}

/** Compares what `sortable` gave. What has no order, such as `null`, comes last in either direction. */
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
  if (rank === TEXT) return texts(left as string, right as string) * direction;
  if (rank === INSTANCE) {
    const [one, other] = [left as Magnitude, right as Magnitude];
    const byClass = compareText(one.className, other.className) * direction;
    return byClass || one.compare(one.amount, other.amount) * direction;
  }
  if ((left as number) < (right as number)) return -direction;
  return (left as number) > (right as number) ? direction : 0;
}
