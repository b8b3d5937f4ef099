// What a path can reach in any document, worked out from its steps alone.
//
// The result is a graph. Each Reach stands for some values of a document, and its edges lead to the children
// that the path reads next. For `items[*].id` it is a chain of four:
//
//     the document ──"items"──▶ the list ──every child──▶ an item ──"id"──▶ a match, read whole
//
// A list of Reaches from the document down to some values is a trail. The graph may cover more than is
// needed but never less, so the interpreter gives the same answer on that part as on the whole document.

import type { Expression, KeyStep, Selector, Slice, Step } from '../../grammar/steps.js';
import { climbs } from '../../grammar/steps.js';
import type { BuiltIn } from '../engine/functions.js';
import { FUNCTIONS } from '../engine/functions.js';
import { entryOf, isSpec, specClimbs, specRequires } from '../extract/entries.js';
import { EachField, OneField } from '../extract/spec.js';
import { conditionClimbs, partsOf, readsKey } from '../path/facts.js';
import type { QuickTest } from './quick-tests.js';
import { LONGEST_TEXT, quickTestsOf } from './quick-tests.js';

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
  /**
   * Reaches that apply to these same values. In `[?@.a].b`, each child is read by the filter, and also by
   * the steps after it.
   */
  readonly also: Reach[] = [];
  /** Everything inside is read. Otherwise only what the edges lead to matters, or that the value exists. */
  isWhole = false;
  /** A string, number or literal here is read, though a container is read only along the edges. */
  readsLeaves = false;
  /**
   * Set if these values can be dropped when nothing is found inside them: because `..` only searches them,
   * or because a filter has a quick test for them.
   */
  tentative: 'searched' | 'tested' | undefined = undefined;
  /** Set on a filter's operand. A value that passes counts as found. */
  quickTest: QuickTest | undefined = undefined;
  /** A value with a quick test is inside these, so the sieve must look into them even if they are read whole. */
  leadsToQuickTest = false;
  /** `^` leads back to these values. */
  isClimbedTo = false;
  /** `~` reads the keys of these values. */
  keyIsRead = false;
  /** This is what `~` gives: keys, and not values of the document. */
  isKey = false;
  /** These containers are on the way to a stream's records, and nothing else of them is kept. */
  isOuter = false;

  /** Adds an edge to every child. */
  everyChild(to = new Reach()): Reach {
    this.edges.push({ members: true, start: 0, end: Infinity, to });
    return to;
  }

  /** An edge with an empty range keeps a container's brackets, and so its type, but no child. */
  keepSurface(): void {
    this.readsLeaves = true;
    this.edges.push({ members: false, start: 0, end: 0, to: this });
  }
}

/** A list of documents, of each of which `root` is read. */
export function listOf(root: Reach): Reach {
  const documents = new Reach();
  documents.everyChild(root);
  return documents;
}

/**
 * What is read of a row, given what is read of a list of rows. It is the same for each, because a row's
 * index in that list is not its index in the text.
 */
export function elementOf(array: Reach): Reach {
  const element = new Reach();
  const all = new Set([array]);
  for (const reach of all) {
    for (const other of reach.also) all.add(other);
    element.isWhole ||= reach.isWhole;
    for (const { start, end, to } of reach.edges) if (start < end) element.also.push(to);
  }
  return element;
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
    addOperand(selector.detail, tested, root, 'existence');
    for (const [steps, quickTest] of quickTestsOf(selector.detail)) {
      const trail = addSteps(steps, [tested], root);
      (trail.pop() as Reach).quickTest = quickTest;
      for (const above of trail) above.leadsToQuickTest = true;
      tested.tentative = 'tested';
    }
  } else from.everyChild(to);
}

