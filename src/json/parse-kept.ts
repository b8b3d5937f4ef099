// Parses what the sieve kept. It is known to be valid, but may hold what `JSON.parse` refuses or rounds.

import type { Members } from '../model/kinds.js';
import { decoder } from './encoding.js';
import type { JsonSettings } from './options.js';

/** Replaces the numbers of a text and drops its trailing commas. Strings stay as they are. */
function replaceNumbers(text: string, replace: (token: string) => string): string {
  const pattern = /"|,(?=\s*[\]}])|[-\dNI][\w.+-]*/g;
  const quoteOrEscape = /"|\\./g;
  let result = '';
  let done = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const [token] = found;
    if (token === '"') {
      quoteOrEscape.lastIndex = pattern.lastIndex;
      while (quoteOrEscape.exec(text)?.[0].length === 2);
      pattern.lastIndex = quoteOrEscape.lastIndex;
      continue;
    }
    const replacement = token === ',' ? '' : replace(token);
    if (replacement === token) continue;
    result += text.slice(done, found.index) + replacement;
    done = pattern.lastIndex;
  }
  return result + text.slice(done);
}

/** A prefix for strings that no input can be expected to hold. */
export const unforeseenMark = () => `${Math.random()}:`;

/**
 * `JSON.parse`, for text that may have trailing commas, NaN, Infinity, and numbers that `readNumber`
 * gives a value of its own for. Those pass through as marked strings.
 */
export function parseUnusual(text: string, readNumber: (token: string) => unknown): unknown {
  const mark = unforeseenMark();
  const numbers: unknown[] = [];
  const usual = replaceNumbers(text, (token) => {
    const number = /[NI]/.test(token) ? Number(token) : readNumber(token);
    return number === undefined ? token : `"${mark}${numbers.push(number) - 1}"`;
  });
  const holder = [JSON.parse(usual)];
  // A stack, since a reviver would overflow the call stack on deep data.
  const open: object[] = numbers.length > 0 ? [holder] : [];
  for (let container = open.pop() as Members; container; container = open.pop() as Members) {
    for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
      const value = container[key];
      if (typeof value === 'object' && value) open.push(value);
      else if (typeof value === 'string' && value.startsWith(mark))
        container[key] = numbers[Number(value.slice(mark.length))];
    }
  }
  return holder[0];
}

/** Turns valid text into a result. Each policy leaves all but unusual text to `JSON.parse`. */
export type ParsePolicy<Result = unknown> = (text: string) => Result;

/** The policy of the options `bigint` and `lenient`. For every number exactly, there is `exactPolicy`. */
export function policyOf({ bigint, lenient }: JsonSettings): ParsePolicy {
  const readNumber = (token: string) =>
    bigint && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))
      ? BigInt(token)
      : undefined;
  return (text) =>
    (bigint && /\d{16}/.test(text)) || (lenient && /,\s*[\]}]|NaN|Inf/.test(text))
      ? parseUnusual(text, readNumber)
      : JSON.parse(text);
}

/**
 * `kept` is one value. With the brackets `[]` it is any number of values, and with `{}` of members.
 * Each is followed by a comma.
 */
export function parseKept<Result>(
  kept: Uint8Array,
  policy: ParsePolicy<Result>,
  brackets = '',
): Result {
  let bytes = kept.subarray(0, -1);
  if (brackets) {
    // The brackets go around the bytes, since joining strings would copy the text inside the heap.
    bytes = new Uint8Array(bytes.length + 2);
    bytes.set(kept, 1);
    bytes[0] = brackets.charCodeAt(0);
    bytes[bytes.length - 1] = brackets.charCodeAt(1);
  }
  return policy(decoder.decode(bytes));
}
