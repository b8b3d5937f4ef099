// The walk of many paths at once. It is the interpreter's own walk, but where that goes on to the next
// step of one path, this goes on to every step that leaves a slot of the tree in shared-steps.ts.
//
// A path is one route through the tree, and each step hands on its values in the usual order. So each
// path gets its matches in the order that it would alone, however the paths take turns.

import type { Step } from '../../grammar/steps.js';
import { enterContainer } from '../limits/depth.js';
import { childInLoop, elementAt } from '../model/children.js';
import type { Test } from './conditions.js';
import {
  ALL_NAMES,
  ANY_VALUE,
  childAt,
  type Listing,
  listingOf,
  type NameBits,
} from './listing.js';
import { below, belowBy, type Location } from './location.js';
import type { Run } from './run.js';
import { Walk } from './walk.js';

/** A step from one slot to another. */
export interface Way {
  readonly step: Step;
  readonly slot: number;
  /** For a filter, its condition. */
  readonly test: Test | undefined;
  /** A value needs one of these bits to go this way; see listing.ts. For a filter that value is the child. */
  readonly needs: number;
}

/** What happens to a value at one slot. Paths are known by their position in the set. */
export interface Fork {
  /** The paths that end here. */
  readonly ends: number[];
  /** Wildcards and filters, which share one pass over the children, and all that they need. */
  readonly loops: readonly Way[];
  readonly loopsNeed: number;
  /** The other steps, and all that they need. */
  readonly others: readonly Way[];
  readonly othersNeed: number;
  /** For the slot after a `..`, the bit of each name that is needed. */
  readonly bits: NameBits | undefined;
  /** The first path that comes through here, which an error names. */
  readonly path: number;
}

/** One `..` from one value. */
interface Descent {
  readonly slot: number;
  readonly fork: Fork;
  readonly ancestors: unknown[];
}

/** The listings of a container's later children are made twice, so that few are held at once. */
const MOST_LISTINGS_HELD = 2000;

/** Like every walk's, its methods return true if they stopped early; see suspendable.ts. */
export class SetWalk extends Walk {
  /** The slot that the step under way leads to. */
  private slot = 0;

  /** `keep` is given each match: a location if the walk starts with one, and otherwise a value. */
  constructor(
    private readonly forks: readonly Fork[],
    run: Run,
    startLocation: Location | undefined,
    private readonly keep: (path: number, match: unknown) => void,
  ) {
    super([], run, run.root, startLocation);
  }

  /** A path that the walk is working for. */
  get path(): number {
    return (this.forks[this.slot] as Fork).path;
  }

  /** Goes through all the data. Matches go to `keep`, so `take` never has its one and runs to the end. */
  finish(): void {
    this.take(1);
  }

  override follow(value: unknown, slot: number, location: Location | undefined): boolean {
    if (this.levelsLeft === 0) return this.later(this.follow, this, value, slot, location);
    const fork = this.forks[slot] as Fork;
    const { ends } = fork;
    for (let at = 0; at < ends.length; at++) this.keep(ends[at] as number, location ?? value);
    this.levelsLeft--;
    const stopped = this.takeWays(value, undefined, fork, 0, location);
    this.levelsLeft++;
    this.slot = slot;
    return stopped;
  }

  override later<Args extends unknown[]>(
    method: (...args: Args) => boolean,
    owner: object,
    ...args: Args
  ): true {
    const { slot } = this;
    return super.later(() => {
      this.slot = slot;
      return method.apply(owner, args);
    }, this);
  }

  /** Takes a value through a fork's other steps from the position `from` on, and then through its loops. */
  private takeWays(
    value: unknown,
    known: Listing | undefined,
    fork: Fork,
    from: number,
    location: Location | undefined,
  ): boolean {
    const { others, loops } = fork;
    const names = known === undefined ? ALL_NAMES : known.names;
    const count = names & fork.othersNeed ? others.length : 0;
    for (let at = from; at < count; at++) {
      const way = others[at] as Way;
      this.slot = way.slot;
      this.run.spend(1);
      if (names & way.needs && this.takeStep(value, way, location))
        return this.later(this.takeWays, this, value, known, fork, at + 1, location);
    }
    if (loops.length === 0) return false;
    this.slot = (loops[0] as Way).slot;
    const listing = known ?? listingOf(value, undefined, this.run);
    return listing !== undefined && this.loop(listing, fork, 0, 0, location);
  }

