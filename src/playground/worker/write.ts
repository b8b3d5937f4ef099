// Values as JSON text, a line at a time, so that a page of a huge value costs only that page.

import type { Key } from '../../json/outline.js';
import { type Container, type Item, isContainer, type JsonDocument, keysOf } from './document.js';
import { marginFor } from './indent.js';

interface OpenContainer {
  readonly item: Item;
  readonly keys: Iterator<Key, undefined>;
  next: Key | undefined;
  readonly closing: string;
}

export function clipped(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A number is spelled as in the document, since a double may have rounded it. */
function leafText({ outline }: JsonDocument, { value, id }: Item): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'number' || id === undefined) return String(value);
  const { from, to } = outline.spanOf(id);
  return outline.text.slice(from, to);
}

/** It keeps its own stack, since data may be deeper than the call stack. */
export function* linesOf(document: JsonDocument, root: Item, depth = 0, ending = '') {
  const open: OpenContainer[] = [];
  const firstLine = (item: Item, after: string) => {
    if (!isContainer(item.value)) return leafText(document, item) + after;
    const brackets = Array.isArray(item.value) ? '[]' : '{}';
    const keys = keysOf(item.value as Container);
    const next = keys.next().value;
    if (next === undefined) return brackets + after;
    open.push({ item, keys, next, closing: brackets[1] + after });
    return brackets[0];
  };
  yield marginFor(depth) + firstLine(root, ending);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const key = top.next;
    if (key === undefined) {
      open.pop();
      yield marginFor(depth + open.length) + top.closing;
      continue;
    }
    top.next = top.keys.next().value;
    const name = typeof key === 'string' ? `${JSON.stringify(key)}: ` : '';
    const start = marginFor(depth + open.length) + name;
    yield start + firstLine(document.childOf(top.item, key), top.next === undefined ? '' : ',');
  }
}

/** A value on one line, cut off at a length. */
export function previewOf(document: JsonDocument, item: Item, length: number): string {
  let text = '';
  for (const line of linesOf(document, item)) {
    text += (text.endsWith(',') ? ' ' : '') + line.trimStart();
    if (text.length > length) break;
  }
  return clipped(text, length);
}
