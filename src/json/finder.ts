// What `streamJson` runs on the chunks, and that for one path.

import type { Location } from '../engine/location.js';
import { specClimbs, specRequires } from '../extract/entries.js';
import { sharingExtractor } from '../extract/extractor.js';
import { LARGE_LIST_SHARE } from '../limits/kept-json.js';
import { runAt } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import type { Cells } from './cells.js';
import { foldingOf } from './fold.js';
import { findInPart, followingRecords } from './large-records.js';
import type { JsonSettings } from './options.js';
import { placedRecordsOf } from './placed-records.js';
import type { Batch } from './reader.js';
import { readerFor, recordsOf, type Select } from './records.js';
import { Replay } from './replay.js';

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
  const [plan, reads] = folding ? [folding.query, folding.select] : [path, spec];
  const { records, following, replay, isPlaced } = readingOf(plan, reads, settings);
  const locates = isPlaced || (reads !== undefined && specClimbs(reads));
  const select = selectorOf(spec, locates, replay);
  const reader = readerFor(records, { ...settings, following, skipping: replay?.watching });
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
        'part' in batch && !isPlaced
          ? findInPart(batch, locates, found)
          : records.findMatches(batch, found);
      if (fold) for (const match of found) fold.add(match);
      return fromCells && replay ? replay.explaining(fromCells, spec) : fromCells;
    },
    folded: () => [fold?.result()].filter((value) => value !== undefined),
    select,
  };
}

const pieceOf = (chunk: string | Uint8Array, start: number, end?: number) =>
  typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);

/**
 * The error of a required field needs more of a record than the spec reads, and the record's place. Where
 * it can, the stream reads the record again for that. Otherwise it keeps both all along.
 */
function readingOf(plan: Plan, spec: unknown, settings: JsonSettings) {
  const records = recordsOf(plan, spec, settings.lines, 'kinds');
  const following = followingRecords(plan, spec, records, settings);
  if (spec === undefined || !specRequires(spec)) return { records, following };
  const replay = following ? undefined : Replay.of(plan, records.cut, settings);
  if (replay) return { records, replay };
  const placed = placedRecordsOf(plan, spec, settings.lines);
  return {
    records: placed,
    following: followingRecords(plan, spec, placed, settings),
    isPlaced: true,
  };
}

function selectorOf(spec: unknown, takesLocations: boolean, replay: Replay | undefined): Select {
  if (spec === undefined) return undefined;
  const take = sharingExtractor(spec);
  const readAgain = replay && (() => replay.matches(spec));
  if (!takesLocations) return (match) => take(match, undefined, readAgain);
  return (match) => take((match as Location).value, runAt(match as Location), readAgain);
}
