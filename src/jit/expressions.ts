// Writes the JavaScript for plain steps and for filter conditions.
//
// The code handles plain objects, arrays and numbers by itself, and calls the interpreter for anything
// else. `@.price > 10` becomes, in outline:
//
//   left = isPlainObject(node) ? node.price : childByStep(node, step),
//   typeof left === 'number' ? left > 10 : compare('>', left, 10, run)
//
// `left` and `right` are variables of the generated code, which hold the two sides of a comparison.
// In this file, a string such as `value` or `holder` is the name of a variable in that code.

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
export const cannotPose = (value: string) => `${value}.toJSON === undefined`;

/** Code that calls the interpreter to read a child. */
const engineChildCode = (value: string, step: KeyStep, source: Source) =>
  `${source.constant(childByStep)}(${value}, ${source.constant(step)})`;

/** Code that is true for an object that inherits from `Object.prototype` alone. */
const isPlainCode = (value: string) =>
  `${value}.constructor === Object && Object.getPrototypeOf(${value}) === Object.prototype`;

/**
 * Code that reads a child of `value`: directly from a plain object or an array, and otherwise through
 * the interpreter. Its tests look slow, but V8 reduces them to one check of the object's shape.
 */
export function childCode(value: string, step: KeyStep, source: Source): string {
  const byEngine = engineChildCode(value, step, source);
  if (step.index === undefined) {
    if (step.name === undefined) return byEngine;
    const name = source.constant(step.name);
    const plain = `${isPlainCode(value)} && ${cannotPose(value)}`;
    return `(${value} === undefined || ${value} === null ? undefined : ${plain} && !(${name} in Object.prototype) ? ${value}[${name}] : ${byEngine})`;
  }
  if (step.index < 0) return byEngine;
  const index = source.constant(step.index);
  return `(Array.isArray(${value}) && ${index} < ${value}.length && !(${index} in Array.prototype) ? ${value}[${index}] : ${byEngine})`;
}

/** Code that follows plain steps from `start`, and leaves the result in the variable `into`. */
export function readCode(
  into: string,
  start: string,
  steps: readonly KeyStep[],
  source: Source,
): string {
  return `(${[start, ...steps.map((step) => childCode(into, step, source))].map((code) => `${into} = ${code}`)})`;
}

/** How generated code refers to what a condition reads: `@`, `key(@)`, `$` and the interpreter's run. */
export interface Scope {
  readonly current: string;
  readonly key: string;
  readonly root: string;
  readonly run: string;
  /** The variables to declare. A function that needs another adds its name here. */
  readonly variables: string[];
}

/**
 * A test in two parts. A path must not see inherited members, but on objects of many shapes, ruling
 * them out costs more than the test itself. Most nodes fail a filter anyway. So `passes` reads members
 * without asking, and `ownChecks` run only if it is true; bench/everyday.ts measures it.
 */
interface UncheckedTest {
  readonly passes: string;
  /** Each is true if one member that `passes` read was its object's own. */
  readonly ownChecks: readonly string[];
}

const checked = ({ passes, ownChecks }: UncheckedTest) =>
  `(${[passes, ...ownChecks].join(' && ')})`;

/** Code that puts a plain query's value or a literal in `into`. Other operands need the interpreter. */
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

/** Code that reads a member of `left`, even an inherited one, and keeps the object in `holder`. */
function uncheckedMemberCode(holder: string, step: KeyStep, source: Source): string {
  const name = source.constant(step.name);
  const byEngine = engineChildCode('left', step, source);
  // If the member is missing, the object may pose as a Map and have an entry of that name.
  const member = `((left = (${holder} = left)[${name}]) !== undefined || ${cannotPose(holder)} ? left : (left = ${holder}, ${byEngine}))`;
  return `(left === undefined || left === null ? undefined : left.constructor === Object && !(${name} in Object.prototype) ? ${member} : ${byEngine})`;
}

/**
 * Code that is true if the member read from `holder` was not inherited. `holder` is unset if the
 * interpreter read it. The test for a plain object comes first, since V8 makes it cheaper than `hasOwn`.
 */
function ownCheckCode(holder: string, step: KeyStep, source: Source): string {
  const isOwn = `${source.constant(hasOwn)}(${holder}, ${source.constant(step.name)})`;
  return `(${holder} === undefined || (${isPlainCode(holder)}) || ${isOwn})`;
}

/**
 * Follows steps from `@` into `left`, and then runs `test`. That must be false for a missing value,
 * since a failed own check makes the whole test false.
 */
