// What a stream runs on its chunks, and that for one path.

import type { Location } from '../engine/location.js';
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
import { readerFor, recordsOf } from './records.js';
import { Replay } from './replay.js';
import { type Select, type Taking, takingOf } from './taking.js';

export interface Finder {
  read(chunk: string | Uint8Array, isLast: boolean): Iterable<Batch | Cells>;
  /** As `findMatches` of `Records`. */
  find(batch: Batch | Cells, matches: unknown[]): Select;
  /** Adds the results that are known only once the input has ended, such as that of `count(…)`. */
  finish(matches: unknown[]): void;
  /** Once this is false, no more is read. */
  wantsMore?(): boolean;
  /** Makes a result of a match. */
  readonly select?: Select;
}

/** For `streamJson`: each match goes through the spec, if there is one. */
export function pathFinder(path: Plan, spec: unknown, settings: JsonSettings): Finder {
  const take = spec === undefined ? undefined : sharingExtractor(spec);
  const finder = finderOf(path, settings, takingOf(spec), true);
  const { locates, replay } = finder;
  const readAgain = replay && (() => replay.matches(spec));
  return {
    ...finder,
    find(batch, matches) {
      const fromCells = finder.find(batch, matches);
      return fromCells && replay ? replay.explaining(fromCells, spec) : fromCells;
    },
    select:
      take &&
      (locates
        ? (match) => take((match as Location).value, runAt(match as Location), readAgain)
        : (match) => take(match, undefined, readAgain)),
  };
}

/**
 * Finds a path's matches, which with `locates` are locations. `mayReplay` says that each is used at once, so
 * that its text is still at hand if a required field fails.
 */
export function finderOf(
  path: Plan,
  settings: JsonSettings,
  ofMatches: Taking,
  mayReplay = false,
): Finder & { readonly locates: boolean; readonly replay: Replay | undefined } {
  const folding = foldingOf(path);
  const [plan, taking] = folding ? [folding.query, takingOf(folding.select)] : [path, ofMatches];
  const { records, following, replay, isPlaced } = readingOf(plan, taking, settings, mayReplay);
  const locates = isPlaced || taking.locates;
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
      return fromCells;
    },
    finish(matches) {
      const result = fold?.result();
      if (result !== undefined) matches.push(result);
    },
    locates,
    replay,
  };
}

const pieceOf = (chunk: string | Uint8Array, start: number, end?: number) =>
  typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);

/**
 * The error of a required field needs more of a record than the spec reads, and the record's place. Where
 * it can, the stream reads the record again for that. Otherwise it keeps both all along.
 */
function readingOf(plan: Plan, taking: Taking, settings: JsonSettings, mayReplay: boolean) {
  const records = recordsOf(plan, taking, settings.lines);
  const following = followingRecords(plan, taking, records, settings);
  if (!taking.requires) return { records, following };
  const replay = mayReplay && !following && Replay.of(plan, records.cut, settings);
  if (replay) return { records, replay };
  const placed = placedRecordsOf(plan, taking, settings.lines);
  return {
    records: placed,
    following: followingRecords(plan, taking, placed, settings),
    isPlaced: true,
  };
}
