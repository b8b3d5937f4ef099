// The interpreter: takes a value through steps, depth-first, with or without locations.
//
// It recurses, which is fastest, but can stop at any point: a method that returns true has put what it
// had left to do in `interrupted`, and so does each caller on the way out. `take` resumes that work
// from an empty call stack. The one mechanism gives early exit, laziness and unlimited depth.
import type { Selector, Step } from '../../grammar/steps.js';
import { test } from './filter.js';
import { enter } from './limits.js';
import { below, type Location } from './location.js';
import {
  type ContainerKind,
  childOf,
  elementAt,
  keyIn,
  keysOf,
  kindOf,
  listedChild,
} from './model.js';
import { type Matches, Run } from './run.js';
import { sliceCount, sliceStart } from './slice.js';

/** How many levels a walk recurses before it unwinds. Filters nest, so their walks get fewer. */
const ROOM = 64;
const ROOM_IN_FILTER = 6;

type Place = Location | undefined;

export class QueryRun extends Run {
  subquery(steps: readonly Step[], start: unknown): Matches {
    return new Walk(steps, this, start, undefined, ROOM_IN_FILTER);
  }
}

export class Walk implements Matches {
  private found: unknown[] = [];
  private wanted = 0;
  private started = false;
  /** Work to resume: `waiting` has the next job last, `interrupted` has it first. */
  private readonly waiting: (() => boolean)[] = [];
  private readonly interrupted: (() => boolean)[] = [];
  /** For each `..` step, the containers that it is inside. */
  private readonly ancestors: unknown[][] = [];

  /** Given the start's location, the matches are locations; otherwise they are values. */
  constructor(
    private readonly steps: readonly Step[],
    private readonly run: Run,
    private readonly start: unknown,
    private readonly startPlace: Place,
    private room = ROOM,
  ) {}

  take(wanted: number): unknown[] {
    const found: unknown[] = [];
    this.found = found;
    this.wanted = wanted;
    if (!this.started) {
      this.started = true;
      if (this.start !== undefined) this.follow(this.start, 0, this.startPlace);
    }
    while (found.length < wanted) {
      for (let job = this.interrupted.pop(); job; job = this.interrupted.pop())
        this.waiting.push(job);
      const job = this.waiting.pop();
      if (!job) break;
      job();
    }
    return found;
  }

  /** Takes a value through the steps from `from` on: runs of plain steps here, the rest in `branch`. */
  private follow(start: unknown, from: number, startPlace: Place): boolean {
    const { steps } = this;
    let value = start;
    let place = startPlace;
    for (let at = from; at < steps.length; at++) {
      const step = steps[at] as Step;
      if (step.kind !== 'key') return this.branch(value, step, at, place);
      this.run.spend(1);
      const child = childOf(value, step);
      if (child === undefined) return false;
      if (place) place = below(place, keyIn(value, kindOf(value) as ContainerKind, step), child);
      value = child;
    }
    return this.found.push(place ?? value) >= this.wanted;
  }

  private branch(value: unknown, step: Step, at: number, place: Place): boolean {
    if (this.room === 0) return this.later(this.branch, value, step, at, place);
    this.room--;
    const stopped = this.select(value, step, at, place);
    this.room++;
    return stopped;
  }

  private select(value: unknown, step: Step, at: number, place: Place): boolean {
    if (step.kind === 'parent' || step.kind === 'own-key') {
      this.run.spend(1);
      if (!place?.parent) return false;
      const next =
        step.kind === 'parent' ? place.parent : below(place.parent, place.key, place.key);
      return this.follow(next.value, at + 1, next);
    }
    const kind = kindOf(value);
    if (kind === 'leaf') return false;
    switch (step.kind) {
      case 'descendants':
        this.ancestors[at] ??= [];
        return this.descend(value, kind, at, place, 0);
      case 'union':
        return this.union(value, step.detail, 0, at, place);
      case 'key': {
        const child = childOf(value, step);
        if (child === undefined) return false;
        return this.follow(child, at + 1, place && below(place, keyIn(value, kind, step), child));
      }
      case 'slice': {
        if (kind !== 'array') return false;
        const { length } = value as unknown[];
        const first = sliceStart(step.detail, length);
        return this.scan(
          value,
          kind,
          undefined,
          first,
          sliceCount(step.detail, length),
          step,
          at,
          place,
          0,
        );
      }
      default:
        return this.children(value, kind, step, at, place, 0);
    }
  }

  private union(
    value: unknown,
    selectors: readonly Selector[],
    from: number,
    at: number,
    place: Place,
  ): boolean {
    for (let position = from; position < selectors.length; position++) {
      this.run.spend(1);
      if (this.select(value, selectors[position] as Selector, at, place)) {
        return this.later(this.union, value, selectors, position + 1, at, place);
      }
    }
    return false;
  }

  /** A container's own matches come before those of its descendants. */
  private descend(
    value: unknown,
    kind: ContainerKind,
    at: number,
    place: Place,
    depth: number,
  ): boolean {
    if (this.room === 0) return this.later(this.descend, value, kind, at, place, depth);
    enter(this.ancestors[at] as unknown[], value, depth, this.run.limits.maxDepth);
    const step = this.steps[at] as Step;
    if (this.follow(value, at + 1, place))
      return this.later(this.children, value, kind, step, at, place, depth);
    this.room--;
    const stopped = this.children(value, kind, step, at, place, depth);
    this.room++;
    return stopped;
  }

  private children(
    value: unknown,
    kind: ContainerKind,
    step: Step,
    at: number,
    place: Place,
    depth: number,
  ): boolean {
    if (kind === 'array')
      return this.scan(
        value,
        kind,
        undefined,
        0,
        (value as unknown[]).length,
        step,
        at,
        place,
        depth,
      );
    const keys = keysOf(value, kind);
    return this.scan(value, kind, keys, 0, keys.length, step, at, place, depth);
  }

  /** The one loop over children, for wildcards, slices, filters and descendants. */
  private scan(
    container: unknown,
    kind: ContainerKind,
    keys: unknown[] | undefined,
    first: number,
    count: number,
    step: Step,
    at: number,
    place: Place,
    depth: number,
  ): boolean {
    const { run } = this;
    const stride = step.kind === 'slice' ? step.detail.stride : 1;
    const condition = step.kind === 'filter' ? step.detail : undefined;
    const descending = step.kind === 'descendants';
    for (let left = count, position = first; left > 0; left--, position += stride) {
      run.spend(1);
      const key = keys ? keys[position] : position;
      const child = keys
        ? listedChild(container, kind as 'object', key)
        : elementAt(container as unknown[], position);
      let stopped: boolean;
      if (descending) {
        const childKind = kindOf(child);
        if (childKind === 'leaf') continue;
        stopped = this.descend(child, childKind, at, place && below(place, key, child), depth + 1);
      } else {
        if (child === undefined || (condition && !test(condition, child, key, run))) continue;
        stopped = this.follow(child, at + 1, place && below(place, key, child));
      }
      if (stopped)
        return this.later(
          this.scan,
          container,
          kind,
          keys,
          position + stride,
          left - 1,
          step,
          at,
          place,
          depth,
        );
    }
    return false;
  }

  /** Saves a call for when the stack has unwound. */
  private later<Args extends unknown[]>(method: (...args: Args) => boolean, ...args: Args): true {
    this.interrupted.push(() => method.apply(this, args));
    return true;
  }
}
