// `getOrThrow`.

import { rootLocation } from '../engine/location.js';
import { MissingValueError } from '../errors.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Check, Checked } from '../read/judge.js';
import type { Completing } from '../types/completion.js';
import type { MatchAt } from '../types/value.js';
import { explainFrom } from './explain.js';
import { failureOf } from './failure.js';
import { errorListing } from './failure-list.js';
import { hasFields, hasParts, refusedParts } from './refusals.js';
import { sample } from './start.js';

/** The first match of a path, or a check's output for it. Otherwise a `MissingValueError` that says why. */
export function getOrThrow<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
): MatchAt<Data, P>;
export function getOrThrow<C extends Check, Data = unknown, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  check: C,
): Checked<C>;
export function getOrThrow(data: unknown, path: Path, check?: Check): unknown {
  const [start, plan] = [rootLocation(data), planOf(path)];
  const explanation = explainFrom(start, plan, check);
  if (explanation.found) return explanation.value;
  const [match] = sample(plan.steps, start, plan.limits);
  const parts =
    match && check && hasParts(check, match.value) ? refusedParts(start, plan, match, check) : [];
  const listing = hasFields(check) && errorListing(parts);
  if (listing) throw listing;
  const [firstPart] = parts;
  const failure = firstPart?.() ?? failureOf(start, plan, explanation);
  throw new MissingValueError(failure.reason, explanation.message, [failure]);
}
