// Parses what the sieve kept. It is known to be valid, but may hold what `JSON.parse` refuses or rounds.

import type { Members } from '../model/kinds.js';
import { decoder } from './encoding.js';
import type { JsonSettings } from './options.js';

/** Replaces what a pattern finds outside strings. The pattern's first alternative must be a quote. */
function replaceOutsideStrings(
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string {
  const quoteOrEscape = /"|\\./g;
  let result = '';
  let done = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    if (found[0] === '"') {
      quoteOrEscape.lastIndex = pattern.lastIndex;
      while (quoteOrEscape.exec(text)?.[0].length === 2);
      pattern.lastIndex = quoteOrEscape.lastIndex;
      continue;
    }
    const replacement = replace(found[0]);
    if (replacement === found[0]) continue;
    result += text.slice(done, found.index) + replacement;
    done = pattern.lastIndex;
  }
  return result + text.slice(done);
}

/**
 * `JSON.parse`, for text that may have trailing commas, and numbers that `readNumber` gives a value of
 * its own for. Those pass through as strings, behind a mark that no text can foresee.
 */
export function parseUnusual(text: string, readNumber: (token: string) => unknown): unknown {
  const mark = `${(1 + Math.random()).toString(36)}:`;
  const numbers: unknown[] = [];
  const usual = replaceOutsideStrings(text, /"|,(?=\s*[\]}])|[-\dNI][\w.+-]*/g, (token) => {
    if (token === ',') return '';
    const number = readNumber(token);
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

/** `kept` is one value or, with `asList`, any number. Each is followed by a comma. */
export function parseKept(kept: Uint8Array, settings: JsonSettings, asList: boolean): unknown {
  const values = decoder.decode(kept.subarray(0, -1));
  const text = asList ? `[${values}]` : values;
  const isUnusual =
    (settings.bigint && /\d{16}/.test(text)) ||
    (settings.lenient && /,\s*[\]}]|NaN|Inf/.test(text));
  if (!isUnusual) return JSON.parse(text);
  return parseUnusual(text, (token) => {
    if (/[NI]/.test(token)) return Number(token);
    const isLong = /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
    return settings.bigint && isLong ? BigInt(token) : undefined;
  });
}
