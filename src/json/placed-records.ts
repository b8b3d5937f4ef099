// Records whose matches know their place from the document's root, for the errors of required fields.
//
// The sieve marks where each outer container starts and ends, so the way to every record is known.

import type { KeyStep } from '../../grammar/steps.js';
import { below, belowBy, type Location, rootLocation } from '../engine/location.js';
import { holdEachLocation } from '../engine/matches.js';
import { sizeGuardFor } from '../model/size.js';
import { locate, runAt } from '../path/execute.js';
import { type Plan, planFor } from '../path/plan.js';
import { type Cut, cutOf } from './cut.js';
import { findInPart } from './large-records.js';
import { readMarks } from './marks.js';
import { type ForErrors, Reach } from './reach.js';
import type { Batch, Key } from './reader.js';
import { addAll, containerOf, type Records } from './records.js';
import { tableOf } from './sieve/table.js';
import { type Taking, trailTaken } from './taking.js';
import { documentsOf, tableOfEverything } from './whole-text.js';

const KEEPS_PLACES = { keepsAllKeys: true, keepsAllIndexes: true } as const;

/** For one stream. `findMatches` adds locations, and takes the parts of a large record too. */
export function placedRecordsOf(
  plan: Plan,
  taking: Taking,
  lines: boolean,
  forErrors?: ForErrors,
): Records {
  const root = new Reach();
  const cut = cutOf(plan.steps, trailTaken(plan, root, taking, forErrors));
  const documents = documentsOf(root, lines);
  const uncut = (table = tableOfEverything()): Records => ({
    table,
    isUncut: true,
    findMatches(batch, matches) {
      const { values, part } = batch as Batch;
      if (part) return findInPart(batch as Batch, true, matches);
      return addAll(plan, lines ? values : values[0], true, matches);
    },
  });
  if (!cut || (lines && cut.outer.length === 0)) return uncut(tableOf(documents, KEEPS_PLACES));
  for (const reach of [documents, ...cut.outer]) reach.isOuter = true;
  const table = tableOf(documents, { ...KEEPS_PLACES, keysRecords: 'marked' });
  return table ? { table, cut, findMatches: placingFinder(plan, cut, lines) } : uncut();
}

function placingFinder(plan: Plan, cut: Cut, lines: boolean): Records['findMatches'] {
  const rest = planFor(cut.rest, plan.limits);
  /** The innermost outer container, with an empty one as its value. With lines, the root has no marks. */
  let open = lines ? rootLocation([]) : undefined;
  const childAt = (key: Key, value: unknown) =>
    open ? below(open, key, value) : rootLocation(value);

  function findInRecord(key: Key, value: unknown, matches: unknown[]): void {
    if (cut.wants && !cut.wants(key as number)) return;
    const row = cut.takesChildren
      ? { ...(open as Location), value: containerOf(key, value) }
      : childAt(key, value);
    const found = locate(rest, row.value, runAt(row), true);
    holdEachLocation(found, sizeGuardFor('locations', value), (match) => matches.push(match));
  }

  /** A part's location starts at the records' container, or else at the only record. */
  function placed(location: Location): Location {
    if (location.parent) return below(placed(location.parent), location.key, location.value);
    if (!open) return location;
    const toRecord = plan.steps[cut.depth - 1] as KeyStep;
    return cut.takesChildren ? open : belowBy(open, toRecord, location.value);
  }

  return (batch, matches): undefined => {
    const { values, part } = batch as Batch;
    if (part) {
      const location = placed(part.location as Location);
      findInPart({ ...(batch as Batch), part: { ...part, location } }, true, matches);
      return;
    }
    readMarks(values, {
      enter: (key, empty) => {
        open = childAt(key, empty);
      },
      leave: () => {
        open = open?.parent;
      },
      record: (key, value) => findInRecord(key, value, matches),
    });
  };
}
