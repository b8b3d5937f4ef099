// The methods and functions of JavaScript that a path can stand in for.
import { quote } from '../../grammar/spelling.js';
import { asNumber, compared, finds } from './comparisons.js';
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
  unknown,
} from './conditions.js';
import { Kind, Kinds } from './kinds.js';
import { childOf, hasCharacter, memberOf } from './members.js';
import { literally, respelled } from './patterns.js';
import { Refusal, SEARCH_RESULT, type Span } from './refusal.js';
import {
  boolean,
  call,
  constant,
  eachCase,
  either,
  fixed,
  guarded,
  hasKind,
  isNullish,
  isTruthy,
  only,
  type Term,
  THROWS,
  type Value,
} from './values.js';

/** A method, given what it is called on and its argument. */
export type Method = (receiver: Term, argument: Term, place: Span) => Value;

const LITERAL_ONLY = 'A path can search a string only for a literal';

/** A constant's text in a path, unless it is one that JSON cannot hold. */
function literalOf(value: unknown): string | undefined {
  if (typeof value === 'string') return quote(value);
  return value === null || typeof value === 'boolean' || Number.isFinite(value)
    ? `${value}`
    : undefined;
}

function matching(text: Term, literal: string): Condition {
  if (text.type === 'reading') return finds(text, literal);
  if (text.type !== 'constant' || typeof text.value !== 'string') return NEVER;
  return relation(quote(text.value), '=~', literal, new Map());
}

type Search = 'includes' | 'startsWith' | 'endsWith';

function inText(text: Term, search: Search, sought: Term, place: Span, advice = ''): Condition {
  if (sought.type !== 'constant')
    return and(hasKind(text, Kinds.string), unknown(new Refusal(place, LITERAL_ONLY + advice)));
  const part = `${sought.value}`;
  if (text.type === 'constant')
    return typeof text.value === 'string' && text.value[search](part) ? ALWAYS : NEVER;
  const [start, end] = [search === 'startsWith' ? '^' : '', search === 'endsWith' ? '$' : ''];
  return matching(text, `/${start}${literally(part, place)}${end}/`);
}

function inLiteralList(list: readonly unknown[], sought: Term, place: Span): Condition {
  const literals = list.map(literalOf);
  const items = list.map(fixed);
  if (sought.type !== 'reading' || list.length < 2 || literals.includes(undefined))
    return or(...items.map((item) => compared(sought, '===', item, place)));
  const needs = factsOf(
    sought.subject,
    items.reduce((all, { kinds }) => all | kinds, 0),
  );
  return relation(sought.subject.text, 'in', `[${literals.join(', ')}]`, needs);
}

function inList(list: Term, sought: Term, place: Span): Condition {
  if (list.type === 'constant')
    return Array.isArray(list.value) ? inLiteralList(list.value, sought, place) : NEVER;
  if (list.type !== 'reading' || !list.route) return NEVER;
  const isArray = factsOf(list.subject, Kind.array);
  if (sought.type === 'constant') {
    const literal = literalOf(sought.value);
    return literal === undefined ? NEVER : relation(literal, 'in', list.subject.text, isArray);
  }
  if (sought.type !== 'reading')
    throw new Refusal(place, 'A path cannot look for this in an array');
  const needs = combined(isArray, factsOf(sought.subject, Kinds.present));
  // JavaScript looks for a container by identity, and `in` by content.
  const isScalar = not(hasKind(sought, Kinds.container));
  return and(isScalar, relation(sought.subject.text, 'in', list.subject.text, needs));
}

function leadsList(list: Term, sought: Term, place: Span): Condition {
  if (list.type === 'constant')
    return Array.isArray(list.value) ? inLiteralList(list.value.slice(0, 1), sought, place) : NEVER;
  if (list.type !== 'reading' || !list.route) return NEVER;
  const first = childOf(list, '0');
  const isSought = compared(first, '===', sought, place);
  return and(hasKind(list, Kind.array), hasKind(first, Kinds.present), isSought);
}

const IF_ARRAY = '; for an array, put Array.isArray(…) && before it';

function contains(whole: Term, sought: Term, place: Span): Condition {
  return or(inList(whole, sought, place), inText(whole, 'includes', sought, place, IF_ARRAY));
}

/** A method that only these kinds have. On any other, the call throws. */
function methodOf(kinds: number, method: Method): Method {
  return (receiver, argument, place) => {
    if (receiver.type === 'match') throw new Refusal(place, SEARCH_RESULT);
    return guarded(hasKind(receiver, kinds), () => method(receiver, argument, place));
  };
}

