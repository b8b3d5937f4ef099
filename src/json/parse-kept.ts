// Parses what the sieve kept. It is known to be valid, but may hold what `JSON.parse` refuses or rounds.

import { checkKeptValues } from '../limits/kept-json.js';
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

/** Calls `use` with the containers of each level in turn. It needs no recursion, so any depth will do. */
export function forEachLevel(root: object, use: (containers: object[]) => void): void {
  for (let level = [root]; level.length > 0; ) {
    use(level);
    const next: object[] = [];
    for (const container of level) {
      const children = Array.isArray(container) ? container : Object.values(container);
      for (let at = 0; at < children.length; at++) {
        const child = children[at];
        if (typeof child === 'object' && child !== null) next.push(child);
      }
    }
    level = next;
  }
}

/** Carries such numbers through `JSON.parse` as strings, behind a mark that no text can foresee. */
function parseUnusual(text: string, { bigint }: JsonSettings): unknown[] {
  const mark = `${Math.random()}${Math.random()}:`;
  const usual = replaceOutsideStrings(text, /"|,(?=\s*[\]}])|[-\dNI][\w.+-]*/g, (token) => {
    if (token === ',') return '';
    const isLong = bigint && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
    return isLong || /[NI]/.test(token) ? `"${mark}${token}"` : token;
  });
  const values: unknown[] = JSON.parse(usual);
  forEachLevel(values, (containers) => {
    for (const container of containers as Members[]) {
      for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
        const value = container[key];
        if (typeof value !== 'string' || !value.startsWith(mark)) continue;
        const token = value.slice(mark.length);
        container[key] = /[NI]/.test(token) ? Number(token) : BigInt(token);
      }
    }
  });
  return values;
}

/** `kept` is values that are each followed by a comma. */
export function parseKept(kept: Uint8Array, settings: JsonSettings): unknown[] {
  checkKeptValues(kept, settings.maxKeptBytes);
  const text = `[${decoder.decode(kept.subarray(0, -1))}]`;
  const isUnusual =
    (settings.bigint && /\d{16}/.test(text)) ||
    (settings.lenient && /,\s*[\]}]|NaN|Inf/.test(text));
  return isUnusual ? parseUnusual(text, settings) : JSON.parse(text);
}