/** Adds steps that start at the end of the trail `above`, and gives the trail to their matches. */
function addSteps(
  steps: readonly Step[],
  above: readonly Reach[],
  root = above.at(-1) as Reach,
): Reach[] {
  const trail = [...above];
  // `^` cannot go above where the path starts, unless the path climbs out of its row.
  const lowest = climbs(steps) ? 1 : above.length;
  for (const step of steps) {
    const from = trail.at(-1) as Reach;
    const to = new Reach();
    switch (step.kind) {
      case 'parent':
        while (trail.length > lowest && trail.at(-1)?.isKey) trail.pop();
        if (trail.length <= lowest) continue;
        // After `..` the parent could be at any level, so everything is kept.
        if (trail.some(({ tentative }) => tentative === 'searched')) {
          const top = trail[lowest - 1] as Reach;
          top.isWhole = top.isClimbedTo = true;
        }
        trail.pop();
        (trail.at(-1) as Reach).isClimbedTo = true;
        continue;
      case 'own-key':
        // A key is not a value of the document, so what is read of it asks for nothing more.
        from.keyIsRead = to.isKey = true;
        break;
      case 'call':
        addOperand(step.detail, from, root);
        break;
      case 'descendants':
        to.tentative = 'searched';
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

/** Adds what an expression in a filter reads. `reads` says how much of its value is used; without it, all. */
function addOperand(part: Expression, current: Reach, root: Reach, reads?: BuiltIn['reads']): void {
  if (part.kind === 'singular' || part.kind === 'query') {
    const matches = addSteps(part.steps, [part.absolute ? root : current], root).pop() as Reach;
    if (reads === undefined) matches.isWhole = true;
    else if (reads !== 'existence') {
      matches.readsLeaves = true;
      if (reads === 'children') matches.everyChild();
      else matches.keepSurface();
    }
  } else if ('operands' in part && !readsKey(part)) {
    const joinsTests = part.kind === 'and' || part.kind === 'or' || part.kind === 'not';
    const builtIn = part.kind === 'call' && !part.custom ? FUNCTIONS[part.name] : undefined;
    // A listener is told what kind of value each match is.
    const read = part.kind === 'call' && part.onMatch ? 'surface' : builtIn?.reads;
    for (const operand of part.operands)
      addOperand(operand, current, root, joinsTests ? 'existence' : read);
  }
}

/**
 * What is kept for the error of a required field, besides its value: the kinds of the values on its path,
 * their keys too, or all of its row, in which `explain` may look anywhere for a suggestion.
 */
export type ForErrors = 'nothing' | 'kinds' | 'keys' | 'rows';

function addForErrors(above: readonly Reach[], trail: readonly Reach[], kept: ForErrors): void {
  // The path starts at its row, or else at the value that it climbs to.
  const start = trail.findLastIndex((reach, at) => reach === above[at]);
  if (kept === 'rows') (above.at(-1) as Reach).isWhole = true;
  for (const reach of kept === 'nothing' ? [] : trail.slice(start)) {
    reach.keepSurface();
    if (kept !== 'kinds') reach.everyChild().keepSurface();
  }
}

/** Adds what a condition reads of the rows at the end of `above`. In it, `$` is the row too. */
export function addCondition(condition: Expression, above: readonly Reach[]): void {
  if (!conditionClimbs(condition)) {
    const row = above.at(-1) as Reach;
    addOperand(condition, row, row, 'existence');
  } else for (const part of partsOf(condition)) if ('steps' in part) addMatches(part.steps, above);
}

/** Adds a path whose matches are read whole, or else through a spec. Gives the trail to its matches. */
export function addMatches(
  steps: readonly Step[],
  above: readonly Reach[],
  spec?: unknown,
  forErrors?: ForErrors,
): Reach[] {
  const trail = addSteps(steps, above);
  if (spec === undefined) (trail.at(-1) as Reach).isWhole = true;
  else addSpec(spec, trail, forErrors);
  return trail;
}

/** Adds what a spec, or an entry of one, reads from the values at the end of `above`. */
export function addSpec(
  spec: unknown,
  above: readonly Reach[],
  forErrors: ForErrors = 'rows',
): void {
  const entry = entryOf(spec);
  if (!(entry instanceof OneField || entry instanceof EachField)) {
    for (const inner of Object.values(entry)) addSpec(inner, above, forErrors);
    return;
  }
  const element = entry instanceof EachField && isSpec(entry.element) ? entry.element : undefined;
  const trail = addMatches(entry.plan.steps, above, element, forErrors);
  if (entry instanceof OneField && entry.isRequired) addForErrors(above, trail, forErrors);
  // A required field may climb from its own row to this one.
  if (forErrors === 'rows' && element && specRequires(element) && specClimbs(element))
    (above.at(-1) as Reach).isWhole = true;
  if (element === undefined || !entry.plan.plain) return;
  // The rows are an array's elements, or else the value itself unless it is null.
  const value = trail.at(-1) as Reach;
  value.readsLeaves = true;
  addSpec(element, [...trail, value.everyChild()], forErrors);
}
