// Steps back to path text, for messages and suggestions.

import { PLACEHOLDER } from '../../grammar/dialect.js';
import { bracket, isBare, labelOf, quote, spellKeys } from '../../grammar/spelling.js';
import type {
  Comparator,
  Expression,
  KeyStep,
  PatternLiteral,
  Selector,
  Step,
} from '../../grammar/steps.js';
import { climbs } from '../../grammar/steps.js';
import { printable } from '../../grammar/syntax-error.js';
import { unwrapped } from '../model/decimal.js';
import { timeOf } from '../model/kinds.js';

const LONGEST_SHOWN = 300;

function printScalar(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  return timeOf(value) === undefined ? labelOf(unwrapped(value)) : `[${(value as Date).toJSON()}]`;
}

/** A value as a literal. A value that has no literal, such as an object, gets a label. */
export function printValue(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(printScalar).join(', ')}]` : printScalar(value);
}

export function printExpression(expression: Expression): string {
  const grouped = (operand: Expression) =>
    ['singular', 'query', 'call'].includes(operand.kind) ||
    (expression.kind !== 'not' && operand.kind !== 'or')
      ? printExpression(operand)
      : `(${printExpression(operand)})`;
  switch (expression.kind) {
    case 'literal':
    case 'bound':
      return printValue(expression.exact ?? expression.value);
    case 'singular':
    case 'query':
      return (expression.absolute ? '$' : '@') + printSegments(expression.steps, true);
    case 'call':
      return `${expression.name}(${expression.operands.map(printExpression).join(', ')})`;
    case 'list':
      return `[${expression.operands.map(printExpression).join(', ')}]`;
    case 'not':
      return `!${grouped(expression.operands[0])}`;
    case '=~': {
      const { source, ignoreCase } = (expression.operands[1] as { value: PatternLiteral }).value;
      return `${printExpression(expression.operands[0])} =~ /${source}/${ignoreCase ? 'i' : ''}`;
    }
    case 'and':
      return expression.operands.map(grouped).join(' && ');
    case 'or':
      return expression.operands.map(grouped).join(' || ');
    default:
      return expression.operands
        .map(grouped)
        .join(` ${expression.kind satisfies Comparator | 'in'} `);
  }
}

function printSelector(selector: Selector): string {
  switch (selector.kind) {
    case 'key':
      return bracket(selector.key).slice(1, -1);
    case 'filter':
      return `?${printExpression(selector.detail)}`;
    case 'wildcard':
      return '*';
    case 'slice': {
      const { start = '', end = '', stride } = selector.detail;
      return `${start}:${end}${stride === 1 ? '' : `:${stride}`}`;
    }
    case 'bound':
      return PLACEHOLDER;
  }
}

function bareName({ key, index }: KeyStep, first: boolean, inFilter: boolean): string | undefined {
  if (typeof key !== 'string' || !isBare(key, first) || (inFilter && /\W/.test(key)))
    return undefined;
  // Bare digits would also read an array, which `['0']` does not.
  return index === undefined && /^\d+$/.test(key) ? undefined : key;
}

function printSegments(steps: readonly Step[], inFilter: boolean): string {
  const parts = steps.map((step, at) => {
    if (step.kind === 'descendants') return '..';
    if (step.kind === 'call') return printExpression(step.detail);
    if (step.kind === 'parent') return '^';
    if (step.kind === 'own-key') return '~';
    if (step.kind === 'union') return `[${step.detail.map(printSelector).join(', ')}]`;
    const first = at === 0 && !inFilter;
    const name = step.kind === 'key' ? bareName(step, first, inFilter) : undefined;
    if (name === undefined) return `[${printSelector(step)}]`;
    return first || steps[at - 1]?.kind === 'descendants' ? name : `.${name}`;
  });
  return parts.join('');
}

export function printSteps(steps: readonly Step[]): string {
  return printSegments(steps, false).replace(/^(?=[~^]|$)/, climbs(steps) ? '@' : '$');
}

/** Text from a path or from the data's keys, made fit for a message. */
export function shown(text: string): string {
  const half = LONGEST_SHOWN / 2;
  return printable(
    text.length > LONGEST_SHOWN ? `${text.slice(0, half)}…${text.slice(-half)}` : text,
  );
}

export function shownKeys(keys: readonly unknown[]): string {
  return shown(spellKeys(keys));
}

/** The start of a text, without cutting a character in two. */
export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/u, '')}…` : text;
}
