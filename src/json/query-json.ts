// `getJson` and `queryJson`.

import { allMatches, firstMatch } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { JsonOptions } from './options.js';
import { addMatches, Reach } from './reach.js';
import type { Json } from './reachable.js';
import { Interest, reachablePart } from './reachable.js';

const interests = new WeakMap<Plan, Interest>();

function interestOf(plan: Plan): Interest {
  let interest = interests.get(plan);
  if (!interest) {
    const root = new Reach();
    addMatches(plan.steps, root);
    interest = new Interest(root);
    interests.set(plan, interest);
  }
  return interest;
}

/**
 * The first match of a path in JSON text, or `undefined`. All of the text is checked, but only what the
 * path can reach is parsed.
 *
 * @example getJson(await response.arrayBuffer(), 'meta.next')
 */
export function getJson(json: Json, path: Path, options?: JsonOptions): unknown {
  const plan = planOf(path);
  return firstMatch(plan, reachablePart(json, interestOf(plan), options));
}

/**
 * Every match of a path in JSON text: what `query(JSON.parse(text), path)` gives, but sooner.
 *
 * @example queryJson(await readFile('orders.json'), 'orders[?@.total > 100].id')
 */
export function queryJson(json: Json, path: Path, options?: JsonOptions): unknown[] {
  const plan = planOf(path);
  return allMatches(plan, reachablePart(json, interestOf(plan), options));
}
