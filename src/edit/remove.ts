// `remove`, in place and on a copy.

import { below, keysTo, type Location } from '../engine/location.js';
import { firstOf } from '../engine/matches.js';
import { ConflictError } from '../errors.js';
import { checkLength } from '../limits/visits.js';
import { childByKey, keyIn } from '../model/children.js';
import { dropElements } from '../model/drop-elements.js';
import { forEachChild, holds } from '../model/keys.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';
import { removeChild, whyFixed } from '../model/write.js';
import { checkOptions } from '../options.js';
import { locate } from '../path/execute.js';
import { type Plan, planFor } from '../path/plan.js';
import { planOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import { type Draft, InPlace, OnCopy } from './draft.js';
import { readOnly } from './refusals.js';
import { isNew } from './targets.js';

/** The options of `remove` and `removeIn`. */
export interface RemoveOptions {
  /** Also remove the containers that the removal emptied, short of the root. */
  readonly prune?: boolean | undefined;
}

/** Where a plain path's last step points, whether or not a value is there. */
export function placeNamedBy({ plain, limits }: Plan, data: unknown): Location | undefined {
  const last = plain?.at(-1);
  if (!plain || !last) return undefined;
  const parent = firstOf(locate(planFor(plain.slice(0, -1), limits), data)) as Location | undefined;
  const kind = kindOf(parent?.value);
  const key = parent && kind !== 'leaf' ? keyIn(parent.value, kind, last) : undefined;
  return parent && key !== undefined ? below(parent, key, undefined) : undefined;
}

/** A key that holds `undefined` matches nothing, yet a plain path that names it should remove it. */
export function undefinedMember(plan: Plan, data: unknown): Location[] {
  const place = placeNamedBy(plan, data);
  if (!place) return [];
  const container = place.parent?.value as object;
  const kind = kindOf(container) as ContainerKind;
  const isUndefined =
    holds(container, kind, place.key) && childByKey(container, kind, place.key) === undefined;
  return isUndefined ? [place] : [];
}

/**
 * For `prune`: counts each container's remaining children. A shared container has several
 * locations.
 */
class Emptying {
  private readonly tallies = new Map<
    object,
    { left: number; keys: Set<unknown>; locations: Location[] }
  >();
  private readonly noted = new Set<Location>();

  /**
   * Notes one removal. If it empties the container, returns the container's locations, to be
   * removed too.
   */
  note(container: object, kind: ContainerKind, { key, value, parent }: Location): Location[] {
    let tally = this.tallies.get(container);
    if (!tally) {
      let left = 0;
      forEachChild(container, kind, () => left++);
      tally = { left, keys: new Set(), locations: [] };
      this.tallies.set(container, tally);
    }
    if (value !== undefined && isNew(tally.keys, key)) tally.left--;
    if (parent?.parent && isNew(this.noted, parent)) tally.locations.push(parent);
    return tally.left > 0 ? [] : tally.locations.splice(0);
  }
}

export function removeAll(
  draft: Draft,
  data: unknown,
  plans: readonly Plan[],
  prune: boolean,
): unknown {
  const matches = draft.find(plans);
  if (matches.some(({ parent }) => !parent)) {
    if (draft.copying) return undefined;
    throw new ConflictError('root', 'The root cannot be removed in place');
  }
  for (const plan of plans) matches.push(...undefinedMember(plan, data));
  const keysToRemove = new Map<object, unknown[]>();
  const emptying = prune ? new Emptying() : undefined;
  // Everything is checked before anything is removed. Pruning adds to `matches` on the way.
  for (const match of matches) {
    const container = draft.containerAt(match.parent as Location);
    const kind = kindOf(container) as ContainerKind;
    const reason = whyFixed(container, kind, match.key);
    if (reason) throw readOnly(keysTo(match), reason);
    if (kind === 'array') checkLength(container as unknown[]);
    const keys = keysToRemove.get(container);
    if (keys) keys.push(match.key);
    else keysToRemove.set(container, [match.key]);
    for (const emptied of emptying?.note(container, kind, match) ?? []) matches.push(emptied);
  }
  return draft.commit(() => {
    for (const [container, keys] of keysToRemove) {
      const kind = kindOf(container);
      if (kind === 'array') dropElements(container as unknown[], keys as number[]);
      else for (const key of keys) removeChild(container, kind as ContainerKind, key);
    }
  });
}

function removeAt(draft: Draft, data: unknown, path: Path, options: RemoveOptions = {}): unknown {
  checkOptions(options, { prune: 'boolean' });
  return removeAll(draft, data, [planOfEdit(path)], options.prune ?? false);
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
  return removeAt(new InPlace(data), data, path as Path, options) as Data;
}

/** `remove` on a copy, which shares the branches that it does not touch. */
export function removeIn<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  options?: RemoveOptions,
): Data {
  return removeAt(new OnCopy(data), data, path as Path, options) as Data;
}
