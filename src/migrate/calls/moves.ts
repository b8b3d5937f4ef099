// The moves that jsonpath-plus and jsonpath have in common. `next` is the position of the move after.
import { type KeyStep, type Step, step } from '../../../grammar/steps.js';
import { childByStep, hasOwn } from '../../model/children.js';
import { isPlainObject } from '../../model/instances.js';
import type { Members } from '../../model/kinds.js';
import { type Place, placeBelow } from './place.js';
import type { CallWalk, Move } from './walk.js';

/** A move that is one of the engine's steps. */
export function engineMove(taken: Step, next: number): Move {
  return (walk, value, place) => walk.step(value, taken, next, place);
}

export const wildcard = (next: number) => engineMove(step('wildcard'), next);

export const descendants = (next: number) => engineMove(step('descendants'), next);

/** The child that a step reads, where an array also has the child `length`. */
export function childOrLength(value: unknown, read: KeyStep): unknown {
  const name = read.name as string;
  // After `..` most objects lack the name, and this finds that out sooner; bench/migrate.ts measures it.
  if (isPlainObject(value)) return hasOwn(value, name) ? (value as Members)[name] : undefined;
  return name === 'length' && Array.isArray(value) ? value.length : childByStep(value, read);
}

/** Goes on from a child, if there is one. */
export function toChild(
  walk: CallWalk,
  key: unknown,
  child: unknown,
  next: number,
  place: Place | undefined,
): boolean {
  return child !== undefined && walk.follow(child, next, place && placeBelow(place, key, child));
}

/** A filter, by its position among the program's scripts. */
export function filter(script: number, next: number): Move {
  return (walk, value, place) => walk.filter(value, walk.testOf(script, place), next, place);
}
