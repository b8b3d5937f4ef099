// Decides whether a path streams, and where it cuts the input into records.
//
// The stream passes through the path's leading plain steps. If the next step can judge each child on its
// own, those children are the records. Otherwise the one value that the plain steps lead to is the record.
// So `a.b[?@.n > 1].id` has a depth of 2, and `[?@.n > 1].id` is the rest, which runs on the records.
// A record that proves large is cut further, by route.ts and open-record.ts.

import type { Step } from '../../grammar/steps.js';
import { step } from '../../grammar/steps.js';
import { usesRoot } from '../path/facts.js';
import type { Reach } from './reach.js';
import { isForward, isRecognisable } from './reach.js';

export interface Cut {
  /** How many of the leading steps lead to the records' container, or to the only record. */
  readonly depth: number;
  /** The step after those. */
  readonly next: Step | undefined;
  /** Whether the records are the children of the value at that depth, and not that value. */
  readonly takesChildren: boolean;
  /** What the stream passes through on its way to the records. */
  readonly outer: readonly Reach[];
  /** Whether the element with this index is a record. Without it, all are. */
  readonly wants: ((index: number) => boolean) | undefined;
  /** What is left to run on the only record, or on a container that holds some of the records. */
  readonly rest: readonly Step[];
}

export const WILDCARD: Step = step('wildcard');
/** `[:]`, which unlike a wildcard selects nothing in an object. */
export const ELEMENTS: Step = step('slice', { start: undefined, end: undefined, stride: 1 });

function plainStart(steps: readonly Step[]): number {
  const first = steps.findIndex((each) => each.kind !== 'key' || !isRecognisable(each));
  const plain = first < 0 ? steps.length : first;
  // `~` needs the container of the last plain step.
  return steps[plain]?.kind === 'own-key' ? plain - 1 : plain;
}

/** Whether a step selects a child just as well from a container that holds only that child. */
export function judgesChildAlone(selector: Step | undefined): boolean {
  if (selector?.kind === 'union') return selector.detail.every(judgesChildAlone);
  if (selector?.kind !== 'key') return selector?.kind === 'wildcard' || selector?.kind === 'filter';
  const { index, key, fallbackKey } = selector;
  return index === undefined || (index >= 0 && (fallbackKey ?? key) === index);
}

/** Which elements a slice selects, if that does not depend on the array's length. */
export function indexesOf(selector: Step | undefined): Cut['wants'] {
  if (selector?.kind !== 'slice' || !isForward(selector.detail)) return undefined;
  const { start = 0, end = Infinity, stride } = selector.detail;
  return (index) => index >= start && index < end && (index - start) % stride === 0;
}

/**
 * `trail` is the way to the path's matches, with all that is read of them added. Gives `undefined` if
 * something looks outside a record.
 */
export function cutOf(steps: readonly Step[], trail: readonly Reach[]): Cut | undefined {
  const depth = plainStart(steps);
  const rest = steps.slice(depth);
  const [next, afterNext] = rest;
  const wants = indexesOf(next);
  const searches = next?.kind === 'descendants';
  const takesChildren = wants !== undefined || judgesChildAlone(searches ? afterNext : next);
  const outer = trail.slice(0, depth + (takesChildren ? 1 + Number(searches) : 0));
  const leavesRecord =
    depth < 0 ||
    usesRoot(steps) ||
    outer.some(({ isClimbedTo }) => isClimbedTo) ||
    (!takesChildren && trail[depth]?.keyIsRead);
  if (leavesRecord) return undefined;
  if (wants) rest[0] = WILDCARD;
  return { depth, next, takesChildren, outer, wants, rest };
}
