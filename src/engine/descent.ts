// The descendant segment (RFC 9535, section 2.5.2): a container, and then each container inside it.
import { enter } from './limits.js';
import { below, type Place } from './location.js';
import { type ContainerKind, elementAt, keysOf, kindOf, listedChild } from './model.js';
import type { Suspendable } from './suspendable.js';

export class Descent {
  private readonly ancestors: unknown[] = [];

  /** Each container is taken through the walk's steps from `next` on. */
  constructor(
    private readonly walk: Suspendable,
    private readonly next: number,
  ) {}

  visit(value: unknown, kind: ContainerKind, depth: number, place: Place): boolean {
    const { walk } = this;
    enter(this.ancestors, value, depth, walk.run.limits.maxDepth);
    if (walk.follow(value, this.next, place) || walk.room === 0) {
      return walk.later(this.inside, this, value, kind, undefined, 0, depth, place);
    }
    walk.room--;
    const stopped = this.inside(value, kind, undefined, 0, depth, place);
    walk.room++;
    return stopped;
  }

  private inside(
    container: unknown,
    kind: ContainerKind,
    listed: unknown[] | undefined,
    from: number,
    depth: number,
    place: Place,
  ): boolean {
    const { run } = this.walk;
    let keys = listed;
    if (keys === undefined && kind !== 'array') {
      keys = keysOf(container, kind);
      run.spend(keys.length);
    }
    const count = keys === undefined ? (container as unknown[]).length : keys.length;
    for (let at = from; at < count; at++) {
      if (keys === undefined) run.spend(1);
      const key = keys === undefined ? at : keys[at];
      const child =
        kind === 'array'
          ? elementAt(container as unknown[], at)
          : listedChild(container, kind, key);
      const childKind = kindOf(child);
      if (childKind === 'leaf') continue;
      if (this.visit(child, childKind, depth + 1, place && below(place, key, child))) {
        return this.walk.later(this.inside, this, container, kind, keys, at + 1, depth, place);
      }
    }
    return false;
  }
}
