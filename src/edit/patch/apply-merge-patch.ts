// `applyMergePatch`: RFC 7396. It keeps a stack of its own, since a patch may be deep.

import { enterContainer } from '../../limits/depth.js';
import { DEFAULT_LIMITS } from '../../limits/limits.js';
import { childByKey, listedChild } from '../../model/children.js';
import { isWhole } from '../../model/instances.js';
import { presentKeys } from '../../model/keys.js';
import { emptyContainer, kindOf } from '../../model/kinds.js';
import type { KeyedKind } from '../../model/members.js';
import { deleteChild, storeChild } from '../../model/write.js';
import { OnCopy } from '../draft.js';
import { keyFor } from './patch-draft.js';

/** One object of the patch, while it is merged. */
interface Level {
  readonly patch: unknown;
  readonly patchKind: KeyedKind;
  /** The patch's keys that are still to do, the next one last. */
  readonly names: unknown[];
  /** The data's own container, until the first change replaces it with a copy. */
  result: object;
  readonly kind: KeyedKind;
  /** Where the result goes in the level above. */
  readonly key: unknown;
}

/** The kind of a value that has members to merge. An array, a Date or a URL has none. */
function keyedKindOf(value: unknown): KeyedKind | undefined {
  const kind = kindOf(value);
  return kind === 'array' || kind === 'leaf' || isWhole(value) ? undefined : kind;
}

/**
 * A copy of the data with a JSON Merge Patch (RFC 7396) applied: objects are merged, `null` removes a
 * member, and anything else replaces what was there. It shares the branches that the patch does not change.
 *
 * A Map is merged like an object, and a member that is `undefined` changes nothing. Changing a class
 * instance is a `ConflictError`. A patch with a cycle or too many levels is a `LimitError`.
 *
 * @example applyMergePatch(config, { db: { port: 5433, password: null } })
 */
export function applyMergePatch<Data>(data: Data, patch: unknown): Data;
export function applyMergePatch(data: unknown, patch: unknown): unknown {
  if (patch === undefined) throw new TypeError('A merge patch is a JSON value, not undefined');
  // The limit on the result's size grows with both arguments.
  const draft = new OnCopy([data, patch]);
  const levels: Level[] = [];
  const ancestors: unknown[] = [];

  /** Starts on a part of the patch, unless that has no members to merge. */
  function enter(target: unknown, part: unknown, key?: unknown): boolean {
    const patchKind = keyedKindOf(part);
    if (!patchKind) return false;
    enterContainer(ancestors, part, levels.length, DEFAULT_LIMITS.maxDepth);
    const names = presentKeys(part, patchKind).reverse();
    draft.sizeGuard.hold(names.length);
    const result = keyedKindOf(target) ? (target as object) : emptyContainer(patchKind);
    levels.push({ patch: part, patchKind, names, result, kind: kindOf(result) as KeyedKind, key });
    return true;
  }

  /** Gives the innermost result a member, or with `undefined` takes it away. */
  function put(key: unknown, value: unknown): void {
    const level = levels.at(-1) as Level;
    const { result, kind } = level;
    if (Object.is(childByKey(result, kind, key), value)) return;
    level.result = draft.writable(result, kind, () => levels.slice(1).map((each) => each.key));
    if (value === undefined) deleteChild(level.result, kind, key);
    else storeChild(level.result, kind, key, value);
  }

  if (!enter(data, patch)) return patch;
  for (;;) {
    const level = levels.at(-1) as Level;
    const { names, result, kind } = level;
    if (names.length === 0) {
      levels.pop();
      if (levels.length === 0) return result;
      put(level.key, result);
      continue;
    }
    const name = names.pop();
    const part = listedChild(level.patch, level.patchKind, name);
    const key = typeof name === 'string' ? keyFor(result, kind, name) : name;
    if (!enter(childByKey(result, kind, key), part, key)) put(key, part ?? undefined);
  }
}
