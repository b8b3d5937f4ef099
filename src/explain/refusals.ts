// Looks inside `as.arrayOf` and extractors for each part of a value that they refuse. It calls no `map`.

import { spellKeys } from '../../grammar/spelling.js';
import { below, keysTo, type Location, rootLocation } from '../engine/location.js';
import type { Failure } from '../errors.js';
import { listedChild } from '../model/children.js';
import { describe } from '../model/describe.js';
import type { Plan } from '../path/plan.js';
import { shownKeys } from '../path/print.js';
import { type Check, elementChecks, fieldWalks, judgeOf, type Refusal } from '../read/judge.js';
import { failureOf, propertyKeyOf } from './failure.js';
import { whyRefused } from './reasons.js';

/** Whether a check is an extractor, or takes arrays of what an extractor takes. */
export function hasFields(check: Check | undefined): boolean {
  return check !== undefined && (fieldWalks.has(check) || hasFields(elementChecks.get(check)));
}

/** Whether a failure of this check on this value lies in a part of the value. */
export function hasParts(check: Check, value: unknown): boolean {
  return fieldWalks.has(check) || (elementChecks.has(check) && Array.isArray(value));
}

function failureAt(place: Location, message: string): Failure {
  const keys = keysTo(place);
  const path = spellKeys(keys);
  return { path, keys: keys.map(propertyKeyOf), reason: 'wrong-type', at: path, message };
}

function* refusalsOf(match: Location, check: Check): Generator<Refusal> {
  const { value } = match;
  const walkFields = fieldWalks.get(check);
  const elementCheck = elementChecks.get(check);
  if (walkFields) {
    yield* walkFields(match);
  } else if (elementCheck && Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const element = below(match, index, listedChild(value, 'array', index));
      if (element.value !== undefined) yield* refusalsOf(element, elementCheck);
      else yield () => failureAt(element, `${shownKeys(keysTo(element))} is missing.`);
    }
  } else {
    const { issues } = judgeOf(check)(value);
    if (issues) yield () => failureAt(match, whyRefused(match, check, issues));
  }
}

/** What a check refuses in the match of a path that was read from `start`. */
export function* refusedParts(
  start: Location,
  plan: Plan,
  match: Location,
  check: Check,
): Generator<Refusal> {
  if (!plan.call) return yield* refusalsOf(match, check);
  // A call's value has no place in the data, so neither have its parts.
  if (refusalsOf(match, check).next().done) return;
  const message = `${plan.call.name}() gives ${describe(match.value)}, which the schema refuses.`;
  const at = spellKeys(keysTo(start));
  yield () => failureOf(start, plan, { found: false, reason: 'wrong-type', at, message });
}

/** Nobody asked for this value, so what the check throws on it is no error. It could also quote the value. */
export function isWorthSuggesting(value: unknown, check: Check): boolean {
  try {
    return refusalsOf(rootLocation(value), check).next().done === true;
  } catch {
    return false;
  }
}
