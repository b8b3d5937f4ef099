// One segment of jsonpath-plus as a step of ours.
import type * as js from 'acorn';
import { indexIn } from '../../grammar/names.js';
import { isBare, quote } from '../../grammar/spelling.js';
import { compared } from './comparisons.js';
import { ALWAYS, and, type Condition, factsOf, or, relation } from './conditions.js';
import { conditionFor } from './filter.js';
import { Kind, Kinds } from './kinds.js';
import { childOf } from './members.js';
import { printCondition } from './print.js';
import { Refusal, type Span } from './refusal.js';
import type { Item, Segment } from './segments.js';
import { simplified } from './simplify.js';
import { CURRENT, fixed, KEY } from './values.js';

const MISPLACED_TYPE = 'A type selector can follow only a name, *, a slice or a filter';

function filterStep(condition: Condition): string {
  const shortest = simplified(condition);
  return shortest === ALWAYS ? '[*]' : `[?${printCondition(shortest)}]`;
}

function selectorFor(item: Item): string {
  if (item.kind === 'wildcard') return '*';
  if (item.kind === 'name')
    return indexIn(item.name) === undefined ? quote(item.name) : `${item.name},${quote(item.name)}`;
  // jsonpath-plus takes an end or a stride of 0 for none.
  return `${item.from || ''}:${item.to || ''}${item.stride > 1 ? `:${item.stride}` : ''}`;
}

/** The `n` of `@.length - n`. */
function distanceFromEnd(script: js.Expression): number {
  if (script.type === 'BinaryExpression' && script.operator === '-') {
    const { left, right } = script;
    const isLength =
      left.type === 'MemberExpression' &&
      !left.computed &&
      (left.object as js.Identifier).name === '@' &&
      (left.property as js.Identifier).name === 'length';
    const distance = right.type === 'Literal' && indexIn(`${right.raw}`);
    if (isLength && distance) return distance;
  }
  throw new Refusal(script, 'The only computed index that a path has is (@.length - n)');
}

/** Where the current node's key is one that an item selects. */
function isSelectedBy(item: Item, place: Span): Condition {
  const keyIs = (comparator: '===' | '>=' | '<', value: string | number) =>
    compared(KEY, comparator, fixed(value), place);
  if (item.kind === 'wildcard') return ALWAYS;
  if (item.kind === 'name') {
    const index = indexIn(item.name);
    return or(
      ...[item.name, ...(index === undefined ? [] : [index])].map((key) => keyIs('===', key)),
    );
  }
  if (item.from < 0 || item.to < 0 || item.stride > 1)
    throw new Refusal(
      place,
      'A type selector cannot follow a slice that has a stride or counts from the end',
    );
  const bound = (comparator: string, index: number) =>
    relation(KEY.subject.text, comparator, `${index}`, factsOf(KEY.subject, Kinds.number));
  return and(bound('>=', item.from), item.to ? bound('<', item.to) : ALWAYS);
}

/** Where a segment selects the current node. */
function conditionOf(segment: Segment): Condition {
  if (segment.kind === 'filter') return conditionFor(segment.script);
  if (segment.kind === 'items')
    return or(...segment.items.map((item) => isSelectedBy(item, segment)));
  if (segment.kind !== 'nested') throw new Refusal(segment, MISPLACED_TYPE);
  const { subject } = segment.name ? childOf(CURRENT, segment.name) : CURRENT;
  const text = subject.text + filterStep(conditionFor(segment.script));
  const needs = factsOf(subject, Kinds.container);
  const kinds = Kind.true | Kind.missing;
  return {
    subject: { form: 'relation', text, negation: `!${text}`, kinds, needs },
    kinds: Kind.true,
  };
}

/** The step for a segment, and for the test of a type selector after it. A name comes with its dot. */
export function stepFor(segment: Segment, typeTest: Condition | undefined): string {
  if (typeTest) return filterStep(and(conditionOf(segment), typeTest));
  switch (segment.kind) {
    case 'items': {
      const [first] = segment.items;
      if (segment.items.length === 1 && first?.kind === 'wildcard') return '.*';
      const isAlone = segment.items.length === 1 && first?.kind === 'name';
      if (isAlone && isBare(first.name, false)) return `.${first.name}`;
      return `[${segment.items.map(selectorFor).join(',')}]`;
    }
    case 'script':
      return `[-${distanceFromEnd(segment.script)}]`;
    case 'filter':
    case 'nested':
      return filterStep(conditionOf(segment));
    case 'type':
      throw new Refusal(segment, MISPLACED_TYPE);
    default:
      return segment.kind;
  }
}
