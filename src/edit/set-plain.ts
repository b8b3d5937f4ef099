import type { KeyStep } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { childByStep } from '../model/children.js';
import { kindOf } from '../model/kinds.js';
import { writeChild } from '../model/write.js';
import { checkOptions } from '../options.js';
import { applyPut } from './finish-put.js';
import { Put } from './put.js';

/** The options of `set` and `setIn`. */
export interface SetOptions {
  /** With `false`, an existing value is a `ConflictError`. */
  readonly overwrite?: boolean | undefined;
  /** Replace a leaf that is in the way, and pad a gap in an array with `null`. */
  readonly force?: boolean | undefined;
}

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
): unknown {
  checkSetOptions(options);
  const last = steps.length - 1;
  if (!options && last >= 0 && last < DEFAULT_LIMITS.maxDepth) {
    let holder = data;
    for (let at = 0; at < last; at++) holder = childByStep(holder, steps[at] as KeyStep);
    if (setMember(holder, steps[last]?.name, value)) return data;
  }
  const put = new Put(false, options?.overwrite ?? true, options?.force ?? false);
  put.writeInPlace(put.prepare(data, steps, value));
  return data;
}

export function setPlainIn(
  data: unknown,
  steps: readonly KeyStep[],
  value: unknown,
  options: SetOptions | undefined,
): unknown {
  checkSetOptions(options);
  const put = new Put(true, options?.overwrite ?? true, options?.force ?? false);
  return applyPut(put, data, steps, value);
}
