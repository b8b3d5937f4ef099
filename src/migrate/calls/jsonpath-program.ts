// A path of the package jsonpath as moves.
import type * as js from 'acorn';
import { indexIn, indexStep, rawKeyStep } from '../../../grammar/names.js';
import { type Slice, step } from '../../../grammar/steps.js';
import { sliceCount, sliceStart } from '../../engine/slice.js';
import { childByStep } from '../../model/children.js';
import { Refusal, type Span } from '../refusal.js';
import { type ComponentExpression, componentsOf, type Parsed } from './components.js';
import { childOrLength, descendants, engineMove, filter, toChild, wildcard } from './moves.js';
import { Script } from './script.js';
import type { Move, Program } from './walk.js';

/** jsonpath refuses these keys, even where the data has them as its own. */
export function checkKey(key: unknown): void {
  if (key === '__proto__' || key === 'constructor' || key === 'prototype')
    throw new Error(`Unsafe key in JSONPath: ${key}`);
}

/** A number in brackets reads only an array, and never from its end. */
function elementOf(value: unknown, index: number): unknown {
  return Array.isArray(value) && index >= 0 ? childByStep(value, indexStep(index)) : undefined;
}

/** The child that a number or a name in brackets reads. */
function subscripted(value: unknown, key: string | number): unknown {
  return typeof key === 'number' ? elementOf(value, key) : childOrLength(value, rawKeyStep(key));
}

/** `.0`, and any name after `..`, finds only what a wildcard would list, and under the same key. */
function listed(name: string, next: number): Move {
  const [read, index] = [rawKeyStep(name), indexIn(name)];
  return (walk, value, place) =>
    toChild(walk, Array.isArray(value) ? index : name, childByStep(value, read), next, place);
}

function named(key: string | number, next: number): Move {
  if (typeof key === 'number')
    return (walk, value, place) => toChild(walk, key, elementOf(value, key), next, place);
  const read = rawKeyStep(key);
  return (walk, value, place) => toChild(walk, key, childOrLength(value, read), next, place);
}

function sliceOf(text: string, place: Span): Slice {
  const [start, end, stride = 1] = text.split(':').map((part) => (part ? Number(part) : undefined));
  if (stride === 0) throw new Refusal(place, 'The step of a slice cannot be zero');
  return { start, end, stride };
}

function indexesOf(slice: Slice, value: unknown): number[] {
  if (!Array.isArray(value)) return [];
  const first = sliceStart(slice, value.length);
  return Array.from(
    { length: sliceCount(slice, value.length) },
    (_, at) => first + at * slice.stride,
  );
}

/** A union gives each child once, under the first key that selects it. */
function union(expressions: readonly ComponentExpression[], next: number, span: Span): Move {
  const items = expressions.map(({ type, value }) =>
    type === 'slice' ? sliceOf(value as string, span) : (value as string | number),
  );
  for (const item of items) checkKey(item);
  return (walk, value, place) => {
    const moves = new Map<string, Move>();
    for (const item of items) {
      const isSlice = typeof item === 'object';
      walk.run.spend(isSlice && Array.isArray(value) ? sliceCount(item, value.length) : 1);
      for (const key of isSlice ? indexesOf(item, value) : [item]) {
        const child = subscripted(value, key);
        if (child !== undefined && !moves.has(`${key}`))
          moves.set(`${key}`, () => toChild(walk, key, child, next, place));
      }
    }
    return walk.each([...moves.values()], 0, value, place);
  };
}

/** jsonpath reads what a script gives as the text between brackets. */
function computedKey(script: number, next: number): Move {
  return (walk, value, place) => {
    const result = walk.computed(script, value);
    if (result === undefined || Number.isNaN(result)) return false;
    const text = typeof result === 'string' ? result : '';
    const key = /^-?\d+$/.test(text)
      ? Number(text)
      : (/^(['"])([^'"]*)\1$/.exec(text)?.[2] ?? (text ? undefined : result));
    if (typeof key !== 'string' && !Number.isInteger(key))
      throw new Error('A script in [(…)] may give only an index, or a name in quotes');
    checkKey(key);
    return toChild(walk, key, subscripted(value, key as string | number), next, place);
  };
}

/** The moves for `..`. Before a union, it gives the value and then its descendants in the order of `..*`. */
function descent({ type }: ComponentExpression, at: number): Move[] {
  if (type !== 'union') return [descendants(at + 1)];
  const both: Move[] = [
    (walk, value, place) => walk.follow(value, at + 2, place),
    descendants(at + 1),
  ];
  return [(walk, value, place) => walk.each(both, 0, value, place), wildcard(at + 2)];
}

/** jsonpath matches nothing for these, whatever the data. */
function whyNot(node: js.AnyNode): string | undefined {
  const isUnknown = node.type === 'UnaryExpression' && /^(?:typeof|void)$/.test(node.operator);
  return isUnknown ? 'jsonpath cannot evaluate this operator, and matches nothing' : undefined;
}

export function programOf(path: string): Program {
  const moves: Move[] = [];
  const scripts: Script[] = [];
  const added = (node: js.Expression, role: Script['role']) =>
    scripts.push(new Script(path, node, role, whyNot)) - 1;

  function moveFor(parsed: Parsed, next: number): Move {
    const { script, component } = parsed;
    const { type, value } = component.expression;
    if (script && type === 'filter_expression') return filter(added(script, 'filter'), next);
    if (script) return computedKey(added(script, 'key'), next);
    if (Array.isArray(value))
      return union(
        value.map((item) => item.expression),
        next,
        parsed,
      );
    if (type === 'wildcard') return wildcard(next);
    if (type === 'slice') return engineMove(step('slice', sliceOf(value as string, parsed)), next);
    checkKey(value);
    const isListed =
      typeof value === 'number'
        ? component.operation === 'member'
        : component.scope === 'descendant';
    return isListed ? listed(`${value}`, next) : named(value, next);
  }

  for (const parsed of componentsOf(path)) {
    const { scope, expression } = parsed.component;
    if (scope === 'descendant') moves.push(...descent(expression, moves.length));
    if (expression.type !== 'root') moves.push(moveFor(parsed, moves.length + 1));
  }
  return { moves, scripts, needsPlaces: false };
}
