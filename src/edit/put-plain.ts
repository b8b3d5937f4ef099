// `set` and `update` at plain steps, for the main entry and for `stepwalk/lite`.

import type { KeyStep } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { readToEdit } from '../model/children.js';
import { kindOf } from '../model/kinds.js';
import { writeChild } from '../model/write.js';
import { checkOptions } from '../options.js';
import { checkWritable, Put, type SetOptions, type Writer, writeInPlace } from './put.js';
import { checkWayCopyable } from './put-on-copy.js';

export function checkSetOptions(options: SetOptions | undefined): void {
  if (options !== undefined) checkOptions(options, { overwrite: 'boolean', force: 'boolean' });
}

/** A faster way for the usual edit: a name on an object that exists. bench/everyday.ts measures it. */
export function setMember(holder: unknown, name: PropertyKey | undefined, value: unknown): boolean {
  return (
    name !== undefined &&
    kindOf(holder) === 'object' &&
    !writeChild(holder as object, 'object', name, value)
  );
}

export function setPlain(
  data: unknown,
  steps: readonly KeyStep[],
  value: unknown,
  options: SetOptions | undefined,
  write: Writer,
): unknown {
  checkSetOptions(options);
  const last = steps.length - 1;
  if (write === writeInPlace && !options && last >= 0 && last < DEFAULT_LIMITS.maxDepth) {
    if (setMember(readToEdit(data, steps, last), steps[last]?.name, value)) return data;
  }
  return new Put(write, options ?? {}).apply(data, steps, value);
}

/** Its parameter may be declared narrower than `unknown`, as in `(count: number = 0) => count + 1`. */
export type Updater<Value = unknown> = { update(value: Value): unknown }['update'];

export function checkUpdater(change: Updater): void {
  if (typeof change !== 'function')
    throw new TypeError('An update takes a function; set takes a value');
}

/**
 * Refuses data that cannot be written to, before the update's function runs. A path that does not fit
 * the data is not refused yet, since the function may return `undefined` to create nothing.
 */
function checkBeforeUpdate(put: Put, data: unknown, steps: readonly KeyStep[], before: unknown) {
  try {
    put.prepare(data, steps, before);
  } catch (error) {
    if (before !== undefined) throw error;
    return;
  }
  if (put.reached === 0 && before === undefined) return;
  checkWritable(put);
  if (put.write !== writeInPlace) checkWayCopyable(put);
}

export function updatePlain(
  data: unknown,
  steps: readonly KeyStep[],
  change: Updater,
  write: Writer,
): unknown {
  checkUpdater(change);
  const before = readToEdit(data, steps);
  const put = new Put(write);
  checkBeforeUpdate(put, data, steps, before);
  const after = change(before);
  if (before === undefined && after === undefined) return data;
  return put.apply(data, steps, after);
}
