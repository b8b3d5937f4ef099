// The descendant segment (RFC 9535, section 2.5.2): a container, and then each container inside it.
//
// Arrays and plain objects have loops of their own, which are twice as fast as the one that serves
// every kind; bench/query.ts measures them.

import type { KeyStep } from '../../grammar/steps.js';
import { enterContainer } from '../limits/depth.js';
import { elementAt, hasOwn, listedChild } from '../model/children.js';
import { descendedKeysOf } from '../model/hidden-members.js';
import { isPlainObject, searchedKindOf } from '../model/instances.js';
import { suitsForIn } from '../model/keys.js';
import type { ContainerKind, Members } from '../model/kinds.js';
import type { Location } from './location.js';
import { below } from './location.js';
import type { Run } from './run.js';
import type { Suspendable } from './suspendable.js';

type Keyed = Exclude<ContainerKind, 'array'>;

/** Like every method of the walk, these return true if they stopped early; see suspendable.ts. */
export class Descendants {
  private readonly ancestors: unknown[] = [];
  private readonly run: Run;
  private readonly maxDepth: number;
  /** The name that follows the `..`, if one does. Most containers lack it, and need not be tried. */
  private readonly sought: KeyStep['name'];

  /**
   * `next` is the position of the step after the `..`. Each container goes through the steps from
   * there.
   */
  constructor(
    private readonly walk: Suspendable,
    private readonly next: number,
  ) {
    const step = walk.steps.at(next);
    this.run = walk.run;
    this.maxDepth = walk.run.limits.maxDepth;
    this.sought = step?.index === undefined ? step?.name : undefined;
  }

  visit(value: object, depth: number, location: Location | undefined): boolean {
    const { walk, sought } = this;
    const isArray = Array.isArray(value);
    const isPlain = !isArray && isPlainObject(value);
    if (!isArray && !isPlain && searchedKindOf(value) === 'leaf') return false;
    enterContainer(this.ancestors, value, depth, this.maxDepth);
    let stopped: boolean;
    if (sought !== undefined && (isArray || isPlain)) {
      this.run.spend(1);
      // Vue and MobX do not track the own-property test, but they do track the listing of keys below.
      const match = isPlain && hasOwn(value, sought) ? (value as Members)[sought] : undefined;
      stopped =
        match !== undefined &&
        walk.follow(match, this.next + 1, location && below(location, sought, match));
    } else stopped = walk.follow(value, this.next, location);
    if (stopped || walk.levelsLeft === 0)
      return walk.later(this.inside, this, value, depth, location);
    if (isArray && value.length === 0) return false;
    walk.levelsLeft--;
    if (isArray) stopped = this.elements(value, 0, depth, location);
    else if (isPlain) stopped = this.members(value as Members, depth, location);
    else stopped = this.inside(value, depth, location);
    walk.levelsLeft++;
    return stopped;
  }

  /** Visits the containers inside a container of any kind. */
  private inside(container: object, depth: number, location: Location | undefined): boolean {
    const kind = searchedKindOf(container) as ContainerKind;
    if (kind === 'array') return this.elements(container as unknown[], 0, depth, location);
    const keys = descendedKeysOf(container, kind);
    this.run.spend(keys.length);
    return this.listed(container, kind, keys, 0, depth, location);
  }

  private elements(
    array: unknown[],
    from: number,
    depth: number,
    location: Location | undefined,
  ): boolean {
    for (let at = from, count = array.length; at < count; at++) {
      this.run.spend(1);
      const child = elementAt(array, at);
      if (typeof child !== 'object' || child === null) continue;
      if (this.visit(child, depth + 1, location && below(location, at, child)))
        return this.walk.later(this.elements, this, array, at + 1, depth, location);
    }
    return false;
  }

  private members(object: Members, depth: number, location: Location | undefined): boolean {
    const keys = Object.keys(object);
    this.run.spend(keys.length);
    if (!suitsForIn(keys)) return this.listed(object, 'object', keys, 0, depth, location);
    for (const key in object) {
      if (!hasOwn(object, key)) break;
      const child = object[key];
      if (typeof child !== 'object' || child === null) continue;
      if (this.visit(child, depth + 1, location && below(location, key, child))) {
        const rest = keys.indexOf(key) + 1;
        return this.walk.later(this.listed, this, object, 'object', keys, rest, depth, location);
      }
    }
    return false;
  }

  private listed(
    container: object,
    kind: Keyed,
    keys: readonly unknown[],
    from: number,
    depth: number,
    location: Location | undefined,
  ): boolean {
    for (let at = from; at < keys.length; at++) {
      const child = listedChild(container, kind, keys[at]);
      if (typeof child !== 'object' || child === null) continue;
      if (this.visit(child, depth + 1, location && below(location, keys[at], child)))
        return this.walk.later(this.listed, this, container, kind, keys, at + 1, depth, location);
    }
    return false;
  }
}
