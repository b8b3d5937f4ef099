// Lets the library edit a copy of a document, and finds the same change in its text.
// Each function gives `undefined` if the path names no place.
import { appendIn } from '../../edit/append.js';
import { removeIn } from '../../edit/remove.js';
import { renameIn } from '../../edit/rename.js';
import { setIn } from '../../edit/set.js';
import type { Key } from '../../json/outline.js';
import type { CommandPath } from '../paths/command-path.js';
import { type Change, changeTo, type Original, spells } from './differences.js';
import { markOf, type NewValue } from './new-value.js';
import { hiddenMatches } from './repeated-keys.js';
import { type Splice, Splicer } from './splices.js';

/** The values of the text that the path matches. */
function matchesIn({ outline, root, data }: Original, path: CommandPath): number[] {
  return path.compiled
    .nodes(data)
    .map(({ keys }) =>
      keys.reduce<number>((id, key) => outline.childOf(id, key as Key) as number, root),
    );
}

export function setting(
  original: Original,
  path: CommandPath,
  value: NewValue,
): Change | undefined {
  const { outline, root, data } = original;
  const result = setIn(data, path.compiled, markOf(value));
  if (Object.is(result, data)) return undefined;
  const leftBehind = hiddenMatches(outline, root, data, path).find(
    (id) => !spells(outline, id, value.text),
  );
  return { ...changeTo(result, original), leftBehind };
}

export function appending(
  original: Original,
  path: CommandPath,
  value: NewValue,
): Change | undefined {
  const result = appendIn(original.data, path.compiled, markOf(value));
  return Object.is(result, original.data) ? undefined : changeTo(result, original);
}

export function renaming(original: Original, path: CommandPath, name: string): Change | undefined {
  const { outline, data } = original;
  const result = renameIn(data, path.compiled, name);
  /** The old names in each object. */
  const renamedIn = new Map<number, Set<string>>();
  for (const id of matchesIn(original, path)) {
    const parent = outline.parentOf(id);
    if (outline.isObject(parent))
      renamedIn.set(parent, (renamedIn.get(parent) ?? new Set<string>()).add(outline.nameOf(id)));
  }
  if (renamedIn.size === 0) return undefined;
  const splices: Splice[] = [];
  for (const [parent, names] of renamedIn) {
    names.delete(name);
    // Every member of a repeated key is renamed, or an earlier one would come to light.
    for (const member of outline.childrenOf(parent)) {
      if (!names.has(outline.nameOf(member))) continue;
      const { from, to } = outline.keySpanOf(member);
      splices.push({ start: from, end: to, text: JSON.stringify(name) });
    }
  }
  return { splices, result };
}

export function removal(original: Original, path: CommandPath): Change | undefined {
  const { outline, root, data } = original;
  const result = removeIn(data, path.compiled);
  const hidden = hiddenMatches(outline, root, data, path);
  const matches = result === data ? hidden : hidden.concat(matchesIn(original, path));
  if (matches.length === 0) return undefined;
  const removedFrom = new Map<number, Set<number>>();
  for (const id of matches) {
    const parent = outline.parentOf(id);
    removedFrom.set(parent, (removedFrom.get(parent) ?? new Set<number>()).add(id));
  }
  const splicer = new Splicer(outline, root);
  const splices: Splice[] = [];
  for (const [parent, removed] of removedFrom)
    for (const splice of splicer.remove(parent, removed)) splices.push(splice);
  return { splices, result };
}
