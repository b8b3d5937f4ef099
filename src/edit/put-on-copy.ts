// Finishes a put on copies of the containers on its way.

import type { KeyStep } from '../../grammar/steps.js';
import { childByStep, keyIn } from '../model/children.js';
import { shallowCopy } from '../model/copy.js';
import { apparentKindOf, type ContainerKind, kindOf } from '../model/kinds.js';
import { writeChild } from '../model/write.js';
import type { Draft, OnCopy } from './draft.js';
import { checkWritable, type Put } from './put.js';
import { checkCopyable } from './refusals.js';

/** Refuses now a class instance that `writeOnCopy` would meet on the way. */
export function checkWayCopyable(put: Put): void {
  let container = put.start;
  for (let at = 0; at < put.reached; at++) {
    checkCopyable(container as object, kindOf(container) as ContainerKind, () => put.keysTo(at));
    container = childByStep(container, put.steps[at] as KeyStep);
  }
}

/** Writes what `prepare` returned into copies of the containers on the way, and returns the first. */
export function writeOnCopy(put: Put, prepared: unknown, draft?: Draft): unknown {
  // An edit with a draft has checked all its puts beforehand.
  if (!draft) checkWritable(put);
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
    const kind = (put.passedMap ? kindOf(original) : apparentKindOf(original)) as ContainerKind;
    if (!draft) checkCopyable(original as object, kind, where);
    const copy = draft
      ? (draft as OnCopy).writable(original as object, kind, where)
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
