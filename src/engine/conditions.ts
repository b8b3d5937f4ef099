// A condition as a function, for the loops that test many nodes. The commonest conditions read a member
// and compare it with a literal, or hand it to a built-in function. For those, all that does not depend
// on the node is decided here, once; bench/query-release.ts measures it. Any other condition is left to
// `test`, which defines the meaning.

import type { Call, Comparator, Expression, KeyStep, Literal } from '../../grammar/steps.js';
import { COMPARED_PER_VISIT } from '../limits/visits.js';
import { childInLoop } from '../model/children.js';
import { unwrapped } from '../model/decimal.js';
import { compare, test } from './filter.js';
import { type BuiltIn, FUNCTIONS } from './functions.js';
import type { Run } from './run.js';

/** Whether the node `current`, held under `key`, passes. */
export type Test = (current: unknown, key: unknown, run: Run) => boolean;

const tests = /* @__PURE__ */ new WeakMap<Expression, Test>();

export function testOf(condition: Expression): Test {
  let known = tests.get(condition);
  if (!known) {
    known = newTest(condition);
    tests.set(condition, known);
  }
  return known;
}

function newTest(condition: Expression): Test {
  return specialTest(condition) ?? ((current, key, run) => test(condition, current, key, run));
}

function specialTest(condition: Expression): Test | undefined {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return junction(condition.operands.map(newTest), condition.kind === 'or');
    case 'singular': {
      const read = readerOf(condition);
      return read && ((current, key, run) => read(current, key, run) !== undefined);
    }
    case 'call': {
      const read = readerOf(condition);
      return read && ((current, key, run) => Boolean(read(current, key, run)));
    }
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const [left, right] = condition.operands;
      return right.kind === 'literal' ? comparison(left, condition.kind, right) : undefined;
    }
    default:
      return undefined;
  }
}

function junction(parts: readonly Test[], decisive: boolean): Test {
  const [first, second] = parts as [Test, Test];
  if (parts.length === 2) {
    return (current, key, run) => {
      run.spend(1);
      if (first(current, key, run) === decisive) return decisive;
      run.spend(1);
      return second(current, key, run);
    };
  }
  return (current, key, run) => {
    for (let at = 0; at < parts.length; at++) {
      run.spend(1);
      if ((parts[at] as Test)(current, key, run) === decisive) return decisive;
    }
    return !decisive;
  };
}

/** Gives an operand's value for a node, and counts the visits. */
type Reader = (current: unknown, key: unknown, run: Run) => unknown;

function readerOf(operand: Expression): Reader | undefined {
  if (operand.kind === 'call') return callReader(operand);
  if (operand.kind === 'literal') return () => operand.value;
  return operand.kind === 'singular' && !operand.absolute ? memberReader(operand.steps) : undefined;
}

const readKey: Reader = (_, key, run) => {
  run.spend(1);
  return key;
};

function callReader({ name, operands, custom }: Call): Reader | undefined {
  if (custom) return undefined;
  const { params, takesKey, body } = FUNCTIONS[name] as BuiltIn;
  if (takesKey) return readKey;
  const readers = operands.map(readerOf);
  if (params[0] === 'nodes' || readers.includes(undefined)) return undefined;
  const [first, second] = readers as [Reader, Reader?];
  return (current, key, run) => {
    run.spend(1);
    const value = unwrapped(first(current, key, run));
    return body(run, value, second && unwrapped(second(current, key, run)));
  };
}

function memberReader(steps: readonly KeyStep[]): Reader {
  return (current, _, run) => {
    run.spend(steps.length);
    let value = current;
    for (let at = 0; at < steps.length && value !== undefined; at++)
      value = childInLoop(value, steps[at] as KeyStep);
    return value;
  };
}

/** Reads an operand. A single step is taken here, which saves the call of its reader. */
function operandOf(
  step: KeyStep | undefined,
  read: Reader,
  current: unknown,
  key: unknown,
  run: Run,
) {
  if (step === undefined) return read(current, key, run);
  run.spend(1);
  return childInLoop(current, step);
}

function comparison(
  operand: Expression,
  comparator: Comparator,
  { value: right, exact }: Literal,
): Test | undefined {
  const read = readerOf(operand);
  if (!read) return undefined;
  const step =
    operand.kind === 'singular' && operand.steps.length === 1 ? operand.steps[0] : undefined;
  const ifLess = comparator === '<' || comparator === '<=' || comparator === '!=';
  const ifGreater = comparator === '>' || comparator === '>=' || comparator === '!=';
  const ifEqual = comparator === '==' || comparator === '<=' || comparator === '>=';
  const ifUnlike = comparator === '!=';
  if (typeof right === 'number' && exact === undefined) {
    return (current, key, run) => {
      const left = operandOf(step, read, current, key, run);
      if (typeof left !== 'number')
        return left === undefined ? ifUnlike : compare(comparator, unwrapped(left), right, run);
      if (left < right) return ifLess;
      if (left > right) return ifGreater;
      return left === right ? ifEqual : ifUnlike;
    };
  }
  // These are equal to nothing but themselves. Long text is left out, since comparing it costs visits.
  const isSimple =
    typeof right === 'string'
      ? right.length < COMPARED_PER_VISIT
      : typeof right === 'boolean' || right === null;
  if (!isSimple || (comparator !== '==' && comparator !== '!=')) return undefined;
  return (current, key, run) => (operandOf(step, read, current, key, run) === right) === ifEqual;
}
