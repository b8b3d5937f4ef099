// The interpreter: takes a value through steps, depth-first, with or without locations.

import type { KeyStep, Selector, Step } from '../../grammar/steps.js';
import { climbs, unknownKind } from '../../grammar/steps.js';
import { childByStep, listedChild, prototypesArePolluted } from '../model/children.js';
import { searchedKindOf } from '../model/instances.js';
import { keysOf } from '../model/keys.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';
import { type Test, testOf } from './conditions.js';
import { Descendants } from './descendants.js';
import { appendElementMatches, type Span } from './fast-elements.js';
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

/** The fast loops cannot stop midway, so they are only for callers that ask for more than this. */
const FEW_MATCHES = 1000;

export class QueryRun extends Run {
  subquery(steps: readonly Step[], start: unknown): Matches {
    const row = climbs(steps) ? (this.locationOfRow(start) ?? rootLocation(start)) : undefined;
    const matches = new Walk(steps, this, start, row, RECURSION_LEVELS_IN_FILTER);
    return row ? valuesOf(matches) : matches;
  }
}

export class Walk extends Suspendable {
  /** The position from which the rest of the path is only names and indexes. */
  private readonly plainFrom: number;
  private polluted: boolean | undefined = undefined;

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
    let plainFrom = steps.length;
    while (plainFrom > 0 && steps[plainFrom - 1]?.kind === 'key') plainFrom--;
    this.plainFrom = plainFrom;
  }

  protected begin(): void {
    if (this.start !== undefined) this.follow(this.start, 0, this.startLocation);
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
      const child = childByStep(value, step);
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
      return above.value !== undefined && this.follow(above.value, next, above);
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
        const span = {
          container: value,
          kind,
          keys: undefined,
          first,
          count,
          stride: step.detail.stride,
        };
        return this.scan(span, undefined, next, location);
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

  /** Whether a fast loop may take over: all matches are wanted, as values, and only plain steps follow. */
  private allowsFastLoop(next: number, location: Location | undefined): boolean {
    if (location !== undefined || next < this.plainFrom || this.wanted <= FEW_MATCHES) return false;
    this.polluted ??= prototypesArePolluted();
    return !this.polluted;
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

  private children(
    container: unknown,
    kind: ContainerKind,
    condition: Test | undefined,
    next: number,
    location: Location | undefined,
  ): boolean {
    const keys = kind === 'array' ? undefined : keysOf(container, kind);
    // Listing keys costs the same however few are then read, so all are paid for here.
    if (keys !== undefined) this.run.spend(keys.length);
    const count = keys === undefined ? (container as unknown[]).length : keys.length;
    return this.scan(
      { container, kind, keys, first: 0, count, stride: 1 },
      condition,
      next,
      location,
    );
  }

  /** The general loop over children, for wildcards, slices and filters. */
  private scan(
    span: Span,
    condition: Test | undefined,
    next: number,
    location: Location | undefined,
  ): boolean {
    const { container, kind, keys, count, stride } = span;
    const { run } = this;
    if (
      kind === 'array' &&
      this.allowsFastLoop(next, location) &&
      this.found.length + count < this.wanted
    ) {
      appendElementMatches(
        span,
        condition,
        this.steps as readonly KeyStep[],
        next,
        run,
        this.found,
      );
      return false;
    }
    for (let left = count, at = span.first; left > 0; left--, at += stride) {
      if (keys === undefined) run.spend(1);
      const key = keys === undefined ? at : keys[at];
      const child = listedChild(container, kind, key);
      if (child === undefined) continue;
      if (condition !== undefined && !condition(child, key, run)) continue;
      if (this.follow(child, next, location && below(location, key, child))) {
        const rest = { container, kind, keys, first: at + stride, count: left - 1, stride };
        return this.later(this.scan, this, rest, condition, next, location);
      }
    }
    return false;
  }
}
