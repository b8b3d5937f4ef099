// A few paths to try on a document that the page has not seen before.

import type { Key } from '../../json/outline.js';
import { isContainer, keysOf } from './document.js';
import { EVERY, segmentOf, spell } from './spelling.js';

/** How many containers are looked at in search of a list. */
const SEARCHED = 200;

/** The first list on the way down, level by level. */
function firstList(root: unknown): { keys: Key[]; list: unknown[] } | undefined {
  const queue = [{ keys: [] as Key[], value: root }];
  for (const { keys, value } of queue) {
    if (Array.isArray(value) && value.length > 0) return { keys, list: value };
    if (!isContainer(value)) continue;
    for (const key of keysOf(value))
      if (queue.length < SEARCHED && isContainer(value[key]))
        queue.push({ keys: [...keys, key], value: value[key] });
  }
  return undefined;
}

export function startersFor(root: unknown): string[] {
  const starters = isContainer(root) && !Array.isArray(root) ? ['*~'] : [];
  const found = firstList(root);
  if (!found) return ['$', ...starters];
  const elements = spell([...found.keys, EVERY], false);
  const [first] = found.list;
  const [name] = isContainer(first) ? keysOf(first) : [];
  starters.push(elements);
  if (name !== undefined) starters.push(elements + segmentOf(name, false));
  const numeric = isContainer(first)
    ? [...keysOf(first)].findLast((key) => typeof first[key] === 'number')
    : undefined;
  const greatest = numeric === undefined ? [] : [`max(${elements}${segmentOf(numeric, false)})`];
  return [...starters, `count(${elements})`, ...greatest];
}
