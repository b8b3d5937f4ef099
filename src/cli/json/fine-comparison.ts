// Whether a path's filters could give another answer on numbers that `JSON.parse` has rounded.
import { type Expression, unknownKind } from '../../../grammar/steps.js';
import { expressionsIn } from '../../path/facts.js';
import type { Plan } from '../../path/plan.js';
import { isLargeOrLong } from './numbers.js';

/** Rounding an integer never moves it onto, or across, a literal in the safe range. */
function isSafeLiteral(operand: Expression): boolean {
  if (operand.kind === 'list') return operand.operands.every(isSafeLiteral);
  return operand.kind === 'literal' && !isLargeOrLong(operand.value);
}

function isFineComparison(expression: Expression): boolean {
  switch (expression.kind) {
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case 'in':
      return !expression.operands.some(isSafeLiteral);
    // A function's result matters only where it is compared.
    case 'call':
    case '=~':
    case 'and':
    case 'or':
    case 'not':
    case 'list':
    case 'singular':
    case 'query':
    case 'literal':
    case 'bound':
      return false;
    default:
      return unknownKind(expression);
  }
}

export function comparesFinely(plan: Plan): boolean {
  return expressionsIn(plan.steps).some(isFineComparison);
}
