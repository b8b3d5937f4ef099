// `update`, in place and on a copy.

import type { Location } from '../engine/location.js';
import { keysTo } from '../engine/location.js';
import { childByKey } from '../model/children.js';
import type { ContainerKind } from '../model/kinds.js';
import { kindOf } from '../model/kinds.js';
import { whyReadOnly } from '../model/write.js';
import type { Plan } from '../path/plan.js';
import { planOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import type { UpdatedAt } from '../types/value.js';
import { type Draft, InPlace, OnCopy } from './draft.js';
import { find } from './find.js';
import { writeInPlace } from './put.js';
import { writeOnCopy } from './put-on-copy.js';
import { checkUpdater, type Updater, updatePlain } from './put-plain.js';
import { readOnly } from './refusals.js';
import { forEachTarget } from './targets.js';

function updateEach(draft: Draft, plan: Plan, change: Updater): unknown {
  const { matches } = find(draft, [plan]);
  for (const match of matches) {
    const holder = match.parent?.value as object;
    const reason = whyReadOnly(holder, kindOf(holder) as ContainerKind, match.key, draft.copying);
    if (reason) throw readOnly(keysTo(match), reason);
  }
  // Copying can be refused too, so it is done before `change` is first called.
  if (draft.copying) for (const match of matches) draft.containerAt(match.parent as Location);
  return draft.commit(() =>
    forEachTarget(draft, matches, (container, match) => {
      const kind = kindOf(container) as ContainerKind;
      const value = change(childByKey(container, kind, match.key));
      draft.write(container, kind, match.key, value, () => keysTo(match));
    }),
  );
}

function updateAt(data: unknown, path: Path, change: Updater, copying: boolean): unknown {
  const plan = planOfEdit(path);
  if (plan.plain)
    return updatePlain(data, plan.plain, change, copying ? writeOnCopy : writeInPlace);
  checkUpdater(change);
  return updateEach(copying ? new OnCopy(data) : new InPlace(data), plan, change);
}

/**
 * Replaces each match with what `change` returns for it, and returns the data. On a plain path a
 * missing value is passed as `undefined`. If `change` throws, nothing is changed.
 *
 * Nothing is created if `change` returns `undefined` for a missing value. A `read-only` or
 * `class-instance` conflict is found before `change` is called.
 *
 * @example update(data, '..price', (price: number) => price * 2)
 */
export function update<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
  change: Updater<UpdatedAt<Data, P>>,
): Data {
  return updateAt(data, path as Path, change, false) as Data;
}

/** `update` on a copy, which shares the branches that it does not touch. */
export function updateIn<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
  change: Updater<UpdatedAt<Data, P>>,
): Data {
  return updateAt(data, path as Path, change, true) as Data;
}
