// `flatten` and `leaves`.

import { quote } from '../../grammar/spelling.js';
import type { ConflictError } from '../errors.js';
import { FlatKeysGuard } from '../limits/flat-keys.js';
import { hasOwn } from '../model/children.js';
import { sizeGuardFor } from '../model/size.js';
import { shown } from '../path/print.js';
import { collisionError } from './collision.js';
import { flattenSmall } from './flatten-small.js';
import { LeafCursor } from './leaf-cursor.js';
import { type FlattenOptions, type Settings, settingsOf } from './options.js';

function collision(data: unknown, settings: Settings, second: LeafCursor): ConflictError {
  const first = new LeafCursor(data, settings);
  while (first.next() && first.key !== second.key);
  const both = `${first.place()} and ${second.place()} both flatten to ${shown(quote(second.key))}`;
  return collisionError(both);
}

function flattenAny(data: unknown, settings: Settings): Record<string, unknown> {
  const cursor = new LeafCursor(data, settings);
  const guard = new FlatKeysGuard(sizeGuardFor('keyBytes', data));
  // Without a prototype until the end, so that even `__proto__` is stored as a key.
  const flat: Record<string, unknown> = Object.create(null);
  while (cursor.next()) {
    const { key, value } = cursor;
    guard.add(key);
    if (cursor.mayCollide && hasOwn(flat, key)) {
      if (settings.onConflict === 'throw') throw collision(data, settings, cursor);
      if (settings.onConflict === 'first') continue;
    }
    flat[key] = value;
  }
  return Object.setPrototypeOf(flat, Object.prototype);
}

/**
 * One object with an entry for each leaf, keyed by its path. Empty containers are leaves too.
 *
 * An instance without enumerable members is a leaf. A Map's key that is neither a string nor a number
 * is a `TypeError`.
 *
 * @example flatten({ a: { b: [1] } }) // { 'a.b[0]': 1 }
 */
export function flatten(data: unknown, options?: FlattenOptions): Record<string, unknown> {
  const settings = settingsOf(options);
  return flattenSmall(data, settings) ?? flattenAny(data, settings);
}

function* pairsOf(cursor: LeafCursor): Generator<[string, unknown], void, undefined> {
  while (cursor.next()) yield [cursor.key, cursor.value];
}

/** The entries of `flatten` as `[path, value]` pairs, each found only when it is asked for. */
export function leaves(
  data: unknown,
  options?: Omit<FlattenOptions, 'onConflict'>,
): IterableIterator<[path: string, value: unknown]> {
  return pairsOf(new LeafCursor(data, settingsOf(options)));
}
