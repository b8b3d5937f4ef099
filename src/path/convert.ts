// Conversions between path text, key arrays and JSON Pointers.
import { isIndex } from '../../grammar/names.js';
import { spellKeys } from '../../grammar/spelling.js';
import { spellPointer } from './pointer.js';
import { planOf } from './resolve.js';
import type { Path } from './types.js';

/**
 * The keys of a path of names and indexes. Any other path, or a negative index, is a `TypeError`.
 *
 * @example toKeys('items[0].id') // ['items', 0, 'id']
 */
export function toKeys(path: string): (string | number)[];
export function toKeys(path: Path): unknown[];
export function toKeys(path: Path): unknown[] {
  const { plain } = planOf(path);
  if (!plain) throw new TypeError('Only a singular path, one of names and indexes, has keys');
  return plain.map(({ index, key }) => {
    if (index !== undefined && index < 0) {
      throw new TypeError(
        `The negative index ${index} has no key: it depends on the array's length`,
      );
    }
    return key;
  });
}

function spellableKeys(path: Path): unknown[] {
  const keys = toKeys(path);
  const odd = keys.findIndex((key) => typeof key !== 'string' && !isIndex(key));
  if (odd >= 0) throw new TypeError(`The key at position ${odd} is neither a string nor an index`);
  return keys;
}

/**
 * The path text for a list of keys, spelled as `flatten` spells them. A number is an index.
 *
 * @example toPath(['items', 0, 'first name']) // "items[0]['first name']"
 */
export function toPath(keys: Path): string {
  return spellKeys(spellableKeys(keys));
}

/**
 * The JSON Pointer of a path of names and indexes.
 *
 * @example toPointer('items[0].id') // '/items/0/id'
 */
export function toPointer(path: Path): string {
  return spellPointer(spellableKeys(path));
}
