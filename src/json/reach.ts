// What a path can reach in any document, worked out from its steps alone.
//
// A Reach stands for the values that some of the steps lead to, and its edges say which of their children
// the next steps can read. It may cover more than is needed but never less, so the interpreter gives the
// same answer on that part as on the whole document.

import type { Expression, KeyStep, Selector, Slice, Step } from '../../grammar/steps.js';
import { entryOf, isSpec } from '../extract/extractor.js';
import { EachField, OneField } from '../extract/spec.js';
import { readsKey } from '../path/facts.js';
import type { Pretest } from './pretests.js';
import { LONGEST_TEXT, pretestsOf } from './pretests.js';

export interface Edge {
  /** One member's name, or whether it leads to every member. */
  readonly members: string | boolean;
  /** The elements from `start` up to, but without, `end`. */
  readonly start: number;
  readonly end: number;
  readonly to: Reach;
}

export class Reach {
  readonly edges: Edge[] = [];
  /** Others that stand for the same values. */
  readonly also: Reach[] = [];
  /** Everything inside is read. Otherwise only what the edges lead to matters, or that the value exists. */
  isWhole = false;
  /** A value without children is read too. */
  readsLeaves = false;
  /**
   * Values that matter only if something is found inside them: those that `..` searches, and those that
   * a filter tests with a pretest.
   */
  optional: 'searched' | 'pretested' | undefined = undefined;
  pretest: Pretest | undefined = undefined;
  leadsToPretest = false;
  /** A stream goes through these values to its records, and keeps nothing else of them. */
  passes = false;

  /** Adds an edge to every child. */
  everyChild(to = new Reach()): Reach {
    this.edges.push({ members: true, start: 0, end: Infinity, to });
    return to;
  }
}

/** The sieve compares names as UTF-8, in which a lone surrogate becomes U+FFFD. */
const UNUSUAL_NAME = /[\ud800-\udfff\ufffd]/u;

/** Whether the sieve can tell exactly which child a plain step reads, as soon as it meets it. */
export function isRecognisable({ name, index = 0 }: KeyStep): boolean {
  const isUnusual =
    typeof name === 'string' && (name.length > LONGEST_TEXT || UNUSUAL_NAME.test(name));
  return index >= 0 && !isUnusual;
}

/** Whether a slice selects the same elements whatever the array's length. */
export function isForward({ start = 0, end = 0, stride }: Slice): boolean {
  return start >= 0 && end >= 0 && stride > 0;
}

function addSelector(from: Reach, selector: Selector, to: Reach, root: Reach): void {
  if (selector.kind === 'key' && isRecognisable(selector)) {
    const { name, index } = selector;
    const [start, end] = index === undefined ? [0, 0] : [index, index + 1];
    from.edges.push({ members: typeof name === 'string' && name, start, end, to });
  } else if (selector.kind === 'slice' && isForward(selector.detail)) {
    const { start = 0, end = Infinity } = selector.detail;
    from.edges.push({ members: false, start, end, to });
  } else if (selector.kind === 'filter') {
    const tested = from.everyChild();
    tested.also.push(to);
    addCondition(selector.detail, tested, root);
    for (const [steps, pretest] of pretestsOf(selector.detail)) {
      const trail = addSteps(steps, tested, root);
      (trail.pop() as Reach).pretest = pretest;
      for (const above of trail) above.leadsToPretest = true;
      tested.optional = 'pretested';
    }
  } else from.everyChild(to);
}

/** Adds steps that start at `start`, and returns the way from there to their matches. */
function addSteps(steps: readonly Step[], start: Reach, root = start): Reach[] {
  const trail = [start];
  for (const step of steps) {
    const from = trail.at(-1) as Reach;
    const to = new Reach();
    switch (step.kind) {
      case 'parent':
        // After `..` the parent could be at any level.
        if (trail.some(({ optional }) => optional)) start.isWhole = true;
        if (trail.length > 1) trail.pop();
        continue;
      case 'own-key':
        // A key is not a value of the document, so what is read of it asks for nothing more.
        break;
      case 'descendants':
        to.optional = 'searched';
        from.also.push(to.everyChild(to));
        break;
      case 'union':
        for (const selector of step.detail) addSelector(from, selector, to, root);
        break;
      default:
        addSelector(from, step, to, root);
    }
    trail.push(to);
  }
  return trail;
}

/** `isTest` says that only the existence of a query's matches counts. */
function addCondition(part: Expression, current: Reach, root: Reach, isTest = true): void {
  if (part.kind === 'singular' || part.kind === 'query') {
    const matches = addSteps(part.steps, part.absolute ? root : current, root).pop() as Reach;
    matches.isWhole ||= !isTest;
  } else if ('operands' in part && !readsKey(part)) {
    const joinsTests = part.kind === 'and' || part.kind === 'or' || part.kind === 'not';
    for (const operand of part.operands) addCondition(operand, current, root, joinsTests);
  }
}

/** The same, for a path whose matches are read whole, or else through a spec. */
export function addMatches(steps: readonly Step[], start: Reach, spec?: unknown): Reach[] {
  const trail = addSteps(steps, start);
  const matches = trail.at(-1) as Reach;
  if (spec === undefined) matches.isWhole = true;
  else addSpec(spec, matches);
  return trail;
}

/** Adds what a spec, or an entry of one, reads from the values of `start`. */
export function addSpec(spec: unknown, start: Reach): void {
  const entry = entryOf(spec);
  if (!(entry instanceof OneField || entry instanceof EachField)) {
    for (const inner of Object.values(entry)) addSpec(inner, start);
    return;
  }
  const element = entry instanceof EachField && isSpec(entry.element) ? entry.element : undefined;
  const matches = addMatches(entry.plan.steps, start, element).pop() as Reach;
  if (element === undefined || !entry.plan.plain) return;
  // The rows are an array's elements, or else the value itself unless it is null.
  matches.readsLeaves = true;
  addSpec(element, matches.everyChild());
}
