// Queries on both documents, written so that every peer reads them, each with a hand-written loop.
import { catalog, placeholder } from './data.js';
import type { Contender } from './measure.js';

export interface Query {
  path: string;
  data: object;
  byHand: () => unknown[];
}

const queryOf = <Data extends object>(
  path: string,
  data: Data,
  loop: (data: Data) => unknown[],
): Query => ({ path, data, byHand: () => loop(data) });

function pluck<Row>(
  rows: Row[],
  read: (row: Row) => unknown,
  from = 0,
  to = rows.length,
  stride = 1,
) {
  const found = [];
  for (let at = from; at < to; at += stride) found.push(read(rows[at] as Row));
  return found;
}

function descend(value: object | null, name: string, found: unknown[] = []): unknown[] {
  if (Array.isArray(value)) {
    for (const element of value) if (typeof element === 'object') descend(element, name, found);
  } else if (value !== null) {
    const members = value as Record<string, unknown>;
    if (members[name] !== undefined) found.push(members[name]);
    for (const key in members)
      if (typeof members[key] === 'object') descend(members[key], name, found);
  }
  return found;
}

export const queries = [
  queryOf('$.photos[*].title', placeholder, (all) => pluck(all.photos, (photo) => photo.title)),
  queryOf('$.performances[*].seatCategories[*].areas[*].areaId', catalog, (all) => {
    const found = [];
    for (const { seatCategories } of all.performances) {
      for (const { areas } of seatCategories) for (const area of areas) found.push(area.areaId);
    }
    return found;
  }),
  queryOf('$.comments[100:400].email', placeholder, (all) =>
    pluck(all.comments, (comment) => comment.email, 100, 400),
  ),
  queryOf('$.performances[10:240:2].start', catalog, (all) =>
    pluck(all.performances, (show) => show.start, 10, 240, 2),
  ),
  queryOf('$.photos[?(@.albumId == 7)].url', placeholder, (all) => {
    const found = [];
    for (const photo of all.photos) if (photo.albumId === 7) found.push(photo.url);
    return found;
  }),
  queryOf(
    '$.performances[*].prices[?(@.amount > 50000 && @.amount < 100000)].amount',
    catalog,
    (all) => {
      const found = [];
      for (const { prices } of all.performances) {
        for (const { amount } of prices) if (amount > 50000 && amount < 100000) found.push(amount);
      }
      return found;
    },
  ),
  queryOf('$..email', placeholder, (all) => descend(all, 'email')),
  queryOf('$..areaId', catalog, (all) => descend(all, 'areaId')),
];

/** Runs every query first, so that no engine is timed after it has specialised on one query's data. */
export function warmUp(prepare: (query: Query) => Contender): void {
  const prepared = queries.map(prepare);
  for (let round = 0; round < 20; round++) for (const run of prepared) run();
}
