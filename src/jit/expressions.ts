// Code for plain steps and filter conditions: the usual case inline, and the engine for every other.

import type { Expression, KeyStep } from '../../grammar/steps.js';
import { compare, test } from '../engine/filter.js';
import { childByStep, hasOwn } from '../model/children.js';
import type { Source } from './source.js';

const NATIVE_OPERATORS: Partial<Record<Expression['kind'], string>> = {
  '==': '===',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/** Code that rules out an object which poses as a Map; see model/kinds.ts. */
export const untagged = (value: string) => `${value}[Symbol.toStringTag] === undefined`;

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
    const plain = `${value}.constructor === Object && Object.getPrototypeOf(${value}) === Object.prototype && ${untagged(value)}`;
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

/** Code for what a condition needs: the node that it tests, that node's key, `$` and the run. */
export interface Scope {
  readonly current: string;
  readonly key: string;
  readonly root: string;
  readonly run: string;
  /** The variables that the code uses. Making the code adds to them. */
  readonly variables: string[];
}

/** Code that is true if a test passes, provided that each of the checks is true as well. */
interface Hopeful {
  readonly passes: string;
  readonly checks: readonly string[];
}

const checked = ({ passes, checks }: Hopeful) => `(${[passes, ...checks].join(' && ')})`;

function operandCode(
  into: string,
  operand: Expression,
  scope: Scope,
  source: Source,
): string | undefined {
  if (operand.kind === 'singular')
    return readCode(into, operand.absolute ? scope.root : scope.current, operand.steps, source);
  return operand.kind === 'literal' && operand.exact === undefined
    ? `${into} = ${source.constant(operand.value)}`
    : undefined;
}

/**
 * A test of the value at some steps, which a missing value fails. On objects of many shapes, making sure
 * that a member is not inherited costs more than all the rest. So the members are read on trust, and
 * checked only if the test passes; bench/everyday.ts measures it.
 */
function hopefulRead(
  steps: readonly KeyStep[],
  test: string,
  scope: Scope,
  source: Source,
): Hopeful {
  const checks: string[] = [];
  const reads = steps.map((step) => {
    if (step.index !== undefined || step.name === undefined) return childCode('left', step, source);
    const [holder, name] = [source.variable(), source.constant(step.name)];
    const byEngine = `${source.constant(childByStep)}(left, ${source.constant(step)})`;
    scope.variables.push(holder);
    // V8 learns the holder's shape again from `constructor`, and can then fold the test after it.
    checks.push(
      `(${holder} === undefined || (${holder}.constructor === Object && Object.getPrototypeOf(${holder}) === Object.prototype) || ${source.constant(hasOwn)}(${holder}, ${name}))`,
    );
    const member = `((left = (${holder} = left)[${name}]) !== undefined || ${untagged(holder)} ? left : (left = ${holder}, ${byEngine}))`;
    return `(left === undefined || left === null ? undefined : left.constructor === Object && !(${name} in Object.prototype) ? ${member} : ${byEngine})`;
  });
  const read = [scope.current, ...reads].map((code) => `left = ${code}`);
  return { passes: `(${read}, ${test})`, checks };
}

/** For the usual conditions: that a member exists, or how it compares with a literal. */
function hopefulCode(condition: Expression, scope: Scope, source: Source): Hopeful | undefined {
  const { kind } = condition;
  const [member, literal] = 'operands' in condition ? condition.operands : [condition];
  if (member?.kind !== 'singular' || member.absolute) return undefined;
  if (kind === 'singular') return hopefulRead(member.steps, 'left !== undefined', scope, source);
  if (!NATIVE_OPERATORS[kind]) return undefined;
  if (literal?.kind !== 'literal' || literal.exact !== undefined) return undefined;
  const value = source.constant(literal.value);
  const native = `left ${NATIVE_OPERATORS[kind]} ${value}`;
  let test = `left !== undefined && ${source.constant(compare)}(${source.constant(kind)}, left, ${value}, ${scope.run})`;
  if (typeof literal.value === 'number') test = `typeof left === 'number' ? ${native} : ${test}`;
  if (kind === '==' && suitsStrictEquality(literal)) test = native;
  return hopefulRead(member.steps, test, scope, source);
}

/** The checks of hopeful operands wait until all those in a row have passed. */
function allCode(operands: readonly Expression[], scope: Scope, source: Source): string {
  const parts: string[] = [];
  const waiting: string[] = [];
  for (const operand of operands) {
    const hopeful = hopefulCode(operand, scope, source);
    if (hopeful) waiting.push(...hopeful.checks);
    else parts.push(...waiting.splice(0));
    parts.push(hopeful?.passes ?? conditionCode(operand, scope, source));
  }
  return `(${[...parts, ...waiting].join(' && ')})`;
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

/** A condition on a node that may be missing. */
function conditionCode(condition: Expression, scope: Scope, source: Source): string {
  const { current, key, run } = scope;
  const inner = (operand: Expression) => conditionCode(operand, scope, source);
  if (condition.kind === 'not') return `!${inner(condition.operands[0])}`;
  if (condition.kind === '!=') return `!${inner({ ...condition, kind: '==' })}`;
  if (condition.kind === 'and') return allCode(condition.operands, scope, source);
  if (condition.kind === 'or') return `(${condition.operands.map(inner).join(' || ')})`;
  const hopeful = hopefulCode(condition, scope, source);
  if (hopeful) return checked(hopeful);
  if (condition.kind === 'singular')
    return `(${operandCode('left', condition, scope, source)} !== undefined)`;
  const operator = NATIVE_OPERATORS[condition.kind];
  const operands = operator && 'operands' in condition ? condition.operands : [];
  const [left, right] = operands.map((operand, at) =>
    operandCode(at === 0 ? 'left' : 'right', operand, scope, source),
  );
  if (!left || !right)
    return `(${current} !== undefined && ${source.constant(test)}(${source.constant(condition)}, ${current}, ${key}, ${run}))`;
  if (operator === '===' && operands.some(suitsStrictEquality))
    return `(${left}, ${right}, left ${operator} right)`;
  const byEngine = `${source.constant(compare)}(${source.constant(condition.kind)}, left, right, ${run})`;
  return `(${left}, ${right}, typeof left === 'number' && typeof right === 'number' ? left ${operator} right : ${byEngine})`;
}

/** A declaration of variables, and the condition that uses them. */
export function testCode(condition: Expression, scope: Omit<Scope, 'variables'>, source: Source) {
  const variables = ['left', 'right'];
  const passes = conditionCode(condition, { ...scope, variables }, source);
  return { declaration: `let ${variables};`, passes };
}

/** At least as many visits as the interpreter counts for the inline parts of a condition. */
export function weightOf(condition: Expression): number {
  if (condition.kind === 'singular') return 1 + condition.steps.length;
  return 'operands' in condition
    ? condition.operands.reduce((sum, operand) => sum + weightOf(operand), 1)
    : 1;
}
