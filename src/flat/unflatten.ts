// `unflatten`.

import type { ConflictError } from '../errors.js';
import { describe } from '../model/describe.js';
import { kindOf, type Members } from '../model/kinds.js';
import { cachedKeyReaderFor } from './cached-key-reader.js';
import { keyCollision } from './collision.js';
import { FormNest } from './form-nest.js';
import { Digits, KeyReader, type Segment, segmentsOf } from './key-reader.js';
import { isEmptyContainer, Nest } from './nest.js';
import { RULES, type Settings, settingsOf, type UnflattenOptions } from './options.js';

/**
 * An input of up to this many keys is likely one of many rows with the same keys, so they are cached.
 * A larger one would overflow the cache, and is read by `KeyReader`.
 */
const KEYS_IN_A_ROW = 1000;

const UNFLATTEN_RULES = /* @__PURE__ */ Object.assign({}, RULES, { form: 'boolean' } as const);

interface Entries {
  readonly keys: readonly string[];
  /** For pairs. An object's values are read from it. */
  readonly values: readonly unknown[] | undefined;
}

function entriesOf(flat: object): Entries {
  if (typeof flat !== 'object' || flat === null || !(Symbol.iterator in flat)) {
    if (kindOf(flat) === 'object') return { keys: Object.keys(flat), values: undefined };
    throw new TypeError(`unflatten takes an object of flat keys, not ${describe(flat)}`);
  }
  const keys: string[] = [];
  const values: unknown[] = [];
  for (const pair of flat as Iterable<unknown>) {
    if (!Array.isArray(pair) || pair.length !== 2 || typeof pair[0] !== 'string') {
      throw new TypeError(
        'unflatten takes an object of flat keys, or [key, value] pairs with string keys',
      );
    }
    keys.push(pair[0]);
    values.push(pair[1]);
  }
  return { keys, values };
}

const nameOf = (segment: Segment | undefined) =>
  segment instanceof Digits ? `${segment.index}` : segment;

function conflict(
  before: readonly string[],
  key: string,
  depth: number,
  settings: Settings,
): ConflictError {
  const place = segmentsOf(key, settings).slice(0, depth);
  const earlier = before.findLast((other) => {
    const segments = segmentsOf(other, settings);
    return place.every((segment, at) => nameOf(segment) === nameOf(segments[at]));
  });
  return keyCollision(earlier ?? key, key);
}

/**
 * Nested data from flat keys in any order: an object, or pairs such as a Map or `URLSearchParams`.
 *
 * @example unflatten({ 'a.b[0]': 1 }) // { a: { b: [1] } }
 */
export function unflatten(flat: object, options?: UnflattenOptions): unknown {
  const settings = settingsOf(options, UNFLATTEN_RULES);
  const { keys, values } = entriesOf(flat);
  const valueAt = (at: number) => (values ? values[at] : (flat as Members)[keys[at] as string]);
  if (options?.form) {
    if (options.arrays !== undefined)
      throw new TypeError(
        'The option arrays does not go with form, which has its own rule for digits',
      );
    const form = new FormNest(settings);
    for (const [at, key] of keys.entries()) {
      const value = valueAt(at);
      if (value !== undefined) form.add(key, value);
    }
    return form.finish();
  }
  if (keys.length === 1 && keys[0] === '$') return valueAt(0);
  const nest = new Nest(settings, keys.length);
  const isRow = keys.length <= KEYS_IN_A_ROW && !settings.transformKey;
  const reader = isRow ? cachedKeyReaderFor(settings) : new KeyReader(settings);
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at] as string;
    const value = valueAt(at);
    if (value === undefined) continue;
    const shared = reader.read(key);
    const contested = nest.add(reader.segments, reader.count, shared, value);
    if (contested < 0) continue;
    const earlier = (wanted: (value: unknown) => boolean) =>
      keys.slice(0, at).filter((_, other) => wanted(valueAt(other)));
    // The error names the last of these that fits, so an empty container is named only if no other
    // does.
    const before = [
      ...earlier(isEmptyContainer),
      ...earlier((other) => other !== undefined && !isEmptyContainer(other)),
    ];
    throw conflict(before, key, contested, settings);
  }
  return nest.finish();
}
