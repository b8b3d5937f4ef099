// What a JavaScript expression gives, described without running it.
//
// That depends on the data: `@.a.length` is a count for an array, a member for an object, and an
// error for null. So a value is a list of cases, each with the condition under which it applies.
import {
  ALWAYS,
  and,
  type Condition,
  factsOf,
  is,
  joined,
  NEVER,
  not,
  or,
  type Subject,
} from './conditions.js';
import { Kind, Kinds, kindOfConstant } from './kinds.js';
import { Overflow } from './refusal.js';

/** Something that the new path can read from the data. */
export interface Reading {
  readonly type: 'reading';
  readonly kinds: number;
  readonly subject: Subject;
  /** For a query: `@` or `$`, and then its keys. */
  readonly route?: readonly string[];
}

/** The result of `indexOf`, of which a path can tell only three outcomes. */
export interface Position {
  readonly type: 'position';
  readonly kinds: number;
  readonly found: Condition;
  readonly isFirst: Condition;
}

/** The result in one case. */
export type Term =
  | Reading
  | Position
  | { readonly type: 'constant'; readonly kinds: number; readonly value: unknown }
  | {
      readonly type: 'character';
      readonly kinds: number;
      readonly of: Reading;
      readonly at: number;
    }
  | { readonly type: 'pattern'; readonly kinds: number; readonly literal: string }
  // The array from a `match` that succeeded.
  | { readonly type: 'match'; readonly kinds: number };

/** Where `safe` holds, the expression does not throw and exactly one case applies. */
export interface Value {
  readonly safe: Condition;
  readonly cases: readonly { readonly when: Condition; readonly term: Term }[];
}

const MAX_CASES = 500;

/** The value of an expression that throws. */
export const THROWS: Value = { safe: NEVER, cases: [] };

/** A value that is the same term for all data. */
export function only(term: Term): Value {
  return { safe: ALWAYS, cases: [{ when: ALWAYS, term }] };
}

/** The term for a constant. */
export function fixed(value: unknown): Term {
  return { type: 'constant', kinds: kindOfConstant(value), value };
}

/** A value that does not depend on the data. */
export const constant = (value: unknown) => only(fixed(value));

function branching(branches: readonly (readonly [Condition, Value])[]): Value {
  const guards = branches.map(([when, { safe }]) => (safe === ALWAYS ? safe : or(not(when), safe)));
  const cases = branches
    .flatMap(([outer, value]) =>
      value.cases.map(({ when, term }) => ({ when: and(outer, when), term })),
    )
    .filter(({ when }) => when !== NEVER);
  if (cases.length > MAX_CASES) throw new Overflow('path-too-long');
  return { safe: joined('&&', guards), cases };
}

/** One value where a condition holds, and another where it fails. Only those that can occur are made. */
export function either(condition: Condition, holds: () => Value, fails: () => Value): Value {
  if (condition === ALWAYS || condition === NEVER) return condition === ALWAYS ? holds() : fails();
  return branching([
    [condition, holds()],
    [not(condition), fails()],
  ]);
}

/** `true` where a condition holds, otherwise `false`. */
export function boolean(condition: Condition): Value {
  return either(
    condition,
    () => constant(true),
    () => constant(false),
  );
}

/** A value that throws unless a condition holds. */
export function guarded(condition: Condition, make: () => Value): Value {
  if (condition === NEVER) return THROWS;
  const { safe, cases } = make();
  return { safe: and(condition, safe), cases };
}

/** Takes each case of a value through the next operation. */
export function eachCase({ safe, cases }: Value, next: (term: Term) => Value): Value {
  return guarded(safe, () => branching(cases.map(({ when, term }) => [when, next(term)])));
}

/** Where a value's term passes a test, given that the value is safe. */
export function where({ cases }: Value, test: (term: Term) => Condition): Condition {
  return or(...cases.map(({ when, term }) => and(when, test(term))));
}

/** Where a term has one of the kinds. */
export function hasKind(term: Term, kinds: number): Condition {
  if ((term.kinds & kinds) === 0) return NEVER;
  if ((term.kinds & ~kinds) === 0) return ALWAYS;
  if (term.type === 'reading') return is(term.subject, kinds);
  // Only a position is left, which is zero or not.
  const { isFirst } = term as Position;
  return kinds & Kind.zero ? isFirst : not(isFirst);
}

/** Where a term is truthy. */
export const isTruthy = (term: Term) => hasKind(term, Kinds.truthy);

/** Where a term is `undefined` or `null`. */
export const isNullish = (term: Term) => or(hasKind(term, Kind.missing), hasKind(term, Kind.null));

/** What each function of the new path takes, and what it gives for that. */
const SIGNATURES = {
  length: [Kinds.string | Kinds.container, Kinds.number],
  lower: [Kinds.string, Kinds.string],
  number: [Kinds.number | Kind.filledString, Kinds.number],
} as const;

/** A function of the new path, on a reading that the caller knows it to take. */
export function call(name: keyof typeof SIGNATURES, reading: Reading): Reading {
  const { subject } = reading;
  if (name === 'lower' && subject.text.startsWith('lower(')) return reading;
  const [takes, kinds] = SIGNATURES[name];
  const text = `${name}(${subject.text})`;
  const needs = factsOf(subject, takes);
  return {
    type: 'reading',
    kinds,
    subject: { form: 'call', text, kinds: kinds | Kind.missing, needs },
  };
}

function variable(form: Subject['form'], text: string, kinds: number): Reading {
  const subject = { form, text, kinds, needs: new Map() };
  return { type: 'reading', kinds, subject, ...(form === 'query' && { route: [text] }) };
}

/** The child that a filter tests. */
export const CURRENT = /* @__PURE__ */ variable('query', '@', Kinds.present);
/** The document. A filter runs only if it has children. */
export const ROOT = /* @__PURE__ */ variable('query', '$', Kinds.container);
/** The child's name or index. */
export const KEY = /* @__PURE__ */ variable('call', 'key(@)', Kinds.string | Kinds.number);
