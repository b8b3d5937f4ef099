// The type rules of filters (RFC 9535, section 2.4.3): what may be tested, compared or passed where.
import { allowExtension, type Dialect, strictFault } from './dialect.js';
import { Fault } from './fault.js';
import type { CustomFunction, Expression, FunctionType, Relation } from './steps.js';
import type { Token } from './tokens.js';

/** An expression while it is being parsed, with the place to blame if it does not fit. */
export interface Operand {
  readonly expression: Expression;
  readonly offset: number;
  /** Parentheses make even a query logical; in strict mode, blanks in brackets make it not singular. */
  readonly only?: FunctionType | undefined;
}

type Signature = Pick<CustomFunction, 'params' | 'returns'>;

export const RFC_FUNCTIONS: ReadonlyMap<string, Signature> = new Map([
  ['length', { params: ['value'], returns: 'value' }],
  ['count', { params: ['nodes'], returns: 'value' }],
  ['match', { params: ['value', 'value'], returns: 'logical' }],
  ['search', { params: ['value', 'value'], returns: 'logical' }],
  ['value', { params: ['nodes'], returns: 'value' }],
]);

const KEY_FUNCTION: Signature = { params: ['value'], returns: 'value' };

/** `===` and `!==` start with the operator that they mean. */
const RELATIONS = ['==', '!=', '<=', '>=', '<', '>', '=~', 'in'] as const;

const NEVER_A_STRING = ['length', 'count'];
const NEVER_AN_ARRAY = ['length', 'count', 'key'];

const WORDS: Record<FunctionType, string> = {
  value: 'a single value',
  logical: 'a condition',
  nodes: 'a query',
};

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
      return 'logical';
  }
}

/** The operand's expression, if it can serve as the wanted type. */
export function expect(wanted: FunctionType, operand: Operand): Expression {
  const type = typeOf(operand);
  if (type === wanted || type === 'singular' || (type === 'nodes' && wanted === 'logical')) {
    return operand.expression;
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

function isCallOf({ expression }: Operand, builtIns: readonly string[]): boolean {
  return expression.kind === 'call' && !expression.custom && builtIns.includes(expression.name);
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
  if (kind === 'in' && (right.expression.kind === 'literal' || isCallOf(right, NEVER_AN_ARRAY))) {
    throw new Fault("Expected a list or a query after 'in'", right.offset);
  }
  if (kind === '=~' && isCallOf(left, NEVER_A_STRING)) {
    throw new Fault("Expected text before '=~', but found a number", left.offset);
  }
  const operands = [expect('value', left), expect('value', right)] as const;
  return { expression: { kind, operands }, offset: left.offset };
}

export function call(
  { image: name, startOffset }: Token,
  args: Operand[],
  dialect: Dialect,
): Operand {
  const custom = dialect.functions?.get(name);
  const signature = custom ?? (name === 'key' ? KEY_FUNCTION : RFC_FUNCTIONS.get(name));
  if (!signature) {
    const known = new Set([...RFC_FUNCTIONS.keys(), ...(dialect.functions?.keys() ?? [])]);
    if (!dialect.strict) known.add('key');
    throw new Fault(`Expected one of the functions ${[...known].join(', ')}`, startOffset);
  }
  if (/[A-Z]/.test(name)) allowExtension(dialect, 'capitals in function names', startOffset);
  const { params, returns } = signature;
  if (args.length !== params.length) {
    const wanted = `${params.length} argument${params.length === 1 ? '' : 's'}`;
    throw new Fault(`Expected ${wanted} for ${name}(), but found ${args.length}`, startOffset);
  }
  const operands = args.map((arg, position) => expect(params[position] as FunctionType, arg));
  if (signature === KEY_FUNCTION) {
    allowExtension(dialect, 'key()', startOffset);
    const [node] = operands;
    if (node?.kind !== 'singular' || node.absolute || node.steps.length > 0) {
      throw new Fault('Expected key(@): only the current node has a key', startOffset);
    }
  }
  return { expression: { kind: 'call', name, operands, returns, custom }, offset: startOffset };
}
