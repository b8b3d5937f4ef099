// Builds the copy of anything but a plain object or array, from its redacted entries. The copy has none
// of the original's methods or private state, through which a match could show again.

import { isError, kindOf, tagOf } from '../../model/kinds.js';
import { emptyPairs, storePairs } from '../../model/pairs.js';
import { storeMember } from '../../model/write.js';
import type { Entry } from './shown.js';

export function defineHidden(object: object, key: unknown, value: unknown): void {
  Object.defineProperty(object, key as PropertyKey, { value, writable: true, configurable: true });
}

function emptyError(like: Error): Error {
  const error = new Error();
  // The copy's `stack` is enumerable, so that `JSON.stringify` gives it.
  delete error.stack;
  // Loggers take an error's type from here.
  defineHidden(error, 'constructor', like.constructor);
  return error;
}

export function rebuild(original: object, entries: readonly Entry[]): object {
  const kind = kindOf(original);
  if (kind === 'map') return new Map(entries);
  if (tagOf(original) === 'Set') return new Set(entries.map(([, element]) => element));
  if (kind === 'pairs') {
    try {
      const list = emptyPairs(original);
      for (const [name, value] of entries) storePairs(list, name as string, value);
      return list;
    } catch {
      // The list cannot hold the replacement, and becomes an object.
    }
  }
  const copy = isError(original) ? emptyError(original) : {};
  for (const [key, value] of entries)
    if (typeof value !== 'function') storeMember(copy, key as PropertyKey, value);
  return copy;
}