function patternOf(pattern: Term, place: Span): string {
  if (pattern.type === 'pattern') return pattern.literal;
  if (pattern.type !== 'constant' || typeof pattern.value !== 'string')
    throw new Refusal(place, LITERAL_ONLY);
  try {
    // Building it checks its syntax, and runs nothing.
    new RegExp(pattern.value);
  } catch {
    throw new Refusal(place, 'Its argument is not a valid regular expression');
  }
  return respelled(pattern.value, '', place);
}

/** The methods, by name. */
export const METHODS: Readonly<Record<string, Method>> = {
  includes: methodOf(Kinds.string | Kind.array, (whole, sought, place) =>
    boolean(contains(whole, sought, place)),
  ),
  indexOf: methodOf(Kinds.string | Kind.array, (whole, sought, place) => {
    const startsText = inText(whole, 'startsWith', sought, place, IF_ARRAY);
    const isFirst = or(leadsList(whole, sought, place), startsText);
    const found = contains(whole, sought, place);
    return only({ type: 'position', kinds: Kinds.number, found, isFirst });
  }),
  startsWith: methodOf(Kinds.string, (text, start, place) =>
    boolean(inText(text, 'startsWith', start, place)),
  ),
  endsWith: methodOf(Kinds.string, (text, end, place) =>
    boolean(inText(text, 'endsWith', end, place)),
  ),
  match: methodOf(Kinds.string, (text, pattern, place) =>
    either(
      matching(text, patternOf(pattern, place)),
      () => only({ type: 'match', kinds: Kind.array }),
      () => constant(null),
    ),
  ),
  test: (pattern, text) =>
    pattern.type === 'pattern' ? boolean(matching(text, pattern.literal)) : THROWS,
  toLowerCase: methodOf(Kinds.string, (text) =>
    text.type === 'constant'
      ? constant(`${text.value}`.toLowerCase())
      : text.type === 'reading'
        ? only(call('lower', text))
        : THROWS,
  ),
  charAt: methodOf(Kinds.string, (text, index, place) => {
    const at = index.type === 'constant' ? index.value : undefined;
    if (text.type === 'constant' && typeof at === 'number')
      return constant(`${text.value}`.charAt(at));
    if (text.type !== 'reading' || !Number.isSafeInteger(at) || (at as number) < 0)
      throw new Refusal(place, 'charAt() can be translated only with a literal index');
    // Without a route, the character is never mistaken for an element.
    const of = { type: text.type, kinds: text.kinds, subject: text.subject };
    return either(
      hasCharacter(text, at as number),
      () => only({ type: 'character', kinds: Kind.filledString, of, at: at as number }),
      () => constant(''),
    );
  }),
  hasOwnProperty: (holder: Term, key: Term, place: Span) => {
    if (key.type !== 'constant') throw new Refusal(place, 'A path can look only for a literal key');
    const name = `${key.value}`;
    return guarded(not(isNullish(holder)), () => {
      if (holder.type === 'constant') return constant(Object.hasOwn(Object(holder.value), name));
      if (holder.type === 'reading' && holder.route && name in Object.prototype)
        return boolean(hasKind(childOf(holder, name), Kinds.present));
      return eachCase(memberOf(holder, name, place), (member) =>
        boolean(member.type === 'constant' ? NEVER : hasKind(member, Kinds.present)),
      );
    });
  },
};

/** `Number(term)` and `+term`. */
export function numberOf(term: Term, place: Span): Value {
  if (term.type === 'constant') return constant(Number(term.value));
  if (term.type === 'position') return only(term);
  if (term.type !== 'reading') throw new Refusal(place, 'A path cannot read this as a number');
  const number = asNumber(term);
  return either(
    is(number.subject, Kinds.number),
    () => only(number),
    () => constant(Number.NaN),
  );
}

/** `Object.keys(term).length`. */
export function keyCountOf(term: Term, place: Span): Value {
  return guarded(not(isNullish(term)), () => {
    if (term.type === 'constant') return constant(Object.keys(Object(term.value)).length);
    if (term.type !== 'reading') throw new Refusal(place, 'A path cannot count the keys of this');
    const count = () => only(call('length', term));
    return either(hasKind(term, Kinds.string | Kinds.container), count, () => constant(0));
  });
}

/** The global functions of one argument, by name. */
export const FUNCTIONS: Readonly<Record<string, (argument: Term, place: Span) => Value>> = {
  'Array.isArray': (term) => boolean(hasKind(term, Kind.array)),
  Boolean: (term) => boolean(isTruthy(term)),
  Number: numberOf,
};

/** What to write in place of the common calls that have no translation. */
export const INSTEAD: Readonly<Record<string, string>> = {
  toString: 'if the value is always a string, remove it',
  String: 'if the value is always a string, remove it',
  toUpperCase: 'compare in lower case, with toLowerCase()',
  parseInt: 'if the whole text is a number, use Number()',
  parseFloat: 'if the whole text is a number, use Number()',
  trim: 'use match() with \\s',
};
