// The spelling of names and indexes, and the plain step each stands for. The scanner and parser share it.
import { type KeyStep, keyStep } from './steps.js';

/** One character of a bare name, as regular expression source. */
export const NAME_CHARACTER = `(?:[^\\0- \\x7f\\\\.[\\]()'",*?!=<>&|~^]|\\\\[^])`;

/** Bare names that look like a negative index or a slice, and so are surely mistakes. */
export const REFUSED_NAME = /^(?:-\d+|-?\d*(?::-?\d*){1,2})$/;

/** A JSON Pointer, also in a URI fragment. No path starts like this. */
export const POINTER_START = /^#?\//;

/** The array index that a string of digits spells, if it spells one. */
export function indexIn(text: string): number | undefined {
  // Most names start with a letter, and need not be converted.
  const index = text.charCodeAt(0) < 58 ? Number(text) : -1;
  return isIndex(index) && index < 1e15 && `${index}` === text ? index : undefined;
}

export function isIndex(key: unknown): key is number {
  return Number.isSafeInteger(key) && (key as number) >= 0;
}

/** The engine's own copy of a property name, which it compares by address instead of by text. */
export function intern(name: string): string {
  return Object.keys({ __proto__: null, [name]: 0 })[0] as string;
}

export function nameStep(name: string): KeyStep {
  const interned = intern(name);
  return keyStep(interned, undefined, interned);
}

export function indexStep(index: number): KeyStep {
  return keyStep(undefined, index, index);
}

export function bareNameStep(text: string): KeyStep {
  const index = indexIn(text);
  if (index === undefined) return nameStep(text.replace(/\\([\s\S])/g, '$1'));
  const name = intern(text);
  return keyStep(name, index, name, index);
}

/** The step for one element of a key array, where nothing is parsed. */
export function rawKeyStep(key: unknown): KeyStep {
  if (typeof key === 'string') return keyStep(key, indexIn(key), key);
  if (typeof key === 'number') return keyStep(`${key}`, isIndex(key) ? key : undefined, key);
  return keyStep(typeof key === 'symbol' ? key : undefined, undefined, key);
}

/** The inside of a string literal that ends at `quote`, as regular expression source. */
export function stringBody(quote: string): string {
  return `(?:[^\\0-\\x1f\\\\${quote}]|\\\\[${quote}\\\\/bfnrt]|\\\\u[\\da-fA-F]{4})*`;
}

/** Resolves the escapes in text that `stringBody` matches. */
export function unescapeString(body: string): string {
  return body.replace(/\\(?:u....|.)/g, (code) => (code === "\\'" ? "'" : JSON.parse(`"${code}"`)));
}
