// What the translator can do beyond the text of a path, when its translation is run here: variables,
// arithmetic, searches for any value, and all of JavaScript's coercions. Every other expression is left to it.
import type * as js from 'acorn';
import { isPrototype } from '../../model/write.js';
import { type Comparator, compared } from '../comparisons.js';
import { type Condition, is, type Subject } from '../conditions.js';
import { fromObject, type Scope, usualValueFor, valueFor } from '../expressions.js';
import { Kind, Kinds } from '../kinds.js';
import { childOf } from '../members.js';
import { METHODS, type Method } from '../methods.js';
import { respelled } from '../patterns.js';
import { Refusal, SEARCH_RESULT, type Span } from '../refusal.js';
import {
  constant,
  eachCase,
  fixed,
  guarded,
  hasKind,
  only,
  type Reading,
  ROOT,
  type Term,
  type Value,
} from '../values.js';
import { isArithmetic, operation, SEARCHES } from './operators.js';

/** The sandbox's values that a script may name. */
export type Sandbox = ReadonlyMap<string, unknown>;

/** The variables that need to know where the filter is. */
export const LOOKS_ABOVE = /@(?:parent|path)/;

function readingOf(text: string, kinds: number): Reading {
  const subject: Subject = { form: 'call', text, kinds: kinds | Kind.missing, needs: new Map() };
  return { type: 'reading', kinds, subject };
}

/** Where the call of a logical function holds. */
export function holds(text: string): Condition {
  const kinds = Kind.true | Kind.missing;
  return is({ form: 'relation', text, negation: `!${text}`, kinds, needs: new Map() }, Kind.true);
}

const isPrimitive = (term: Term) => term.type === 'constant' && Object(term.value) !== term.value;
const isNothing = (term: Term) => term.type === 'constant' && (term.value ?? null) === null;
const isOperand = ({ type }: Term) => type === 'reading' || type === 'constant';

/** The variable at the start of `name` or `name.member`. */
function firstName(node: js.AnyNode): js.AnyNode {
  return node.type === 'MemberExpression' ? node.object : node;
}

/** Translates one script. */
export class CallScope {
  /** The constants that the translation calls `$c0`, `$c1` and so on, by those names. */
  readonly bound: Record<string, unknown> = {};
  private count = 0;

  readonly scope: Scope = {
    depth: 0,
    valueFor: (node, scope) => eachCase(this.valueFor(node, scope), (term) => exact(term, node)),
    compared: (...operands) => this.compared(...operands),
  };

  constructor(
    private readonly sandbox: Sandbox,
    /** Whether the sandbox's values go into the translation. If not, it reads them when it runs. */
    private readonly asLiterals: boolean,
    /** Says why an expression may not stand in this script, if it may not. */
    private readonly whyNot: ((node: js.AnyNode) => string | undefined) | undefined,
  ) {}

  /** A term as the argument of a custom function. */
  argument(term: Term, place: Span): string {
    if (term.type === 'reading') return term.subject.text;
    if (term.type !== 'constant') throw new Refusal(place, SEARCH_RESULT);
    const name = `c${this.count++}`;
    this.bound[name] = term.value;
    return `$${name}`;
  }

  private compared(left: Term, comparator: Comparator, right: Term, place: Span): Condition {
    const terms = [left, right];
    const needsNoCoercion =
      comparator === '===' ? terms.some(isPrimitive) : comparator === '==' && terms.some(isNothing);
    if (needsNoCoercion || !terms.every(isOperand) || terms.every(isPrimitive))
      return compared(left, comparator, right, place);
    return holds(operation(comparator, this.argument(left, place), this.argument(right, place)));
  }

  private computed(left: Term, operator: string, right: Term, place: Span): Value {
    const text = operation(operator, this.argument(left, place), this.argument(right, place));
    const result = readingOf(text, operator === '+' ? Kinds.number | Kinds.string : Kinds.number);
    // An operator can throw, so it has to run even where its result decides nothing.
    return guarded(holds(`returns(${text})`), () => only(result));
  }

  /** `sign * value`, which is how JavaScript makes a number of it. */
  private signed(value: Value, sign: number, place: Span): Value {
    return eachCase(value, (term) => {
      if (term.type === 'constant' && isPrimitive(term)) return constant(sign * Number(term.value));
      return this.computed(term, '*', fixed(sign), place);
    });
  }

