// Keys to path text. Users store this text, for instance as flattened keys, so it must not change.
import { POINTER_START, REFUSED_NAME } from './names.js';

const BARE_NAME = /^[\w$@#:/\-\u00a1-\ud7ff\ue000-\u{10ffff}]+$/u;

/** A string literal with the escapes of the RFC's normalized paths; lone surrogates are escaped too. */
export function quote(text: string): string {
  const body = JSON.stringify(text).slice(1, -1);
  return `'${body.replace(/\\.|'/g, (code) => (code === "'" ? "\\'" : code === '\\"' ? '"' : code))}'`;
}

/** Whether a name is written without quotes; `first` says that it starts the path. */
export function isBare(name: string, first: boolean): boolean {
  return (
    BARE_NAME.test(name) &&
    name !== '$' &&
    name !== '@' &&
    name !== '__proto__' &&
    !REFUSED_NAME.test(name) &&
    !(first && POINTER_START.test(name))
  );
}

/** The name under which a key that paths cannot spell, such as a Map's object key, is shown. */
export function labelOf(key: unknown): string {
  return Object(key) === key ? `[${typeof key}]` : String(key);
}

/** One key in brackets: an integer is an index, anything else a quoted name. */
export function bracket(key: unknown): string {
  return Number.isSafeInteger(key) ? `[${key}]` : `[${quote(labelOf(key))}]`;
}

/** The shortest path to a list of keys. */
export function spellKeys(keys: readonly unknown[]): string {
  const parts = keys.map((key, position) => {
    if (typeof key !== 'string' || !isBare(key, position === 0)) return bracket(key);
    return position === 0 ? key : `.${key}`;
  });
  return parts.join('') || '$';
}
