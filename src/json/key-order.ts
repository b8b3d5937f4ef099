// Parses JSON so that its objects list their keys in the text's order.
import { copyOf } from './copy.js';
import { unforeseenMark } from './parse-kept.js';

/** The start of a key that is only digits. No string can hold this, since its quotes are escaped. */
const DIGITS_KEY = /([{,]\s*")(?=(?:\d|\\u003\d){1,10}"\s*:)/g;

/** Marks the keys that `JSON.parse` would move to the front, and takes the marks off afterwards. */
export function parseInKeyOrder(text: string, parse: (text: string) => unknown): unknown {
  const mark = unforeseenMark();
  const marked = text.replace(DIGITS_KEY, (start) => start + mark);
  if (marked.length === text.length) return parse(text);
  return copyOf(parse(marked), { key: (key) => key.replace(mark, '') });
}
