// Reading a member as JavaScript does, which also finds lengths, characters and inherited methods.
import { indexIn } from '../../grammar/names.js';
import { bracket } from '../../grammar/spelling.js';
import { and, type Condition, factsOf, NEVER, not, relation } from './conditions.js';
import { Kind, Kinds } from './kinds.js';
import { Refusal, SEARCH_RESULT, type Span } from './refusal.js';
import {
  call,
  constant,
  either,
  fixed,
  guarded,
  hasKind,
  isNullish,
  only,
  type Reading,
  type Term,
  THROWS,
  type Value,
} from './values.js';

/** A value of each type that is not an object, to look up what the type inherits. */
const SAMPLES = [
  [Kinds.string, ''],
  [Kind.array, []],
  [Kinds.number, 0],
  [Kinds.boolean, false],
] as const;

/** The child of a query. Digits stay bare, so that they read both an index and a key. */
export function childOf({ subject, route = [] }: Reading, name: string): Reading {
  const isIndex = indexIn(name) !== undefined;
  const step = isIndex || /^\$?[a-z_]\w*$/i.test(name) ? `.${name}` : bracket(name);
  const needs = factsOf(subject, isIndex ? Kinds.container : Kind.object);
  return {
    type: 'reading',
    kinds: Kinds.any,
    subject: { form: 'query', text: subject.text + step, kinds: Kinds.any, needs },
    route: [...route, name],
  };
}

/** Where a reading is a string with a character at the index. */
export function hasCharacter(text: Reading, index: number): Condition {
  const { subject } = call('length', text);
  const isLonger = relation(subject.text, '>', `${index}`, factsOf(subject, Kinds.number));
  return and(hasKind(text, Kinds.string), isLonger);
}

/**
 * A term for the uses in which a path cannot read a character. `@.a[0]` is then taken to read an
 * array or an object. `@property[0]` can only be a character, and is refused.
 */
export function withoutCharacter(term: Term, place: Span): Term {
  if (term.type !== 'character') return term;
  if (term.of.route) return fixed(undefined);
  throw new Refusal(
    place,
    'A character of a string can only be compared with a literal by == or !=',
  );
}

function ownOrInherited(holder: Reading, name: string): Value {
  if (!holder.route) return constant(undefined);
  const child = childOf(holder, name);
  if (!(name in Object.prototype)) return only(child);
  return either(
    hasKind(child, Kinds.present),
    () => only(child),
    () => constant(Reflect.get({}, name)),
  );
}

function memberOfReading(holder: Reading, name: string): Value {
  const otherwise = () => ownOrInherited(holder, name);
  if (name === 'length') {
    const length = () => only(call('length', holder));
    return either(hasKind(holder, Kinds.string | Kind.array), length, otherwise);
  }
  const at = indexIn(name);
  if (at !== undefined) {
    const character = () => only({ type: 'character', kinds: Kind.filledString, of: holder, at });
    return either(hasCharacter(holder, at), character, otherwise);
  }
  // `@.values` is a method of every array, and so truthy there.
  const read = SAMPLES.reduce(
    (rest, [kinds, sample]) =>
      () =>
        either(
          name in Object(sample) ? hasKind(holder, kinds) : NEVER,
          () => constant(Reflect.get(Object(sample), name)),
          rest,
        ),
    otherwise,
  );
  return read();
}

/** `holder.name` or `holder['name']`. */
export function memberOf(holder: Term, name: string, place: Span): Value {
  if (name === '__proto__') throw new Refusal(place, 'A path does not read prototypes');
  if (holder.type === 'reading')
    return guarded(not(isNullish(holder)), () => memberOfReading(holder, name));
  if (holder.type === 'character') {
    if (name === '0') return only(holder);
    return constant(Reflect.get(Object('c'), name));
  }
  if (holder.type !== 'constant') throw new Refusal(place, SEARCH_RESULT);
  const { value } = holder;
  if (value === undefined || value === null) return THROWS;
  // A method throws when asked for these.
  if (typeof value === 'function' && (name === 'arguments' || name === 'caller')) return THROWS;
  return constant(Reflect.get(Object(value), name));
}
