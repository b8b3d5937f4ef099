// The type rules of filters (RFC 9535, section 2.4.3): what may be tested, compared or passed where.

import { allowExtension, type Dialect, strictFault } from './dialect.js';
import { Fault } from './fault.js';
import type { Call, Expression, FunctionType, Relation, Step } from './steps.js';
import { climbs, step } from './steps.js';
import type { Token } from './tokens.js';

/** An expression while it is being parsed, with the place to blame if it does not fit. */
export interface Operand {
  readonly expression: Expression;
  readonly offset: number;
  /** Parentheses make even a query logical; in strict mode, blanks in brackets make it not singular. */
  readonly only?: FunctionType | undefined;
}

/** `===` and `!==` start with the operator that they mean. */
const RELATIONS = ['==', '!=', '<=', '>=', '<', '>', '=~', 'in'] as const;

const WORDS: Record<FunctionType, string> = {
  value: 'a single value',
  logical: 'a condition',
  nodes: 'a query',
};

const isOneChild = ({ kind }: Step) => kind === 'key' || kind === 'bound';

export function query(steps: readonly Step[], absolute: boolean): Expression {
  return { kind: steps.every(isOneChild) ? 'singular' : 'query', absolute, steps } as Expression;
}

/** Whether a query such as `@^^.id` leaves a row, and has one match at most. */
function climbsToOne(expression: Expression): boolean {
  if (expression.kind !== 'query' || !climbs(expression.steps)) return false;
  return expression.steps.every(
    (each) => isOneChild(each) || each.kind === 'parent' || each.kind === 'own-key',
  );
}

function typeOf({ expression, only }: Operand): FunctionType | 'singular' {
  if (only) return only;
  switch (expression.kind) {
    case 'singular':
      return 'singular';
    case 'query':
      return 'nodes';
    case 'call':
      return expression.returns;
    case 'literal':
    case 'bound':
    case 'list':
      return 'value';
    default:
      expression.kind satisfies Relation['kind'] | 'and' | 'or' | 'not';
      return 'logical';
  }
}

/** The operand's expression, if it can serve as the wanted type. */
export function expect(wanted: FunctionType, operand: Operand): Expression {
  const type = typeOf(operand);
  if (type === wanted || type === 'singular' || (type === 'nodes' && wanted === 'logical')) {
    return operand.expression;
  }
  if (wanted === 'value' && type === 'nodes' && climbsToOne(operand.expression)) {
    const operands = [operand.expression];
    return { kind: 'call', name: 'value', operands, returns: 'value', custom: undefined };
  }
  if (operand.only === 'nodes' && operand.expression.kind === 'singular') {
    throw strictFault('blank inside the brackets of a compared query', operand.offset);
  }
  const found = type === 'nodes' ? 'a query that can match several' : WORDS[type];
  const kind = type === 'nodes' ? 'several-matches' : 'malformed';
  throw new Fault(`Expected ${WORDS[wanted]}, but found ${found}`, operand.offset, kind);
}

export function junction(kind: 'or' | 'and', operands: Operand[]): Operand {
  const first = operands[0] as Operand;
  if (operands.length === 1) return first;
  const expression = { kind, operands: operands.map((each) => expect('logical', each)) };
  return { expression, offset: first.offset };
}

export function negation(operator: Token, operand: Operand): Operand {
  const expression = { kind: 'not', operands: [expect('logical', operand)] } as const;
  return { expression, offset: operator.startOffset };
}

/** Whether an operand calls a built-in function that is known never to give this type. */
function neverGives(type: 'string' | 'array', { expression }: Operand, dialect: Dialect): boolean {
  if (expression.kind !== 'call' || expression.custom) return false;
  return dialect.builtIns[expression.name]?.gives?.every((given) => given !== type) ?? false;
}

export function relation(
  left: Operand,
  operator: Token,
  right: Operand,
  dialect: Dialect,
): Operand {
  const { image, startOffset } = operator;
  const kind = RELATIONS.find((name) => image.startsWith(name)) as Relation['kind'];
  if (kind !== image || kind === 'in' || kind === '=~') {
    allowExtension(dialect, `'${image}'`, startOffset);
  }
  // Either would compile and never match.
  if (
    kind === 'in' &&
    (right.expression.kind === 'literal' || neverGives('array', right, dialect))
  ) {
    throw new Fault("Expected a list or a query after 'in'", right.offset);
  }
  if (kind === '=~' && neverGives('string', left, dialect)) {
    throw new Fault("Expected text before '=~', but found a number", left.offset);
  }
  const listsMatches = kind === 'in' && typeOf(right) === 'nodes' && !climbsToOne(right.expression);
  const operands = [
    expect('value', left),
    expect(listsMatches ? 'nodes' : 'value', right),
  ] as const;
  return { expression: { kind, operands }, offset: left.offset };
}

function knownFunctions({ builtIns, functions, strict }: Dialect): string[] {
  const names = Object.keys(builtIns);
  const standard = names.filter((name) => builtIns[name]?.inRfc);
  return [...new Set([...standard, ...(functions?.keys() ?? []), ...(strict ? [] : names)])];
}

export function call(
  { image: name, startOffset }: Token,
  args: Operand[],
  dialect: Dialect,
): Operand {
  const custom = dialect.functions?.get(name);
  const builtIn =
    !custom && Object.hasOwn(dialect.builtIns, name) ? dialect.builtIns[name] : undefined;
  const signature = custom ?? builtIn;
  if (!signature) {
    throw new Fault(
      `Expected one of the functions ${knownFunctions(dialect).join(', ')}`,
      startOffset,
    );
  }
  if (/[A-Z]/.test(name)) allowExtension(dialect, 'capitals in function names', startOffset);
  const { params, returns } = signature;
  if (args.length !== params.length) {
    const wanted = `${params.length} argument${params.length === 1 ? '' : 's'}`;
    throw new Fault(`Expected ${wanted} for ${name}(), but found ${args.length}`, startOffset);
  }
  const operands = args.map((arg, position) => expect(params[position] as FunctionType, arg));
  if (builtIn && !builtIn.inRfc) allowExtension(dialect, `${name}()`, startOffset);
  if (builtIn?.takesKey) {
    const [node] = operands;
    if (node?.kind !== 'singular' || node.absolute || node.steps.length > 0) {
      throw new Fault(`Expected ${name}(@): only the current node has a key`, startOffset);
    }
  }
  return { expression: { kind: 'call', name, operands, returns, custom }, offset: startOffset };
}

/** The step for a call that is the whole path. */
export function wholeCall({ expression, offset }: Operand, dialect: Dialect): Step {
  const { name, returns } = expression as Call;
  allowExtension(dialect, 'call outside a filter', offset);
  if (returns !== 'value') {
    const problem = `${name}() gives ${WORDS[returns]}, so it can stand only in a filter, [?…]`;
    throw new Fault(problem, offset);
  }
  return step('call', expression as Call);
}
