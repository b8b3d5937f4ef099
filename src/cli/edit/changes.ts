// Lets the library edit a copy of a document, and finds the same change in its text.
import { removeIn } from '../../edit/remove.js';
import { setIn } from '../../edit/set.js';
import { copyOf } from '../../json/copy.js';
import type { Key, Outline } from '../../json/outline.js';
import { nextToken, tokenEnd } from '../../json/text-tokens.js';
import { isContainer, type JsonObject } from '../json/values.js';
import type { CommandPath } from '../paths/command-path.js';
import { hiddenMatches } from './repeated-keys.js';
import { type Entry, type Splice, Splicer } from './splices.js';

/** A document's parsed data, and its number in the outline of its text. */
export interface Original {
  readonly outline: Outline;
  readonly root: number;
  readonly data: unknown;
}

/** What `--set` or `--set-text` gives. */
export interface NewValue {
  /** With its own order of keys and spelling of numbers. */
  readonly verbatim: unknown;
  /** The same as compact JSON. */
  readonly text: string;
  /** As a document's data holds it. */
  readonly data: unknown;
}

export interface Change {
  /** None if the text is already as it should be. */
  readonly splices: readonly Splice[];
  /** The data that the edited text must read back as, with NEW_VALUE for each new value. */
  readonly result: unknown;
  /** A value that a repeated key hides, and that the edit leaves although the path names it. */
  readonly leftBehind?: number | undefined;
}

/** Stands for the new value in the library's copy, where nothing else can be equal to it. */
export const NEW_VALUE = Symbol('new value');

/** Whether a value's text is this compact JSON, but for blanks, comments, escapes and trailing commas. */
function spells(outline: Outline, id: number, json: string): boolean {
  const { text } = outline;
  let matched = 0;
  for (let at = outline.startOf(id), next = at; at < outline.endOf(id); at = next) {
    const end = tokenEnd(text, at);
    next = nextToken(text, end);
    let token = text.slice(at, end);
    if (token === ',' && /[\]}]/.test(text.charAt(next))) continue;
    if (token.includes('\\')) token = JSON.stringify(JSON.parse(token));
    if (!json.startsWith(token, matched)) return false;
    matched += token.length;
  }
  return matched === json.length;
}

/** What `set` changes, or `undefined` if the path names no place. */
export function setting(
  original: Original,
  path: CommandPath,
  value: NewValue,
): Change | undefined {
  const { outline, root, data } = original;
  const marked = setIn(data, path.compiled, NEW_VALUE);
  if (Object.is(marked, data)) return undefined;
  const splicer = new Splicer(outline, root);
  const splices: Splice[] = [];
  const filled = (part: unknown) =>
    part === NEW_VALUE
      ? value.verbatim
      : copyOf(part, { leaf: (leaf) => (leaf === NEW_VALUE ? value.verbatim : leaf) });

  // The copy shares every branch that it leaves alone, so only the changed ones are visited.
  const waiting: [before: unknown, after: unknown, id: number][] = [[data, marked, root]];
  for (const [before, after, id] of waiting) {
    if (!isContainer(before) || !isContainer(after)) {
      if (after !== NEW_VALUE || !spells(outline, id, value.text))
        splices.push(splicer.replace(id, filled(after)));
      continue;
    }
    const added: Entry[] = [];
    for (const [key, now] of Array.isArray(after) ? after.entries() : Object.entries(after)) {
      const then = (before as JsonObject)[key];
      if (!Object.hasOwn(before, key))
        added.push([typeof key === 'string' ? key : undefined, filled(now)]);
      else if (!Object.is(then, now)) waiting.push([then, now, outline.childOf(id, key) as number]);
    }
    if (added.length > 0) splices.push(...splicer.append(id, added));
  }
  const leftBehind = hiddenMatches(outline, root, data, path).find(
    (id) => !spells(outline, id, value.text),
  );
  return { splices, result: marked, leftBehind };
}

/** What `remove` changes, or `undefined` if nothing matches. */
export function removal({ outline, root, data }: Original, path: CommandPath): Change | undefined {
  const result = removeIn(data, path.compiled);
  const matches = hiddenMatches(outline, root, data, path);
  for (const { keys } of result === data ? [] : path.compiled.nodes(data))
    matches.push(keys.reduce<number>((id, key) => outline.childOf(id, key as Key) as number, root));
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
