// The filter selector (RFC 9535, section 2.3.5): evaluates an expression for one node.
import type {
  Call,
  Comparator,
  Expression,
  Literal,
  PatternLiteral,
  Relation,
} from '../../grammar/steps.js';
import { takeAll } from './collect.js';
import { equal, less } from './compare.js';
import { countOf, hasAny, lengthOf, onlyValueOf } from './functions.js';
import { elementAt, readPlain } from './model.js';
import { matchesIRegexp, matchesLiteral } from './pattern/match.js';
import type { Matches, Run } from './run.js';

/** Whether the node `current`, held under `key`, passes a condition. */
export function test(condition: Expression, current: unknown, key: unknown, run: Run): boolean {
  switch (condition.kind) {
    case 'and':
    case 'or': {
      const decisive = condition.kind === 'or';
      const { operands } = condition;
      for (let at = 0; at < operands.length; at++) {
        run.spend(1);
        if (test(operands[at] as Expression, current, key, run) === decisive) return decisive;
      }
      return !decisive;
    }
    case 'not':
      return !test(condition.operands[0], current, key, run);
    case 'singular':
      return evaluate(condition, current, key, run) !== undefined;
    case 'query':
      return summarise(hasAny, condition, current, key, run);
    case 'call':
      if (condition.returns === 'nodes') return summarise(hasAny, condition, current, key, run);
      return Boolean(call(condition, current, key, run));
    default:
      return relate(condition as Relation, current, key, run);
  }
}

function relate({ kind, operands }: Relation, current: unknown, key: unknown, run: Run): boolean {
  const one = operands[0];
  const other = operands[1];
  const left = evaluate(one, current, key, run);
  if (other.kind === 'literal' && typeof left === 'number' && typeof other.value === 'number') {
    return compareNumbers(kind, left, other.value);
  }
  if (other.kind === 'list') {
    return other.operands.some((item) => {
      run.spend(1);
      return equal(left, exactly(item, (item as Literal).value, left), run);
    });
  }
  const right = evaluate(other, current, key, run);
  if (kind === '=~')
    return typeof left === 'string' && matchesLiteral(left, right as PatternLiteral, run);
  if (kind === 'in')
    return left !== undefined && Array.isArray(right) && includes(right, one, left, run);
  return compare(kind, exactly(one, left, right), exactly(other, right, left), run);
}

/** The commonest case by far, kept small enough for V8 to inline. */
function compareNumbers(comparator: Relation['kind'], left: number, right: number): boolean {
  if (left < right) return comparator === '<' || comparator === '<=' || comparator === '!=';
  if (left > right) return comparator === '>' || comparator === '>=' || comparator === '!=';
  return left === right
    ? comparator === '==' || comparator === '<=' || comparator === '>='
    : comparator === '!=';
}

export function compare(comparator: Comparator, left: unknown, right: unknown, run: Run): boolean {
  switch (comparator) {
    case '==':
      return equal(left, right, run);
    case '!=':
      return !equal(left, right, run);
    case '<':
      return less(left, right, run);
    case '>':
      return less(right, left, run);
    case '<=':
      return less(left, right, run) || equal(left, right, run);
    default:
      return less(right, left, run) || equal(left, right, run);
  }
}

/** Beside a bigint, an integer literal keeps all its digits. */
function exactly(expression: Expression, value: unknown, counterpart: unknown): unknown {
  return typeof counterpart === 'bigint' && expression.kind === 'literal'
    ? (expression.exact ?? value)
    : value;
}

function includes(list: readonly unknown[], sought: Expression, value: unknown, run: Run): boolean {
  for (let index = 0; index < list.length; index++) {
    run.spend(1);
    const element = elementAt(list, index);
    if (equal(exactly(sought, value, element), element, run)) return true;
  }
  return false;
}

/** The single value of an expression, or `undefined` for the RFC's Nothing. */
function evaluate(expression: Expression, current: unknown, key: unknown, run: Run): unknown {
  if (expression.kind === 'singular') {
    run.spend(expression.steps.length);
    return readPlain(expression.absolute ? run.root : current, expression.steps);
  }
  return expression.kind === 'call'
    ? call(expression, current, key, run)
    : (expression as Literal).value;
}

/** Reduces the matches of a query, or of a function that returns nodes, to one answer. */
function summarise<Answer>(
  reduce: (matches: Matches) => Answer,
  nodes: Expression,
  current: unknown,
  key: unknown,
  run: Run,
): Answer {
  if (nodes.kind !== 'query' || !nodes.absolute) return reduce(matchesOf(nodes, current, key, run));
  run.answers ??= new Map();
  if (!run.answers.has(nodes)) run.answers.set(nodes, reduce(matchesOf(nodes, current, key, run)));
  return run.answers.get(nodes) as Answer;
}

function matchesOf(nodes: Expression, current: unknown, key: unknown, run: Run): Matches {
  if (nodes.kind === 'query' || nodes.kind === 'singular') {
    return run.subquery(nodes.steps, nodes.absolute ? run.root : current);
  }
  const values = call(nodes as Call, current, key, run);
  if (!Array.isArray(values)) {
    throw new TypeError(
      `${(nodes as Call).name}() is declared to return 'nodes' and must return an array`,
    );
  }
  let taken = 0;
  return {
    take(wanted) {
      taken += wanted;
      return values.slice(taken - wanted, taken);
    },
  };
}

function call({ name, operands, custom }: Call, current: unknown, key: unknown, run: Run): unknown {
  run.spend(1);
  if (custom) return callCustom(custom, operands, current, key, run);
  const first = operands[0] as Expression;
  switch (name) {
    case 'key':
      return key;
    case 'length':
      return lengthOf(evaluate(first, current, key, run), run);
    case 'count':
      return summarise(countOf, first, current, key, run);
    case 'value':
      return summarise(onlyValueOf, first, current, key, run);
    default: {
      const text = evaluate(first, current, key, run);
      const pattern = evaluate(operands[1] as Expression, current, key, run);
      if (typeof text !== 'string' || typeof pattern !== 'string') return false;
      return matchesIRegexp(text, pattern, name === 'match', run);
    }
  }
}

function callCustom(
  custom: NonNullable<Call['custom']>,
  operands: readonly Expression[],
  current: unknown,
  key: unknown,
  run: Run,
): unknown {
  const args = operands.map((operand, position) => {
    const type = custom.params[position];
    if (type === 'nodes') return takeAll(matchesOf(operand, current, key, run), run.root);
    return (type === 'logical' ? test : evaluate)(operand, current, key, run);
  });
  return custom.call(...args);
}
