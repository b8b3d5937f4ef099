// Looks into a filter that no child passes: names that no child has, and tests that cannot succeed.

import { nameStep } from '../../grammar/names.js';
import { quote } from '../../grammar/spelling.js';
import type { Call, Expression } from '../../grammar/steps.js';
import { FUNCTIONS } from '../engine/functions.js';
import { PatternFault, parsePattern } from '../engine/pattern/syntax.js';
import { readPlain } from '../model/children.js';
import { unwrapped } from '../model/decimal.js';
import { describe } from '../model/describe.js';
import { presentKeys } from '../model/keys.js';
import { kindOf } from '../model/kinds.js';
import { toNumber } from '../model/to-number.js';
import { partsOf } from '../path/facts.js';
import { printExpression, shown } from '../path/print.js';
import { nearKeys } from './near-keys.js';

type Member = Extract<Expression, { kind: 'singular' }>;

const isMember = (expression: Expression): expression is Member =>
  expression.kind === 'singular' && !expression.absolute && expression.steps.length > 0;

export function builtIn(name: string, operand: Expression): Expression {
  return { kind: 'call', name, operands: [operand], returns: 'value', custom: undefined };
}

/** The expression with each `@.member` replaced; the same object if none is. */
function withMembers(
  expression: Expression,
  replace: (member: Member, within: Expression | undefined) => Expression,
  within?: Expression,
): Expression {
  if (isMember(expression)) return replace(expression, within);
  if (!('operands' in expression)) return expression;
  const operands = expression.operands.map((operand) => withMembers(operand, replace, expression));
  const changed = operands.some((operand, at) => operand !== expression.operands[at]);
  return changed ? ({ ...expression, operands } as Expression) : expression;
}

const isComparison = (expression: Expression | undefined) =>
  /^([<>]=?|[=!]=)$/.test(`${expression?.kind}`);

function valuesOf({ steps }: Pick<Member, 'steps'>, children: readonly unknown[]): unknown[] {
  return children
    .map((child) => unwrapped(readPlain(child, steps)))
    .filter((value) => value !== undefined);
}

/** The keys of the objects and Maps among some values. */
export function keysAmong(values: readonly unknown[]): unknown[] {
  const keys = values.flatMap((value) => {
    const kind = kindOf(value);
    return kind === 'array' || kind === 'leaf' ? [] : presentKeys(value, kind);
  });
  return [...new Set(keys)];
}

/** A member that no child has, as it may have been meant: `length(@.tags)`, or a name spelled right. */
function mended(
  member: Member,
  within: Expression | undefined,
  children: readonly unknown[],
): Expression {
  const at = member.steps.findIndex(
    (_, last) => valuesOf({ steps: member.steps.slice(0, last + 1) }, children).length === 0,
  );
  const name = member.steps[at]?.key;
  if (typeof name !== 'string') return member;
  const holder = { ...member, steps: member.steps.slice(0, at) };
  if (name === 'length' && at === member.steps.length - 1 && isComparison(within))
    return builtIn('length', holder);
  const [near] = nearKeys(name, keysAmong(valuesOf(holder, children)));
  if (near === undefined) return member;
  const steps = member.steps.map((step, position) => (position === at ? nameStep(near) : step));
  return { ...member, steps };
}

export function mendedCondition(condition: Expression, children: readonly unknown[]): Expression {
  return withMembers(condition, (member, within) => mended(member, within, children));
}

function hintOn(part: Expression, children: readonly unknown[]): string | undefined {
  if (isMember(part) && valuesOf(part, children).length === 0) {
    if (part.steps.at(-1)?.key === 'length') return "'length' is not a member; length() gives it.";
    if (part.steps.some(({ key }) => key === 'constructor'))
      return "'constructor' is not a member; type() gives 'array', 'object' and so on.";
    return `Those looked at have no ${shown(printExpression(part))}.`;
  }
  const operands = 'operands' in part ? part.operands : [];
  const [member, given] = [
    operands.find(isMember),
    operands.find(({ kind }) => kind === 'literal'),
  ];
  if (given?.kind !== 'literal') return undefined;
  const called = operands.find((operand) => operand.kind === 'call' && !operand.custom) as
    | Call
    | undefined;
  const texts = called && FUNCTIONS[called.name]?.oneOf;
  if (part.kind === '==' && texts && !texts.includes(given.value as string))
    return `${called.name}() gives only ${texts.map(quote).join(', ')}.`;
  if (
    part.kind === 'call' &&
    !part.custom &&
    given === operands[1] &&
    typeof given.value === 'string'
  ) {
    const invalid =
      given.value.length < 1000 && parsePattern(given.value, false) instanceof PatternFault;
    return invalid
      ? `The pattern of ${part.name}() is not I-Regexp; =~ /…/ has \\d, \\w and \\s.`
      : undefined;
  }
  const values = member && isComparison(part) ? valuesOf(member, children) : [];
  const [first] = values;
  const comparable = (value: unknown) =>
    typeof value === typeof given.value || typeof value === 'bigint';
  if (!member || first === undefined || given.value === null || values.some(comparable))
    return undefined;
  const isNumberInText = typeof given.value === 'number' && toNumber(first) !== undefined;
  const fix = isNumberInText ? ' number() reads decimal text.' : '';
  return `${shown(printExpression(member))} is ${describe(first)}, and is compared with ${describe(given.value)}.${fix}`;
}

/** What is likely wrong with a condition, given the container that it tests and some of its children. */
export function hintOnFilter(
  condition: Expression,
  container: unknown,
  children: readonly unknown[],
): string | undefined {
  const parts = partsOf(condition).slice(0, 100);
  const readsContainer = parts.some(
    (part) => isMember(part) && valuesOf(part, [container]).length > 0,
  );
  if (readsContainer && !Array.isArray(container))
    return 'A filter tests the children of an object, not the object itself.';
  return children.length === 0
    ? undefined
    : parts.map((part) => hintOn(part, children)).find(Boolean);
}
