// For `streamJson`: takes a record apart if it holds a large list, and finds the matches in its parts.

import { quote } from '../../grammar/spelling.js';
import { type Location, rootLocation } from '../engine/location.js';
import { forEachMatch } from '../engine/matches.js';
import { LimitError } from '../errors.js';
import { LARGE_LIST_SHARE } from '../limits/kept-json.js';
import { locate } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { ENTERED, FLAGS, FRAME_SIZE, FRAMES, IS_OUTER, STATE, TABLE } from './core/layout.js';
import { Level, runOnPart } from './level.js';
import { OpenRecord, type Splitting } from './open-record.js';
import type { JsonSettings } from './options.js';
import type { Batch, Key, Part, ReaderOptions } from './reader.js';
import { addAll, containerOf, noticesBatches, type Records } from './records.js';
import { Route } from './route.js';
import type { Sieve } from './sieve/sieve.js';
import type { Taking } from './taking.js';

/** The reader's option `following`, or `undefined` if the path goes through no list inside a record. */
export function followingRecords(
  plan: Plan,
  taking: Taking,
  { cut, table }: Records,
  { lines, maxKeptBytes }: JsonSettings,
): ReaderOptions<unknown>['following'] {
  const inside = cut ? cut.rest.slice(Number(cut.takesChildren)) : plan.steps;
  const searches = cut?.next?.kind === 'descendants';
  // With lines and no cut, there is only the list of documents, which is needed whole.
  if ((lines && !cut) || !(searches || inside.some(({ kind }) => kind !== 'key'))) return undefined;
  const route = new Route(plan, (trail) => taking.addTo(trail, 'nothing'));
  const isOuter = (state: number) => (table[(state + FLAGS - TABLE) / 4] as number) & IS_OUTER;
  const splitting: Splitting<unknown> = {
    frameOf(sieve: Sieve) {
      let frame = FRAMES + FRAME_SIZE;
      while (frame <= sieve.register(ENTERED) && isOuter(sieve.register(frame + STATE)))
        frame += FRAME_SIZE;
      return frame;
    },
    levelOf(isArray, key = 0) {
      if (!cut?.takesChildren) return Level.of(route, isArray, [cut?.depth ?? 0]);
      const passes = route.passesAt(cut.depth, typeof key === 'number');
      const positions = passes?.filter(({ selects }) => selects(key)).map(({ next }) => next);
      return positions && Level.of(route, isArray, positions, rootLocation(new Map()), key);
    },
    leastBytes: maxKeptBytes * LARGE_LIST_SHARE,
    repeatedKey: (key) =>
      new LimitError(
        'max-kept',
        `The key ${quote(key)} is repeated; the last one should win, but its record is so large that it is streamed, so remove the others or raise maxKeptBytes`,
      ),
  };
  return (sieve, parse) => new OpenRecord(sieve, parse, splitting);
}

/** Adds the matches in a part, as locations with `locates`. */
export function findInPart(
  { values, places, part }: Batch,
  locates: boolean,
  matches: unknown[],
): undefined {
  const { rest, location } = part as Part & { rest: Plan; location: Location };
  if (!(locates || rest.upward || rest.steps[0]?.kind === 'filter' || noticesBatches(rest))) {
    addAll(rest, values, false, matches);
    return;
  }
  const run = runOnPart(location);
  for (let at = 0; at < values.length; at++) {
    const container = containerOf(places[at] as Key, values[at]);
    if (!locates) addAll(rest, container, false, matches);
    else forEachMatch(locate(rest, container, run, true), (found) => matches.push(found));
  }
}
