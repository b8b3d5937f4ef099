// Decides where a path cuts a stream into records, and finds the matches in a batch of them.
//
// The stream passes through the path's leading plain steps. If the next step can judge each child on its
// own, those children are the records. Otherwise the one value that the plain steps lead to is the record.

import type { Step } from '../../grammar/steps.js';
import { step } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { allMatches } from '../path/execute.js';
import { expressionsIn, usesKey } from '../path/facts.js';
import type { Plan } from '../path/plan.js';
import { planFor } from '../path/plan.js';
import { addMatches, isForward, isRecognisable, Reach } from './reach.js';
import { documentsOf, tableOfEverything } from './reachable.js';
import { tableOf } from './table.js';

export interface Records {
  readonly table: Int32Array;
  /** False if nothing is given out before the input ends. */
  readonly areCut: boolean;
  /** Adds the matches in what the sieve kept. Those before an error stay added. */
  findMatches(kept: unknown[], matches: unknown[]): void;
}

const WILDCARD = step('wildcard');

/** Whether a step selects a child just as well from a container that holds only that child. */
function judgesChildAlone(selector: Step | undefined): boolean {
  if (selector?.kind === 'union') return selector.detail.every(judgesChildAlone);
  if (selector?.kind !== 'key') return selector?.kind === 'wildcard' || selector?.kind === 'filter';
  const { index, key, fallbackKey } = selector;
  return index === undefined || (index >= 0 && (fallbackKey ?? key) === index);
}

/** How many of the leading steps lead to the records' container, or to the only record. */
function plainStart({ steps }: Plan): number {
  const first = steps.findIndex((each) => each.kind !== 'key' || !isRecognisable(each));
  const plain = first < 0 ? steps.length : first;
  // `~` needs the container of the last plain step.
  return steps[plain]?.kind === 'own-key' ? plain - 1 : plain;
}

function readsOutsideRecord({ steps }: Plan): boolean {
  return (
    steps.some(({ kind }) => kind === 'parent') ||
    expressionsIn(steps).some((part) => 'absolute' in part && part.absolute)
  );
}

function heldToTheEnd(plan: Plan, table: Int32Array | undefined, lines: boolean): Records {
  return {
    table: table ?? tableOfEverything(),
    areCut: false,
    findMatches: (kept, matches) => addAll(plan, lines ? kept : kept[0], matches),
  };
}

function addAll(plan: Plan, data: unknown, matches: unknown[]): void {
  for (const match of allMatches(plan, data)) matches.push(match);
}

/** By path, and then by whether the input is lines. A spec for `select` may change, so those are not kept. */
const known = new WeakMap<Plan, Records[]>();

export function recordsOf(plan: Plan, select: unknown, lines: boolean): Records {
  const both = (select === undefined && known.get(plan)) || [];
  if (select === undefined) known.set(plan, both);
  const records = both[Number(lines)] ?? cut(plan, select, lines);
  both[Number(lines)] = records;
  return records;
}

function cut(plan: Plan, select: unknown, lines: boolean): Records {
  const { steps, limits } = plan;
  const root = new Reach();
  const trail = addMatches(steps, root, select);
  const documents = documentsOf(root, lines);
  const passed = readsOutsideRecord(plan) ? -1 : plainStart(plan);
  const [next, afterNext] = steps.slice(passed);
  const slice = next?.kind === 'slice' && isForward(next.detail) ? next.detail : undefined;
  const searches = next?.kind === 'descendants';
  const cutsChildren = slice !== undefined || judgesChildAlone(searches ? afterNext : next);
  if (passed < 0 || (lines && passed === 0 && !cutsChildren))
    return heldToTheEnd(plan, tableOf(documents, { keepsAllKeys: true }), lines);

  const passedReaches = trail.slice(0, passed + (cutsChildren ? 1 + Number(searches) : 0));
  for (const reach of [documents, ...passedReaches]) reach.passes = true;
  // The sieve has applied a slice's bounds, and its stride is applied below.
  const rest = planFor(
    slice ? [WILDCARD, ...steps.slice(passed + 1)] : steps.slice(passed),
    limits,
  );
  const isSimple = next?.kind === 'wildcard' || (next?.kind === 'filter' && !usesKey(next.detail));
  const keysRecords = cutsChildren && (!isSimple || plan.endsInKey);
  const table = tableOf(documents, { keepsAllKeys: true, keysRecords });
  if (!table) return heldToTheEnd(plan, table, lines);

  // Batches depend on how the bytes arrive. A path's own limits and functions must not notice that.
  const takesBatches =
    cutsChildren &&
    !keysRecords &&
    limits === DEFAULT_LIMITS &&
    !expressionsIn(steps).some((part) => part.kind === 'call' && part.custom);
  return {
    table,
    areCut: true,
    findMatches(kept, matches) {
      if (takesBatches) return addAll(rest, kept, matches);
      for (let at = 0; at < kept.length; at++) {
        const key = keysRecords ? (kept[at++] as string | number) : 0;
        if (slice && ((key as number) - (slice.start ?? 0)) % slice.stride !== 0) continue;
        // An element stands in a Map, where it can keep its index without the elements before it.
        const container =
          typeof key === 'string' ? { [key]: kept[at] } : new Map([[key, kept[at]]]);
        addAll(rest, cutsChildren ? container : kept[at], matches);
      }
    },
  };
}
