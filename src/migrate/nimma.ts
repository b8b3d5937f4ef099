// Splits a path as nimma does. Spectral tries it first, and gives jsonpath-plus what it cannot parse.
import type * as js from 'acorn';
import { tokTypes } from 'acorn';
import { KEY_AS_TEXT } from './expressions.js';
import { Refusal, type Span } from './refusal.js';
import type { Plugin, Tokenizer } from './script.js';
import { enclosedAt, type Item, itemOf, matchAt, type Segment } from './segments.js';

const NAME = String.raw`(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[\w$/][\w$/-]*)`;
const IN_BRACKETS = String.raw`\*|${NAME}(?:,${NAME})*|[-\d:]+|\(@\.length *- *\d+\)`;
/** nimma has no filter inside a filter. */
const FILTER_START = String.raw`\[\?(?=\((?!@[\w$.]*\[\?))`;
/** The dots, and then a name, what stands in brackets, or a filter's start or a type selector. */
const STEP = /* @__PURE__ */ new RegExp(
  String.raw`(\.{0,2})(?:(\*|${NAME})|\[\s*(${IN_BRACKETS})\s*\]|(${FILTER_START}|@\w+\(\)))`,
  'y',
);
const NAMES = /* @__PURE__ */ new RegExp(NAME, 'g');
/** An escape, `[01]`, `[-1]`, `[1:0]`, `[::0]`, `[(@.length-2)]`, or a type selector as a step. */
const DISPUTED = /\\|^0\d+$|^-\d+$|^[-\d:]*:-?0+(?::|$)|^[(@]/;

const IN_DISPUTE = 'nimma and jsonpath-plus read this in different ways';

/** More of what acorn's plugins build on. */
interface OperatorParser extends Tokenizer {
  input: string;
  finishOp(type: js.TokenType, length: number): void;
  buildBinary(...parts: unknown[]): js.Node;
  finishNode(node: js.CallExpression, type: string): js.Node;
}

/** The binary expression as the call `receiver.name(argument)`. */
function asCall({ start, end }: Span, receiver: object, name: string, argument: object) {
  const property = { type: 'Identifier', name, start, end };
  const callee = { type: 'MemberExpression', object: receiver, property, start, end };
  return { type: 'CallExpression', callee, arguments: [argument], start, end };
}

/** Reads `a in list` as `list.includes(a)`, and `a ~= 'x'` as `/x/.test(a)`. */
const withOperators: Plugin = (Base) =>
  class extends (Base as unknown as new () => OperatorParser) {
    override getTokenFromCode(code: number): void {
      if (this.input.startsWith('~=', this.pos)) this.finishOp(tokTypes.relational, 2);
      else super.getTokenFromCode(code);
    }

    // nimma calls a method of `@property` on the digits of an index, where JavaScript would throw.
    override finishNode(node: js.CallExpression, type: string): js.Node {
      const receiver = (node.callee as js.MemberExpression)?.object as js.Identifier | undefined;
      if (receiver?.name === '@property') receiver.name = KEY_AS_TEXT;
      return super.finishNode(node, type);
    }

    override buildBinary(...parts: unknown[]): js.Node {
      const node = super.buildBinary(...parts) as js.BinaryExpression;
      const { left, right } = node;
      if (node.operator === 'in') return asCall(node, right, 'includes', left);
      const text = right.type === 'Literal' && right.value;
      if (`${node.operator}` !== '~=' || typeof text !== 'string') return node;
      // Building it checks its syntax, and runs nothing.
      const regex = { pattern: new RegExp(text).source, flags: '' };
      return asCall(node, { ...right, regex }, 'test', left);
    }
  } as unknown as typeof js.Parser;

function itemsOf(text: string, place: Span): Item[] {
  // The usual spelling of the last element.
  const list = /^\(.*- *1\)$/.test(text) ? '-1:' : text;
  const isNames = !/^\d*:|^[-*(@]/.test(list);
  return (isNames ? (list.match(NAMES) as string[]) : [list]).map((part) => {
    if (DISPUTED.test(part)) throw new Refusal(place, IN_DISPUTE);
    if (/^['"]/.test(part)) return { kind: 'name', name: part.slice(1, -1) };
    return part === '$' ? { kind: 'name', name: part } : itemOf(part, place);
  });
}

/** The segments after the root, or `undefined` if nimma cannot parse the path. */
export function nimmaSegmentsOf(path: string): Segment[] | undefined {
  if (path[0] !== '$') return undefined;
  const segments: Segment[] = [];
  let at = 1;
  let followsAnyDepth = false;
  for (let step = matchAt(STEP, path, at); step; step = matchAt(STEP, path, at)) {
    const [whole, dots = '', name, inBrackets, opening] = step;
    if (name && !dots) return undefined;
    const start = at + dots.length;
    // One dot descends too, before a bracket.
    const descends = dots.length > (name ? 1 : 0);
    // nimma reads `..*.a` as `..a`.
    if (followsAnyDepth) {
      const wildcard = segments.pop() as Segment;
      if (descends) throw new Refusal({ start: wildcard.start, end: start }, IN_DISPUTE);
    }
    followsAnyDepth = descends && (name ?? inBrackets) === '*';
    if (descends) segments.push({ kind: '..', start: at, end: start });
    at += whole.length;
    if (opening === '[?') {
      const [script, end] = enclosedAt(path, at, ']', withOperators);
      segments.push({ kind: 'filter', script, start, end });
      at = end;
    } else {
      const place = { start, end: at };
      const items = itemsOf((name ?? inBrackets ?? opening) as string, place);
      segments.push({ kind: 'items', items, ...place });
    }
  }
  // These may stand only at the end.
  for (let kind = path[at]; kind === '^' || kind === '~'; kind = path[at])
    segments.push({ kind, start: at, end: ++at });
  return at === path.length ? segments : undefined;
}
