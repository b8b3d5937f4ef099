// The plain steps of many paths as one tree, so that what they share is walked once.  Each step of
// the tree has a slot in an array. `fill` reads the data into the slots, parents first, and each
// field then starts from the slot of its last plain step.

import type { KeyStep } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { childByStep } from '../model/children.js';
import { apparentKindOf } from '../model/kinds.js';
import { type Plan, planFor } from '../path/plan.js';

/** Fills a slot from an earlier one. Slot 0 is the starting value. */
interface Read {
  readonly step: KeyStep;
  readonly slot: number;
}

const sameStep = (one: KeyStep, other: KeyStep) =>
  one.key === other.key &&
  one.name === other.name &&
  one.index === other.index &&
  one.fallbackKey === other.fallbackKey;

export class SharedSteps {
  readonly readsFrom: Read[][] = [[]];

  /** The slot that a plan's leading plain steps fill, and the plan of the steps after them. */
  add(plan: Plan): [slot: number, rest: Plan] {
    let slot = 0;
    let taken = 0;
    // A path with `^` or `~` needs the locations of its first steps, and one with its own limits
    // must count them.
    const isShareable = plan.plain || (!plan.upward && plan.limits === DEFAULT_LIMITS);
    for (const step of isShareable ? plan.steps : []) {
      if (step.kind !== 'key') break;
      slot = this.slotAfter(slot, step);
      taken++;
    }
    return [slot, planFor(plan.steps.slice(taken), plan.limits)];
  }

  fill(data: unknown): unknown[] {
    const { readsFrom } = this;
    const slots = new Array<unknown>(readsFrom.length);
    slots[0] = data;
    for (let source = 0; source < readsFrom.length; source++) {
      const reads = readsFrom[source] as Read[];
      if (reads.length === 0) continue;
      const value = slots[source];
      const kind = apparentKindOf(value);
      for (let at = 0; at < reads.length; at++) {
        const { step, slot } = reads[at] as Read;
        slots[slot] = childByStep(value, step, kind);
      }
    }
    return slots;
  }

  private slotAfter(source: number, step: KeyStep): number {
    const siblings = this.readsFrom[source] as Read[];
    const known = siblings.find((read) => sameStep(read.step, step));
    if (known) return known.slot;
    const slot = this.readsFrom.push([]) - 1;
    siblings.push({ step, slot });
    return slot;
  }
}
