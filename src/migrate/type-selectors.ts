// The type selectors of jsonpath-plus, such as `@string()`.
import { and, type Condition, is, not } from './conditions.js';
import { Kind, Kinds } from './kinds.js';
import { Refusal, type Span } from './refusal.js';
import { CURRENT, call, hasKind } from './values.js';

/** Its objects include arrays, and its scalars null. */
const KINDS: Readonly<Record<string, number>> = {
  null: Kind.null,
  boolean: Kinds.boolean,
  number: Kinds.number,
  string: Kinds.string,
  array: Kind.array,
  object: Kinds.container,
  scalar: Kinds.present & ~Kinds.container,
};

const REFUSED: Readonly<Record<string, string>> = {
  integer: 'A path cannot tell an integer from a fraction; use a custom function',
  undefined: 'A path never matches undefined',
  function: 'A path cannot test for a function; use a custom function',
  other: 'Its callback is not part of the path; use a custom function',
};

/** Any type selector, as regular expression source. */
export const TYPE_SELECTOR = `@(?:${[...Object.keys(KINDS), ...Object.keys(REFUSED), 'nonFinite'].join('|')})\\(\\)`;

/** Where the current node has the type that a selector such as `@string()` names. */
export function hasType(selector: string, place: Span): Condition {
  const type = selector.slice(1, -2);
  if (type === 'nonFinite') {
    const isRead = is(call('number', CURRENT).subject, Kinds.number);
    return and(hasKind(CURRENT, Kinds.number), not(isRead));
  }
  const kinds = KINDS[type];
  if (kinds === undefined) throw new Refusal(place, REFUSED[type] as string);
  return hasKind(CURRENT, kinds);
}
