// For `keepEmpty`: the rows of a path, and an empty row for each parent that has none.
//
// The path is cut after each step that branches. `orders[*].lines[*]` has the legs `orders[*]` and
// `.lines[*]`, and every match of a leg but the last is a parent. An empty row is `undefined`, and stands
// where a row would, so that `@^^` finds its order.

import { type Step, step } from '../../grammar/steps.js';
import { below, belowBy, type Location, rootLocation } from '../engine/location.js';
import { firstOf, type Matches } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { QueryRun, Walk } from '../engine/walk.js';
import { childByStep } from '../model/children.js';
import { usesRoot } from './facts.js';
import { type Plan, planFor } from './plan.js';
import { locatedRowsOf, type SingleValue } from './rows.js';

type Leg = readonly Step[];

function legsOf(steps: readonly Step[]): Leg[] {
  const legs: Step[][] = [[]];
  for (const [at, each] of steps.entries()) {
    legs.at(-1)?.push(each);
    const isSought = steps[at - 1]?.kind === 'descendants';
    const branches = isSought || (each.kind !== 'key' && each.kind !== 'descendants');
    if (branches && at < steps.length - 1) legs.push([]);
  }
  return legs;
}

function* eachOf(matches: Matches): Generator<Location> {
  for (let found = firstOf(matches); found; found = firstOf(matches)) yield found as Location;
}

export class Parents {
  /** Finds the outermost parents, so that a stream can hold one at a time. It may find only the root. */
  readonly outermost: Plan;
  /** Leads from each of those to its rows. */
  readonly inside: Plan;
  readonly #legsInside: readonly Leg[];
  readonly #keepsOutermost: boolean;

  private constructor(
    private readonly path: Plan,
    legs: readonly Leg[],
    private readonly single: SingleValue,
  ) {
    const outerLegs = legs.length === 1 || usesRoot(path.steps) ? 0 : 1;
    this.#legsInside = legs.slice(outerLegs);
    this.outermost = planFor(legs.slice(0, outerLegs).flat(), path.limits);
    this.inside = planFor(this.#legsInside.flat(), path.limits);
    // The root is the parent of a path's only list. Where there are orders, no orders means no rows.
    this.#keepsOutermost = legs.length === 1 || outerLegs === 1;
  }

  /** `undefined` if the rows have no parent, as for `[*]`. */
  static of(path: Plan, single: SingleValue): Parents | undefined {
    if (path.upward || path.call)
      throw new TypeError('Empty rows need a path that only goes down, without ^, ~ or a function');
    const legs = legsOf(path.steps);
    const hasParents = legs.length > 1 || path.steps[0]?.kind === 'key';
    return hasParents ? new Parents(path, legs, single) : undefined;
  }

  *rowsIn(data: unknown): Generator<Location> {
    const { steps, limits } = this.outermost;
    const run = new QueryRun(data, limits);
    for (const parent of eachOf(new Walk(steps, run, data, rootLocation(data))))
      yield* this.rowsOf(parent, run);
  }

  /** The rows of one match of `outermost`. */
  rowsOf(parent: Location, run: Run = new QueryRun(parent.value, this.path.limits)) {
    return this.#rowsBelow(parent, 0, run);
  }

  /** The empty row of a whole document. */
  emptyRowIn(data: unknown): Location {
    return this.#emptyRow(rootLocation(data), this.path.steps);
  }

  *#rowsBelow(parent: Location, leg: number, run: Run): Generator<Location> {
    const legs = this.#legsInside;
    const matches = this.path.plain
      ? locatedRowsOf(this.path, parent.value, this.single)
      : eachOf(new Walk(legs[leg] as Leg, run, parent.value, parent));
    let isEmpty = true;
    for (const match of matches) {
      isEmpty = false;
      if (leg === legs.length - 1) yield match;
      else yield* this.#rowsBelow(match, leg + 1, run);
    }
    if (isEmpty && (leg > 0 || this.#keepsOutermost))
      yield this.#emptyRow(parent, legs.slice(leg).flat());
  }

  /** Goes down the steps as if each had a match. What is missing on the way is `undefined`. */
  #emptyRow(parent: Location, steps: readonly Step[]): Location {
    let location = parent;
    // A plain path names the list, and its rows are one level further down.
    for (const each of this.path.plain ? [...steps, step('wildcard')] : steps) {
      if (each.kind === 'descendants') continue;
      const child = each.kind === 'key' ? childByStep(location.value, each) : undefined;
      location =
        each.kind === 'key' && child !== undefined
          ? belowBy(location, each, child)
          : below(location, each.key, undefined);
    }
    return location;
  }
}
