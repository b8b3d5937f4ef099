// Puts a template's values, or named ones, into parsed steps. They are never parsed, so they cannot
// change the path.

import { rawKeyStep } from '../../grammar/names.js';
import type { Call } from '../../grammar/steps.js';
import {
  type Expression,
  keyStep,
  literal,
  type Selector,
  type Step,
  step,
} from '../../grammar/steps.js';

/** Gives the value at a position in the template, or of a name. */
type Lookup = (which: number | string) => unknown;

function bindStep(each: Step, lookUp: Lookup): Step {
  switch (each.kind) {
    case 'bound': {
      const key = lookUp(each.detail);
      return Number.isSafeInteger(key) ? keyStep(`${key}`, key as number, key) : rawKeyStep(key);
    }
    case 'union':
      return step('union', bindSteps(each.detail, lookUp) as Selector[]);
    case 'filter':
      return step('filter', bindExpression(each.detail, lookUp));
    case 'call':
      return step('call', bindExpression(each.detail, lookUp) as Call);
    case 'key':
    case 'wildcard':
    case 'slice':
    case 'descendants':
    case 'parent':
    case 'own-key':
      return each;
  }
}

function bindExpression(expression: Expression, lookUp: Lookup): Expression {
  switch (expression.kind) {
    case 'literal':
      return expression;
    case 'bound':
      return literal(lookUp(expression.value as number | string));
    case 'singular':
    case 'query':
      return { ...expression, steps: bindSteps(expression.steps, lookUp) } as Expression;
    default: {
      // Every other kind is made of operands.
      const operands = expression.operands.map((operand) => bindExpression(operand, lookUp));
      const list = operands[1];
      if (expression.kind === 'in' && list?.kind === 'literal') {
        if (!Array.isArray(list.value))
          throw new TypeError("The value bound after 'in' must be an array");
        operands[1] = literal([...list.value]);
      }
      return { ...expression, operands } as Expression;
    }
  }
}

export function bindSteps(steps: readonly Step[], lookUp: Lookup): Step[] {
  return steps.map((each) => bindStep(each, lookUp));
}
