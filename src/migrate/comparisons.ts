// JavaScript's comparisons. Of their coercions, only that between a number and its digits is kept.
import { quote } from '../../grammar/spelling.js';
import {
  ALWAYS,
  and,
  type Condition,
  combined,
  factsOf,
  is,
  NEVER,
  not,
  or,
  relation,
} from './conditions.js';
import { Kind, Kinds, kindOfConstant } from './kinds.js';
import { withoutCharacter } from './members.js';
import { ANY_CHARACTER, literally } from './patterns.js';
import { Refusal, SEARCH_RESULT, type Span } from './refusal.js';
import { call, hasKind, isNullish, type Position, type Reading, type Term } from './values.js';

/** `!=` and `!==` are the negations of the first two. */
export type Comparator = '===' | '==' | '<' | '<=' | '>' | '>=';

const MIRRORED = { '===': '===', '==': '==', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const isEquality = (comparator: Comparator) => comparator[0] === '=';
const spelled = (comparator: Comparator) => comparator.slice(0, 2);

/** Compares two constants. They are typed as numbers, but any two take JavaScript's own rules. */
function holds(left: number, comparator: Comparator, right: number): boolean {
  if (comparator === '===') return left === right;
  // biome-ignore lint/suspicious/noDoubleEquals: this is the operator being translated
  if (comparator === '==') return left == right;
  if (comparator[0] === '>') return holds(right, MIRRORED[comparator], left);
  return comparator === '<' ? left < right : left <= right;
}

/** Where a reading is text in which a pattern literal finds a match. */
export function finds({ subject, kinds }: Reading, literal: string): Condition {
  if (!(kinds & Kinds.string)) return NEVER;
  return relation(subject.text, '=~', literal, factsOf(subject, Kinds.string));
}

/** A reading as a number, if it is one or holds the digits of one. */
export function asNumber(reading: Reading): Reading {
  return reading.kinds & ~Kinds.number ? call('number', reading) : reading;
}

function withLiteral(reading: Reading, comparator: Comparator, value: string | number): Condition {
  const isText = typeof value === 'string';
  const type = isText ? Kinds.string : Kinds.number;
  if (!(reading.kinds & type) || !(isText || Number.isFinite(value))) return NEVER;
  const needs = factsOf(reading.subject, isEquality(comparator) ? kindOfConstant(value) : type);
  const literal = isText ? quote(value) : `${value}`;
  return relation(reading.subject.text, spelled(comparator), literal, needs);
}

function withConstant(reading: Reading, comparator: Comparator, value: unknown, place: Span) {
  const coerces = comparator !== '===';
  if (typeof value === 'number')
    return withLiteral(coerces ? asNumber(reading) : reading, comparator, value);
  if (typeof value === 'string') {
    const asDigits = coerces && value.trim() ? withLiteral(reading, comparator, +value) : NEVER;
    return or(withLiteral(reading, comparator, value), asDigits);
  }
  // An array literal or a method is identical with nothing in the data.
  if (Object(value) === value) return NEVER;
  if (isEquality(comparator)) return hasKind(reading, kindOfConstant(value));
  if (value === undefined) return NEVER;
  throw new Refusal(place, 'A path orders only numbers and strings');
}

/** Whether two queries can reach one node, as `@.b` and `$.a.b` can. */
function mayMeet({ route: one = [] }: Reading, { route: other = [] }: Reading): boolean {
  if (one[0] === other[0]) return false;
  const [near, far] = one[0] === '@' ? [one, other] : [other, one];
  const gap = far.length - near.length;
  return gap > 0 && near.every((key, at) => at === 0 || key === far[at + gap]);
}

function betweenReadings(left: Reading, comparator: Comparator, right: Reading): Condition {
  const related = ({ subject: one }: Reading, { subject: other }: Reading) => {
    // Two missing values are equal, so only `<` and `>` show that both are there.
    const present = comparator.length === 1 ? Kinds.string | Kinds.number : Kinds.any;
    const needs = combined(factsOf(one, present), factsOf(other, present));
    return relation(one.text, spelled(comparator), other.text, needs);
  };
  if (isEquality(comparator) && left.subject.text === right.subject.text) return ALWAYS;
  const isNumber = ({ kinds }: Reading) => !(kinds & ~Kinds.number);
  if (comparator !== '===' && (isNumber(left) || isNumber(right)))
    return related(asNumber(left), asNumber(right));
  // JavaScript compares containers by identity, and a path by content.
  const differs = right.kinds & Kinds.container && !mayMeet(left, right);
  const isComparable = isEquality(comparator)
    ? not(differs ? hasKind(left, Kinds.container) : NEVER)
    : hasKind(left, Kinds.string | Kinds.number);
  const alike = and(isComparable, related(left, right));
  if (comparator === '===') return alike;
  const [one, other] = [asNumber(left), asNumber(right)];
  const byDigits = and(
    not(relation(`type(${left.subject.text})`, '==', `type(${right.subject.text})`, new Map())),
    is(one.subject, Kinds.number),
    related(one, other),
  );
  return or(alike, byDigits, comparator === '==' ? and(isNullish(left), isNullish(right)) : NEVER);
}

function withPosition(position: Position, comparator: Comparator, value: unknown, place: Span) {
  const at = (index: number) => holds(index, comparator, value as number);
  const isAlikeAfterFirst = isEquality(comparator) ? !(Number(value) >= 1) : at(1) === at(Infinity);
  if (!isAlikeAfterFirst) throw new Refusal(place, 'indexOf() can be compared only with -1 and 0');
  const { found, isFirst } = position;
  const ifFound = at(1) ? found : NEVER;
  const byPresence = at(-1) && at(1) ? ALWAYS : at(-1) ? not(found) : ifFound;
  if (at(0) === at(1)) return byPresence;
  return at(0) ? or(byPresence, isFirst) : and(byPresence, not(isFirst));
}

const RANKS = ['position', 'match', 'pattern', 'character', 'reading', 'constant'];

/** Where `left comparator right` is true. */
export function compared(left: Term, comparator: Comparator, right: Term, place: Span): Condition {
  if (RANKS.indexOf(left.type) > RANKS.indexOf(right.type))
    return compared(right, MIRRORED[comparator], left, place);
  if (left.type === 'reading' && right.type === 'reading')
    return betweenReadings(left, comparator, right);
  if (right.type === 'constant') {
    const { value } = right;
    if (left.type === 'constant')
      return holds(left.value as number, comparator, value as number) ? ALWAYS : NEVER;
    if (comparator === '==' && (value === undefined || value === null)) return isNullish(left);
    if (left.type === 'reading') return withConstant(left, comparator, value, place);
    if (left.type === 'position') return withPosition(left, comparator, value, place);
    if (left.type === 'character' && isEquality(comparator)) {
      const text = comparator === '==' && typeof value === 'number' ? `${value}` : value;
      if (typeof text !== 'string' || text.length !== 1) return NEVER;
      const before = left.at ? `${ANY_CHARACTER}{${left.at}}` : '';
      return finds(left.of, `/^${before}${literally(text, place)}/`);
    }
    if (comparator === '===' && !(right.kinds & (Kind.array | Kind.object))) return NEVER;
  }
  if (left.type === 'character')
    return compared(withoutCharacter(left, place), comparator, right, place);
  throw new Refusal(place, SEARCH_RESULT);
}
