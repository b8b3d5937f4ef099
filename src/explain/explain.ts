// `explain`: a value, or the reason that it is not there.

import { spellKeys } from '../../grammar/spelling.js';
import { keysTo, type Location } from '../engine/location.js';
import type { MissingReason } from '../errors.js';
import { firstMatch } from '../path/execute.js';
import { printSteps, shown } from '../path/print.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, judgeOf } from '../read/judge.js';
import { whyMissing, whyRefused } from './reasons.js';
import { findStop, sample } from './stop.js';
import { suggest } from './suggest.js';

/** What `explain` returns. */
export type Explanation<Value = unknown> =
  | { readonly found: true; readonly value: Value }
  | {
      readonly found: false;
      readonly reason: MissingReason;
      /** The part of the path that still matched. */
      readonly at: string;
      /** Names keys and kinds, never the data's values, so it is safe to log. */
      readonly message: string;
      /** A nearby path that does give a value. */
      readonly suggestion?: string;
    };

/**
 * The first match of a path, or where the walk stopped, what it found there and a path that works.
 *
 * @example explain(user, 'company.catchphrase') // { found: false, suggestion: 'company.catchPhrase', … }
 */
export function explain(data: unknown, path: Path): Explanation;
export function explain<C extends Check>(
  data: unknown,
  path: Path,
  check: C,
): Explanation<Checked<C>>;
export function explain(data: unknown, path: Path, check?: Check): Explanation;
export function explain(data: unknown, path: Path, check?: Check): Explanation {
  const plan = planOf(path);
  const { steps, limits } = plan;
  const judge = check === undefined ? undefined : judgeOf(check);
  const value = firstMatch(plan, data);
  if (value !== undefined) {
    const verdict = judge ? judge(value) : { value };
    if (!verdict.issues) return { found: true, value: verdict.value };
    const [match] = sample(steps, data, limits) as [Location];
    const subject = plan.endsInKey ? 'The key of ' : '';
    const message = subject + whyRefused(match, check as Check, verdict.issues);
    return { found: false, reason: 'wrong-type', at: spellKeys(keysTo(match)), message };
  }
  const stop = findStop(steps, data, limits);
  const [reached] = stop.reached;
  const single = reached && stop.before.every(({ kind }) => kind === 'key');
  const at = single ? spellKeys(keysTo(reached)) : printSteps(stop.before);
  const [reason, message] = whyMissing(stop, at);
  const suggestion = suggest(stop, data, limits, (other) => !judge?.(other).issues);
  if (!suggestion) return { found: false, reason, at, message };
  return {
    found: false,
    reason,
    at,
    message: `${message} Did you mean ${shown(suggestion)}?`,
    suggestion,
  };
}
