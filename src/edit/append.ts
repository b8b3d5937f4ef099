// `append`, in place and on a copy.

import { indexStep } from '../../grammar/names.js';
import type { KeyStep } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { ConflictError } from '../errors.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { checkLength } from '../limits/visits.js';
import { readToEdit } from '../model/children.js';
import { describe } from '../model/describe.js';
import type { ContainerKind } from '../model/kinds.js';
import { isPrototype, whyReadOnly } from '../model/write.js';
import { planOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import { InPlace, OnCopy } from './draft.js';
import { Put, writeInPlace } from './put.js';
import { writeOnCopy } from './put-on-copy.js';
import { setEach } from './set.js';

/** A put one step further on: at the index after an array's last. That step also creates the array. */
class PutAtEnd extends Put {
  override prepare(
    start: unknown,
    steps: readonly KeyStep[],
    value: unknown,
    base?: Location,
  ): unknown {
    const list = readToEdit(start, steps) ?? [];
    if (Array.isArray(list)) {
      checkLength(list);
      return super.prepare(start, [...steps, indexStep(list.length)], value, base);
    }
    // Following the steps lets the error name the place.
    super.prepare(start, steps, value, base);
    const problem = `${this.shownPlace(steps.length)} is ${describe(list)}`;
    throw new ConflictError('not-an-array', `${problem}; append needs an array, null or nothing`);
  }
}

function push(array: unknown[], value: unknown): void {
  (array.push ?? Array.prototype.push).call(array, value);
}

/** It takes the length from its descriptor, since reading it would make a Vue effect that appends run again at each append. */
function takesPush(list: unknown): list is unknown[] {
  if (!Array.isArray(list) || !Object.isExtensible(list) || isPrototype(list)) return false;
  const length = Object.getOwnPropertyDescriptor(list, 'length');
  return length?.writable === true && length.value < DEFAULT_LIMITS.maxVisits;
}

/** Goes through an array's own `push`. Mongoose saves that as `$push`, which concurrent writers cannot lose. */
class Pushing extends InPlace {
  protected override store(container: object, kind: ContainerKind, key: unknown, value: unknown) {
    if (!Array.isArray(container) || key !== container.length)
      return super.store(container, kind, key, value);
    const reason = whyReadOnly(container, kind, key, false);
    if (!reason) push(container, value);
    return reason;
  }
}

function appendAt(data: unknown, path: Path, value: unknown, copying: boolean): unknown {
  const plan = planOfEdit(path);
  if (!plan.plain)
    return setEach(
      copying ? new OnCopy(data) : new Pushing(data),
      plan,
      value,
      undefined,
      PutAtEnd,
    );
  if (copying) return new PutAtEnd(writeOnCopy).apply(data, plan.plain, value);
  const list = readToEdit(data, plan.plain);
  if (takesPush(list)) push(list, value);
  else new PutAtEnd(writeInPlace).apply(data, plan.plain, value, new Pushing(data));
  return data;
}

/**
 * Adds a value to the array at each place that `set` would write, and returns the data. Where that place
 * is missing or `null`, the array is created. Anything else there is a `ConflictError`.
 *
 * @example append(blog, 'posts[*].tags', 'new')
 */
export function append<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  value: unknown,
): Data {
  return appendAt(data, path as Path, value, false) as Data;
}

/** `append` on a copy, which shares the branches that it does not touch. */
export function appendIn<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  value: unknown,
): Data {
  return appendAt(data, path as Path, value, true) as Data;
}
