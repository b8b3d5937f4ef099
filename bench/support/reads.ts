// Plain reads on both documents: each path with its hand-written form and the objects it is used on.
import { catalog, placeholder } from './data.js';

export interface Read {
  path: string;
  byHand: (data: object) => unknown;
  data: object;
}

const readsOf = <Data extends object>(
  path: string,
  byHand: (data: Data) => unknown,
  objects: Data[],
) => objects.map((data): Read => ({ path, byHand: byHand as Read['byHand'], data }));

const tenTimes = <Data>(data: Data) => Array<Data>(10).fill(data);

const { users, posts, comments, todos } = placeholder;
const performances = catalog.performances.slice(0, 10);
const events = Object.values(catalog.events).slice(0, 10);

const onPlaceholder = [
  readsOf('name', (user) => user?.name, users),
  readsOf('company.catchPhrase', (user) => user?.company?.catchPhrase, users),
  readsOf('address.geo.lat', (user) => user?.address?.geo?.lat, users),
  readsOf('address.city', (user) => user?.address?.city, users),
  readsOf('company.owner.name', (user) => user?.company?.owner?.name, users),
  readsOf('title', (post) => post?.title, posts.slice(0, 5).concat(todos.slice(0, 5))),
  readsOf('email', (comment) => comment?.email, comments.slice(0, 10)),
  readsOf(
    'users.3.address.geo.lng',
    (all) => all?.users?.[3]?.address?.geo?.lng,
    tenTimes(placeholder),
  ),
  readsOf('photos.4000.url', (all) => all?.photos?.[4000]?.url, tenTimes(placeholder)),
];

const onCatalog = [
  readsOf('venueCode', (show) => show?.venueCode, performances),
  readsOf('prices.0.amount', (show) => show?.prices?.[0]?.amount, performances),
  readsOf(
    'seatCategories.0.areas.1.areaId',
    (show) => show?.seatCategories?.[0]?.areas?.[1]?.areaId,
    performances,
  ),
  readsOf('seatMapImage.url', (show) => show?.seatMapImage?.url, performances),
  readsOf('topicIds.0', (event) => event?.topicIds?.[0], events),
  readsOf('events.138586341.name', (all) => all?.events?.[138586341]?.name, tenTimes(catalog)),
  readsOf('venueNames.PLEYEL_PLEYEL', (all) => all?.venueNames?.PLEYEL_PLEYEL, tenTimes(catalog)),
  readsOf(
    'performances.200.prices.0.amount',
    (all) => all?.performances?.[200]?.prices?.[0]?.amount,
    tenTimes(catalog),
  ),
];

/** Consecutive reads use different paths and different objects. */
function interleave(lists: Read[][]): Read[] {
  const [first = []] = lists;
  return first.flatMap((_, at) => lists.flatMap((list) => list[at] ?? []));
}

export const reads = {
  JSONPlaceholder: interleave(onPlaceholder),
  'concert catalogue': interleave(onCatalog),
};

/** A contender that sends every read through one call site. */
export function readAll(list: Read[], get: (data: object, path: string) => unknown) {
  const answers = new Array<unknown>(list.length);
  return () => {
    for (let at = 0; at < list.length; at++) {
      const { data, path } = list[at] as Read;
      answers[at] = get(data, path);
    }
    return answers;
  };
}

/** A contender that prepares one function for each path, and calls them all from one call site. */
export function callAll(list: Read[], prepare: (read: Read) => Read['byHand']) {
  const prepared = new Map(list.map((read) => [read.path, prepare(read)]));
  const functions = list.map((read) => prepared.get(read.path));
  const answers = new Array<unknown>(list.length);
  return () => {
    for (let at = 0; at < list.length; at++)
      answers[at] = (functions[at] as Read['byHand'])((list[at] as Read).data);
    return answers;
  };
}
