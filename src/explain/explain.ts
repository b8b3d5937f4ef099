// `explain`: a value, or the reason that it is not there.

import { spellKeys } from '../../grammar/spelling.js';
import type { Call } from '../../grammar/steps.js';
import { keysTo, type Location, rootLocation } from '../engine/location.js';
import type { MissingReason } from '../errors.js';
import type { Limits } from '../limits/limits.js';
import { describe } from '../model/describe.js';
import { PlannedPath } from '../path/compiled.js';
import { firstMatch } from '../path/execute.js';
import { planFor } from '../path/plan.js';
import { printSteps, shown } from '../path/print.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, judgeOf } from '../read/judge.js';
import type { Completing } from '../types/completion.js';
import { givesValue, queryIn } from './calls.js';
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
export function explain<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
): Explanation;
export function explain<C extends Check, Data = unknown, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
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
    if (plan.call) {
      const message = whyRefused(
        rootLocation(value),
        check as Check,
        verdict.issues,
        `${plan.call.name}()`,
      );
      return { found: false, reason: 'wrong-type', at: '$', message };
    }
    const [match] = sample(steps, data, limits) as [Location];
    const subject = plan.endsInKey ? 'The key of ' : '';
    const message = subject + whyRefused(match, check as Check, verdict.issues);
    return { found: false, reason: 'wrong-type', at: spellKeys(keysTo(match)), message };
  }
  if (plan.call) return explainCall(plan.call, data, limits);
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

/** Why a call that is the whole path gives no value: its query finds nothing, or nothing that it can use. */
function explainCall(call: Call, data: unknown, limits: Limits): Explanation {
  const inner = queryIn(call);
  const query =
    inner && new PlannedPath(planFor(inner.steps, limits), () => printSteps(inner.steps));
  const explanation = query && explain(data, query);
  if (!explanation || explanation.found) {
    const found = explanation ? `, whose first match is ${describe(explanation.value)}` : '';
    const message = `${call.name}() gives nothing for ${query ? shown(`${query}`) : 'its arguments'}${found}.`;
    return { found: false, reason: 'wrong-type', at: `${query ?? '$'}`, message };
  }
  const { reason, at, message } = explanation;
  const suggestion = explanation.suggestion && inner.replaced(explanation.suggestion);
  if (!suggestion || !givesValue(suggestion, data)) return { found: false, reason, at, message };
  return { found: false, reason, at, message, suggestion };
}
