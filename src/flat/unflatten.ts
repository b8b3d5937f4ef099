// `unflatten`: builds nested data from flat keys.
//
// A key reader splits each key into segments: `a.b[0]` becomes 'a', 'b' and 0. A `Nest` follows the
// segments, makes the containers that are missing, and stores the value at the end. With the option
// `form`, a `FormNest` does both jobs by the rules of HTML forms.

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
 * A small input is usually one row of a table, and the next call will bring the same keys. So the
 * segments of its keys are cached. An input with more keys than this would only overflow that cache.
 */
const KEYS_IN_A_ROW = 1000;

const UNFLATTEN_RULES = /* @__PURE__ */ Object.assign({}, RULES, { form: 'boolean' } as const);

interface Entries {
  readonly keys: readonly string[];
  /** The values, if the input is pairs. For an object they are not copied, but read by key. */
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

/** A segment as plain text or a number, so that `===` can compare two of them. */
const nameOf = (segment: Segment | undefined) =>
  segment instanceof Digits ? `${segment.index}` : segment;

/**
 * The error for a key whose first `depth` segments lead to a place that is taken. `Nest` does not
 * remember which key took it, so this looks for the last of the candidates that leads there too.
 */
function conflict(
  candidates: readonly string[],
  key: string,
  depth: number,
  settings: Settings,
): ConflictError {
  const place = segmentsOf(key, settings).slice(0, depth);
  const earlier = candidates.findLast((other) => {
    const segments = segmentsOf(other, settings);
    return place.every((segment, at) => nameOf(segment) === nameOf(segments[at]));
  });
  return keyCollision(earlier ?? key, key);
}

/**
 * Nested data from flat keys in any order: an object, or pairs such as a Map or `URLSearchParams`.
 *
 * The input is not changed. An empty container gives way to keys that lead inside it; any other value
 * conflicts with them.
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
  // `flatten` gives the key `$` to data that is itself a leaf.
  if (keys.length === 1 && keys[0] === '$') return valueAt(0);
  const nest = new Nest(settings, keys.length);
  const isRow = keys.length <= KEYS_IN_A_ROW && !settings.transformKey;
  const reader = isRow ? cachedKeyReaderFor(settings) : new KeyReader(settings);
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at] as string;
    const value = valueAt(at);
    if (value === undefined) continue;
    const sharedSegments = reader.read(key);
    const conflictDepth = nest.add(reader.segments, reader.count, sharedSegments, value);
    if (conflictDepth < 0) continue;
    const earlier = (wanted: (value: unknown) => boolean) =>
      keys.slice(0, at).filter((_, other) => wanted(valueAt(other)));
    // A key whose value is `{}` or `[]` is rarely the cause, since other keys may fill it. Such keys
    // go first, so that the search from the end finds them last.
    const candidates = [
      ...earlier(isEmptyContainer),
      ...earlier((other) => other !== undefined && !isEmptyContainer(other)),
    ];
    throw conflict(candidates, key, conflictDepth, settings);
  }
  return nest.finish();
}
