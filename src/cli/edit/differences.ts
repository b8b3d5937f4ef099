// Finds the splices that turn a document's text into the library's edited copy of its data.
import { copyOf } from '../../json/copy.js';
import type { Outline } from '../../json/outline.js';
import { nextToken, tokenEnd } from '../../json/text-tokens.js';
import { isContainer, type JsonObject } from '../json/values.js';
import { isMark } from './new-value.js';
import { type Entry, type Splice, Splicer } from './splices.js';

/** A document's parsed data, and its number in the outline of its text. */
export interface Original {
  readonly outline: Outline;
  readonly root: number;
  readonly data: unknown;
}

export interface Change {
  /** None if the text is already as it should be. */
  readonly splices: readonly Splice[];
  /** The data that the edited text must read back as, with a mark for each new value; none for no document. */
  readonly result: unknown;
  /** A value that a repeated key hides, and that the edit leaves although the path names it. */
  readonly leftBehind?: number | undefined;
}

/** Whether a value's text is this compact JSON, but for blanks, comments, escapes and trailing commas. */
export function spells(outline: Outline, id: number, json: string): boolean {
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

const verbatimOf = (leaf: unknown) => (isMark(leaf) ? leaf().verbatim : leaf);
const filled = (part: unknown) => copyOf(part, { leaf: verbatimOf });

const areAlike = (one: unknown, other: unknown) =>
  isContainer(one) && isContainer(other) && Array.isArray(one) === Array.isArray(other);

/** `result` may have other values, more or fewer members, and more elements at the end of an array. */
export function changeTo(result: unknown, { outline, root, data }: Original): Change {
  const splicer = new Splicer(outline, root);
  const splices: Splice[] = [];
  let leftBehind: number | undefined;
  // The copy shares every branch that it leaves alone, so only the changed ones are visited.
  const waiting: [before: unknown, after: unknown, id: number][] = [];
  if (!Object.is(data, result)) waiting.push([data, result, root]);

  function compareChildren(before: JsonObject, after: JsonObject, id: number): void {
    const added: Entry[] = [];
    let kept = 0;
    for (const [key, now] of Array.isArray(after) ? after.entries() : Object.entries(after)) {
      if (!Object.hasOwn(before, key)) {
        added.push([typeof key === 'string' ? key : undefined, filled(now)]);
        continue;
      }
      kept++;
      if (!Object.is(before[key], now))
        waiting.push([before[key], now, outline.childOf(id, key) as number]);
    }
    const members = outline.isObject(id) ? outline.childrenOf(id) : [];
    const removed = new Set<number>();
    // The text has more members than were kept if some are removed, or if a key is repeated.
    for (const member of members.length > kept ? members : []) {
      const name = outline.nameOf(member);
      if (!Object.hasOwn(after, name)) removed.add(member);
      else if (!Object.is(before[name], after[name]) && outline.childOf(id, name) !== member)
        leftBehind ??= member;
    }
    for (const splice of splicer.exchange(id, removed, added)) splices.push(splice);
  }

  for (const [before, after, id] of waiting) {
    if (areAlike(before, after)) compareChildren(before as JsonObject, after as JsonObject, id);
    else if (!isMark(after) || !spells(outline, id, after().text))
      splices.push(splicer.replace(id, filled(after)));
  }
  return { splices, result, leftBehind };
}
