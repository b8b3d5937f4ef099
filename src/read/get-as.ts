// `getAs`.

import { firstMatch } from '../path/execute.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import { type Check, type Checked, judgeOf, outputOf } from './judge.js';

/**
 * The check's output for the first match of a path; `fallback` when there is none or it fails.
 *
 * @example getAs(user, 'address.geo.lat', as.numeric, 0)
 */
export function getAs<C extends Check, Data = unknown, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  check: C,
): Checked<C> | undefined;
export function getAs<C extends Check, Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
  check: C,
  fallback: Exclude<Checked<C>, undefined>,
): Exclude<Checked<C>, undefined>;
// For `getAs<C>(…)`. With defaults, the overload above would take the `Fallback` of the next for its `Data`.
export function getAs<C extends Check>(
  data: unknown,
  path: Path,
  check: C,
  fallback: Exclude<Checked<C>, undefined>,
): Exclude<Checked<C>, undefined>;
export function getAs<C extends Check, Fallback, Data = unknown, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  check: C,
  fallback: Fallback,
): Exclude<Checked<C>, undefined> | (unknown extends Fallback ? unknown : Fallback);
export function getAs(data: unknown, path: Path, check: Check, fallback?: unknown): unknown {
  return outputOf(judgeOf(check), firstMatch(planOf(path), data), fallback);
}
