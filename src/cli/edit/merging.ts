// `--merge`: the library's `applyMergePatch` at each match.
import { applyMergePatch } from '../../edit/patch/apply-merge-patch.js';
import { updateIn } from '../../edit/update.js';
import { inKeyOrder } from '../../json/copy.js';
import { isJsonObject, type JsonObject } from '../json/values.js';
import type { CommandPath } from '../paths/command-path.js';
import { type Change, changeTo, type Original } from './differences.js';
import { markOf, NewValue } from './new-value.js';
import type { Doubt } from './options.js';
import { requireRoomForValue } from './room.js';

/** Whether a value is a list of operations, as RFC 6902 has them. */
export const isJsonPatch = (value: unknown) =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.every((each) => isJsonObject(each) && 'op' in each && 'path' in each);

/** The patch with a mark for each value that it stores. It is made out of `verbatim`, which is used up. */
function markedPatch({ verbatim, data }: NewValue): unknown {
  const top: JsonObject = { patch: verbatim };
  const waiting: [marked: JsonObject, usual: JsonObject][] = [[top, { patch: data }]];
  for (const [marked, usual] of waiting) {
    for (const [name, part] of Object.entries(marked)) {
      if (isJsonObject(part)) waiting.push([part, usual[name] as JsonObject]);
      else if (part !== null) marked[name] = markOf(new NewValue(part, usual[name]));
    }
  }
  return top.patch;
}

/** JavaScript lists keys such as "7" first. In this result, the keys that a patch adds keep its order. */
function mergedInOrder(target: unknown, patch: unknown): unknown {
  const top: JsonObject = { root: applyMergePatch(target, patch) };
  const waiting: [holder: JsonObject, name: string, before: unknown, part: unknown][] = [
    [top, 'root', target, patch],
  ];
  for (const [holder, name, before, part] of waiting) {
    const after = holder[name] as JsonObject;
    if (!isJsonObject(part) || after === before) continue;
    const patched = Object.keys(part).filter((key) => part[key] !== null);
    if (patched.some((key) => /^\d/.test(key))) {
      const others = Object.keys(after).filter((key) => !Object.hasOwn(part, key));
      holder[name] = inKeyOrder(after, [...others, ...patched]);
    }
    for (const key of patched)
      waiting.push([after, key, isJsonObject(before) ? before[key] : undefined, part[key]]);
  }
  return top.root;
}

/** By RFC 7396, only two objects merge. Any other patch takes the place of its match. */
function doubtReplacing(match: unknown, patch: unknown, doubt: Doubt): void {
  if (Array.isArray(match) && match.length > 0 && isJsonObject(patch))
    doubt(
      'a match is an array, which --merge replaces with the object',
      'To merge into each element, end the path in [*]. To add one, use --append.',
    );
  else if (isJsonObject(match) && !isJsonObject(patch) && Object.keys(match).length > 0)
    doubt(
      'the value of --merge is not an object, so it replaces a whole object',
      'To replace a value, use --set.',
    );
}

/** Gives the function that merges the value into a document. */
export function merging(path: CommandPath, value: NewValue, doubt: Doubt) {
  const { length } = value.text;
  const patch = markedPatch(value);
  return (original: Original): Change | undefined => {
    let hasMatched = false;
    const result = updateIn(original.data, path.compiled, (match) => {
      hasMatched = true;
      doubtReplacing(match, value.data, doubt);
      requireRoomForValue(length);
      return mergedInOrder(match, patch);
    });
    return hasMatched ? changeTo(result, original) : undefined;
  };
}
