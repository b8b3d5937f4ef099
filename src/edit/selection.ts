// The copy that `pick` builds, for the main entry and for `stepwalk/lite`.

import type { KeyStep } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { childByKey, childByStep, hasOwn } from '../model/children.js';
import { isPlainObject } from '../model/instances.js';
import { holds } from '../model/keys.js';
import type { AnyMap, Members } from '../model/kinds.js';
import { type ContainerKind, emptyContainer, kindOf } from '../model/kinds.js';
import { emptyPairs, isPairValue } from '../model/pairs.js';
import { storeChild, storeMember } from '../model/write.js';
import { OnCopy } from './draft.js';
import { placesAt } from './places.js';

function emptyLike(container: unknown): object {
  const kind = kindOf(container);
  return emptyContainer(kind === 'leaf' ? 'object' : kind);
}

/** A list like `original` with what was picked from it, or an object if that is more than pairs, such as `size`. */
function pickedPairs(original: unknown, picked: AnyMap): object {
  const list = emptyPairs(original);
  for (const [name, child] of picked) {
    for (const value of [child].flat()) {
      if (!isPairValue(list, value)) return Object.fromEntries(picked);
      list.append(name as string, value);
    }
  }
  return list;
}

/**
 * A copy that starts empty. Until the end, its arrays keep each element at its old index, and a Map
 * stands in for each list of pairs.
 */
export class Selection extends OnCopy {
  private readonly standIns: [part: AnyMap, link: Location, holder: object | undefined][] = [];

  protected override replace(link: Location, holder: object | undefined): object {
    const part = emptyLike(link.value);
    this.sizeGuard.hold(2);
    this.made.add(part);
    if (part instanceof Map && kindOf(link.value) === 'pairs')
      this.standIns.push([part, link, holder]);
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
    for (const [part, { key, value }, holder] of this.standIns) {
      const kind = kindOf(holder) as ContainerKind;
      if (!holder) this.copies[0] = pickedPairs(value, part);
      else if (childByKey(holder, kind, key) === part)
        storeChild(holder, kind, key, pickedPairs(value, part));
    }
    for (const part of this.made) {
      if (!Array.isArray(part)) continue;
      const elements = Object.values(part);
      part.length = 0;
      for (const element of elements) part.push(element);
    }
    const { data } = this;
    return this.copies[0] ?? (kindOf(data) === 'pairs' ? emptyPairs(data) : emptyLike(data));
  }
}

type Paths = readonly (readonly KeyStep[])[];

/** More paths or steps than this go the general way, which limits the result's size. */
const MOST_PICKED = 64;

/** A faster way for the usual paths: names that lead through plain objects. bench/everyday.ts measures it. */
function pickMembers(data: unknown, paths: Paths): object | undefined {
  if (!isPlainObject(data) || paths.length > MOST_PICKED) return undefined;
  const result: Members = {};
  const made: unknown[] = [];
  for (const steps of paths) {
    if (steps.length === 0 || steps.length > MOST_PICKED) return undefined;
    let value = childByStep(data, steps[0] as KeyStep, 'object');
    for (let at = 1; at < steps.length && value !== undefined; at++) {
      if (!isPlainObject(value)) return undefined;
      value = childByStep(value, steps[at] as KeyStep, 'object');
    }
    if (value === undefined) continue;
    let holder: Members | undefined = result;
    for (let at = 0; holder && at < steps.length - 1; at++) {
      const name = steps[at]?.name as PropertyKey;
      if (!hasOwn(holder, name)) storeMember(holder, name, made[made.push({}) - 1]);
      // Otherwise an earlier path has picked this whole value.
      holder = made.includes(holder[name]) ? (holder[name] as Members) : undefined;
    }
    if (holder) storeMember(holder, steps.at(-1)?.name as PropertyKey, value);
  }
  return result;
}

export function pickPlain(data: unknown, paths: Paths): unknown {
  const members = pickMembers(data, paths);
  if (members) return members;
  const selection = new Selection(data);
  return selection.select(placesAt(selection, paths).matches);
}
