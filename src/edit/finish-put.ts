import type { KeyStep } from '../../grammar/steps.js';
import { childByStep, keyIn } from '../model/children.js';
import { shallowCopy } from '../model/copy.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';
import { whyReadOnly, writeChild } from '../model/write.js';
import type { OnCopy } from './draft.js';
import type { Put } from './put.js';
import { checkCopyable, readOnly } from './refusals.js';

/** Puts one value, and returns the edited data. */
export function applyPut(
  put: Put,
  data: unknown,
  steps: readonly KeyStep[],
  value: unknown,
): unknown {
  const prepared = put.prepare(data, steps, value);
  if (!put.copying) {
    put.writeInPlace(prepared);
    return data;
  }
  checkWritable(put);
  return writeOnCopy(put, prepared);
}

/** Refuses now what the write would refuse. */
export function checkWritable(put: Put): void {
  const { copying, reached, holder, holderKind, key } = put;
  if (!copying) put.checkBelowRoot();
  const reason = reached > 0 && whyReadOnly(holder as object, holderKind, key, copying);
  if (reason) throw readOnly(put.keysTo(reached), reason);
}

/** Refuses now a class instance that `writeOnCopy` would meet on the way. */
export function checkWayCopyable(put: Put): void {
  let container = put.start;
  for (let at = 0; at < put.reached; at++) {
    checkCopyable(container as object, kindOf(container) as ContainerKind, () => put.keysTo(at));
    container = childByStep(container, put.steps[at] as KeyStep);
  }
}

/** Writes what `prepare` returned into copies of the containers on the way, and returns the first. */
export function writeOnCopy(put: Put, prepared: unknown, draft?: OnCopy): unknown {
  const { steps, reached } = put;
  let original = put.start;
  let first = prepared;
  let holder: object | undefined;
  let holderKind: ContainerKind = 'object';
  let key: unknown;
  let at = 0;
  const where = () => put.keysTo(at);
  for (; at < reached; at++) {
    const step = steps[at] as KeyStep;
    const kind = kindOf(original) as ContainerKind;
    if (!draft) checkCopyable(original as object, kind, where);
    const copy = draft
      ? draft.writable(original as object, kind, where)
      : shallowCopy(original as object, kind);
    if (holder) writeChild(holder, holderKind, key, copy);
    else first = copy;
    holder = copy;
    holderKind = kind;
    key = keyIn(original, kind, step);
    original = childByStep(original, step, kind);
  }
  if (holder) writeChild(holder, holderKind, key, prepared);
  return first;
}
