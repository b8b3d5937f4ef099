// `unflatten`.
import { describe } from '../engine/describe.js';
import { ConflictError } from '../engine/errors.js';
import { kindOf, type Members } from '../engine/model.js';
import { shown } from '../path/print.js';
import { Digits, KeyReader, rememberingReader, type Segment, segmentsOf } from './key-reader.js';
import { Nest } from './nest.js';
import { type Settings, settingsOf, type UnflattenOptions } from './options.js';

/** Up to this many keys the input is likely one row of many; above, neighbouring keys share more. */
const KEYS_IN_A_ROW = 1000;

interface Entries {
  readonly keys: string[];
  readonly values: unknown[];
}

/** The keys and values that are not missing. */
function entriesOf(flat: unknown): Entries {
  const keys: string[] = [];
  const values: unknown[] = [];
  const add = (key: string, value: unknown) => {
    if (value === undefined) return;
    keys.push(key);
    values.push(value);
  };
  if (typeof flat === 'object' && flat !== null && Symbol.iterator in flat) {
    for (const pair of flat as Iterable<unknown>) {
      if (!Array.isArray(pair) || pair.length !== 2 || typeof pair[0] !== 'string') {
        throw new TypeError(
          'unflatten takes an object of flat keys, or [key, value] pairs with string keys',
        );
      }
      add(pair[0], pair[1]);
    }
  } else if (kindOf(flat) === 'object') {
    for (const key of Object.keys(flat as object)) add(key, (flat as Members)[key]);
  } else {
    throw new TypeError(`unflatten takes an object of flat keys, not ${describe(flat)}`);
  }
  return { keys, values };
}

const nameOf = (segment: Segment | undefined) =>
  segment instanceof Digits ? `${segment.index}` : segment;

function conflict(
  keys: readonly string[],
  later: number,
  depth: number,
  settings: Settings,
): ConflictError {
  const key = keys[later] as string;
  const place = segmentsOf(key, settings).slice(0, depth);
  const earlier = keys.slice(0, later).findLast((other) => {
    const segments = segmentsOf(other, settings);
    return place.every((segment, at) => nameOf(segment) === nameOf(segments[at]));
  });
  const both = `The keys "${shown(earlier ?? key)}" and "${shown(key)}"`;
  return new ConflictError(
    'key-collision',
    `${both} put different things in one place; onConflict can choose one`,
  );
}

/**
 * Nested data from flat keys in any order: an object, or pairs such as a Map or `URLSearchParams`.
 *
 * @example unflatten({ 'a.b[0]': 1 }) // { a: { b: [1] } }
 */
export function unflatten(flat: object, options?: UnflattenOptions): unknown {
  const settings = settingsOf(options);
  const { keys, values } = entriesOf(flat);
  if (keys.length === 1 && keys[0] === '$') return values[0];
  const nest = new Nest(settings, keys.length);
  const recall =
    keys.length <= KEYS_IN_A_ROW && !settings.transformKey
      ? rememberingReader(settings)
      : undefined;
  const reader = new KeyReader(settings);
  let previous: readonly Segment[] = reader.segments;
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at] as string;
    let shared = 0;
    if (recall) {
      const segments = recall(key);
      while (shared < segments.length - 1 && segments[shared] === previous[shared]) shared++;
      previous = segments;
    } else {
      shared = reader.read(key);
    }
    const contested = nest.add(previous, shared, values[at]);
    if (contested >= 0) throw conflict(keys, at, contested, settings);
  }
  return nest.finish();
}
