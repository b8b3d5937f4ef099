// `set` and `update` at plain steps, for the main entry and for `stepwalk/lite`.

import type { KeyStep } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { childInLoop, readToEdit } from '../model/children.js';
import { isPlainObject } from '../model/instances.js';
import { kindOf } from '../model/kinds.js';
import { whyReadOnly, writeChild, writeMember } from '../model/write.js';
import { checkOptions } from '../options.js';
import { checkWritable, Put, type SetOptions, type Writer, writeInPlace } from './put.js';
import { checkWayCopyable } from './put-on-copy.js';

export function checkSetOptions(options: SetOptions | undefined): void {
  if (options !== undefined) checkOptions(options, { overwrite: 'boolean', force: 'boolean' });
}

/** A faster way for the usual edit: a name on an object that exists. bench/everyday.ts measures it. */
export function setMember(holder: unknown, name: PropertyKey | undefined, value: unknown): boolean {
  // Of all prototypes, only Object's passes for a plain object.
  if (name === undefined || holder === Object.prototype) return false;
  if (isPlainObject(holder)) return !writeMember(holder, name, value);
  return kindOf(holder) === 'object' && !writeChild(holder as object, 'object', name, value);
}

/** `setMember` at the end of some steps. */
function setMemberAt(data: unknown, steps: readonly KeyStep[], value: unknown): boolean {
  return setMember(holderAt(data, steps), steps[steps.length - 1]?.name, value);
}

/** The value to which the last of some steps applies, unless that is too deep to edit. */
function holderAt(data: unknown, steps: readonly KeyStep[]): unknown {
  const last = steps.length - 1;
  return last >= 0 && last < DEFAULT_LIMITS.maxDepth ? readToEdit(data, steps, last) : undefined;
}

export function setPlain(
  data: unknown,
  steps: readonly KeyStep[],
  value: unknown,
  options: SetOptions | undefined,
  write: Writer,
): unknown {
  checkSetOptions(options);
  if (write === writeInPlace && !options && setMemberAt(data, steps, value)) return data;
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
  const holder = write === writeInPlace ? holderAt(data, steps) : undefined;
  const last = steps[steps.length - 1] as KeyStep;
  // The usual update, of a name on a plain object, needs no trial. bench/everyday.ts measures it.
  const isUsual =
    isPlainObject(holder) &&
    last.name !== undefined &&
    !whyReadOnly(holder, 'object', last.name, false);
  const before = isUsual ? childInLoop(holder, last) : readToEdit(data, steps);
  if (!isUsual) checkBeforeUpdate(new Put(write), data, steps, before);
  const after = change(before);
  if (before === undefined && after === undefined) return data;
  // The function may have changed the data, so the steps are followed again.
  if (isUsual && setMemberAt(data, steps, after)) return data;
  return new Put(write).apply(data, steps, after);
}
