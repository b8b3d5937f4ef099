// Decides where a path cuts a stream into records, and finds the matches in a batch of them.
//
// The stream passes through the path's leading plain steps. If the next step can judge each child on its
// own, those children are the records. Otherwise the one value that the plain steps lead to is the record.

import type { Step } from '../../grammar/steps.js';
import { step } from '../../grammar/steps.js';
import { holdEachLocation } from '../engine/matches.js';
import { specClimbs } from '../extract/extractor.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { sizeGuardFor } from '../model/size.js';
import { allMatches, locate } from '../path/execute.js';
import { expressionsIn, usesKey } from '../path/facts.js';
import type { Plan } from '../path/plan.js';
import { planFor } from '../path/plan.js';
import { addMatches, isForward, isRecognisable, Reach } from './reach.js';
import { tableOf } from './sieve/table.js';
import { documentsOf, tableOfEverything } from './whole-text.js';

export interface Records {
  readonly table: Int32Array;
  /** False if nothing is given out before the input ends. */
  readonly areCut: boolean;
  /** If the records are the children of one container, how many containers lead to them. */
  readonly outerContainers?: number | undefined;
  /** Adds the matches in what the sieve kept, as locations if `select` climbs.
   * Those before an error stay added. */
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

export function usesRoot({ steps }: Plan): boolean {
  return expressionsIn(steps).some((part) => 'absolute' in part && part.absolute);
}

function addAll(plan: Plan, data: unknown, asLocations: boolean, matches: unknown[]): void {
  if (asLocations)
    holdEachLocation(locate(plan, data), sizeGuardFor('locations', data), (found) =>
      matches.push(found),
    );
  else for (const match of allMatches(plan, data)) matches.push(match);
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
  const trail = addMatches(steps, [root], select);
  const documents = documentsOf(root, lines);
  const locates = select !== undefined && specClimbs(select);
  const heldToTheEnd = (table: Int32Array | undefined): Records => ({
    table: table ?? tableOfEverything(),
    areCut: false,
    findMatches: (kept, matches) => addAll(plan, lines ? kept : kept[0], locates, matches),
  });

  const passed = plainStart(plan);
  const [next, afterNext] = steps.slice(passed);
  const slice = next?.kind === 'slice' && isForward(next.detail) ? next.detail : undefined;
  const searches = next?.kind === 'descendants';
  const cutsChildren = slice !== undefined || judgesChildAlone(searches ? afterNext : next);
  const outerReaches = trail.slice(0, passed + (cutsChildren ? 1 + Number(searches) : 0));
  const needsMoreThanRecord =
    passed < 0 ||
    usesRoot(plan) ||
    outerReaches.some(({ isClimbedTo }) => isClimbedTo) ||
    (!cutsChildren && (trail[passed]?.keyIsRead || (lines && passed === 0)));
  if (needsMoreThanRecord) return heldToTheEnd(tableOf(documents, { keepsAllKeys: true }));

  for (const reach of [documents, ...outerReaches]) reach.isOuter = true;
  // The sieve has applied a slice's bounds, and its stride is applied below.
  const rest = planFor(
    slice ? [WILDCARD, ...steps.slice(passed + 1)] : steps.slice(passed),
    limits,
  );
  const isSimple = next?.kind === 'wildcard' || (next?.kind === 'filter' && !usesKey(next.detail));
  const keysRecords = cutsChildren && (!isSimple || plan.endsInKey || locates);
  const table = tableOf(documents, { keepsAllKeys: true, keysRecords });
  if (!table) return heldToTheEnd(table);

  // Batches depend on how the bytes arrive. A path's own limits and functions must not notice that.
  const takesBatches =
    cutsChildren &&
    !keysRecords &&
    limits === DEFAULT_LIMITS &&
    !expressionsIn(steps).some((part) => part.kind === 'call' && part.custom);
  return {
    table,
    areCut: true,
    // With lines, the root is the list of documents, which is not entered. A union has an order of its own.
    outerContainers:
      cutsChildren && !searches && next?.kind !== 'union' ? passed + Number(!lines) : undefined,
    findMatches(kept, matches) {
      if (takesBatches) return addAll(rest, kept, false, matches);
      for (let at = 0; at < kept.length; at++) {
        const key = keysRecords ? (kept[at++] as string | number) : 0;
        if (slice && ((key as number) - (slice.start ?? 0)) % slice.stride !== 0) continue;
        // An element stands in a Map, where it can keep its index without the elements before it.
        const container =
          typeof key === 'string' ? { [key]: kept[at] } : new Map([[key, kept[at]]]);
        addAll(rest, cutsChildren ? container : kept[at], locates, matches);
      }
    },
  };
}
