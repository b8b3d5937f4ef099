// `applyPatch`: what each operation of RFC 6902 means, and when it fails.

import { indexIn } from '../../../grammar/names.js';
import { describe } from '../../model/describe.js';
import { kindOf } from '../../model/kinds.js';
import { spellPointer } from '../../path/pointer.js';
import { shown } from '../../path/print.js';
import type { CompletingPatch } from '../../types/patch.js';
import { OperationReader, type PatchOperation } from './operation.js';
import { PatchDraft } from './patch-draft.js';

type Keys = readonly string[];

const shownPlace = (keys: Keys) => (keys.length > 0 ? shown(spellPointer(keys)) : 'the root');

/** Why the container that `count` keys lead to has nothing under the next. */
function whyMissing(draft: PatchDraft, container: unknown, keys: Keys, count: number): string {
  const place = shownPlace(keys.slice(0, count));
  const token = keys[count] as string;
  if (container === undefined) return `${place} does not exist`;
  if (kindOf(container) === 'leaf')
    return `${place} is ${describe(container)}, which has no children`;
  if (!Array.isArray(container)) return `${shownPlace(keys.slice(0, count + 1))} does not exist`;
  const array = `${place} is an array of length ${draft.lengthOf(container)}`;
  if (indexIn(token) !== undefined) return `${array}, with no element ${token}`;
  if (token === '-') return `${array}, and "-" is the place after its last element`;
  return `${array}, and "${shown(token)}" is not an index`;
}

/** The value that keys lead to, which must exist. */
function valueAt(
  draft: PatchDraft,
  operation: OperationReader,
  keys: Keys,
  code: 'path-not-found' | 'test-failed' = 'path-not-found',
): unknown {
  let value = draft.root;
  if (value === undefined) throw operation.failure(code, 'the root does not exist');
  for (let at = 0; at < keys.length; at++) {
    const child = draft.child(value, keys[at] as string);
    if (child === undefined) throw operation.failure(code, whyMissing(draft, value, keys, at));
    value = child;
  }
  return value;
}

/** Unlike `set`, it creates no level on the way. */
function add(draft: PatchDraft, operation: OperationReader, keys: Keys, value: unknown): void {
  const token = keys.at(-1);
  if (token !== undefined) {
    const holder = valueAt(draft, operation, keys.slice(0, -1));
    const fits = Array.isArray(holder)
      ? token === '-' || (indexIn(token) ?? Infinity) <= draft.lengthOf(holder)
      : kindOf(holder) !== 'leaf';
    if (!fits)
      throw operation.failure('path-not-found', whyMissing(draft, holder, keys, keys.length - 1));
  }
  draft.add(keys, value);
}

type Apply = (draft: PatchDraft, operation: OperationReader, path: Keys) => void;

const OPERATIONS: Readonly<Record<PatchOperation['op'], Apply>> = {
  add: (draft, operation, path) => add(draft, operation, path, operation.member('value')),
  remove(draft, operation, path) {
    valueAt(draft, operation, path);
    draft.remove(path);
  },
  replace(draft, operation, path) {
    const value = operation.member('value');
    valueAt(draft, operation, path);
    draft.set(path, value);
  },
  move(draft, operation, path) {
    const from = operation.pointer('from');
    const value = valueAt(draft, operation, from);
    if (from.some((key, at) => key !== path[at])) {
      draft.remove(from);
      add(draft, operation, path, value);
    } else if (path.length > from.length) {
      const problem = `${shownPlace(from)} cannot move into its own child ${shownPlace(path)}`;
      throw operation.failure('move-into-child', problem);
    }
  },
  copy(draft, operation, path) {
    const value = valueAt(draft, operation, operation.pointer('from'));
    draft.share(value, path.length);
    add(draft, operation, path, value);
  },
  test(draft, operation, path) {
    const expected = operation.member('value');
    if (!draft.equals(valueAt(draft, operation, path, 'test-failed'), expected))
      throw operation.failure('test-failed', `${shownPlace(path)} does not have the tested value`);
  },
};

function apply(draft: PatchDraft, operation: OperationReader): void {
  const op = operation.member('op');
  if (typeof op !== 'string' || !Object.hasOwn(OPERATIONS, op)) {
    const found = typeof op === 'string' ? `"${shown(op)}"` : describe(op);
    const known = Object.keys(OPERATIONS).join(', ');
    throw operation.failure('invalid-operation', `"op" is ${found}, not one of ${known}`);
  }
  OPERATIONS[op as PatchOperation['op']](draft, operation, operation.pointer('path'));
}

/**
 * A copy of the data with a JSON Patch (RFC 6902) applied. It shares the branches that the patch does not
 * touch. A failed `test` or a bad operation is a `PatchError` with that operation's `index`.
 *
 * `test` compares as a filter's `==` does. Removing the root, `''`, gives `undefined`. A Map is
 * patched like an object; digits mean a numeric key if the Map has no such string key. Writing inside
 * a class instance is a `ConflictError`. The time is linear in the number of operations.
 *
 * @example applyPatch(cart, [{ op: 'add', path: '/items/-', value: item }])
 */
export function applyPatch<
  Data,
  const Operations extends readonly object[] = readonly PatchOperation[],
>(data: Data, operations: CompletingPatch<Data, Operations, PatchOperation>): Data;
export function applyPatch(data: unknown, operations: unknown): unknown {
  if (!Array.isArray(operations))
    throw new TypeError(`A patch is an array of operations, not ${describe(operations)}`);
  const draft = new PatchDraft(data, operations);
  return draft.commit(() => {
    for (let index = 0; index < operations.length; index++)
      apply(draft, new OperationReader(operations[index], index));
  });
}
