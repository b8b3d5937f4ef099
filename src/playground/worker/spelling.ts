// Keys as path text, in the short spelling or in the one that strict mode accepts.
import { toPath } from 'stepwalk';
import type { Key } from '../../json/outline.js';

/** Stands for `[*]` in a list of keys. */
export const EVERY = Symbol('every child');

const RFC_NAME = /^[A-Za-z_\u0080-\u{10ffff}][\w\u0080-\u{10ffff}]*$/u;

/** A key as it follows another part of a path: `.name`, `['first name']` or `[0]`. */
export function segmentOf(key: Key, strict: boolean): string {
  const short = toPath([0, key]).slice('[0]'.length);
  return strict && !RFC_NAME.test(String(key)) ? bracketOf(key) : short;
}

export function bracketOf(key: Key): string {
  const short = segmentOf(key, false);
  // A name that may stand bare has nothing to escape.
  return short.startsWith('.') ? `['${key}']` : short;
}

export function spell(keys: readonly (Key | typeof EVERY)[], strict: boolean): string {
  const parts = keys.map((key, at) => {
    if (key === EVERY) return '[*]';
    return at === 0 && !strict ? toPath([key]) : segmentOf(key, strict);
  });
  return (strict ? '$' : '') + parts.join('') || '$';
}
