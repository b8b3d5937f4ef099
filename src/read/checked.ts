// Reading with a check: `getAs` and `getOrThrow`.
import { MissingValueError } from '../engine/errors.js';
import { firstMatch } from '../engine/plan.js';
import type { MatchAt } from '../path/infer/value.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, judgeOf, outputOf } from './check.js';
import { explain } from './explain/explain.js';

/**
 * The check's output for the first match of a path; `fallback` when there is none or it fails.
 *
 * @example getAs(user, 'address.geo.lat', as.numeric, 0)
 */
export function getAs<C extends Check>(data: unknown, path: Path, check: C): Checked<C> | undefined;
export function getAs<C extends Check>(
  data: unknown,
  path: Path,
  check: C,
  fallback: Exclude<Checked<C>, undefined>,
): Exclude<Checked<C>, undefined>;
export function getAs<C extends Check, Fallback>(
  data: unknown,
  path: Path,
  check: C,
  fallback: Fallback,
): Exclude<Checked<C>, undefined> | (unknown extends Fallback ? unknown : Fallback);
export function getAs(data: unknown, path: Path, check: Check, fallback?: unknown): unknown {
  return outputOf(judgeOf(check), firstMatch(planOf(path), data), fallback);
}

/** The first match of a path, or a check's output for it. Otherwise a `MissingValueError` that says why. */
export function getOrThrow<Data, const P extends Path>(data: Data, path: P): MatchAt<Data, P>;
export function getOrThrow<C extends Check>(data: unknown, path: Path, check: C): Checked<C>;
export function getOrThrow(data: unknown, path: Path, check?: Check): unknown {
  const explanation = explain(data, path, check);
  if (explanation.found) return explanation.value;
  throw new MissingValueError(explanation.reason, explanation.message);
}
