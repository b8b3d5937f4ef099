// Finds the matches to redact. The engine takes each step. Between steps, this adds what a query
// lacks: `..` enters an object only once, so cycles do no harm, and a JSON form is searched too.

import type { Step } from '../../../grammar/steps.js';
import { below, belowBy, type Location, rootLocation } from '../../engine/location.js';
import { forEachMatch } from '../../engine/matches.js';
import { QueryRun, Walk } from '../../engine/walk.js';
import { checkRedactedDepth } from '../../limits/redaction.js';
import { checkLength } from '../../limits/visits.js';
import { childByStep } from '../../model/children.js';
import { searchedKindOf } from '../../model/instances.js';
import type { Plan } from '../../path/plan.js';
import { isNew } from '../targets.js';
import { isObject, type Marks } from './marks.js';
import { entriesOf, hasJsonForm, JSON_FORM, sentHeadersOf } from './shown.js';

export class Search {
  private readonly run: QueryRun;
  /** For each `..` by its position, the objects that it has entered. */
  private readonly entered: Set<unknown>[] = [];

  constructor(
    private readonly plan: Plan,
    data: unknown,
    private readonly marks: Marks,
  ) {
    this.run = new QueryRun(data, plan.limits);
  }

  /** Takes a place through the steps from the position `at` on. */
  follow(place: Location, at: number): void {
    const step = this.plan.steps[at];
    if (!step) this.marks.add(place);
    else if (isObject(place.value)) {
      checkRedactedDepth(place.depth);
      if (step.kind === 'descendants') this.descend(place, at);
      else {
        this.take(place, step, at);
        const form = formAt(place);
        if (form) this.take(form, step, at);
      }
    }
  }

  private take(place: Location, step: Step, at: number): void {
    if (step.kind === 'key') {
      let child = childByStep(place.value, step);
      if (child === undefined && step.name === 'headers') child = sentHeadersOf(place.value);
      if (child !== undefined) this.follow(belowBy(place, step, child), at + 1);
    } else {
      const matches = new Walk([step], this.run, place.value, place);
      forEachMatch(matches, (match: Location) => this.follow(match, at + 1));
    }
  }

  private descend(place: Location, at: number): void {
    const { value } = place;
    this.entered[at] ??= new Set();
    if (!isObject(value) || !(place.key === JSON_FORM || isNew(this.entered[at], value))) return;
    checkRedactedDepth(place.depth);
    this.take(place, this.plan.steps[at + 1] as Step, at + 1);
    const form = formAt(place);
    if (form) this.descend(form, at);
    // The members in which a Decimal keeps its digits are not data.
    if (form && searchedKindOf(value) === 'leaf') return;
    if (Array.isArray(value)) checkLength(value);
    for (const [key, child] of entriesOf(value)) {
      this.run.spend(1);
      if (isObject(child)) this.descend(below(place, key, child), at);
      // A Map's key can be an object, which no path leads to.
      if (isObject(key)) this.descend({ ...rootLocation(key), depth: place.depth + 1 }, at);
    }
  }
}

/** As in `JSON.stringify`, a JSON form has no further JSON form. */
function formAt(place: Location): Location | undefined {
  const { value, key } = place;
  if (key === JSON_FORM || !hasJsonForm(value)) return undefined;
  return below(place, JSON_FORM, value.toJSON(''));
}
