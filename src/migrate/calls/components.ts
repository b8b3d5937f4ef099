// A path of the package jsonpath as the components that its `parse` gives, and back to text.
import type * as js from 'acorn';
import { Refusal, type Span } from '../refusal.js';
import { enclosedAt, matchAt } from '../segments.js';

/** What one component selects, or one item of a union. */
export interface ComponentExpression {
  type:
    | 'root'
    | 'identifier'
    | 'wildcard'
    | 'numeric_literal'
    | 'string_literal'
    | 'slice'
    | 'union'
    | 'filter_expression'
    | 'script_expression';
  value: string | number | { expression: ComponentExpression }[];
}

/** One step of a path of jsonpath. */
export interface PathComponent {
  expression: ComponentExpression;
  scope?: 'child' | 'descendant';
  operation?: 'member' | 'subscript';
}

/** A component with its place in the text, and its script if it has one. */
export interface Parsed extends Span {
  readonly component: PathComponent;
  readonly script?: js.Expression | undefined;
}

const INTEGER = '-?(?:0|[1-9]\\d*)';
const NAME = '[a-zA-Z_]\\w*';
const MEMBER = /* @__PURE__ */ new RegExp(`(${NAME})|(${INTEGER})|\\*`, 'y');
const ITEM = /* @__PURE__ */ new RegExp(
  String.raw`((?:${INTEGER})?:(?:${INTEGER})?(?::(?:${INTEGER})?)?)|(${INTEGER})|'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"`,
  'y',
);

export const isName = (text: string) => new RegExp(`^${NAME}$`).test(text);

const malformed = (path: string, start: number) =>
  new Refusal({ start, end: path.length }, 'jsonpath has no such step');

type Found = [expression: ComponentExpression, end: number, script?: js.Expression];

function memberAt(path: string, start: number): Found {
  const [text, name, digits] = matchAt(MEMBER, path, start) ?? [];
  if (!text) throw malformed(path, start);
  const end = start + text.length;
  if (digits) return [{ type: 'numeric_literal', value: Number(digits) }, end];
  return [{ type: name ? 'identifier' : 'wildcard', value: text }, end];
}

function itemAt(path: string, start: number): Found {
  const [text, slice, digits, single, double] = matchAt(ITEM, path, start) ?? [];
  if (!text) throw malformed(path, start);
  const end = start + text.length;
  if (slice) return [{ type: 'slice', value: slice }, end];
  if (digits) return [{ type: 'numeric_literal', value: Number(digits) }, end];
  // jsonpath leaves an escape in a name as it is written.
  return [{ type: 'string_literal', value: (single ?? double) as string }, end];
}

/** What is in the brackets that open just before an offset. */
function subscriptAt(path: string, start: number): Found {
  if (path.startsWith('*]', start)) return [{ type: 'wildcard', value: '*' }, start + 2];
  const isFilter = path.startsWith('?(', start);
  if (isFilter || path[start] === '(') {
    const [script, end] = enclosedAt(path, start + Number(isFilter), ']');
    const type = isFilter ? 'filter_expression' : 'script_expression';
    return [{ type, value: path.slice(start, end - 1) }, end, script];
  }
  const items: { expression: ComponentExpression }[] = [];
  let at = start - 1;
  do {
    const [expression, end] = itemAt(path, at + 1);
    items.push({ expression });
    at = end;
  } while (path[at] === ',');
  if (path[at] !== ']') throw malformed(path, at);
  const [first, second] = items;
  return [first && !second ? first.expression : { type: 'union', value: items }, at + 1];
}

function componentAt(path: string, start: number): Parsed {
  if (start === 0 && path[0] === '$')
    return { component: { expression: { type: 'root', value: '$' } }, start, end: 1 };
  // A path may start with a name or a wildcard, and with nothing else.
  const signs = start === 0 ? '' : matchAt(/\.\.\[?|[.[]/y, path, start)?.[0];
  if (signs === undefined) throw malformed(path, start);
  const operation = signs.endsWith('[') ? 'subscript' : 'member';
  const read = operation === 'subscript' ? subscriptAt : memberAt;
  const [expression, end, script] = read(path, start + signs.length);
  const scope = signs.startsWith('..') ? 'descendant' : 'child';
  return { component: { expression, scope, operation }, script, start, end };
}

export function componentsOf(path: string): Parsed[] {
  const all = [componentAt(path, 0)];
  for (let { end } = all[0] as Parsed; end < path.length; { end } = all.at(-1) as Parsed)
    all.push(componentAt(path, end));
  return all;
}

function expressionText({ type, value }: ComponentExpression): string {
  if (Array.isArray(value)) return value.map((item) => expressionText(item.expression)).join(',');
  return type === 'string_literal' ? JSON.stringify(value) : `${value}`;
}

/** The text of a component that is not the root. */
export function componentText({ expression, scope, operation }: PathComponent): string {
  const text = expressionText(expression);
  if (operation === 'subscript') return scope === 'descendant' ? `..[${text}]` : `[${text}]`;
  return scope === 'descendant' ? `..${text}` : `.${text}`;
}
