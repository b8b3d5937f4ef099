// `pick`.

import type { Location } from '../engine/location.js';
import { holds } from '../model/keys.js';
import { type ContainerKind, emptyContainer, kindOf } from '../model/kinds.js';
import { storeChild } from '../model/write.js';
import { plansOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { CompletingEach } from '../types/completion.js';
import type { Picked } from '../types/shape.js';
import { OnCopy } from './draft.js';

function emptyLike(container: unknown): object {
  const kind = kindOf(container);
  return emptyContainer(kind === 'leaf' ? 'object' : kind);
}

/** A copy that starts empty. Until the end, its arrays keep each element at its old index. */
class Selection extends OnCopy {
  protected override replace(link: Location, holder: object | undefined): object {
    const part = emptyLike(link.value);
    this.sizeGuard.hold(2);
    this.made.add(part);
    // If another path picked this whole value, the holder has it already, and the new part is not
    // stored.
    const kind = kindOf(holder) as ContainerKind;
    if (holder && !holds(holder, kind, link.key)) storeChild(holder, kind, link.key, part);
    return part;
  }

  select(matches: readonly Location[]): unknown {
    for (const { parent, key, value } of matches) {
      if (!parent) return value;
      const holder = this.containerAt(parent);
      storeChild(holder, kindOf(holder) as ContainerKind, key, value);
    }
    for (const part of this.made) {
      if (!Array.isArray(part)) continue;
      const elements = Object.values(part);
      part.length = 0;
      for (const element of elements) part.push(element);
    }
    return this.copies[0] ?? emptyLike(this.data);
  }
}

/**
 * A copy with only the matches of the paths. Arrays close up, and class instances become plain objects.
 *
 * @example pick(user, ['id', 'address.city'])
 */
export function pick<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CompletingEach<Data, Paths, readonly Path[]>,
): Picked<Data, Paths>;
export function pick(data: unknown, ...paths: unknown[]): unknown {
  const selection = new Selection(data);
  return selection.select(selection.find(plansOfEdit(paths)));
}
