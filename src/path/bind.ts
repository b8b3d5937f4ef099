// Puts a template's values, or named ones, into parsed steps. They are never parsed, so they cannot
// change the path.

import { rawKeyStep } from '../../grammar/names.js';
import type { Call, KeyStep } from '../../grammar/steps.js';
import {
  type Expression,
  keyStep,
  literal,
  type Selector,
  type Step,
  step,
} from '../../grammar/steps.js';

/** The values by their position in the template, or by name. */
type Values = readonly unknown[] | Readonly<Record<string, unknown>>;

const valueIn = (values: Values, which: unknown) =>
  (values as Record<string, unknown>)[which as string];

export function boundStep(key: unknown): KeyStep {
  return Number.isSafeInteger(key) ? keyStep(`${key}`, key as number, key) : rawKeyStep(key);
}

function bindStep(each: Step, values: Values): Step {
  switch (each.kind) {
    case 'bound':
      return boundStep(valueIn(values, each.detail));
    case 'union':
      return step('union', bindSteps(each.detail, values) as Selector[]);
    case 'filter':
      return step('filter', bindExpression(each.detail, values));
    case 'call':
      return step('call', bindExpression(each.detail, values) as Call);
    case 'key':
    case 'wildcard':
    case 'slice':
    case 'descendants':
    case 'parent':
    case 'own-key':
      return each;
  }
}

function bindExpression(expression: Expression, values: Values): Expression {
  switch (expression.kind) {
    case 'literal':
      return expression;
    case 'bound':
      return literal(valueIn(values, expression.value));
    case 'singular':
    case 'query':
      return { ...expression, steps: bindSteps(expression.steps, values) } as Expression;
    default: {
      // Every other kind is made of operands.
      const operands = expression.operands.map((operand) => bindExpression(operand, values));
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

export function bindSteps(steps: readonly Step[], values: Values): Step[] {
  return steps.map((each) => bindStep(each, values));
}
