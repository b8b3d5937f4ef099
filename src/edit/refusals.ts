// The errors for data that cannot be changed or copied.

import { ConflictError } from '../errors.js';
import { belongsToClass } from '../model/copy.js';
import type { ContainerKind } from '../model/kinds.js';
import { shownKeys } from '../path/print.js';

/** The keys to a container, worked out only when an error has to name it. */
export type LazyKeys = () => unknown[];

export function readOnly(keys: readonly unknown[], reason: string): ConflictError {
  return new ConflictError('read-only', `Cannot change ${shownKeys(keys)}: ${reason}`);
}

/** Refuses a class instance, since a copy would lose its class and its private state. */
export function checkCopyable(container: object, kind: ContainerKind, where: LazyKeys): void {
  if (!belongsToClass(container, kind)) return;
  const problem = `${shownKeys(where())} is a class instance, which cannot be copied faithfully`;
  throw new ConflictError('class-instance', `${problem}; edit it in place`);
}
