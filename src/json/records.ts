// The records of a stream for the library: what the reader keeps of them, and the matches in a batch.

import { holdEachLocation } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { checkKeptValues } from '../limits/kept-json.js';
import { BYTES_PER_KEPT_VALUE, DEFAULT_LIMITS } from '../limits/limits.js';
import { sizeGuardFor } from '../model/size.js';
import { allMatches, locate } from '../path/execute.js';
import { expressionsIn, usesKey } from '../path/facts.js';
import type { Plan } from '../path/plan.js';
import { planFor } from '../path/plan.js';
import { CellPlan } from './cell-plan.js';
import { Cells } from './cells.js';
import { WINDOW_SIZE } from './core/layout.js';
import { type Cut, cutOf } from './cut.js';
import { parseKept, policyOf } from './parse-kept.js';
import { Reach } from './reach.js';
import { type Batch, type Key, Reader, type ReaderOptions, type Wanted } from './reader.js';
import { tableOf } from './sieve/table.js';
import { type Select, type Taking, trailTaken, WHOLE_MATCHES } from './taking.js';
import { documentsOf, tableOfEverything } from './whole-text.js';

export interface Records extends Wanted {
  /** If the records are the children of one container, how many containers lead to them. */
  readonly outerContainers?: number | undefined;
  /** Where the input is cut into them, unless it is uncut. */
  readonly cut?: Cut;
  /**
   * Adds the matches in a batch, as locations if they are taken so. Those before an error stay added.
   * `shared` counts the visits of several batches together. For cells, see `FindInCells`.
   */
  findMatches(batch: Batch | Cells, matches: unknown[], shared?: Run): Select;
}

/** Of whole matches, by path and then by whether the input is lines. A spec may change between calls. */
const known = new WeakMap<Plan, Records[]>();

export function recordsOf(plan: Plan, taking: Taking, lines: boolean): Records {
  if (taking !== WHOLE_MATCHES) return newRecords(plan, taking, lines);
  const both = known.get(plan) ?? [];
  known.set(plan, both);
  const records = both[Number(lines)] ?? newRecords(plan, taking, lines);
  both[Number(lines)] = records;
  return records;
}

export function readerFor(
  records: Wanted,
  settings: Omit<ReaderOptions<unknown>, 'parse'>,
): Reader {
  // Nothing counts what a record that comes as cells holds, so any that fits a window must be allowed.
  const allowsCells = settings.maxKeptBytes > 2 * WINDOW_SIZE * BYTES_PER_KEPT_VALUE;
  return new Reader<unknown>(allowsCells ? records : { ...records, cells: undefined }, {
    ...settings,
    parse(kept, _line, brackets = '[]') {
      checkKeptValues(kept, settings.maxKeptBytes, !records.isUncut);
      return { parsed: parseKept(kept, policyOf(settings), brackets), facts: undefined };
    },
  });
}

function newRecords(plan: Plan, taking: Taking, lines: boolean): Records {
  const root = new Reach();
  const cut = cutOf(plan.steps, trailTaken(plan, root, taking, 'kinds'));
  const documents = documentsOf(root, lines);
  const { locates } = taking;
  const uncut = (table = tableOfEverything()): Records => ({
    table,
    isUncut: true,
    findMatches(batch, matches) {
      const { values } = batch as Batch;
      return addAll(plan, lines ? values : values[0], locates, matches);
    },
  });
  // With lines, the root is the list of documents, which cannot be a record.
  if (!cut || (lines && cut.outer.length === 0))
    return uncut(tableOf(documents, { keepsAllKeys: true }));

  for (const reach of [documents, ...cut.outer]) reach.isOuter = true;
  const hasPlaces = cut.takesChildren && (selectsByKey(cut) || plan.endsInKey || locates);
  const table = tableOf(documents, { keepsAllKeys: true, keysRecords: hasPlaces });
  if (!table) return uncut();
  const rest = planFor(cut.rest, plan.limits);
  const takesBatches = cut.takesChildren && !hasPlaces && !noticesBatches(plan);
  const outerContainers = outerContainersOf(cut, lines);
  const cells = new CellPlan(outerContainers);
  cells.select(cut.rest);
  const findInCells = taking.inCells(cells);
  cells.isRefused ||= !takesBatches;
  return {
    table,
    cut,
    hasPlaces,
    outerContainers,
    cells,
    findMatches(batch, matches, shared) {
      if (batch instanceof Cells) return findInCells(batch, matches);
      const { values, places } = batch;
      if (takesBatches) return addAll(rest, values, false, matches, shared);
      for (let at = 0; at < values.length; at++) {
        const key = places[at] ?? 0;
        if (cut.wants && !cut.wants(key as number)) continue;
        const data = cut.takesChildren ? containerOf(key, values[at]) : values[at];
        addAll(rest, data, locates, matches, shared);
      }
    },
  };
}

function selectsByKey({ next }: Cut): boolean {
  if (next?.kind !== 'slice')
    return next?.kind === 'filter' ? usesKey(next.detail) : next?.kind !== 'wildcard';
  const { start, end, stride } = next.detail;
  return Boolean(start) || end !== undefined || stride !== 1;
}

/** Batches depend on how the bytes arrive, which must not show in a path's own limits and functions. */
export function noticesBatches({ steps, limits }: Plan): boolean {
  const callsOwn = expressionsIn(steps).some((part) => part.kind === 'call' && part.custom);
  return limits !== DEFAULT_LIMITS || callsOwn;
}

function outerContainersOf({ depth, next, takesChildren }: Cut, lines: boolean) {
  // A search goes through any number of containers, and a union has an order of its own.
  if (!takesChildren || next?.kind === 'descendants' || next?.kind === 'union') return undefined;
  // With lines, the root is the list of documents, which is not entered.
  return depth + Number(!lines);
}

/** An element stands in a Map, where it can keep its index without the elements before it. */
export function containerOf(key: Key, value: unknown): object {
  return typeof key === 'string' ? { [key]: value } : new Map([[key, value]]);
}

export function addAll(
  plan: Plan,
  data: unknown,
  locates: boolean,
  matches: unknown[],
  shared?: Run,
): undefined {
  if (locates)
    holdEachLocation(locate(plan, data), sizeGuardFor('locations', data), (found) =>
      matches.push(found),
    );
  else for (const match of allMatches(plan, data, shared)) matches.push(match);
}
