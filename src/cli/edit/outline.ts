// Where each value stands in the text of valid documents, so that an edit can leave the rest alone.
import { createScanner } from 'jsonc-parser';

export interface Span {
  readonly start: number;
  end: number;
  /** None for a leaf. */
  readonly children: Child[] | undefined;
}

/** A member or an element. */
export interface Child {
  /** A member's name, and where its closing quote ends. */
  readonly key: { readonly name: string; readonly end: number } | undefined;
  readonly start: number;
  readonly value: Span;
  /** Where the comma after it is, if it has one. */
  comma: number | undefined;
}

/** What the scanner does not know, and stand-ins of the same length that it does. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they may stand between documents
const UNKNOWN = /NaN|-?Infinity|[\ufeff\x1e\x1a]/g;
const standIn = ({ length }: string) => (length === 1 ? ' ' : '1'.repeat(length));

/** The span of each document. It does not recurse, as they may be deep. */
export function* outlinesOf(text: string): Generator<Span> {
  const scanner = createScanner(text.replace(UNKNOWN, standIn), true);
  const open: Span[] = [];
  let key: Child['key'];
  let keyStart = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    const first = text.charAt(start);
    const parent = open.at(-1);
    if (first === ':') continue;
    if (first === ',') (parent?.children?.at(-1) as Child).comma = start;
    else if (first === '}' || first === ']') {
      (open.pop() as Span).end = end;
      if (open.length === 0) yield parent as Span;
    } else if (parent && !key && text[parent.start] === '{') {
      key = { name: JSON.parse(text.slice(start, end)), end };
      keyStart = start;
    } else {
      const value = { start, end, children: first === '{' || first === '[' ? [] : undefined };
      parent?.children?.push({ key, start: key ? keyStart : start, value, comma: undefined });
      key = undefined;
      if (value.children) open.push(value);
      else if (!parent) yield value;
    }
  }
}
