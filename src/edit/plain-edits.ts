// The edits of `stepwalk/lite`: the main entry's, for paths of names and indexes.
import { pathsAmong } from '../path/path-list.js';
import { type PlainPath, plainStepsOf } from '../path/plain.js';
import type { Completing, CompletingEach } from '../types/completion.js';
import type { Omitted, Picked } from '../types/shape.js';
import type { UpdatedAt } from '../types/value.js';
import { omitPlain } from './omission.js';
import { type SetOptions, writeInPlace } from './put.js';
import { writeOnCopy } from './put-on-copy.js';
import { setPlain, type Updater, updatePlain } from './put-plain.js';
import { type RemoveOptions, removePlain } from './removal.js';
import { pickPlain } from './selection.js';

const stepsAmong = (args: readonly unknown[]) =>
  pathsAmong(args).map((path) => plainStepsOf(path as PlainPath));

/** Stores a value at a path, creating what is missing or `null` on the way, and returns the data. */
export function set<Data, const P extends PlainPath = PlainPath>(
  data: Data,
  path: Completing<Data, P>,
  value: unknown,
  options?: SetOptions,
): Data {
  return setPlain(data, plainStepsOf(path as PlainPath), value, options, writeInPlace) as Data;
}

/** `set` on a copy, which shares the branches that it does not touch. */
export function setIn<Data, const P extends PlainPath = PlainPath>(
  data: Data,
  path: Completing<Data, P>,
  value: unknown,
  options?: SetOptions,
): Data {
  return setPlain(data, plainStepsOf(path as PlainPath), value, options, writeOnCopy) as Data;
}

/** Replaces the value at a path with what `change` returns for it, and returns the data. */
export function update<Data, const P extends PlainPath>(
  data: Data,
  path: Completing<Data, P>,
  change: Updater<UpdatedAt<Data, P>>,
): Data {
  return updatePlain(data, plainStepsOf(path as PlainPath), change, writeInPlace) as Data;
}

/** `update` on a copy, which shares the branches that it does not touch. */
export function updateIn<Data, const P extends PlainPath>(
  data: Data,
  path: Completing<Data, P>,
  change: Updater<UpdatedAt<Data, P>>,
): Data {
  return updatePlain(data, plainStepsOf(path as PlainPath), change, writeOnCopy) as Data;
}

/** Removes the value at a path and returns the data. An array closes up. */
export function remove<Data, const P extends PlainPath = PlainPath>(
  data: Data,
  path: Completing<Data, P>,
  options?: RemoveOptions,
): Data {
  return removePlain(data, plainStepsOf(path as PlainPath), options, false) as Data;
}

/** `remove` on a copy, which shares the branches that it does not touch. */
export function removeIn<Data, const P extends PlainPath = PlainPath>(
  data: Data,
  path: Completing<Data, P>,
  options?: RemoveOptions,
): Data {
  return removePlain(data, plainStepsOf(path as PlainPath), options, true) as Data;
}

/** A copy with only the values at the paths. */
export function pick<Data, const Paths extends readonly PlainPath[]>(
  data: Data,
  paths: CompletingEach<Data, Paths, readonly PlainPath[]>,
): Picked<Data, Paths>;
export function pick(data: unknown, ...paths: unknown[]): unknown {
  return pickPlain(data, stepsAmong(paths));
}

/** A copy without the values at the paths. */
export function omit<Data, const Paths extends readonly PlainPath[]>(
  data: Data,
  paths: CompletingEach<Data, Paths, readonly PlainPath[]>,
): Omitted<Data, Paths>;
export function omit(data: unknown, ...paths: unknown[]): unknown {
  return omitPlain(data, stepsAmong(paths));
}
