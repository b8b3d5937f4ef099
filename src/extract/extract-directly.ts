// A faster `extract` for a spec of plain paths. Building an extractor that is used once costs ten times
// what its reads do; bench/everyday.ts measures it.
import { hasOwn } from '../model/children.js';
import type { Members } from '../model/kinds.js';
import { firstMatch } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import { OneField } from './spec.js';

function plainPlanOf(entry: unknown): Plan | undefined {
  const plan = typeof entry === 'string' ? planOf(entry) : undefined;
  const given = entry instanceof OneField ? entry.plan : plan;
  return given?.plain && given;
}

/** `undefined` for any other spec, in which case nothing has been read. */
export function extractDirectly(data: unknown, spec: unknown): Members | undefined {
  if (typeof spec !== 'object' || spec === null || spec.constructor !== Object) return undefined;
  if (Object.getOwnPropertySymbols(spec).length > 0) return undefined;
  // The copy has the result's shape already, so no member has to be added.
  const result: Members = { ...spec };
  const plans: Plan[] = [];
  for (const name in result) {
    const plan = hasOwn(result, name) ? plainPlanOf(result[name]) : undefined;
    if (!plan) return undefined;
    plans.push(plan);
  }
  let at = 0;
  for (const name in result) {
    const entry = result[name];
    const value = firstMatch(plans[at++] as Plan, data);
    result[name] = typeof entry === 'string' ? value : (entry as OneField).outputFor(value);
  }
  return result;
}
