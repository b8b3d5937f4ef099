// Removes the places that paths have found, for the main entry and for `stepwalk/lite`.

import type { KeyStep } from '../../grammar/steps.js';
import { keysTo, type Location } from '../engine/location.js';
import { ConflictError } from '../errors.js';
import { checkLength } from '../limits/visits.js';
import { hasOwn, readToEdit } from '../model/children.js';
import { dropElements } from '../model/drop-elements.js';
import { isPlainObject } from '../model/instances.js';
import { forEachChild, isListed } from '../model/keys.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';
import { removeChild, whyFixed } from '../model/write.js';
import { checkOptions } from '../options.js';
import { type Draft, InPlace, OnCopy } from './draft.js';
import { heldPlaces, type Places, placesAt } from './places.js';
import { readOnly } from './refusals.js';
import { isNew } from './targets.js';

/** The options of `remove` and `removeIn`. */
export interface RemoveOptions {
  /** Also remove the containers that the removal emptied, short of the root. */
  readonly prune?: boolean | undefined;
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
    // An Error without its `cause` is no emptier than before.
    if (!isListed(container, kind, key)) return [];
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

export function removeAll(draft: Draft, places: Places, prune: boolean): unknown {
  const matches = heldPlaces(places);
  if (matches.some(({ parent }) => !parent)) {
    if (draft.copying) return undefined;
    throw new ConflictError('root', 'The root cannot be removed in place');
  }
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

export function prunes(options: RemoveOptions = {}): boolean {
  checkOptions(options, { prune: 'boolean' });
  return options.prune ?? false;
}

/** A faster way for the usual removal: a member of a plain object. bench/everyday.ts measures it. */
function removeMember(data: unknown, steps: readonly KeyStep[]): boolean {
  const last = steps.length - 1;
  const holder = readToEdit(data, steps, last);
  const name = steps[last]?.name;
  if (name === undefined || !isPlainObject(holder) || holder === Object.prototype) return false;
  return !hasOwn(holder, name) || Reflect.deleteProperty(holder, name);
}

export function removePlain(
  data: unknown,
  steps: readonly KeyStep[],
  options: RemoveOptions | undefined,
  copying: boolean,
): unknown {
  if (options === undefined && !copying && removeMember(data, steps)) return data;
  const prune = prunes(options);
  const draft = copying ? new OnCopy(data) : new InPlace(data);
  return removeAll(draft, placesAt(draft, [steps]), prune);
}