  private variable(node: js.Identifier, scope: Scope): Value {
    const { name } = node;
    if (name === '@path') return only(readingOf('pathTo($, key(@))', Kind.filledString));
    if (/^@(?:root|parent|parentProperty)$/.test(name)) return only(childOf(ROOT, name.slice(1)));
    if (/^(?:@|@property|undefined)$/.test(name)) return usualValueFor(node, scope);
    if (!this.sandbox.has(name)) throw new Refusal(node, `${name} is not defined in the sandbox`);
    const value = this.sandbox.get(name);
    if (typeof value === 'function') throw functionRefusal(node);
    return this.asLiterals ? constant(value) : only(childOf(childOf(ROOT, 'sandbox'), name));
  }

  private called(node: js.CallExpression, scope: Scope): Value {
    const {
      callee,
      arguments: [argument, second],
    } = node;
    const first = firstName(callee);
    if (first.type === 'Identifier') {
      const given = this.sandbox.get(first.name);
      // A sandbox may pass on a global such as `Array`, which the translator knows.
      if (typeof given === 'function' && given !== Reflect.get(globalThis, first.name))
        throw functionRefusal(first);
    }
    if (!argument || second) return usualValueFor(node, scope);
    if (callee.type === 'Identifier' && callee.name === 'Number')
      return this.signed(valueFor(argument, scope), 1, node);
    if (callee.type !== 'MemberExpression' || callee.computed) return usualValueFor(node, scope);
    const { name } = callee.property as js.Identifier;
    if (name !== 'test' && !SEARCHES.includes(name)) return usualValueFor(node, scope);
    const given = valueFor(argument, scope);
    return fromObject(callee, scope, (receiver) =>
      eachCase(given, (term) =>
        name === 'test'
          ? this.tested(receiver, term, node)
          : this.searched(receiver, name, term, node),
      ),
    );
  }

  /** `test` makes text of whatever it is given. */
  private tested(pattern: Term, given: Term, place: Span): Value {
    if (pattern.type !== 'pattern')
      throw new Refusal(place, 'test() can be translated only on a regular expression');
    const text = this.computed(fixed(''), '+', given, place);
    return eachCase(text, (term) => (METHODS.test as Method)(pattern, term, place));
  }

  private searched(whole: Term, method: string, sought: Term, place: Span): Value {
    const text = `${method}($, ${this.argument(whole, place)}, ${this.argument(sought, place)})`;
    const kinds = method.endsWith('With') ? Kinds.string : Kinds.string | Kind.array;
    const result = readingOf(text, method === 'indexOf' ? Kinds.number : Kinds.boolean);
    return guarded(hasKind(whole, kinds), () => only(result));
  }

  private unary(operator: string, value: Value, place: Span): Value {
    if (operator !== '~') return this.signed(value, operator === '+' ? 1 : -1, place);
    const whole = eachCase(value, (term) => this.computed(term, '|', fixed(0), place));
    return eachCase(whole, (term) => this.computed(fixed(-1), '-', term, place));
  }

  private valueFor(node: js.AnyNode, scope: Scope): Value {
    const reason = this.whyNot?.(node);
    if (reason) throw new Refusal(node, reason);
    if (node.type === 'Identifier') return this.variable(node, scope);
    if (node.type === 'CallExpression') return this.called(node, scope);
    if (node.type === 'UnaryExpression' && '+-~'.includes(node.operator))
      return this.unary(node.operator, valueFor(node.argument, scope), node);
    if (node.type !== 'BinaryExpression' || !isArithmetic(node.operator))
      return usualValueFor(node, scope);
    const [lefts, rights] = [valueFor(node.left, scope), valueFor(node.right, scope)];
    return eachCase(lefts, (left) =>
      eachCase(rights, (right) => this.computed(left, node.operator, right, node)),
    );
  }
}

function functionRefusal(node: js.Identifier): Refusal {
  return new Refusal(node, `The sandbox's ${node.name} is a function, and no JavaScript is run`);
}

/** A term in the form that leaves nothing of its meaning out. */
function exact(term: Term, place: Span): Value {
  if (term.type === 'character')
    return only(readingOf(`character(${term.of.subject.text}, ${term.at})`, Kind.filledString));
  if (term.type !== 'constant' || Object(term.value) !== term.value) return only(term);
  const value = term.value as object;
  if (isPrototype(value)) throw new Refusal(place, 'A path does not read prototypes');
  if (!(value instanceof RegExp)) return only(term);
  const literal = respelled(value.source, value.flags, place);
  return only({ type: 'pattern', kinds: Kind.object, literal });
}
