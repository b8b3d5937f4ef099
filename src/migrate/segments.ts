// Splits a path of jsonpath-plus into its segments. Text that it reads in a surprising way is refused.
import type * as js from 'acorn';
import { Refusal, type Span } from './refusal.js';
import { type Plugin, scriptAt } from './script.js';
import { TYPE_SELECTOR } from './type-selectors.js';

/** One item of a segment. A name reads an array too, if it is digits. */
export type Item =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'wildcard' }
  | { readonly kind: 'slice'; readonly from: number; readonly to: number; readonly stride: number };

/** One step of the old path. */
export type Segment = Span &
  (
    | { readonly kind: 'items'; readonly items: readonly Item[] }
    | { readonly kind: 'filter' | 'script'; readonly script: js.Expression }
    // `[?(@.name[?(script)])]`, which jsonpath-plus reads apart from other filters.
    | { readonly kind: 'nested'; readonly name: string; readonly script: js.Expression }
    | { readonly kind: 'type'; readonly selector: string }
    | { readonly kind: '..' | '^' | '~' }
  );

/** Whether a segment goes down, as all but `^`, `~` and a type selector do. */
export const selectsChildren = (segment: Segment | undefined) =>
  segment !== undefined && !['^', '~', 'type'].includes(segment.kind);

