// The filter selector (RFC 9535, section 2.3.5): evaluates an expression for one node.

import type {
  Call,
  Comparator,
  Expression,
  Literal,
  PatternLiteral,
  Relation,
} from '../../grammar/steps.js';
import { unknownKind } from '../../grammar/steps.js';
import type { VisitBudget } from '../limits/visits.js';
import { listedChild, readPlain } from '../model/children.js';
import { unwrapped } from '../model/decimal.js';
import { equal } from '../model/equality.js';
import { atMost, less } from '../model/order.js';
import { ValueSet } from '../model/value-set.js';
import type { BuiltIn } from './functions.js';
import { FUNCTIONS } from './functions.js';
import type { Matches } from './matches.js';
import { takeAll } from './matches.js';
import { matchesLiteral } from './pattern/match.js';
import type { Run } from './run.js';

/** Going through this many elements for each node is faster than indexing them. */
const SHORT_LIST = 16;

const hasAny = (_: VisitBudget, matches: Matches) => matches.take(1).length > 0;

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
      return summarise(hasAny, condition, current, key, run) as boolean;
    case 'call':
      if (condition.returns === 'nodes')
        return summarise(hasAny, condition, current, key, run) as boolean;
      return Boolean(call(condition, current, key, run));
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case 'in':
    case '=~':
      return relate(condition, current, key, run);
    default:
      // The parser lets no bare value stand as a condition.
      return unknownKind(condition.kind satisfies 'literal' | 'bound' | 'list' as never);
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
  if (kind === 'in') return left !== undefined && isAmong(one, left, other, current, key, run);
  const right = evaluate(other, current, key, run);
  if (kind === '=~')
    return typeof left === 'string' && matchesLiteral(left, right as PatternLiteral, run);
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
      return atMost(left, right, run);
    case '>=':
      return atMost(right, left, run);
    default:
      return unknownKind(comparator);
  }
}

/**
 * An integer literal is rounded to a double, unless it is compared with a bigint. Then it keeps
 * every digit.
 */
function exactly(expression: Expression, value: unknown, counterpart: unknown): unknown {
  return typeof counterpart === 'bigint' && expression.kind === 'literal'
    ? (expression.exact ?? value)
    : value;
}

/** `sought in list`, where the list is an array or the matches of a query. */
function isAmong(
  sought: Expression,
  value: unknown,
  list: Expression,
  current: unknown,
  key: unknown,
  run: Run,
): boolean {
  const known = run.answers?.get(list) as ValueSet | undefined;
  if (known) return known.has(value);
  const isMatches = list.kind === 'query' || (list.kind === 'call' && list.returns === 'nodes');
  const values = isMatches
    ? takeAll(matchesOf(list, current, key, run), run.root)
    : evaluate(list, current, key, run);
  if (!Array.isArray(values)) return false;
  // A list from `$` is the same for every node, so a long one is indexed. A join then takes linear time.
  const isIndexed =
    'absolute' in list && list.absolute && (isMatches || values.length > SHORT_LIST);
  if (isIndexed && (sought as Literal).exact === undefined) {
    const set = new ValueSet(values, run);
    run.answers ??= new Map();
    run.answers.set(list, set);
    return set.has(value);
  }
  for (let index = 0; index < values.length; index++) {
    run.spend(1);
    const element = unwrapped(listedChild(values, 'array', index));
    if (equal(exactly(sought, value, element), element, run)) return true;
  }
  return false;
}

/** The single value of an expression, or `undefined` for the RFC's Nothing. */
function evaluate(expression: Expression, current: unknown, key: unknown, run: Run): unknown {
  if (expression.kind === 'singular') {
    run.spend(expression.steps.length);
    return unwrapped(readPlain(expression.absolute ? run.root : current, expression.steps));
  }
  return expression.kind === 'call'
    ? call(expression, current, key, run)
    : (expression as Literal).value;
}

/** Reduces the matches of a query, or of a function that returns nodes, to one answer. */
function summarise(
  reduce: (budget: VisitBudget, matches: Matches, onMatch: Call['onMatch']) => unknown,
  nodes: Expression,
  current: unknown,
  key: unknown,
  run: Run,
  onMatch?: Call['onMatch'],
): unknown {
  const isSameForEveryNode = nodes.kind === 'query' && nodes.absolute;
  if (isSameForEveryNode && run.answers?.has(nodes)) return run.answers.get(nodes);
  const answer = reduce(run, matchesOf(nodes, current, key, run), onMatch);
  if (isSameForEveryNode) {
    run.answers ??= new Map();
    run.answers.set(nodes, answer);
  }
  return answer;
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

export function call(
  { name, operands, custom, onMatch }: Call,
  current: unknown,
  key: unknown,
  run: Run,
): unknown {
  run.spend(1);
  if (custom) return callCustom(custom, operands, current, key, run);
  const { params, takesKey, body } = FUNCTIONS[name] as BuiltIn;
  const first = operands[0] as Expression;
  if (takesKey) return body(run, key, undefined);
  if (params[0] === 'nodes') return summarise(body, first, current, key, run, onMatch);
  const value = evaluate(first, current, key, run);
  const second =
    params.length > 1 ? evaluate(operands[1] as Expression, current, key, run) : undefined;
  return body(run, value, second);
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
