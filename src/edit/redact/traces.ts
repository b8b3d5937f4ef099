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

export class Traces {
  private readonly texts = new Set<string>();
  /** The lengths of the texts by how they start, which lets one pass find any number of them. */
  private readonly lengths = new Map<string, Set<number>>();

  constructor(matches: readonly Location[]) {
    const inside = new Set<unknown>();
    for (const match of matches) {
      const { value } = match;
      if (isTraceable(value) && value !== '' && mayHaveMoved(match)) this.texts.add(`${value}`);
      inside.add(value);
    }
    // The loop also reaches what it adds. It stops at instances, since a socket leads to everything.
    for (const value of inside) {
      if (isTraceable(value)) this.add(`${value}`);
      else if (isObject(value)) {
        for (const [key, child] of entriesOf(value))
          if (!isClassInstance(child) && !(key === 'name' && isError(value))) inside.add(child);
      }
    }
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