const TYPE = /* @__PURE__ */ new RegExp(TYPE_SELECTOR, 'y');
const BARE = /* @__PURE__ */ new RegExp(`(?:(?!${TYPE_SELECTOR})[^.[^~])+`, 'y');
const BRACKETS = /\[(?:'([^']*)'|"([^"]*)"|([^\]]*))\]/y;
const NESTED_FILTER = /\[\?\(@(?:\.([\w$]+))?\[\?(?=\()/y;
const SLICE = /^(-?\d+)?:(-?\d+)?(?::(\d*))?$/;
/** jsonpath-plus splits or changes a name at these, even in quotes. */
const MISREAD = /* @__PURE__ */ new RegExp(`['"[\\];^]|#\\d|%@|${TYPE_SELECTOR}`);

/** The match of a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, path: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(path);
}

/** The item that a text without quotes stands for. */
export function itemOf(text: string, place: Span): Item {
  if (text[0] === '`') return { kind: 'name', name: text.slice(1) };
  if (text === '*') return { kind: 'wildcard' };
  const slice = SLICE.exec(text);
  if (slice) {
    const [from, to, stride] = [1, 2, 3].map((at) => Number(slice[at] ?? 0)) as [
      number,
      number,
      number,
    ];
    if ([from, to, stride].every(Number.isSafeInteger)) return { kind: 'slice', from, to, stride };
  }
  if (/^[-\d]*:[-\d:]*$/.test(text)) throw new Refusal(place, 'jsonpath-plus has no such slice');
  if (/^[?(]/.test(text))
    throw new Refusal(place, 'In jsonpath-plus a filter is [?(…)], alone in its brackets');
  if (text === '' || text === '$' || text === '..' || text === '~')
    throw new Refusal(
      place,
      `jsonpath-plus may read this as a key or pass over it; for a key, write \`${text}`,
    );
  return { kind: 'name', name: text };
}

/** Refuses a name that jsonpath-plus misreads. */
export function checkName(text: string, place: Span): void {
  const misread = MISREAD.exec(text)?.[0];
  if (misread) throw new Refusal(place, `jsonpath-plus misreads a name with ${misread} in it`);
}

function itemsOf(text: string, isQuoted: boolean, place: Span): Item[] {
  if (!isQuoted && /^\s*['"].*['"]\s*,/.test(text))
    throw new Refusal(
      place,
      'jsonpath-plus matches nothing for a union of quoted names; remove the quotes',
    );
  checkName(text, place);
  if (isQuoted && text === '') return [{ kind: 'name', name: '' }];
  const parts = text.split(',');
  if (!isQuoted && parts.some((part) => part !== part.trim()))
    throw new Refusal(
      place,
      'jsonpath-plus takes the blank for part of a name; remove it, or use quotes',
    );
  const items = parts.map((part) => itemOf(part, place));
  // Quotes, or a backtick before the first name alone, suggest that all of it is one key.
  const looksLikeKey = isQuoted || /^`[^`]*$/.test(text);
  if (looksLikeKey && (items.length > 1 || items[0]?.kind !== 'name')) {
    const reason =
      'jsonpath-plus reads this as a key if the data has it, and otherwise as a selector';
    throw new Refusal(place, `${reason}; here quotes always make a key`);
  }
  return items;
}

/** The parenthesis that starts at an offset, and the offset after the text that must close it. */
export function enclosedAt(
  path: string,
  start: number,
  closer: string,
  plugin?: Plugin,
): [js.Expression, number] {
  const script = scriptAt(path, start, plugin);
  if (script.type !== 'ParenthesizedExpression' || !path.startsWith(closer, script.end))
    throw new Refusal(
      { start, end: script.end + 1 },
      `In jsonpath-plus a script stands in (…), directly before ${closer}`,
    );
  return [script.expression, script.end + closer.length];
}

function bracketsAt(path: string, start: number, readItems: typeof itemsOf): Segment {
  const nested = matchAt(NESTED_FILTER, path, start);
  if (nested) {
    const [script, end] = enclosedAt(path, start + nested[0].length, '])]');
    return { kind: 'nested', name: nested[1] ?? '', script, start, end };
  }
  const isFilter = path.startsWith('[?(', start);
  if (isFilter || path[start + 1] === '(') {
    const [script, end] = enclosedAt(path, start + (isFilter ? 2 : 1), ']');
    return { kind: isFilter ? 'filter' : 'script', script, start, end };
  }
  const found = matchAt(BRACKETS, path, start);
  if (!found) throw new Refusal({ start, end: path.length }, 'The bracket is not closed');
  const place = { start, end: start + found[0].length };
  const quoted = found[1] ?? found[2];
  const text = quoted ?? (found[3] as string);
  if (quoted === undefined && /^[.~]|^[^?(].*(?:\.$|~)/s.test(text))
    throw new Refusal(place, 'jsonpath-plus misreads this name without quotes');
  return { kind: 'items', items: readItems(text, quoted !== undefined, place), ...place };
}

function segmentAt(path: string, start: number, readItems: typeof itemsOf): Segment {
  const sign = path[start];
  if (sign === '[') return bracketsAt(path, start, readItems);
  if (sign === '^' || sign === '~') return { kind: sign, start, end: start + 1 };
  const selector = matchAt(TYPE, path, start)?.[0];
  if (selector) return { kind: 'type', selector, start, end: start + selector.length };
  const text = matchAt(BARE, path, start)?.[0] as string;
  const place = { start, end: start + text.length };
  if (path[start - 1] === ']')
    throw new Refusal(
      place,
      'jsonpath-plus joins this to the name before it; put a dot between them',
    );
  return { kind: 'items', items: readItems(text, false, place), ...place };
}

/** The segments after the root. */
export function segmentsOf(path: string, readItems = itemsOf): Segment[] {
  if (/^(?:$|[.[^~@])/.test(path))
    throw new Refusal(
      { start: 0, end: path.length },
      'A path of jsonpath-plus starts with $ or a name',
    );
  const segments: Segment[] = [];
  const hasRoot = /^\$(?:$|[.[^~])/.test(path) || (path[0] === '$' && matchAt(TYPE, path, 1));
  for (let at = hasRoot ? 1 : 0; at < path.length; ) {
    const dots = matchAt(/\.*/y, path, at)?.[0].length ?? 0;
    const start = at + dots;
    // One dot descends too, unless a name follows it.
    const isBeforeSign = /[[^~]/.test(path.charAt(start)) || matchAt(TYPE, path, start);
    const place = { start: at, end: start };
    if (dots > 3 || (dots > 2 && isBeforeSign)) throw new Refusal(place, 'These are too many dots');
    if (dots > 1 || (dots === 1 && isBeforeSign)) segments.push({ kind: '..', ...place });
    if (start === path.length) break;
    const segment = segmentAt(path, start, readItems);
    segments.push(segment);
    at = segment.end;
  }
  return segments;
}
