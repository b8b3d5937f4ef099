// The interpreter: takes a value through steps, depth-first, with or without locations.

import type { Selector, Step } from '../../grammar/steps.js';
import { climbs, unknownKind } from '../../grammar/steps.js';
import { childByStep, childInLoop, elementAt, listedChild } from '../model/children.js';
import { searchedKindOf } from '../model/instances.js';
import { keysOf } from '../model/keys.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';
import { type Test, testOf } from './conditions.js';
import { Descendants } from './descendants.js';
import { call } from './filter.js';
import type { Location } from './location.js';
import { below, belowBy, rootLocation } from './location.js';
import type { Matches } from './matches.js';
import { valuesOf } from './matches.js';
import { Run } from './run.js';
import { sliceCount, sliceStart } from './slice.js';
import { Suspendable } from './suspendable.js';

/** How many levels a walk recurses before it unwinds. Filters nest, so their walks get fewer. */
const RECURSION_LEVELS = 64;
const RECURSION_LEVELS_IN_FILTER = 6;

export class QueryRun extends Run {
  subquery(steps: readonly Step[], start: unknown): Matches {
    const row = climbs(steps) ? (this.locationOfRow(start) ?? rootLocation(start)) : undefined;
    const matches = new Walk(steps, this, start, row, RECURSION_LEVELS_IN_FILTER);
    return row ? valuesOf(matches) : matches;
  }
}

export class Walk extends Suspendable {
  /**
   * With a `startLocation` the walk gives the matches' locations. Without one it gives their
   * values.
   */
  constructor(
    steps: readonly Step[],
    run: Run,
    private readonly start: unknown,
    private readonly startLocation: Location | undefined,
    levels = RECURSION_LEVELS,
  ) {
    super(steps, run, levels);
  }

  protected begin(): void {
    // The empty row of `keepEmpty` has no value, but a path can climb from its place.
    if (this.start !== undefined || climbs(this.steps))
      this.follow(this.start, 0, this.startLocation);
  }

  /** Runs of plain steps are taken here, in one loop, and every other step in `branch`. */
  follow(start: unknown, from: number, startLocation: Location | undefined): boolean {
    const { steps } = this;
    let value = start;
    let location = startLocation;
    for (let at = from; at < steps.length; at++) {
      const step = steps[at] as Step;
      if (step.kind !== 'key') return this.branch(value, step, at + 1, location);
      this.run.spend(1);
      const child = childInLoop(value, step);
      if (child === undefined) return false;
      if (location !== undefined) location = belowBy(location, step, child);
      value = child;
    }
    return this.emit(location === undefined ? value : location);
  }

  private branch(
    value: unknown,
    step: Step,
    next: number,
    location: Location | undefined,
  ): boolean {
    if (this.levelsLeft === 0) return this.later(this.branch, this, value, step, next, location);
    this.levelsLeft--;
    const stopped = this.select(value, step, next, location);
    this.levelsLeft++;
    return stopped;
  }

  protected select(
    value: unknown,
    step: Step,
    next: number,
    location: Location | undefined,
  ): boolean {
    if (step.kind === 'parent' || step.kind === 'own-key') {
      this.run.spend(1);
      // Only a path that starts with `@^` or `@~` may go above where it started.
      if (!location?.parent || (location === this.startLocation && !climbs(this.steps)))
        return false;
      const { parent, key } = location;
      const above = step.kind === 'parent' ? parent : below(parent, key, key);
      // An empty row's list may be missing. It is no match, but the climb goes on through it.
      const goesOn = step.kind === 'parent' && next < this.steps.length;
      return (above.value !== undefined || goesOn) && this.follow(above.value, next, above);
    }
    if (step.kind === 'call') {
      const result = call(step.detail, value, undefined, this.run);
      return result !== undefined && this.follow(result, next, location && rootLocation(result));
    }
    // A union may hold names, which read any container. Each of its selectors comes through here again.
    const kind =
      step.kind === 'key' || step.kind === 'union' ? kindOf(value) : searchedKindOf(value);
    if (kind === 'leaf') return false;
    switch (step.kind) {
      case 'wildcard':
        return this.children(value, kind, undefined, next, location);
      case 'filter':
        return this.children(value, kind, testOf(step.detail), next, location);
      case 'slice': {
        if (kind !== 'array') return false;
        const { length } = value as unknown[];
        const first = sliceStart(step.detail, length);
        const count = sliceCount(step.detail, length);
        const { stride } = step.detail;
        return this.elements(value as unknown[], first, count, stride, undefined, next, location);
      }
      case 'descendants':
        return new Descendants(this, next).visit(value as object, 0, location);
      case 'union':
        return this.union(value, step.detail, 0, next, location);
      case 'key': {
        const child = childByStep(value, step);
        return (
          child !== undefined &&
          this.follow(child, next, location && belowBy(location, step, child))
        );
      }
      default:
        // A template's values are bound before any walk.
        return unknownKind(step.kind satisfies 'bound' as never);
    }
  }

  private union(
    value: unknown,
    all: readonly Selector[],
    from: number,
    next: number,
    location: Location | undefined,
  ): boolean {
    for (let at = from; at < all.length; at++) {
      this.run.spend(1);
      if (this.select(value, all[at] as Selector, next, location)) {
        return this.later(this.union, this, value, all, at + 1, next, location);
      }
    }
    return false;
  }

  protected children(
    container: unknown,
    kind: ContainerKind,
    condition: Test | undefined,
    next: number,
    location: Location | undefined,
  ): boolean {
    if (kind === 'array') {
      const array = container as unknown[];
      return this.elements(array, 0, array.length, 1, condition, next, location);
    }
    const keys = keysOf(container, kind);
    // Listing keys costs the same however few are then read, so all are paid for here.
    this.run.spend(keys.length);
    return this.members(container, kind, keys, 0, condition, next, location);
  }

  /** The loop of a wildcard, slice or filter on an array. */
  private elements(
    array: unknown[],
    first: number,
    count: number,
    stride: number,
    condition: Test | undefined,
    next: number,
    location: Location | undefined,
  ): boolean {
    const { run } = this;
    for (let left = count, at = first; left > 0; left--, at += stride) {
      run.spend(1);
      const child = elementAt(array, at);
      if (child === undefined || (condition !== undefined && !condition(child, at, run))) continue;
      if (this.follow(child, next, location && below(location, at, child))) {
        const rest = at + stride;
        return this.later(
          this.elements,
          this,
          array,
          rest,
          left - 1,
          stride,
          condition,
          next,
          location,
        );
      }
    }
    return false;
  }

  /** The loop of a wildcard or filter on any other container. */
  private members(
    container: unknown,
    kind: ContainerKind,
    keys: readonly unknown[],
    from: number,
    condition: Test | undefined,
    next: number,
    location: Location | undefined,
  ): boolean {
    const { run } = this;
    for (let at = from; at < keys.length; at++) {
      const key = keys[at];
      const child = listedChild(container, kind, key);
      if (child === undefined || (condition !== undefined && !condition(child, key, run))) continue;
      if (this.follow(child, next, location && below(location, key, child)))
        return this.later(
          this.members,
          this,
          container,
          kind,
          keys,
          at + 1,
          condition,
          next,
          location,
        );
    }
    return false;
  }
}
