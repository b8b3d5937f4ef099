// Finds what a filter needs of a record at the least, so the sieve can drop records that lack it.
import type { Expression, SingularQuery, Step } from '../../grammar/steps.js';

/** What a filter needs of an operand: only that it exists, this JSON text, or a number within bounds. */
export type QuickTest = true | string | readonly [low: number, high: number];

type Need = readonly [steps: readonly Step[], quickTest: QuickTest];

/** The longest name or literal that the sieve compares, in UTF-16 units. */
export const LONGEST_TEXT = 1000;

/** The sieve compares a number's whole part with the bounds, as a 32-bit integer. */
const FAR = 2e9;

function quickTestFor(operator: string, value: unknown): QuickTest {
  if (typeof value === 'number' && Math.abs(value) < FAR) {
    const [low, high] = [Math.floor(value), Math.ceil(value)];
    return [operator[0] === '<' ? -FAR : low, operator[0] === '>' ? FAR : high];
  }
  const hasOneSpelling = value === null || typeof value === 'boolean' || typeof value === 'string';
  const text = operator === '==' && hasOneSpelling ? JSON.stringify(value) : '';
  return text !== '' && text.length <= LONGEST_TEXT ? text : true;
}

const isMember = (operand: Expression): operand is SingularQuery =>
  operand.kind === 'singular' && !operand.absolute && operand.steps.length > 0;

/** A record can pass the condition only if it meets one of these. None means that nothing is known. */
export function quickTestsOf(condition: Expression): Need[] {
  switch (condition.kind) {
    case 'singular':
      return isMember(condition) ? [[condition.steps, true]] : [];
    case 'and':
    case 'or': {
      const each = condition.operands.map(quickTestsOf);
      if (condition.kind === 'or') return each.every(({ length }) => length > 0) ? each.flat() : [];
      const known = each.filter(({ length }) => length > 0);
      return known.find(([need]) => need?.[1] !== true) ?? known[0] ?? [];
    }
    case '==':
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const [left, right] = condition.operands;
      if (!isMember(left) || right.kind !== 'literal') return [];
      return [[left.steps, quickTestFor(condition.kind, right.value)]];
    }
    default:
      return [];
  }
}
