// The interpreter: takes a value through steps, depth-first, with or without locations.
import type { Expression, KeyStep, Selector, Step } from '../../grammar/steps.js';
import { Descent } from './descent.js';
import { test } from './filter.js';
import { gather, type Span } from './gather.js';
import { below, belowBy, type Place } from './location.js';
import {
  type ContainerKind,
  childOf,
  elementAt,
  keysOf,
  kindOf,
  listedChild,
  prototypesHaveKeys,
} from './model.js';
import { type Matches, Run } from './run.js';
import { sliceCount, sliceStart } from './slice.js';
import { Suspendable } from './suspendable.js';
import { Sweep } from './sweep.js';

/** How many levels a walk recurses before it unwinds. Filters nest, so their walks get fewer. */
const ROOM = 64;
const ROOM_IN_FILTER = 6;

/** A caller that wants more matches than this wants them all. */
const PLENTY = 1000;

export class QueryRun extends Run {
  subquery(steps: readonly Step[], start: unknown): Matches {
    return new Walk(steps, this, start, undefined, ROOM_IN_FILTER);
  }
}

export class Walk extends Suspendable {
  /** From this step on, all are plain. */
  private readonly plainFrom: number;
  private polluted: boolean | undefined = undefined;

  /** Given the start's location, the matches are locations; otherwise they are values. */
  constructor(
    steps: readonly Step[],
    run: Run,
    private readonly start: unknown,
    private readonly startPlace: Place,
    room = ROOM,
  ) {
    super(steps, run, room);
    let plainFrom = steps.length;
    while (plainFrom > 0 && steps[plainFrom - 1]?.kind === 'key') plainFrom--;
    this.plainFrom = plainFrom;
  }

  protected begin(): void {
    if (this.start !== undefined) this.follow(this.start, 0, this.startPlace);
  }

  /** Runs of plain steps are taken here, in one loop, and every other step in `branch`. */
  follow(start: unknown, from: number, startPlace: Place): boolean {
    const { steps } = this;
    let value = start;
    let place = startPlace;
    for (let at = from; at < steps.length; at++) {
      const step = steps[at] as Step;
      if (step.kind !== 'key') return this.branch(value, step, at + 1, place);
      this.run.spend(1);
      const child = childOf(value, step);
      if (child === undefined) return false;
      if (place !== undefined) place = belowBy(place, step, child);
      value = child;
    }
    return this.emit(place === undefined ? value : place);
  }

  private branch(value: unknown, step: Step, next: number, place: Place): boolean {
    if (this.room === 0) return this.later(this.branch, this, value, step, next, place);
    this.room--;
    const stopped = this.select(value, step, next, place);
    this.room++;
    return stopped;
  }

  private select(value: unknown, step: Step, next: number, place: Place): boolean {
    if (step.kind === 'parent' || step.kind === 'own-key') {
      this.run.spend(1);
      if (!place?.parent) return false;
      const { parent, key } = place;
      const above = step.kind === 'parent' ? parent : below(parent, key, key);
      return above.value !== undefined && this.follow(above.value, next, above);
    }
    const kind = kindOf(value);
    if (kind === 'leaf') return false;
    switch (step.kind) {
      case 'wildcard':
        return this.children(value, kind, undefined, next, place);
      case 'filter':
        return this.children(value, kind, step.detail, next, place);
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
        return this.scan(span, undefined, next, place);
      }
      case 'descendants':
        return this.descendants(value as object, kind, next, place);
      case 'union':
        return this.union(value, step.detail, 0, next, place);
      default: {
        const child = childOf(value, step as KeyStep);
        return (
          child !== undefined &&
          this.follow(child, next, place && belowBy(place, step as KeyStep, child))
        );
      }
    }
  }

  /** Whether a fast loop may take over: all matches are wanted, as values, and only plain steps follow. */
  private isLastLoop(next: number, place: Place): boolean {
    if (place !== undefined || next < this.plainFrom || this.wanted <= PLENTY) return false;
    this.polluted ??= prototypesHaveKeys();
    return !this.polluted;
  }

  private descendants(value: object, kind: ContainerKind, next: number, place: Place): boolean {
    if (this.isLastLoop(next, place)) {
      const sweep = new Sweep(
        this.steps as readonly KeyStep[],
        next,
        this.run,
        this.found,
        this.wanted,
      );
      if (sweep.completes(value)) return false;
    }
    return new Descent(this, next).visit(value, kind, 0, place);
  }

  private union(
    value: unknown,
    all: readonly Selector[],
    from: number,
    next: number,
    place: Place,
  ): boolean {
    for (let at = from; at < all.length; at++) {
      this.run.spend(1);
      if (this.select(value, all[at] as Selector, next, place)) {
        return this.later(this.union, this, value, all, at + 1, next, place);
      }
    }
    return false;
  }

  private children(
    container: unknown,
    kind: ContainerKind,
    condition: Expression | undefined,
    next: number,
    place: Place,
  ): boolean {
    const keys = kind === 'array' ? undefined : keysOf(container, kind);
    // Listing keys costs the same however few are then read, so all are paid for here.
    if (keys !== undefined) this.run.spend(keys.length);
    const count = keys === undefined ? (container as unknown[]).length : keys.length;
    return this.scan({ container, kind, keys, first: 0, count, stride: 1 }, condition, next, place);
  }

  /** The general loop over children, for wildcards, slices and filters. */
  private scan(span: Span, condition: Expression | undefined, next: number, place: Place): boolean {
    const { container, kind, keys, count, stride } = span;
    const { run } = this;
    if (
      kind === 'array' &&
      this.isLastLoop(next, place) &&
      this.found.length + count < this.wanted
    ) {
      gather(span, condition, this.steps as readonly KeyStep[], next, run, this.found);
      return false;
    }
    for (let left = count, at = span.first; left > 0; left--, at += stride) {
      if (keys === undefined) run.spend(1);
      const key = keys === undefined ? at : keys[at];
      const child =
        kind === 'array'
          ? elementAt(container as unknown[], at)
          : listedChild(container, kind, key);
      if (child === undefined) continue;
      if (condition !== undefined && !test(condition, child, key, run)) continue;
      if (this.follow(child, next, place && below(place, key, child))) {
        const rest = { container, kind, keys, first: at + stride, count: left - 1, stride };
        return this.later(this.scan, this, rest, condition, next, place);
      }
    }
    return false;
  }
}
