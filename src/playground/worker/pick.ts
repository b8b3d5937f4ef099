// The path of the value at a place in the text, and paths for others like it.

import type { Key } from '../../json/outline.js';
import type { Picked } from '../protocol.js';
import type { JsonDocument } from './document.js';
import { EVERY, spell } from './spelling.js';

/** A key of digits is usually an id, and so one of many, as an index is. */
const isOneOfMany = (key: Key) => /^\d+$/.test(String(key));

/** With `[*]` for the nearest index, for every index, and for the value's own key. */
function siblingPaths(keys: readonly Key[], strict: boolean): string[] {
  const nearest = keys.findLastIndex(isOneOfMany);
  const widened = (isWidened: (key: Key, at: number) => boolean) =>
    spell(
      keys.map((key, at) => (isWidened(key, at) ? EVERY : key)),
      strict,
    );
  const paths = new Set([
    widened((_, at) => at === nearest),
    widened(isOneOfMany),
    widened((_, at) => at === keys.length - 1),
  ]);
  paths.delete(spell(keys, strict));
  return [...paths];
}

export function pick({ outline, root }: JsonDocument, offset: number, strict: boolean): Picked {
  const id = outline.valueAt(offset);
  if (id < root.id) return { kind: 'nothing' };
  const trail = outline.trailTo(id, root.id);
  const replaced = trail.find(
    (step, at) => outline.childOf(trail[at - 1]?.id ?? root.id, step.key) !== step.id,
  );
  if (replaced) return { kind: 'repeated-key', key: String(replaced.key) };
  const keys = trail.map(({ key }) => key);
  return { kind: 'value', path: spell(keys, strict), siblings: siblingPaths(keys, strict) };
}
