// Queries on both documents, written so that every peer reads them, each with a hand-written loop.
import { catalog, placeholder } from './data.js';

function pluck(rows, read, from = 0, to = rows.length, stride = 1) {
  const found = [];
  for (let at = from; at < to; at += stride) found.push(read(rows[at]));
  return found;
}

function descend(value, name, found = []) {
  if (Array.isArray(value)) {
    for (const element of value) if (typeof element === 'object') descend(element, name, found);
  } else if (value !== null) {
    if (value[name] !== undefined) found.push(value[name]);
    for (const key in value) if (typeof value[key] === 'object') descend(value[key], name, found);
  }
  return found;
}

export const queries = [
  ['$.photos[*].title', placeholder, (all) => pluck(all.photos, (photo) => photo.title)],
  [
    '$.performances[*].seatCategories[*].areas[*].areaId',
    catalog,
    (all) => {
      const found = [];
      for (const { seatCategories } of all.performances) {
        for (const { areas } of seatCategories) for (const area of areas) found.push(area.areaId);
      }
      return found;
    },
  ],
  [
    '$.comments[100:400].email',
    placeholder,
    (all) => pluck(all.comments, (comment) => comment.email, 100, 400),
  ],
  [
    '$.performances[10:240:2].start',
    catalog,
    (all) => pluck(all.performances, (show) => show.start, 10, 240, 2),
  ],
  [
    '$.photos[?(@.albumId == 7)].url',
    placeholder,
    (all) => {
      const found = [];
      for (const photo of all.photos) if (photo.albumId === 7) found.push(photo.url);
      return found;
    },
  ],
  [
    '$.performances[*].prices[?(@.amount > 50000 && @.amount < 100000)].amount',
    catalog,
    (all) => {
      const found = [];
      for (const { prices } of all.performances) {
        for (const { amount } of prices) if (amount > 50000 && amount < 100000) found.push(amount);
      }
      return found;
    },
  ],
  ['$..email', placeholder, (all) => descend(all, 'email')],
  ['$..areaId', catalog, (all) => descend(all, 'areaId')],
].map(([path, data, byHand]) => ({ path, data, byHand: () => byHand(data) }));

/** Runs every query first, so that none is timed in an engine that has seen only its shapes. */
export function warmUp(prepare) {
  const prepared = queries.map(prepare);
  for (let round = 0; round < 20; round++) for (const run of prepared) run();
}
