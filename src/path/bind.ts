// Puts a template's values into its parsed steps. They are never parsed, so they cannot change the
// path.
import { rawKeyStep } from '../../grammar/names.js';
import {
  type Expression,
  keyStep,
  literal,
  type Selector,
  type Step,
  step,
} from '../../grammar/steps.js';

function bindStep(each: Step, values: readonly unknown[]): Step {
  switch (each.kind) {
    case 'bound': {
      const key = values[each.detail];
      return Number.isSafeInteger(key) ? keyStep(`${key}`, key as number, key) : rawKeyStep(key);
    }
    case 'union':
      return step('union', bindSteps(each.detail, values) as Selector[]);
    case 'filter':
      return step('filter', bindExpression(each.detail, values));
    case 'key':
    case 'wildcard':
    case 'slice':
    case 'descendants':
    case 'parent':
    case 'own-key':
      return each;
  }
}

function bindExpression(expression: Expression, values: readonly unknown[]): Expression {
  switch (expression.kind) {
    case 'literal':
      return expression;
    case 'bound':
      return literal(values[expression.value as number]);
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

export function bindSteps(steps: readonly Step[], values: readonly unknown[]): Step[] {
  return steps.map((each) => bindStep(each, values));
}
