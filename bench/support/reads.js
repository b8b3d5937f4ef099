// Plain reads on both documents: each path with its hand-written form and the objects it is used on.
import { catalog, placeholder } from './data.js';

const { users, posts, comments, todos } = placeholder;
const performances = catalog.performances.slice(0, 10);
const events = Object.values(catalog.events).slice(0, 10);

const onPlaceholder = [
  ['name', (user) => user?.name, users],
  ['company.catchPhrase', (user) => user?.company?.catchPhrase, users],
  ['address.geo.lat', (user) => user?.address?.geo?.lat, users],
  ['address.city', (user) => user?.address?.city, users],
  ['company.owner.name', (user) => user?.company?.owner?.name, users],
  ['title', (post) => post?.title, posts.slice(0, 5).concat(todos.slice(0, 5))],
  ['email', (comment) => comment?.email, comments.slice(0, 10)],
  [
    'users.3.address.geo.lng',
    (all) => all?.users?.[3]?.address?.geo?.lng,
    Array(10).fill(placeholder),
  ],
  ['photos.4000.url', (all) => all?.photos?.[4000]?.url, Array(10).fill(placeholder)],
];

const onCatalog = [
  ['venueCode', (show) => show?.venueCode, performances],
  ['prices.0.amount', (show) => show?.prices?.[0]?.amount, performances],
  [
    'seatCategories.0.areas.1.areaId',
    (show) => show?.seatCategories?.[0]?.areas?.[1]?.areaId,
    performances,
  ],
  ['seatMapImage.url', (show) => show?.seatMapImage?.url, performances],
  ['topicIds.0', (event) => event?.topicIds?.[0], events],
  ['events.138586341.name', (all) => all?.events?.[138586341]?.name, Array(10).fill(catalog)],
  ['venueNames.PLEYEL_PLEYEL', (all) => all?.venueNames?.PLEYEL_PLEYEL, Array(10).fill(catalog)],
  [
    'performances.200.prices.0.amount',
    (all) => all?.performances?.[200]?.prices?.[0]?.amount,
    Array(10).fill(catalog),
  ],
];

/** Consecutive reads use different paths and different objects. */
function interleave(list) {
  return list[0][2].flatMap((_, at) =>
    list.map(([path, byHand, objects]) => ({ path, byHand, data: objects[at] })),
  );
}

export const reads = {
  JSONPlaceholder: interleave(onPlaceholder),
  'concert catalogue': interleave(onCatalog),
};

/** A contender that sends every read through one call site. */
export function readAll(list, get) {
  const answers = new Array(list.length);
  return () => {
    for (let at = 0; at < list.length; at++) answers[at] = get(list[at].data, list[at].path);
    return answers;
  };
}

/** The same, for one prepared function per path. */
export function callAll(list, prepare) {
  const prepared = new Map(list.map((read) => [read.path, prepare(read)]));
  const functions = list.map((read) => prepared.get(read.path));
  const answers = new Array(list.length);
  return () => {
    for (let at = 0; at < list.length; at++) answers[at] = functions[at](list[at].data);
    return answers;
  };
}
