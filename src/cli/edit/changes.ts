// Lets the library edit a copy of a document, and finds the same change in its text.
import { removeIn } from '../../edit/remove.js';
import { setIn } from '../../edit/set.js';
import type { Document } from '../input/document.js';
import { documentIn } from '../input/reader.js';
import { copyOf } from '../json/copy.js';
import { isContainer, type JsonObject } from '../json/values.js';
import { jsonText } from '../json/write.js';
import type { ExactPath } from '../paths/exact-path.js';
import type { Child, Span } from './outline.js';
import { type Splice, Splicer } from './splices.js';

/** Stands for the new value in the library's copy, where nothing else can be equal to it. */
const NEW_VALUE = Symbol('new value');

/** The children by their keys. Of several members with one name, the last is the one that counts. */
function childrenByKey({ children = [] }: Span): Map<unknown, Child> {
  return new Map(children.map((child, index) => [child.key?.name ?? index, child]));
}

/** What `set` changes, or `undefined` if the path names no place. */
export function settings(
  text: string,
  root: Span,
  document: Document,
  path: ExactPath,
  value: unknown,
): Splice[] | undefined {
  const original = document.comparable(document.value);
  const edited = setIn(original, path.compiled, NEW_VALUE);
  if (Object.is(edited, original)) return undefined;
  const splicer = new Splicer(text, root);
  const splices: Splice[] = [];
  const newText = jsonText(value);
  const filled = (part: unknown) =>
    copyOf(part, { leaf: (leaf) => (leaf === NEW_VALUE ? value : leaf) });
  const holdsIt = ({ start, end }: Span) =>
    jsonText(documentIn(text.slice(start, end), { verbatim: true })?.value) === newText;

  // The copy shares every branch that it leaves alone, so only the changed ones are visited.
  const waiting: [unknown, unknown, Span, Child?][] = [[original, edited, root]];
  for (const [before, after, span, child] of waiting) {
    if (!isContainer(before) || !isContainer(after)) {
      if (after !== NEW_VALUE || !holdsIt(span))
        splices.push(splicer.replace(span, filled(after), child));
      continue;
    }
    const children = childrenByKey(span);
    const added: [string | undefined, unknown][] = [];
    for (const [key, now] of Array.isArray(after) ? after.entries() : Object.entries(after)) {
      const place = children.get(key);
      const then = (before as JsonObject)[key];
      if (!place) added.push([typeof key === 'string' ? key : undefined, filled(now)]);
      else if (!Object.is(then, now)) waiting.push([then, now, place.value, place]);
    }
    if (added.length > 0) splices.push(...splicer.append(span, added, child));
  }
  return splices;
}

/** What `remove` changes, or `undefined` if nothing matches. */
export function removals(
  text: string,
  root: Span,
  document: Document,
  path: ExactPath,
): Splice[] | undefined {
  const original = document.comparable(document.value);
  if (Object.is(removeIn(original, path.compiled), original)) return undefined;
  const known = new Map<Span, Map<unknown, Child>>();
  const childAt = (span: Span, key: unknown) => {
    if (!known.has(span)) known.set(span, childrenByKey(span));
    return known.get(span)?.get(key) as Child;
  };
  const keysIn = new Map<Span, Set<unknown>>();
  for (const { keys } of path.compiled.nodes(original)) {
    const container = keys.slice(0, -1).reduce<Span>((span, key) => childAt(span, key).value, root);
    keysIn.set(container, (keysIn.get(container) ?? new Set()).add(keys.at(-1)));
  }
  const splicer = new Splicer(text, root);
  return [...keysIn].flatMap(([container, keys]) => {
    // Every member of the name goes, or an earlier one would take the place of the last.
    const removed = container.children?.filter(({ key }, index) => keys.has(key?.name ?? index));
    return splicer.remove(container, new Set(removed));
  });
}
