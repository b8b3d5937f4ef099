// `update` at plain steps, for the main entry and for `stepwalk/lite`.
import type { KeyStep } from '../../grammar/steps.js';
import { readPlain } from '../model/children.js';
import { applyPut, checkWayCopyable, checkWritable } from './finish-put.js';
import { Put } from './put.js';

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
  if (put.copying) checkWayCopyable(put);
}

export function updatePlain(
  data: unknown,
  steps: readonly KeyStep[],
  change: Updater,
  copying: boolean,
): unknown {
  checkUpdater(change);
  const before = readPlain(data, steps);
  const put = new Put(copying, true, false);
  checkBeforeUpdate(put, data, steps, before);
  const after = change(before);
  if (before === undefined && after === undefined) return data;
  return applyPut(put, data, steps, after);
}
