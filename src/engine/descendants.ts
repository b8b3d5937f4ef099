// The descendant segment (RFC 9535, section 2.5.2): a container, and then each container inside it.

import { enterContainer } from '../limits/depth.js';
import { listedChild } from '../model/children.js';
import { descendedKeysOf } from '../model/hidden-members.js';
import { searchedKindOf } from '../model/instances.js';
import type { ContainerKind } from '../model/kinds.js';
import type { Location } from './location.js';
import { below } from './location.js';
import type { Suspendable } from './suspendable.js';

export class Descendants {
  private readonly ancestors: unknown[] = [];

  /**
   * `next` is the position of the step after the `..`. Each container goes through the steps from
   * there.
   */
  constructor(
    private readonly walk: Suspendable,
    private readonly next: number,
  ) {}

  /** Like every method of the walk, it returns true if it stopped early; see suspendable.ts. */
  visit(
    value: unknown,
    kind: ContainerKind,
    depth: number,
    location: Location | undefined,
  ): boolean {
    const { walk } = this;
    enterContainer(this.ancestors, value, depth, walk.run.limits.maxDepth);
    if (walk.follow(value, this.next, location) || walk.levelsLeft === 0) {
      return walk.later(this.inside, this, value, kind, undefined, 0, depth, location);
    }
    walk.levelsLeft--;
    const stopped = this.inside(value, kind, undefined, 0, depth, location);
    walk.levelsLeft++;
    return stopped;
  }

  /** Visits the containers among a container's children, from the position `from` on. */
  private inside(
    container: unknown,
    kind: ContainerKind,
    listed: unknown[] | undefined,
    from: number,
    depth: number,
    location: Location | undefined,
  ): boolean {
    const { run } = this.walk;
    let keys = listed;
    if (keys === undefined && kind !== 'array') {
      keys = descendedKeysOf(container, kind);
      run.spend(keys.length);
    }
    const count = keys === undefined ? (container as unknown[]).length : keys.length;
    for (let at = from; at < count; at++) {
      if (keys === undefined) run.spend(1);
      const key = keys === undefined ? at : keys[at];
      const child = listedChild(container, kind, key);
      const childKind = searchedKindOf(child);
      if (childKind === 'leaf') continue;
      if (this.visit(child, childKind, depth + 1, location && below(location, key, child))) {
        return this.walk.later(this.inside, this, container, kind, keys, at + 1, depth, location);
      }
    }
    return false;
  }
}
