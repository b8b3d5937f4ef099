// `omit`.

import type { Location } from '../engine/location.js';
import { keysTo } from '../engine/location.js';
import type { Run } from '../engine/run.js';
import { ConflictError } from '../errors.js';
import { classProperty } from '../model/children.js';
import { isClassInstance, standsFor } from '../model/instances.js';
import type { ContainerKind } from '../model/kinds.js';
import { isError, kindOf } from '../model/kinds.js';
import type { Plan } from '../path/plan.js';
import { shownKeys } from '../path/print.js';
import { plansOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { CompletingEach } from '../types/completion.js';
import type { Omitted } from '../types/shape.js';
import { OnCopy } from './draft.js';
import type { LazyKeys } from './refusals.js';
import { checkCopyable } from './refusals.js';
import { placeNamedBy, removeAll } from './remove.js';
import { isNew } from './targets.js';

/** Whether an instance's getter gave the value. V8 implements an Error's `stack` as one, but it hides nothing. */
function isFromClassGetter(link: Location): boolean {
  const [holder, key] = [link.parent?.value, link.key as PropertyKey];
  if (!isClassInstance(holder)) return false;
  const property = Object.getOwnPropertyDescriptor(holder, key) ?? classProperty(holder, key);
  return property?.get !== undefined && !(key === 'stack' && isError(holder));
}

/** A copy in which class instances become plain data. */
class PlainCopy extends OnCopy {
  private readonly checked = new Set<Location>();

  override find(plans: readonly Plan[]): Location[] {
    const matches = super.find(plans);
    for (const match of matches) this.refuseGetters(match);
    // A getter that gives nothing is refused too, or the outcome would differ from row to row.
    for (const plan of plans) {
      const place = placeNamedBy(plan, this.data);
      if (place && isFromClassGetter(place)) this.refuseGetters(place);
    }
    return matches;
  }

  protected override checkCopyable(container: object, kind: ContainerKind, where: LazyKeys): void {
    // A plain copy of a URL's or a Decimal's members would not be that value, so these are still
    // refused.
    if (standsFor(container) !== undefined) checkCopyable(container, kind, where);
  }

  /** A getter's value usually lives in another member, such as `_hash`, which the copy would keep. */
  private refuseGetters(match: Location): void {
    for (let link = match; link.parent; link = link.parent) {
      if (isFromClassGetter(link)) {
        const problem = `${shownKeys(keysTo(link))} is a getter of a class instance, whose value could stay behind in another member`;
        const fix = 'pick the members to keep, or make the instance plain first';
        throw new ConflictError('class-instance', `${problem}; ${fix}`);
      }
      if (!isNew(this.checked, link.parent)) return;
    }
  }
}

export function omitPlans(data: unknown, plans: readonly Plan[], shared?: Run): unknown {
  const draft = new PlainCopy(data, shared);
  const rest = removeAll(draft, data, plans, false);
  const kind = kindOf(rest);
  return rest === data && kind !== 'leaf' ? draft.writable(data as object, kind, () => []) : rest;
}

/**
 * A copy without the matches of any of the paths. Arrays close up, and a class instance that holds a
 * match becomes a plain object.
 *
 * @example omit(user, ['password', '..token'])
 */
export function omit<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CompletingEach<Data, Paths, readonly Path[]>,
): Omitted<Data, Paths>;
export function omit(data: unknown, ...paths: unknown[]): unknown {
  return omitPlans(data, plansOfEdit(paths));
}
