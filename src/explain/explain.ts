// `explain`: a value, or the reason that it is not there.

import { spellKeys } from '../../grammar/spelling.js';
import type { Call } from '../../grammar/steps.js';
import { keysTo, type Location, rootLocation } from '../engine/location.js';
import type { MissingReason } from '../errors.js';
import type { Limits } from '../limits/limits.js';
import { describe } from '../model/describe.js';
import { firstMatch, runAt } from '../path/execute.js';
import { type Plan, planFor } from '../path/plan.js';
import { shown } from '../path/print.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, judgeOf } from '../read/judge.js';
import type { Completing } from '../types/completion.js';
import { queryIn } from './calls.js';
import { whyMissing, whyRefused } from './reasons.js';
import { isWorthSuggesting } from './refusals.js';
import { printFrom, rootAbove, sample, valueOfText } from './start.js';
import { findStop } from './stop.js';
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
  return explainFrom(rootLocation(data), planOf(path), check);
}

/** `explain` for a path that starts at a row. The paths in the answer start at the root. */
export function explainFrom(start: Location, plan: Plan, check?: Check): Explanation {
  const { steps, limits } = plan;
  const judge = check === undefined ? undefined : judgeOf(check);
  const value = firstMatch(plan, start.value, plan.climbs ? runAt(start) : undefined);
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
      return { found: false, reason: 'wrong-type', at: spellKeys(keysTo(start)), message };
    }
    const [match] = sample(steps, start, limits) as [Location];
    const subject = plan.endsInKey ? 'The key of ' : '';
    const message = subject + whyRefused(match, check as Check, verdict.issues);
    return { found: false, reason: 'wrong-type', at: spellKeys(keysTo(match)), message };
  }
  if (plan.call) return explainCall(plan.call, start, limits);
  const stop = findStop(steps, start, limits);
  const [reached] = stop.reached;
  const single = reached && stop.before.every(({ kind }) => kind === 'key');
  const at = single ? spellKeys(keysTo(reached)) : printFrom(start, stop.before);
  const [reason, message] = whyMissing(stop, at);
  const suggestion = suggest(
    stop,
    start,
    limits,
    (other) => !check || isWorthSuggesting(other, check),
  );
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
function explainCall(call: Call, start: Location, limits: Limits): Explanation {
  const inner = queryIn(call);
  const query = inner && printFrom(start, inner.steps);
  const explanation = inner && explainFrom(start, planFor(inner.steps, limits));
  if (!explanation || explanation.found) {
    const found = explanation ? `, whose first match is ${describe(explanation.value)}` : '';
    const message = `${call.name}() gives nothing for ${query ? shown(query) : 'its arguments'}${found}.`;
    return { found: false, reason: 'wrong-type', at: query ?? spellKeys(keysTo(start)), message };
  }
  const { reason, at, message } = explanation;
  const suggestion = explanation.suggestion && inner.replaced(explanation.suggestion);
  if (!suggestion || valueOfText(suggestion, rootAbove(start)) === undefined)
    return { found: false, reason, at, message };
  return { found: false, reason, at, message, suggestion };
}
