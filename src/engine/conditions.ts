// A condition as a function, for the loops that test many nodes. The commonest conditions compare a
// member with a literal. For those, all that does not depend on the node is decided here, once;
// bench/query-release.ts measures it. Any other condition is left to `test`, which defines the meaning.

import type { Call, Comparator, Expression, KeyStep, Literal } from '../../grammar/steps.js';
import { COMPARED_PER_VISIT } from '../limits/visits.js';
import { childByStep, hasOwn, readPlain } from '../model/children.js';
import { unwrapped } from '../model/decimal.js';
import { apparentKindOf, type Members } from '../model/kinds.js';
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
      const read = readerOf(left);
      return read && right.kind === 'literal' ? comparison(read, condition.kind, right) : undefined;
    }
    default:
      return undefined;
  }
}

function junction(parts: readonly Test[], decisive: boolean): Test {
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

function callReader({ name, operands, custom }: Call): Reader | undefined {
  if (custom) return undefined;
  const { params, takesKey, body } = FUNCTIONS[name] as BuiltIn;
  const readers = takesKey ? [(_: unknown, key: unknown) => key] : operands.map(readerOf);
  if (params[0] === 'nodes' || readers.includes(undefined)) return undefined;
  const [first, second] = readers as [Reader, Reader?];
  return (current, key, run) => {
    run.spend(1);
    const value = unwrapped(first(current, key, run));
    return body(run, value, second && unwrapped(second(current, key, run)));
  };
}

/** The name that a step reads, unless it may be an index too. */
const nameIn = (step: KeyStep | undefined) => (step?.index === undefined ? step?.name : undefined);

/** `childByStep`. The usual case stands here, where V8 keeps what it learns apart from all other reads. */
function child(value: unknown, name: KeyStep['name'], step: KeyStep): unknown {
  const kind = apparentKindOf(value);
  const isOwn = name !== undefined && kind === 'object' && hasOwn(value as object, name);
  return isOwn ? (value as Members)[name] : childByStep(value, step, kind);
}

function memberReader(steps: readonly KeyStep[]): Reader {
  const [first, second] = steps as [KeyStep, KeyStep];
  const [firstName, secondName] = [nameIn(first), nameIn(second)];
  if (steps.length === 1) {
    return (current, _, run) => {
      run.spend(1);
      return child(current, firstName, first);
    };
  }
  if (steps.length === 2) {
    return (current, _, run) => {
      run.spend(2);
      return child(child(current, firstName, first), secondName, second);
    };
  }
  return (current, _, run) => {
    run.spend(steps.length);
    return readPlain(current, steps);
  };
}

function comparison(
  read: Reader,
  comparator: Comparator,
  { value: right, exact }: Literal,
): Test | undefined {
  const ifLess = comparator === '<' || comparator === '<=' || comparator === '!=';
  const ifGreater = comparator === '>' || comparator === '>=' || comparator === '!=';
  const ifEqual = comparator === '==' || comparator === '<=' || comparator === '>=';
  const ifUnlike = comparator === '!=';
  if (typeof right === 'number' && exact === undefined) {
    return (current, key, run) => {
      const left = read(current, key, run);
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
  return (current, key, run) => (read(current, key, run) === right) === ifEqual;
}