  private takeStep(value: unknown, { step, slot }: Way, location: Location | undefined): boolean {
    if (step.kind === 'descendants') {
      const fork = this.forks[slot] as Fork;
      const listing = listingOf(value, fork.bits, this.run);
      const descent = { slot, fork, ancestors: [] };
      return listing !== undefined && this.descend(descent, listing, 0, location);
    }
    if (step.kind !== 'key') return this.select(value, step, slot, location);
    const child = childInLoop(value, step);
    return (
      child !== undefined && this.follow(child, slot, location && belowBy(location, step, child))
    );
  }

  /** Offers each child to each loop. It starts at a given child and loop, so that it can go on after a stop. */
  private loop(
    listing: Listing,
    fork: Fork,
    firstChild: number,
    firstLoop: number,
    location: Location | undefined,
  ): boolean {
    const { run } = this;
    const { keys, visible } = listing;
    const { loops, loopsNeed, bits } = fork;
    for (let at = firstChild, next = firstLoop; at < visible; at++, next = 0) {
      const child = childAt(listing, at);
      if (child === undefined) continue;
      let names = ANY_VALUE;
      if (typeof child === 'object' && loopsNeed !== ANY_VALUE) {
        const inner = listingOf(child, bits, run);
        // An instance that `..` takes for a leaf can still be read by name.
        names = inner === undefined ? ALL_NAMES : inner.names;
        listing.inner ??= new Array(Math.min(visible, MOST_LISTINGS_HELD));
        if (at < MOST_LISTINGS_HELD) listing.inner[at] = inner;
      }
      if ((names & loopsNeed) === 0) continue;
      const key = keys === undefined ? at : keys[at];
      run.spend(loops.length - next);
      while (next < loops.length) {
        const { test, slot, needs } = loops[next++] as Way;
        if ((names & needs) === 0) continue;
        this.slot = slot;
        if (test !== undefined && !test(child, key, run)) continue;
        if (this.follow(child, slot, location && below(location, key, child)))
          return this.later(this.loop, this, listing, fork, at, next, location);
      }
    }
    return false;
  }

  /** Takes a container through the steps after `..`, and then each container inside it. */
  private descend(
    descent: Descent,
    listing: Listing,
    depth: number,
    location: Location | undefined,
  ): boolean {
    if (this.levelsLeft === 0)
      return this.later(this.descend, this, descent, listing, depth, location);
    const { container } = listing;
    this.slot = descent.slot;
    this.run.spend(1);
    enterContainer(descent.ancestors, container, depth, this.run.limits.maxDepth);
    this.levelsLeft--;
    const stopped = this.takeWays(container, listing, descent.fork, 0, location)
      ? this.later(this.inside, this, descent, listing, 0, depth, location)
      : this.inside(descent, listing, 0, depth, location);
    this.levelsLeft++;
    return stopped;
  }

  private inside(
    descent: Descent,
    listing: Listing,
    from: number,
    depth: number,
    location: Location | undefined,
  ): boolean {
    const { keys, children, inner } = listing;
    for (let at = from; at < children.length; at++) {
      const child = childAt(listing, at);
      if (typeof child !== 'object') continue;
      this.slot = descent.slot;
      const held = inner && (elementAt(inner, at) as Listing | undefined);
      // Otherwise the first listing would hold on to those of the whole document.
      if (held) inner[at] = undefined;
      const next = held ?? listingOf(child, descent.fork.bits, this.run);
      if (next === undefined) continue;
      const place = location && below(location, keys === undefined ? at : keys[at], child);
      if (this.descend(descent, next, depth + 1, place))
        return this.later(this.inside, this, descent, listing, at + 1, depth, location);
    }
    return false;
  }
}
