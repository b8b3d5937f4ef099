// The interpreter: takes a value through steps, depth-first, with or without locations.
//
// It recurses, which is fastest, but can stop at any point: a method that returns true has put what it
// had left to do in `interrupted`, and so does each caller on the way out. `take` resumes that work
// from an empty call stack. The one mechanism gives early exit, laziness and unlimited depth.
// The loops are split by kind of container so that V8 can specialise them; bench/query.js guards that.
import type { Expression, KeyStep, Selector, Step } from '../../grammar/steps.js';
import { test } from './filter.js';
import { enter } from './limits.js';
import { below, type Location } from './location.js';
import {
  type ContainerKind,
  childIn,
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
type Condition = Expression | undefined;
type Keyed = 'object' | 'map';

export class QueryRun extends Run {
  subquery(steps: readonly Step[], start: unknown): Matches {
    return new Walk(steps, this, start, undefined, ROOM_IN_FILTER);
  }
}

export class Walk implements Matches {
  private found: unknown[] = [];
  private wanted = 0;
  private started = false;
  private readonly plainFrom: number;
  /** Work to resume: `waiting` has the next job last, `interrupted` has it first. */
  private readonly waiting: (() => boolean)[] = [];
  private readonly interrupted: (() => boolean)[] = [];

  /** Given the start's location, the matches are locations; otherwise they are values. */
  constructor(
    private readonly steps: readonly Step[],
    private readonly run: Run,
    private readonly start: unknown,
    private readonly startPlace: Place,
    private room = ROOM,
  ) {
    let plainFrom = steps.length;
    while (plainFrom > 0 && steps[plainFrom - 1]?.kind === 'key') plainFrom--;
    this.plainFrom = plainFrom;
  }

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
      if (step.kind !== 'key') return this.branch(value, step, at + 1, place);
      this.run.spend(1);
      const child = childOf(value, step);
      if (child === undefined) return false;
      if (place !== undefined)
        place = below(place, keyIn(value, kindOf(value) as ContainerKind, step), child);
      value = child;
    }
    const { found } = this;
    // Not `push`, which V8 stops inlining once it has seen arrays of several kinds.
    found[found.length] = place === undefined ? value : place;
    return found.length >= this.wanted;
  }

  private branch(value: unknown, step: Step, next: number, place: Place): boolean {
    if (this.room === 0) return this.later(this.branch, value, step, next, place);
    this.room--;
    const stopped = this.select(value, step, next, place);
    this.room++;
    return stopped;
  }

  private select(value: unknown, step: Step, next: number, place: Place): boolean {
    if (step.kind === 'parent' || step.kind === 'own-key') {
      this.run.spend(1);
      if (!place?.parent) return false;
      const above =
        step.kind === 'parent' ? place.parent : below(place.parent, place.key, place.key);
      return this.follow(above.value, next, above);
    }
    const kind = kindOf(value);
    if (kind === 'leaf') return false;
    switch (step.kind) {
      case 'descendants':
        return this.descend(value, kind, [], 0, next, place);
      case 'union':
        return this.union(value, step.detail, 0, next, place);
      case 'key': {
        const child = childIn(value, kind, step);
        if (child === undefined) return false;
        return this.follow(child, next, place && below(place, keyIn(value, kind, step), child));
      }
      case 'slice': {
        if (kind !== 'array') return false;
        const array = value as unknown[];
        const first = sliceStart(step.detail, array.length);
        const count = sliceCount(step.detail, array.length);
        return this.elements(array, first, count, step.detail.stride, undefined, next, place);
      }
      default: {
        const condition = step.kind === 'filter' ? step.detail : undefined;
        return kind === 'array'
          ? this.elements(
              value as unknown[],
              0,
              (value as unknown[]).length,
              1,
              condition,
              next,
              place,
            )
          : this.members(value, kind, this.keys(value, kind), 0, condition, next, place);
      }
    }
  }

  /** Listing keys costs the same however few of them are then read, so all are paid for here. */
  private keys(container: unknown, kind: Keyed): unknown[] {
    const keys = keysOf(container, kind);
    this.run.spend(keys.length);
    return keys;
  }

  private union(
    value: unknown,
    selectors: readonly Selector[],
    from: number,
    next: number,
    place: Place,
  ): boolean {
    for (let at = from; at < selectors.length; at++) {
      this.run.spend(1);
      if (this.select(value, selectors[at] as Selector, next, place)) {
        return this.later(this.union, value, selectors, at + 1, next, place);
      }
    }
    return false;
  }

  private elements(
    array: unknown[],
    first: number,
    count: number,
    stride: number,
    condition: Condition,
    next: number,
    place: Place,
  ): boolean {
    const { run } = this;
    if (next >= this.plainFrom && place === undefined && this.found.length + count < this.wanted) {
      this.gather(array, first, count, stride, condition, next);
      return false;
    }
    for (let left = count, index = first; left > 0; left--, index += stride) {
      run.spend(1);
      const child = elementAt(array, index);
      if (child === undefined || (condition !== undefined && !test(condition, child, index, run)))
        continue;
      if (this.follow(child, next, place === undefined ? place : below(place, index, child))) {
        return this.later(
          this.elements,
          array,
          index + stride,
          left - 1,
          stride,
          condition,
          next,
          place,
        );
      }
    }
    return false;
  }

  /** `elements` where nothing can interrupt it: only plain steps are left and every match is wanted. */
  private gather(
    array: unknown[],
    first: number,
    count: number,
    stride: number,
    condition: Condition,
    next: number,
  ): void {
    const { run, found, steps } = this;
    const step = next < steps.length ? (steps[next] as KeyStep) : undefined;
    const more = next + 1 < steps.length;
    let size = found.length;
    run.spend(count);
    if (size === 0 && condition === undefined && count > 16) found.length = count;
    for (let left = count, index = first; left > 0; left--, index += stride) {
      let value = elementAt(array, index);
      if (value === undefined || (condition !== undefined && !test(condition, value, index, run)))
        continue;
      if (step !== undefined) value = childOf(value, step);
      if (more)
        for (let at = next + 1; at < steps.length && value !== undefined; at++) {
          run.spend(1);
          value = childOf(value, steps[at] as KeyStep);
        }
      if (value !== undefined) found[size++] = value;
    }
    if (found.length > size) found.length = size;
  }

  private members(
    container: unknown,
    kind: Keyed,
    keys: unknown[],
    from: number,
    condition: Condition,
    next: number,
    place: Place,
  ): boolean {
    for (let at = from; at < keys.length; at++) {
      const key = keys[at];
      const child = listedChild(container, kind, key);
      if (
        child === undefined ||
        (condition !== undefined && !test(condition, child, key, this.run))
      )
        continue;
      if (this.follow(child, next, place === undefined ? place : below(place, key, child))) {
        return this.later(this.members, container, kind, keys, at + 1, condition, next, place);
      }
    }
    return false;
  }

  /** A container's own matches come before those of its descendants. */
  private descend(
    value: unknown,
    kind: ContainerKind,
    ancestors: unknown[],
    depth: number,
    next: number,
    place: Place,
  ): boolean {
    enter(ancestors, value, depth, this.run.limits.maxDepth);
    const step = this.steps[next] as Step;
    let stopped: boolean;
    if (step.kind === 'key') {
      const child = childIn(value, kind, step);
      stopped =
        child !== undefined &&
        this.follow(
          child,
          next + 1,
          place === undefined ? place : below(place, keyIn(value, kind, step), child),
        );
    } else {
      stopped = this.branch(value, step, next + 1, place);
    }
    if (kind === 'array' && (value as unknown[]).length === 0) return stopped;
    const keys = kind === 'array' ? undefined : this.keys(value, kind);
    if (stopped || this.room === 0)
      return this.later(this.descendBelow, value, kind, keys, 0, ancestors, depth, next, place);
    this.room--;
    stopped = this.descendBelow(value, kind, keys, 0, ancestors, depth, next, place);
    this.room++;
    return stopped;
  }

  private descendBelow(
    container: unknown,
    kind: ContainerKind,
    keys: unknown[] | undefined,
    from: number,
    ancestors: unknown[],
    depth: number,
    next: number,
    place: Place,
  ): boolean {
    const count = keys === undefined ? (container as unknown[]).length : keys.length;
    for (let at = from; at < count; at++) {
      let child: unknown;
      if (keys === undefined) {
        this.run.spend(1);
        child = elementAt(container as unknown[], at);
      } else child = listedChild(container, kind as Keyed, keys[at]);
      if (typeof child !== 'object') continue;
      const childKind = kindOf(child);
      if (childKind === 'leaf') continue;
      if (
        this.descend(
          child,
          childKind,
          ancestors,
          depth + 1,
          next,
          place === undefined ? place : below(place, keys ? keys[at] : at, child),
        )
      ) {
        return this.later(
          this.descendBelow,
          container,
          kind,
          keys,
          at + 1,
          ancestors,
          depth,
          next,
          place,
        );
      }
    }
    return false;
  }

  /** Saves a call for when the stack has unwound. */
  private later<Args extends unknown[]>(method: (...args: Args) => boolean, ...args: Args): true {
    this.interrupted.push(() => method.apply(this, args));
    return true;
  }
}
