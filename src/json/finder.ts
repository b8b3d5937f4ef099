// What `streamJson` runs on the chunks, and that for one path.

import type { Location } from '../engine/location.js';
import { sharingExtractor, specClimbs } from '../extract/extractor.js';
import { LARGE_LIST_SHARE } from '../limits/kept-json.js';
import { sharedRun } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import type { Cells } from './cells.js';
import { foldingOf } from './fold.js';
import { findInPart, followingRecords } from './large-records.js';
import type { JsonSettings } from './options.js';
import type { Batch } from './reader.js';
import { readerFor, recordsOf, type Select } from './records.js';

export interface Finder {
  read(chunk: string | Uint8Array, isLast: boolean): Iterable<Batch | Cells>;
  /** As `findMatches` of `Records`. */
  find(batch: Batch | Cells, matches: unknown[]): Select;
  /** The results of calls such as `count(…)`, once the input has ended. */
  folded(): unknown[];
  /** Makes a result of a match. */
  readonly select?: Select;
}

export function pathFinder(path: Plan, spec: unknown, settings: JsonSettings): Finder {
  const folding = foldingOf(path);
  const select = selectorOf(spec, folding !== undefined);
  const [plan, reads] = folding ? [folding.query, folding.select] : [path, spec];
  const records = recordsOf(plan, reads, settings.lines);
  const following = followingRecords(plan, reads, records, settings);
  const reader = readerFor(records, { ...settings, following });
  const fold = folding?.start();
  // Under a small limit, a record must be seen growing before one window has brought too much of it.
  const most = following ? Math.ceil(2 * LARGE_LIST_SHARE * settings.maxKeptBytes) : Infinity;
  return {
    *read(chunk, isLast) {
      let at = 0;
      for (; at + most < chunk.length; at += most)
        yield* reader.read(pieceOf(chunk, at, at + most), false);
      yield* reader.read(pieceOf(chunk, at), isLast);
    },
    find(batch, matches) {
      const found = fold ? [] : matches;
      const fromCells =
        'part' in batch ? findInPart(batch, reads, found) : records.findMatches(batch, found);
      if (fold) for (const match of found) fold.add(match);
      return fromCells;
    },
    folded: () => [fold?.result()].filter((value) => value !== undefined),
    select,
  };
}

const pieceOf = (chunk: string | Uint8Array, start: number, end?: number) =>
  typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);

/** A spec that climbs is given each match as a location, except for a folded value, which has none. */
function selectorOf(spec: unknown, isFolded: boolean): Select {
  if (spec === undefined) return undefined;
  const take = sharingExtractor(spec);
  if (isFolded || !specClimbs(spec)) return take;
  return (match) => {
    const run = sharedRun();
    run.row = match as Location;
    return take(run.row.value, run);
  };
}
