// The targets of an edit with several matches. A target is a container and a key in it. Several matches
// can name the same one, and it is then edited once.
import type { Location } from '../engine/location.js';
import { kindOf } from '../model/kinds.js';
import type { Draft } from './draft.js';

/** Adds to a Set, and says whether that changed it. */
export function isNew<Member>(set: Set<Member>, member: Member): boolean {
  return set.size < set.add(member).size;
}

/** Most containers have one target, so a Set is made only for a second. */
class SeveralKeys extends Set<unknown> {}

export class TargetSet {
  private readonly keysIn = new Map<object, unknown>();

  /** Whether the target is new. */
  add(container: object, key: unknown): boolean {
    const { keysIn } = this;
    const known = keysIn.get(container);
    if (known instanceof SeveralKeys) return isNew(known, key);
    const first = known === undefined && !keysIn.has(container);
    if (!first && Object.is(known, key)) return false;
    keysIn.set(container, first ? key : new SeveralKeys([known, key]));
    return true;
  }
}

/** Calls `edit` once for each target, inner before outer, with the container to write to. */
export function forEachTarget(
  draft: Draft,
  matches: Location[],
  edit: (container: object, match: Location, parent: Location) => void,
): void {
  // One match can be inside another only if some are containers. Otherwise the order found is kept.
  if (matches.some(({ value }) => kindOf(value) !== 'leaf'))
    matches.sort((one, other) => other.depth - one.depth);
  const targets = new TargetSet();
  for (const match of matches) {
    const parent = match.parent as Location;
    const container = draft.containerAt(parent);
    if (targets.add(container, match.key)) edit(container, match, parent);
  }
}
