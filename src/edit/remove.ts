// `remove`, in place and on a copy.

import { planOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import { InPlace, OnCopy } from './draft.js';
import { find } from './find.js';
import { prunes, type RemoveOptions, removeAll, removePlain } from './removal.js';

function removeAt(data: unknown, path: Path, options: RemoveOptions | undefined, copying: boolean) {
  const plan = planOfEdit(path);
  if (plan.plain) return removePlain(data, plan.plain, options, copying);
  const prune = prunes(options);
  const draft = copying ? new OnCopy(data) : new InPlace(data);
  return removeAll(draft, find(draft, [plan]), prune);
}

/**
 * Removes every match of a path and returns the data. Arrays close up.
 *
 * @example remove(data, 'items[?@.done == true]')
 */
export function remove<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  options?: RemoveOptions,
): Data {
  return removeAt(data, path as Path, options, false) as Data;
}

/** `remove` on a copy, which shares the branches that it does not touch. */
export function removeIn<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  options?: RemoveOptions,
): Data {
  return removeAt(data, path as Path, options, true) as Data;
}
