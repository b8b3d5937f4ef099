// The value of each kind of JavaScript expression that a filter may hold.
import type * as js from 'acorn';
import { type Comparator, compared } from './comparisons.js';
import { ALWAYS, and, NEVER, not } from './conditions.js';
import { Kind, Kinds } from './kinds.js';
import { memberOf, withoutCharacter } from './members.js';
import { FUNCTIONS, INSTEAD, keyCountOf, METHODS, numberOf } from './methods.js';
import { respelled } from './patterns.js';
import { Overflow, Refusal, type Span } from './refusal.js';
import { hasType, TYPE_SELECTOR } from './type-selectors.js';
import {
  boolean,
  CURRENT,
  constant,
  eachCase,
  either,
  fixed,
  guarded,
  hasKind,
  isNullish,
  isTruthy,
  KEY,
  only,
  ROOT,
  type Term,
  type Value,
  where,
} from './values.js';

/** Expressions inside one another. This keeps the recursion well within the stack. */
const MAX_SCRIPT_DEPTH = 128;

/** Where an expression stands. A caller that has the data can translate more, with the last two. */
export interface Scope {
  readonly depth: number;
  /** Takes the place of `usualValueFor`. */
  readonly valueFor?: typeof usualValueFor;
  readonly compared?: typeof compared;
}

/** The scope of an expression's parts. */
export function inside(outer: Scope): Scope {
  if (outer.depth >= MAX_SCRIPT_DEPTH) throw new Overflow('path-too-deep');
  return { ...outer, depth: outer.depth + 1 };
}

const NO_ARITHMETIC = 'A path has no such operator; use a custom function';
/** A name that no script can spell, for `@property` where an index counts as text with nothing in it. */
export const KEY_AS_TEXT = '@property as text';
const VARIABLES: Readonly<Record<string, Term>> = {
  '@': CURRENT,
  '@root': ROOT,
  '@property': KEY,
  [KEY_AS_TEXT]: { ...KEY, kinds: Kinds.string },
};
const IS_TYPE_SELECTOR = /* @__PURE__ */ new RegExp(`^${TYPE_SELECTOR}$`);
/** jsonpath-plus replaces these as text, even inside a literal. */
const REPLACED = /* @__PURE__ */ new RegExp(
  `@(?:[.\\s)[]|root|property|parent|path)|${TYPE_SELECTOR}`,
);

const TYPEOF = [
  [Kind.missing, 'undefined'],
  [Kinds.boolean, 'boolean'],
  [Kinds.number, 'number'],
  [Kinds.string, 'string'],
  [Kind.null | Kinds.container, 'object'],
] as const;

const CONSTRUCTORS = /* @__PURE__ */ new Map<unknown, number>([
  ['Boolean', Kinds.boolean],
  ['Number', Kinds.number],
  ['String', Kinds.string],
  ['Array', Kind.array],
  ['Object', Kind.object],
]);

/** Stands for the rest of a chain that `?.` has cut short. */
const SKIPPED = Symbol('skipped');
const isSkipped = (term: Term) => term.type === 'constant' && term.value === SKIPPED;

const entryOf = <Entry>(table: Readonly<Record<string, Entry>>, name: string) =>
  Object.hasOwn(table, name) ? table[name] : undefined;

/** The name of a variable, or of a global's member such as `Array.isArray`. */
function globalName(node: js.AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  const isPlain = node.type === 'MemberExpression' && node.object.type === 'Identifier';
  return isPlain && !node.computed ? `${globalName(node.object)}.${globalName(node.property)}` : '';
}

/** The `x` of `x.name`. */
function holderOf(node: js.AnyNode | undefined, name: string): js.AnyNode | undefined {
  if (node?.type !== 'MemberExpression' || node.computed || node.optional) return undefined;
  return globalName(node.property) === name ? node.object : undefined;
}

function constantOf({ cases }: Value, place: Span, reason: string): unknown {
  const [first] = cases;
  if (cases.length !== 1 || first?.term.type !== 'constant') throw new Refusal(place, reason);
  return first.term.value;
}

