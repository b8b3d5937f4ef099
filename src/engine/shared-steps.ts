// The steps of many paths as one tree, so that what they share is followed once.
//
// Each point of the tree has a number, its slot. Slot 0 is the starting value, and a step leads from
// one slot to a later one. `a.b` and `a[*]` make this tree:
//
//   0 ──a──▶ 1 ──b──▶ 2
//            └──*──▶ 3
//
// A path set puts whole paths in, and set-walk.ts follows them. An extractor puts in only its paths'
// leading plain steps. Each slot then has one value at most, and `fill` reads them all.

import type { KeyStep, Step } from '../../grammar/steps.js';
import { childByStep } from '../model/children.js';
import { apparentKindOf, type Members } from '../model/kinds.js';

/** A step, and the slot that it leads to. */
export interface Read<Taken extends Step = Step> {
  readonly step: Taken;
  readonly slot: number;
}

/** These fields hold the user's own keys, values and functions, which are the same only if identical. */
const USERS_OWN = /^(key|value|custom)$/;

/** Whether two steps, or two parts of steps, are the same. */
function areSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  const fields = Object.keys(one);
  return (
    fields.length === Object.keys(other).length &&
    fields.every((field) =>
      (USERS_OWN.test(field) ? Object.is : areSame)(
        (one as Members)[field],
        (other as Members)[field],
      ),
    )
  );
}

export class SharedSteps<Taken extends Step = Step> {
  readonly readsFrom: Read<Taken>[][] = [[]];

  /** Adds a path's steps, and returns the slot at which they end. */
  add(steps: readonly Taken[]): number {
    return steps.reduce((slot, step) => this.slotAfter(slot, step), 0);
  }

  /** The value of every slot. */
  fill(this: SharedSteps<KeyStep>, data: unknown): unknown[] {
    const { readsFrom } = this;
    const slots = new Array<unknown>(readsFrom.length);
    slots[0] = data;
    for (let source = 0; source < readsFrom.length; source++) {
      const reads = readsFrom[source] as Read<KeyStep>[];
      if (reads.length === 0) continue;
      const value = slots[source];
      const kind = apparentKindOf(value);
      for (let at = 0; at < reads.length; at++) {
        const { step, slot } = reads[at] as Read<KeyStep>;
        slots[slot] = childByStep(value, step, kind);
      }
    }
    return slots;
  }

  private slotAfter(source: number, step: Taken): number {
    const siblings = this.readsFrom[source] as Read<Taken>[];
    // Most siblings differ in their key, which is quick to see.
    const known = siblings.find((read) => read.step.key === step.key && areSame(read.step, step));
    if (known) return known.slot;
    const slot = this.readsFrom.push([]) - 1;
    siblings.push({ step, slot });
    return slot;
  }
}
