// Code for plain steps and filter conditions: the usual case inline, and the engine for every other.

import type { Expression, KeyStep } from '../../grammar/steps.js';
import { compare, test } from '../engine/filter.js';
import { childByStep } from '../model/children.js';
import type { Source } from './source.js';

const NATIVE_OPERATORS: Partial<Record<Expression['kind'], string>> = {
  '==': '===',
  '!=': '!==',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/**
 * Code that reads a child of the variable `value`: directly from a plain object or an array, and
 * otherwise through the engine. The tests look slow, but V8 folds them into one check of the
 * object's shape.
 */
export function childCode(value: string, step: KeyStep, source: Source): string {
  const byEngine = `${source.constant(childByStep)}(${value}, ${source.constant(step)})`;
  if (step.index === undefined) {
    if (step.name === undefined) return byEngine;
    const name = source.constant(step.name);
    const plain = `${value}.constructor === Object && Object.getPrototypeOf(${value}) === Object.prototype`;
    return `(${value} === undefined || ${value} === null ? undefined : ${plain} && !(${name} in Object.prototype) ? ${value}[${name}] : ${byEngine})`;
  }
  if (step.index < 0) return byEngine;
  const index = source.constant(step.index);
  return `(Array.isArray(${value}) && ${index} < ${value}.length && !(${index} in Array.prototype) ? ${value}[${index}] : ${byEngine})`;
}

/** Reads plain steps from `start`, using the variable `into` on the way. */
export function readCode(
  into: string,
  start: string,
  steps: readonly KeyStep[],
  source: Source,
): string {
  return `(${[start, ...steps.map((step) => childCode(into, step, source))].map((code) => `${into} = ${code}`)})`;
}

function operandCode(
  into: string,
  operand: Expression,
  current: string,
  source: Source,
): string | undefined {
  if (operand.kind === 'singular')
    return readCode(into, operand.absolute ? 'run.root' : current, operand.steps, source);
  return operand.kind === 'literal' && operand.exact === undefined
    ? `${into} = ${source.constant(operand.value)}`
    : undefined;
}

/**
 * Whether `===` can compare an operand.
 * It cannot for a number, which may equal a bigint, or for long text, which counts visits.
 */
function suitsStrictEquality(operand: Expression): boolean {
  if (operand.kind !== 'literal') return false;
  const { value } = operand;
  return (
    value === null ||
    typeof value === 'boolean' ||
    (typeof value === 'string' && value.length < 100)
  );
}

/** A condition on the variable `current`, which may be missing. It uses the variables `left` and `right`. */
export function conditionCode(
  condition: Expression,
  current: string,
  key: string,
  source: Source,
): string {
  const inner = (operand: Expression) => conditionCode(operand, current, key, source);
  if (condition.kind === 'not') return `!${inner(condition.operands[0])}`;
  if (condition.kind === 'and') return `(${condition.operands.map(inner).join(' && ')})`;
  if (condition.kind === 'or') return `(${condition.operands.map(inner).join(' || ')})`;
  if (condition.kind === 'singular')
    return `(${operandCode('left', condition, current, source)} !== undefined)`;
  const operator = NATIVE_OPERATORS[condition.kind];
  const operands = operator && 'operands' in condition ? condition.operands : [];
  const [left, right] = operands.map((operand, at) =>
    operandCode(at === 0 ? 'left' : 'right', operand, current, source),
  );
  if (!left || !right)
    return `(${current} !== undefined && ${source.constant(test)}(${source.constant(condition)}, ${current}, ${key}, run))`;
  if (operator?.endsWith('==') && operands.some(suitsStrictEquality))
    return `(${left}, ${right}, left ${operator} right)`;
  const byEngine = `${source.constant(compare)}(${source.constant(condition.kind)}, left, right, run)`;
  return `(${left}, ${right}, typeof left === 'number' && typeof right === 'number' ? left ${operator} right : ${byEngine})`;
}

/** At least as many visits as the interpreter counts for the inline parts of a condition. */
export function weightOf(condition: Expression): number {
  if (condition.kind === 'singular') return 1 + condition.steps.length;
  return 'operands' in condition
    ? condition.operands.reduce((sum, operand) => sum + weightOf(operand), 1)
    : 1;
}
