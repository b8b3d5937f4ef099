// The members without which a step or a condition cannot match. engine/listing.ts says what for.

import type { Expression, Step } from '../../grammar/steps.js';
import { test } from '../engine/filter.js';
import { sharedRun } from './execute.js';
import { partsOf, readsKey } from './facts.js';

type Names = readonly string[];

/** All the lists in one, unless any is `undefined`. */
function joined(lists: readonly (Names | undefined)[]): Names | undefined {
  return lists.includes(undefined) ? undefined : [...new Set((lists as Names[]).flat())];
}

/** A value needs one of these members for the step to find anything in it. `undefined` means no such need. */
export function namesForStep(step: Step | undefined): Names | undefined {
  if (step?.kind === 'union') return joined(step.detail.map(namesForStep));
  return typeof step?.name === 'string' && step.index === undefined ? [step.name] : undefined;
}

/** The members that one part of an expression reads, or `undefined` if it depends on anything else. */
function namesReadBy(part: Expression): Names | undefined {
  if ('steps' in part) return part.absolute ? undefined : namesForStep(part.steps.at(0));
  return part.kind === 'call' && (part.custom || readsKey(part)) ? undefined : [];
}

/** A value needs one of these members to pass the condition. */
export function namesForCondition(condition: Expression): Names | undefined {
  if (condition.kind === 'or') return joined(condition.operands.map(namesForCondition));
  if (condition.kind === 'and') {
    const needs = condition.operands.map(namesForCondition).filter((names) => names !== undefined);
    return needs.sort((one, other) => one.length - other.length).at(0);
  }
  // If it reads nothing but some members, then all values that lack them fare as `null` does.
  const names = joined(partsOf(condition).map(namesReadBy));
  return names?.length && !test(condition, null, undefined, sharedRun()) ? names : undefined;
}