function literalValue(node: js.Literal): Value {
  const { raw = '', regex, value } = node;
  const replaced = REPLACED.exec(raw)?.[0];
  if (replaced)
    throw new Refusal(
      node,
      `jsonpath-plus takes the ${replaced.trim()} in it for a variable, and changes it`,
    );
  if (regex) {
    const literal = respelled(regex.pattern, regex.flags, node);
    return only({ type: 'pattern', kinds: Kind.object, literal });
  }
  if (typeof value === 'string' && /\\[ux\d]/.test(raw.replaceAll('\\\\', '')))
    throw new Refusal(
      node,
      "jsonpath-plus's two evaluators read its escape differently; write the character",
    );
  if (node.bigint !== undefined || value === Infinity)
    throw new Refusal(node, 'JSON has no such number');
  return constant(value);
}

function variableValue(node: js.Identifier): Value {
  if (node.name === 'undefined') return constant(undefined);
  const term = entryOf(VARIABLES, node.name);
  if (term) return only(term);
  const reason = /^@(?:parent|parentProperty|path)$/.test(node.name)
    ? 'A filter cannot look above its node; filter the result of nodes()'
    : 'A filter has only @, @property and @root; bind any other value by name';
  throw new Refusal(node, reason);
}

function typeOf(term: Term): Value {
  if (term.type === 'constant') return constant(typeof term.value);
  const cases = TYPEOF.map(([kinds, name]) => ({ when: hasKind(term, kinds), term: fixed(name) }));
  return { safe: ALWAYS, cases };
}

function unaryValue(node: js.UnaryExpression, scope: Scope): Value {
  const operand = valueFor(node.argument, scope);
  switch (node.operator) {
    case '!':
      return guarded(operand.safe, () => boolean(not(where(operand, isTruthy))));
    case 'void':
      return guarded(operand.safe, () => constant(undefined));
    case 'typeof':
      return eachCase(operand, typeOf);
    case '+':
      return eachCase(operand, (term) => numberOf(withoutCharacter(term, node), node));
    case '-':
      return constant(-Number(constantOf(operand, node, NO_ARITHMETIC)));
    default:
      throw new Refusal(node, NO_ARITHMETIC);
  }
}

/** `x.constructor.name === 'Array'` asks for a type, even if `x` has a member called `constructor`. */
function constructorTest(one: js.AnyNode, other: js.AnyNode, scope: Scope) {
  const holder = holderOf(holderOf(one, 'name'), 'constructor');
  const kinds = other.type === 'Literal' && CONSTRUCTORS.get(other.value);
  if (!holder || !kinds) return undefined;
  const value = valueFor(holder, scope);
  const safe = and(value.safe, not(where(value, isNullish)));
  const isMethod = (term: Term) => term.type === 'constant' && typeof term.value === 'function';
  return { safe, holds: where(value, (term) => (isMethod(term) ? NEVER : hasKind(term, kinds))) };
}

function comparisonValue(node: js.BinaryExpression, scope: Scope): Value {
  const { left, operator, right } = node;
  if (!/^(?:[=!]==?|[<>]=?)$/.test(operator)) throw new Refusal(node, NO_ARITHMETIC);
  const comparator = operator.replace('!', '=') as Comparator;
  let test =
    comparator[0] === '=' &&
    (constructorTest(left, right, scope) ?? constructorTest(right, left, scope));
  if (!test) {
    const [ones, others] = [valueFor(left, scope), valueFor(right, scope)];
    const holds = where(ones, (one) =>
      where(others, (other) => (scope.compared ?? compared)(one, comparator, other, node)),
    );
    test = { safe: and(ones.safe, others.safe), holds };
  }
  const { safe, holds } = test;
  return guarded(safe, () => boolean(operator[0] === '!' ? not(holds) : holds));
}

function logicalValue({ left, operator, right }: js.LogicalExpression, scope: Scope): Value {
  const second = valueFor(right, scope);
  return eachCase(valueFor(left, scope), (first) => {
    const keepsFirst = operator === '??' ? not(isNullish(first)) : isTruthy(first);
    return either(
      operator === '&&' ? not(keepsFirst) : keepsFirst,
      () => only(first),
      () => second,
    );
  });
}

