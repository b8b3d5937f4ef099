// Which places an edit of several matches goes through, and in what order.
import type { Location } from '../engine/location.js';
import { kindOf } from '../engine/model.js';
import type { Draft } from './draft.js';

/** Adds to a Set, and says whether that changed it. */
export function isNew<Member>(set: Set<Member>, member: Member): boolean {
  return set.size < set.add(member).size;
}

/** Most containers have one place edited, so a Set is made only for a second. */
class SeveralKeys extends Set<unknown> {}

export class Places {
  private readonly keysIn = new Map<object, unknown>();

  /** Whether the place is new. */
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

/** Calls `edit` once for each place, inner before outer, with the container to write to. */
export function forEachPlace(
  draft: Draft,
  matches: Location[],
  edit: (container: object, match: Location, parent: Location) => void,
): void {
  // Leaves cannot hold one another, so they keep the order in which they were found.
  if (matches.some(({ value }) => kindOf(value) !== 'leaf'))
    matches.sort((one, other) => other.depth - one.depth);
  const places = new Places();
  for (const match of matches) {
    const parent = match.parent as Location;
    const container = draft.containerAt(parent);
    if (places.add(container, match.key)) edit(container, match, parent);
  }
}
