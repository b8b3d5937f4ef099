// The text of the matches. An instance often keeps a second copy of it where no path would look: Node
// has a request's headers again in `rawHeaders` and `_header`, and a getter has its `_field`.

import type { Location } from '../../engine/location.js';
import { hasOwn } from '../../model/children.js';
import { isClassInstance } from '../../model/instances.js';
import { isError, isNumeric } from '../../model/kinds.js';
import { isObject } from './marks.js';
import { entriesOf, hasJsonForm } from './shown.js';

/** Shorter text would turn up inside other text by chance. */
const SHORTEST = 4;

export const isTraceable = (value: unknown) => typeof value === 'string' || isNumeric(value);

/** Whether a match's holder may show it under another key. */
function mayHaveMoved({ parent, key }: Location): boolean {
  const holder = parent?.value;
  return hasJsonForm(holder) || (isClassInstance(holder) && !hasOwn(holder, key as PropertyKey));
}

/**
 * A match's own values, with lists of them such as `set-cookie`. Other objects inside it do not count,
 * since they may lead back to all of the data.
 */
function leavesOf(match: unknown): unknown[] {
  if (!isObject(match)) return [match];
  return entriesOf(match).flatMap(([key, child]) => {
    if (key === 'name' && isError(match)) return [];
    return Array.isArray(child) && child.every(isTraceable) ? child : [child];
  });
}

/** The text, its credential if it is a header such as `Bearer key`, and how it stands in a URL. */
function spellingsOf(text: string): string[] {
  const escaped = encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'));
  const credential = text.replace(/^(?:bearer|basic|token) +/i, '');
  return [text, credential, escaped, escaped.replaceAll('%20', '+')];
}

export class Traces {
  private readonly texts = new Set<string>();
  /** The lengths of the texts by how they start, which lets one pass find any number of them. */
  private readonly lengths = new Map<string, Set<number>>();

  constructor(matches: readonly Location[]) {
    const values = new Set<unknown>();
    for (const match of matches) {
      const { value } = match;
      if (isTraceable(value) && value !== '' && mayHaveMoved(match)) this.texts.add(`${value}`);
      values.add(value);
    }
    for (const value of values)
      for (const leaf of leavesOf(value))
        if (isTraceable(leaf)) for (const text of spellingsOf(`${leaf}`)) this.add(text);
  }

  private add(text: string): void {
    if (text.length < SHORTEST) return;
    const start = text.slice(0, SHORTEST);
    this.texts.add(text);
    this.lengths.set(start, (this.lengths.get(start) ?? new Set<number>()).add(text.length));
  }

  /** A string or number without the traces in it. Traces that overlap get one `cover`. */
  erase(value: unknown, cover: string): unknown {
    if (this.texts.has(`${value}`)) return cover;
    if (typeof value !== 'string' || this.lengths.size === 0) return value;
    let clean = '';
    let end = 0;
    for (let at = 0; at + SHORTEST <= value.length; at++) {
      for (const length of this.lengths.get(value.slice(at, at + SHORTEST)) ?? []) {
        if (!this.texts.has(value.slice(at, at + length))) continue;
        if (at >= end) clean += value.slice(end, at) + cover;
        end = Math.max(end, at + length);
      }
    }
    return clean + value.slice(end);
  }
}
