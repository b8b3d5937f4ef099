// The copy that `omit` builds, for the main entry and for `stepwalk/lite`.

import type { KeyStep } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { keysTo } from '../engine/location.js';
import { ConflictError } from '../errors.js';
import { classProperty, hasOwn } from '../model/children.js';
import { shallowCopy } from '../model/copy.js';
import { isRequestOrResponse } from '../model/hidden-members.js';
import { isClassInstance, isPlainObject, standsFor } from '../model/instances.js';
import type { ContainerKind, Members } from '../model/kinds.js';
import { isError, kindOf, tagOf } from '../model/kinds.js';
import { storeMember } from '../model/write.js';
import { shownKeys } from '../path/print.js';
import { OnCopy } from './draft.js';
import { type Places, placesAt } from './places.js';
import type { LazyKeys } from './refusals.js';
import { checkCopyable } from './refusals.js';
import { removeAll } from './removal.js';
import { isNew } from './targets.js';

/** Whether an instance's getter gave the value, and its copy could keep that value in another member. */
function isFromClassGetter(link: Location): boolean {
  const [holder, key] = [link.parent?.value, link.key as PropertyKey];
  if (!isClassInstance(holder)) return false;
  const property = Object.getOwnPropertyDescriptor(holder, key) ?? classProperty(holder, key);
  if (property?.get === undefined) return false;
  // V8 implements an Error's `stack` as a getter, but it hides nothing.
  if (key === 'stack' && isError(holder)) return false;
  return !(property.enumerable && isRequestOrResponse(holder));
}

const isQueryOfUrl = ({ key, parent }: Location) =>
  key === 'searchParams' && tagOf(parent?.value) === 'URL';

/** What a Request or Response shows through its getters. Its own symbols hold the headers again, and stay out. */
export function plainCopyOf(message: Members): object {
  const copy = {};
  for (const name in message) {
    const value = name in Object.prototype ? undefined : message[name];
    if (value !== undefined && typeof value !== 'function') storeMember(copy, name, value);
  }
  return copy;
}

/** A copy in which class instances become plain data. */
export class Omission extends OnCopy {
  private readonly checked = new Set<Location>();

  without(places: Places): unknown {
    for (const match of places.matches) this.refuseGetters(match);
    // A getter that gives nothing is refused too, or the outcome would differ from row to row.
    for (const place of places.vacant) if (isFromClassGetter(place)) this.refuseGetters(place);
    const rest = removeAll(this, places, false);
    const kind = kindOf(rest);
    return rest === this.data && kind !== 'leaf'
      ? this.writable(rest as object, kind, () => [])
      : rest;
  }

  protected override copyOf(container: object, kind: ContainerKind, where: LazyKeys): object {
    if (!isClassInstance(container)) return shallowCopy(container, kind);
    if (isRequestOrResponse(container)) return plainCopyOf(container as Members);
    if (tagOf(container) === 'URL') {
      // Its `searchParams` is a copy already, and writes through to the new URL.
      const url = new URL(container as URL);
      this.made.add(url.searchParams);
      return url;
    }
    // A plain copy of a Decimal's members would not be that value, so it is still refused.
    if (standsFor(container) !== undefined) checkCopyable(container, kind, where);
    return shallowCopy(container, kind);
  }

  /** A getter's value usually lives in another member, such as `_hash`, which the copy would keep. */
  private refuseGetters(match: Location): void {
    for (let link = match; link.parent; link = link.parent) {
      if (isFromClassGetter(link) && (link === match || !isQueryOfUrl(link))) {
        const problem = `${shownKeys(keysTo(link))} is a getter of a class instance, whose value could stay behind in another member`;
        const fix = 'pick the members to keep, or make the instance plain first';
        throw new ConflictError('class-instance', `${problem}; ${fix}`);
      }
      if (!isNew(this.checked, link.parent)) return;
    }
  }
}

type Paths = readonly (readonly KeyStep[])[];

/** A faster way for the usual paths: members of one plain object. bench/everyday.ts measures it. */
function omitMembers(data: unknown, paths: Paths): object | undefined {
  if (!isPlainObject(data) || !paths.every((steps) => steps.length === 1)) return undefined;
  const copy = shallowCopy(data, 'object') as Members;
  for (const steps of paths) {
    const name = steps[0]?.name;
    if (name !== undefined && hasOwn(copy, name)) delete copy[name];
  }
  return copy;
}

export function omitPlain(data: unknown, paths: Paths): unknown {
  const copy = omitMembers(data, paths);
  if (copy) return copy;
  const omission = new Omission(data);
  return omission.without(placesAt(omission, paths));
}
