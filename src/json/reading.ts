// For input that is documents one after another: what the reader keeps of each, and what streams.
//
// Here a record is a whole document. Only a large one is cut further, by open-document.ts.

import type { Expression, Step } from '../../grammar/steps.js';
import type { Parents } from '../path/parents.js';
import { type Plan, planFor } from '../path/plan.js';
import type { Read } from '../rows/reads.js';
import { WILDCARD } from './cut.js';
import { foldingOf } from './fold.js';
import { addCondition, addMatches, elementOf, isRecognisable, listOf, Reach } from './reach.js';
import type { Wanted } from './reader.js';
import { Route } from './route.js';
import { addReads } from './row-reads.js';
import { tableOf } from './sieve/table.js';

/** How a large document is given out in parts. It has one of these. */
export interface Streaming {
  /** The lists that this goes through are taken apart. */
  readonly route?: Route;
  /** Any container at this depth or below is, from a smaller size on. The rest comes last, as a document. */
  readonly anywhereBelow?: number;
}

export interface Reading {
  /** Without it, everything is kept. */
  readonly wanted?: Wanted | undefined;
  readonly streaming?: Streaming | undefined;
}

export interface Condition {
  readonly condition: Expression;
  /** A filter that passes the same values, if there is one. */
  readonly filter: Step | undefined;
}

export interface Scope {
  /** Only the documents, or the rows if a path gives those, that pass it matter. */
  readonly where?: Condition | undefined;
  /** The paths start at the array of all documents. */
  readonly slurp?: boolean | undefined;
}

/** The way from a document to some of its values. */
type Trail = readonly Reach[];

const endOf = (trail: Trail) => trail.at(-1) as Reach;
const whole = () => Object.assign(new Reach(), { isWhole: true });

/** With a spec of no fields, what the steps lead to is kept, but nothing inside it yet. */
const trailOf = (steps: readonly Step[], above: Trail) => addMatches(steps, above, {});

/** Reads everything as before, but has the sieve enter the value, so that its children can be taken out. */
function enter(reach: Reach, child: Reach): Reach {
  reach.isWhole = false;
  reach.readsLeaves = true;
  reach.everyChild(child);
  return reach;
}

/** The children of a container. With the condition as a filter, the sieve drops most that fail it. */
function childrenOf(trail: Trail, where: Condition | undefined): Trail {
  const children = trailOf([where?.filter ?? WILDCARD], trail);
  if (where && !where.filter) addCondition(where.condition, children);
  return children;
}

/** The ways to a path's rows. A plain path names an array of rows, or the only one. */
function rowsOf({ steps, plain }: Plan, root: Reach, where: Condition | undefined): Trail[] {
  if (steps.at(-1)?.kind === 'wildcard' && steps.at(-2)?.kind !== 'descendants')
    return [childrenOf(trailOf(steps.slice(0, -1), [root]), where)];
  const trail = trailOf(steps, [root]);
  if (where) addCondition(where.condition, trail);
  if (!plain) return [trail];
  endOf(trail).readsLeaves = true;
  return [trail, childrenOf(trail, where)];
}

/** The records are the documents, and their places are their first lines. */
export function wantedOf(documents: Reach): Wanted {
  documents.isOuter = true;
  const options = { keepsAllKeys: true, keepsAllIndexes: true, keysRecords: 'by-line' } as const;
  const table = tableOf(documents, options);
  // A path may be too complex for a table of its own.
  return table ? { table, hasPlaces: true } : wholeDocuments();
}

function wantedIn(root: Reach, { where, slurp }: Scope): Wanted {
  const documents = new Reach();
  endOf(childrenOf([documents], where)).also.push(slurp ? elementOf(root) : root);
  return wantedOf(documents);
}

let everything: Wanted | undefined;

export function wholeDocuments(): Wanted {
  everything ??= wantedOf(listOf(whole()));
  return everything;
}

/** Each document is checked, and only its line is kept. */
export const emptyDocuments = () => wantedOf(listOf(new Reach()));

/** Whole documents with every container entered, so that the beginning of one can be closed and parsed. */
export function enteredDocuments(): Wanted {
  const root = new Reach();
  return wantedOf(listOf(enter(root, root)));
}

/** `addToMatches` adds what is read of each match to its trail. */
function streamingOf(plan: Plan, addToMatches?: (trail: Trail) => void): Streaming {
  return { route: new Route(plan, addToMatches) };
}

/** As `streamingOf`, but a plain path stands for the elements of `value`, which it names. */
function streamingOfRows(
  plan: Plan,
  scope: Scope,
  value: Reach,
  addToMatches?: (trail: Trail) => void,
) {
  const { steps, plain, limits } = plan;
  if (!plain) return streamingOf(plan, addToMatches);
  // The last plain step of a slurped path might not name an array.
  if (!plain.every(isRecognisable) || (scope.slurp && plain.length > 0)) return undefined;
  if (value.isWhole) enter(value, whole());
  return streamingOf(planFor([...steps, WILDCARD], limits), addToMatches);
}

/**
 * For a path's matches. `inParts` says what is taken from a large document's parts: the matches, the rows,
 * or the matches of the query inside a call that folds.
 */
export function readingOfMatches(
  plan: Plan,
  scope: Scope,
  inParts: 'matches' | 'rows' | 'folded',
): Reading {
  const root = new Reach();
  const matches = endOf(addMatches(plan.steps, [root]));
  const inner = (inParts === 'folded' && foldingOf(plan)?.query) || plan;
  const streaming = inParts === 'rows' ? streamingOfRows(plan, scope, matches) : streamingOf(inner);
  return { wanted: wantedIn(root, scope), streaming };
}

/**
 * For what is read of each row of a path, or else of each document. With `parents`, which keep empty rows,
 * it is they that stream.
 */
export function readingOfRecords(
  reads: readonly Read[],
  each: Plan | undefined,
  scope: Scope,
  parents?: Parents,
): Reading {
  const root = new Reach();
  const trails = each ? rowsOf(each, root, scope.where) : [[root]];
  for (const trail of trails) addReads(reads, trail);
  if (!each) return { wanted: wantedIn(root, scope) };
  const addToRows = (trail: Trail) => {
    addReads(reads, trail);
    if (scope.where) addCondition(scope.where.condition, trail);
  };
  let streaming: Streaming | undefined;
  if (!parents) streaming = streamingOfRows(each, scope, endOf(trails[0] as Trail), addToRows);
  else if (!parents.outermost.plain)
    streaming = streamingOf(parents.outermost, (trail) =>
      addToRows(trailOf(parents.inside.steps, trail)),
    );
  return { wanted: wantedIn(root, { slurp: scope.slurp }), streaming };
}

/** For matches that may come in any pieces. The one match of a plain path may hold large arrays anywhere. */
export function readingOfPieces(plan: Plan, scope: Scope): Reading {
  const { plain } = plan;
  if (!plain?.every(isRecognisable) || (scope.slurp && plain.length > 0))
    return readingOfMatches(plan, scope, 'matches');
  const root = new Reach();
  const match = endOf(addMatches(plain, [root]));
  enter(match, match);
  return { wanted: wantedIn(root, scope), streaming: { anywhereBelow: plain.length } };
}