function uncheckedTestAt(
  steps: readonly KeyStep[],
  test: string,
  scope: Scope,
  source: Source,
): UncheckedTest {
  const reads = [scope.current];
  const ownChecks: string[] = [];
  for (const step of steps) {
    if (step.index !== undefined || step.name === undefined) {
      reads.push(childCode('left', step, source));
      continue;
    }
    const holder = source.variable();
    scope.variables.push(holder);
    reads.push(uncheckedMemberCode(holder, step, source));
    ownChecks.push(ownCheckCode(holder, step, source));
  }
  return { passes: `(${reads.map((code) => `left = ${code}`)}, ${test})`, ownChecks };
}

/** The two-part test for `@.a.b`, alone or compared with a literal. Other conditions have none. */
function uncheckedTestOf(
  condition: Expression,
  scope: Scope,
  source: Source,
): UncheckedTest | undefined {
  const { kind } = condition;
  const [member, literal] = 'operands' in condition ? condition.operands : [condition];
  if (member?.kind !== 'singular' || member.absolute) return undefined;
  if (kind === 'singular')
    return uncheckedTestAt(member.steps, 'left !== undefined', scope, source);
  if (!NATIVE_OPERATORS[kind]) return undefined;
  if (literal?.kind !== 'literal' || literal.exact !== undefined) return undefined;
  const value = source.constant(literal.value);
  const native = `left ${NATIVE_OPERATORS[kind]} ${value}`;
  let test = `left !== undefined && ${source.constant(compare)}(${source.constant(kind)}, left, ${value}, ${scope.run})`;
  if (typeof literal.value === 'number') test = `typeof left === 'number' ? ${native} : ${test}`;
  if (kind === '==' && suitsStrictEquality(literal)) test = native;
  return uncheckedTestAt(member.steps, test, scope, source);
}

/**
 * Code for `a && b && …`. The own checks of neighbouring operands are put off until all of them have
 * passed. They run before any other kind of operand, which may call a custom function or count visits.
 */
function allCode(operands: readonly Expression[], scope: Scope, source: Source): string {
  const parts: string[] = [];
  const waiting: string[] = [];
  for (const operand of operands) {
    const unchecked = uncheckedTestOf(operand, scope, source);
    if (unchecked) waiting.push(...unchecked.ownChecks);
    else parts.push(...waiting.splice(0));
    parts.push(unchecked?.passes ?? conditionCode(operand, scope, source));
  }
  return `(${[...parts, ...waiting].join(' && ')})`;
}

/**
 * Whether `===` gives the interpreter's answer when one side is this operand. It does not for a number,
 * which may equal a bigint, or for long text, whose comparison counts towards `maxVisits`.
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

/** Code that is true if the condition holds. It also runs on an `undefined` node, and must not throw there. */
function conditionCode(condition: Expression, scope: Scope, source: Source): string {
  const { current, key, run } = scope;
  const inner = (operand: Expression) => conditionCode(operand, scope, source);
  if (condition.kind === 'not') return `!${inner(condition.operands[0])}`;
  if (condition.kind === '!=') return `!${inner({ ...condition, kind: '==' })}`;
  if (condition.kind === 'and') return allCode(condition.operands, scope, source);
  if (condition.kind === 'or') return `(${condition.operands.map(inner).join(' || ')})`;
  const unchecked = uncheckedTestOf(condition, scope, source);
  if (unchecked) return checked(unchecked);
  if (condition.kind === 'singular')
    return `(${operandCode('left', condition, scope, source)} !== undefined)`;
  const operator = NATIVE_OPERATORS[condition.kind];
  const operands = operator && 'operands' in condition ? condition.operands : [];
  const [left, right] = operands.map((operand, at) =>
    operandCode(at === 0 ? 'left' : 'right', operand, scope, source),
  );
  // Functions, patterns, `in` and queries with several matches are left to the interpreter.
  if (!left || !right)
    return `(${current} !== undefined && ${source.constant(test)}(${source.constant(condition)}, ${current}, ${key}, ${run}))`;
  if (operator === '===' && operands.some(suitsStrictEquality))
    return `(${left}, ${right}, left ${operator} right)`;
  const byEngine = `${source.constant(compare)}(${source.constant(condition.kind)}, left, right, ${run})`;
  return `(${left}, ${right}, typeof left === 'number' && typeof right === 'number' ? left ${operator} right : ${byEngine})`;
}

/** The code of a condition, and the `let` statement that must come before it. */
export function testCode(condition: Expression, scope: Omit<Scope, 'variables'>, source: Source) {
  const variables = ['left', 'right'];
  const passes = conditionCode(condition, { ...scope, variables }, source);
  return { declaration: `let ${variables};`, passes };
}

/**
 * What one test of a condition is charged towards `maxVisits`. Generated code does not count visits one
 * by one, so this is never less than the interpreter would count for the same parts.
 */
export function weightOf(condition: Expression): number {
  if (condition.kind === 'singular') return 1 + condition.steps.length;
  return 'operands' in condition
    ? condition.operands.reduce((sum, operand) => sum + weightOf(operand), 1)
    : 1;
}
