// What a command's paths can reach, so that the sieve keeps no more than that.
import { type Step, step } from '../../../grammar/steps.js';
import { addMatches, Reach } from '../../json/reach.js';
import { partsOf } from '../../path/facts.js';
import type { Plan } from '../../path/plan.js';
import { whole } from '../input/reading.js';
import { elementOf } from '../input/slurp.js';
import type { Where } from './where.js';

/** The way from a document to some of its values. */
export type Trail = readonly Reach[];

/** A spec with no fields: what the steps lead to is kept, but nothing inside it yet. */
const NO_FIELDS = {};
const WILDCARD = step('wildcard');

export const endOf = (trail: Trail) => trail.at(-1) as Reach;

export function reachOf(steps: readonly Step[], above: Trail): Trail {
  return addMatches(steps, above, NO_FIELDS);
}

/** For a condition that cannot stand as a filter: all that it names is kept. */
function addCondition({ condition }: Where, trail: Trail): void {
  for (const part of partsOf(condition)) if ('steps' in part) addMatches(part.steps, trail);
}

/** The children of a container. With the condition as a filter, the sieve drops most that fail it. */
function childrenOf(trail: Trail, where: Where | undefined): Trail {
  const children = reachOf([where?.filter ?? WILDCARD], trail);
  if (where && !where.filter) addCondition(where, children);
  return children;
}

/** The ways to the rows of --each. A plain path names an array of rows, or the only one. */
export function rowsOf({ steps, plain }: Plan, root: Reach, where: Where | undefined): Trail[] {
  if (steps.at(-1)?.kind === 'wildcard' && steps.at(-2)?.kind !== 'descendants')
    return [childrenOf(reachOf(steps.slice(0, -1), [root]), where)];
  const trail = reachOf(steps, [root]);
  if (where) addCondition(where, trail);
  if (!plain) return [trail];
  endOf(trail).readsLeaves = true;
  return [trail, childrenOf(trail, where)];
}

/** Has the sieve follow a value that is read whole, so that its elements can stream. */
export function openUp(reach: Reach): void {
  if (!reach.isWhole) return;
  reach.isWhole = false;
  reach.readsLeaves = true;
  reach.everyChild(whole());
}

/**
 * The input as a list of documents. `root` is what is read of each, or with `slurp` of their array.
 * Only those that pass `where` matter.
 */
export function documentsOf(root: Reach, where: Where | undefined, slurp = false): Reach {
  const documents = new Reach();
  endOf(childrenOf([documents], where)).also.push(slurp ? elementOf(root) : root);
  return documents;
}
