// Class instances that their enumerable members do not describe.
//
// One that stands for a single value, such as a URL, an ObjectId or a Decimal, says so through `toJSON`.
// One that shows no members at all, such as most Errors, has state that cannot be seen from here.
import type { Kind } from './kinds.js';
import { isInstance, kindOf, posesAsMap } from './kinds.js';

type Described = Partial<Record<'toJSON' | 'valueOf', () => unknown>>;

/** A method that throws gives no answer: Temporal's `valueOf` always does, and data must not break a read. */
function answerOf(instance: Described, method: keyof Described): unknown {
  try {
    return instance[method]?.();
  } catch {
    return undefined;
  }
}

/**
 * Whether an object shows itself to be like parsed JSON. These two reads are faster than asking for its
 * prototype; bench/flat.ts measures it.
 */
const looksParsed = (object: object) =>
  object.constructor === Object && (object as Described).toJSON === undefined;

/** True only for an object that is surely no array, Map or class instance. */
export function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && looksParsed(value);
}

export function isClassInstance(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || looksParsed(value)) return false;
  return kindOf(value) === 'object' && isInstance(value);
}

/** The string or number that an instance stands for; `undefined` for any other value. */
export function standsFor(value: unknown): string | number | undefined {
  const json = isClassInstance(value) ? answerOf(value, 'toJSON') : undefined;
  return typeof json === 'string' || typeof json === 'number' ? json : undefined;
}

/** The number that orders an instance within its class, if it stands for one value and has one. */
export function magnitudeOf(value: unknown): number | undefined {
  if (standsFor(value) === undefined) return undefined;
  const magnitude = answerOf(value as object, 'valueOf');
  return typeof magnitude === 'number' && !Number.isNaN(magnitude) ? magnitude : undefined;
}

/** Whether a value is an instance to take as a whole: it stands for one value, or shows no members. */
export function isWhole(value: unknown): boolean {
  return (
    isClassInstance(value) && (Object.keys(value).length === 0 || standsFor(value) !== undefined)
  );
}

export function areOfOneClass(one: unknown, other: unknown): boolean {
  return Object.getPrototypeOf(one) === Object.getPrototypeOf(other);
}

/**
 * Like `kindOf`, but an instance that is taken as a whole is a leaf. Equality and `flatten` use
 * this.
 */
export function structuralKindOf(value: unknown): Kind {
  if (isPlainObject(value)) return 'object';
  const kind = kindOf(value);
  return kind === 'object' && isWhole(value) ? 'leaf' : kind;
}

/**
 * Like `kindOf`, for wildcards, filters and `..`. The members in which a Decimal keeps its digits are
 * not data, and an edit that found them would change its value.
 */
export function searchedKindOf(value: unknown): Kind {
  if (typeof value !== 'object' || value === null) return 'leaf';
  if (Array.isArray(value)) return 'array';
  if (value.constructor === Object) return posesAsMap(value) ? 'map' : 'object';
  const kind = kindOf(value);
  if (kind !== 'object') return kind;
  return standsFor(value) !== undefined && Object.keys(value).length > 0 ? 'leaf' : kind;
}