function nameOf({ computed, property }: js.MemberExpression, scope: Scope): string {
  if (!computed) return globalName(property);
  return `${constantOf(valueFor(property, scope), property, 'A key in a path must be a literal')}`;
}

/** Goes on from the object of a member, unless `?.` cuts the chain short. */
export function fromObject(
  node: js.MemberExpression,
  scope: Scope,
  next: (term: Term) => Value,
): Value {
  return eachCase(valueFor(node.object, scope), (term) => {
    if (isSkipped(term)) return only(term);
    if (!node.optional) return next(term);
    return either(
      isNullish(term),
      () => constant(SKIPPED),
      () => next(term),
    );
  });
}

function argumentOf(node: js.CallExpression, scope: Scope): Value {
  const [first, second] = node.arguments;
  if (second) throw new Refusal(second, 'A call can be translated only with one argument');
  return first ? valueFor(first, scope) : constant(undefined);
}

function memberValue(node: js.MemberExpression, scope: Scope): Value {
  const counted = holderOf(node, 'length');
  if (counted?.type === 'CallExpression' && globalName(counted.callee) === 'Object.keys')
    return eachCase(argumentOf(counted, scope), (term) =>
      keyCountOf(withoutCharacter(term, node), node),
    );
  const name = nameOf(node, scope);
  return fromObject(node, scope, (holder) => memberOf(holder, name, node));
}

function callValue(node: js.CallExpression, scope: Scope): Value {
  const { callee } = node;
  const name = globalName(callee);
  if (IS_TYPE_SELECTOR.test(`${name}()`) && node.arguments.length === 0)
    return boolean(hasType(`${name}()`, node));
  const plain = (term: Term) => withoutCharacter(term, node);
  const global = entryOf(FUNCTIONS, name);
  if (global)
    return eachCase(argumentOf(node, scope), (term) =>
      global(name === 'Number' ? plain(term) : term, node),
    );
  const isMethod = callee.type === 'MemberExpression' && !node.optional;
  const called = isMethod ? nameOf(callee, scope) : name;
  const method = isMethod && entryOf(METHODS, called);
  if (!method) {
    const start = isMethod && !/^\w/.test(name) ? callee.property.start : node.start;
    const advice = entryOf(INSTEAD, called) ?? 'use a custom function';
    throw new Refusal({ start, end: node.end }, `A path has no such call; ${advice}`);
  }
  const argument = argumentOf(node, scope);
  return fromObject(callee, scope, (receiver) =>
    eachCase(argument, (term) => method(plain(receiver), plain(term), node)),
  );
}

/** The value of an expression. */
export function valueFor(node: js.AnyNode, outer: Scope): Value {
  return (outer.valueFor ?? usualValueFor)(node, inside(outer));
}

/** The value of an expression as the text of a path can state it. */
export function usualValueFor(node: js.AnyNode, scope: Scope): Value {
  switch (node.type) {
    case 'ParenthesizedExpression':
      return valueFor(node.expression, scope);
    case 'Literal':
      return literalValue(node);
    case 'Identifier':
      return variableValue(node);
    case 'ArrayExpression':
      return constant(
        node.elements.map((item) =>
          constantOf(
            item ? valueFor(item, scope) : constant(undefined),
            item ?? node,
            'A list in a path holds only literals',
          ),
        ),
      );
    case 'UnaryExpression':
      return unaryValue(node, scope);
    case 'BinaryExpression':
      return comparisonValue(node, scope);
    case 'LogicalExpression':
      return logicalValue(node, scope);
    case 'ConditionalExpression': {
      const test = valueFor(node.test, scope);
      const [holds, fails] = [valueFor(node.consequent, scope), valueFor(node.alternate, scope)];
      return guarded(test.safe, () =>
        either(
          where(test, isTruthy),
          () => holds,
          () => fails,
        ),
      );
    }
    case 'MemberExpression':
      return memberValue(node, scope);
    case 'CallExpression':
      return callValue(node, scope);
    case 'ChainExpression':
      return eachCase(valueFor(node.expression, scope), (term) =>
        isSkipped(term) ? constant(undefined) : only(term),
      );
    default:
      throw new Refusal(node, 'A path has no such expression; use a custom function');
  }
}
