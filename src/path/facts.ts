// What is known about a path from its steps. Nothing else searches a path's text.
import { climbs, type Expression, type Step, type UpwardStep } from '../../grammar/steps.js';
import { FUNCTIONS } from '../engine/functions.js';

/** An expression and every expression inside it, but not those in the filters of its queries. */
export function partsOf(expression: Expression): Expression[] {
  return [expression, ...('operands' in expression ? expression.operands.flatMap(partsOf) : [])];
}

/** The conditions of the filters among some steps, or the call that they are, without those nested inside them. */
export function conditionsIn(steps: readonly Step[]): Expression[] {
  return steps.flatMap((step) => {
    if (step.kind === 'union') return conditionsIn(step.detail);
    return step.kind === 'filter' || step.kind === 'call' ? [step.detail] : [];
  });
}

/** Every expression in every filter of the steps, at any depth. */
export function expressionsIn(steps: readonly Step[]): Expression[] {
  return conditionsIn(steps)
    .flatMap(partsOf)
    .flatMap((part) => (part.kind === 'query' ? [part, ...expressionsIn(part.steps)] : [part]));
}

/** Whether a filter among the steps reads from `$`. */
export function usesRoot(steps: readonly Step[]): boolean {
  return expressionsIn(steps).some((part) => 'absolute' in part && part.absolute);
}

/** Whether an expression is a call such as `key(@)`, which is given a node's key and not its value. */
export function readsKey(part: Expression): boolean {
  return part.kind === 'call' && !part.custom && FUNCTIONS[part.name]?.takesKey === true;
}

/** Whether a condition asks for the key of the node that it tests. */
export function usesKey(condition: Expression): boolean {
  return partsOf(condition).some(readsKey);
}

/** Whether a condition leaves its row, by a query that starts with `@^` or `@~`. For a path, ask `plan.climbs`. */
export function conditionClimbs(condition: Expression): boolean {
  return partsOf(condition).some((part) => part.kind === 'query' && climbs(part.steps));
}

export function isUpward(step: Step): step is UpwardStep {
  return step.kind === 'parent' || step.kind === 'own-key';
}
