// The outside documents that the benchmarks read, typed as far as hand-written loops need.
import { sharedData } from '../../test/support/shared-data.js';

// `owner` and `seatMapImage.url` are never there: they are the reads that find nothing.
type User = {
  name: string;
  address: { city: string; geo: { lat: string; lng: string } };
  company: { catchPhrase: string; owner?: { name: string } };
};

export type Placeholder = {
  users: User[];
  posts: { title: string }[];
  todos: { title: string }[];
  comments: { email: string }[];
  photos: { albumId: number; title: string; url: string }[];
};

type Performance = {
  start: number;
  venueCode: string;
  prices: { amount: number }[];
  seatCategories: { areas: { areaId: number }[] }[];
  seatMapImage: { url: string } | null;
};

export type Catalog = {
  events: Record<string, { name: string; topicIds: number[] }>;
  performances: Performance[];
  venueNames: Record<string, string>;
};

function required<Data>(name: string): Data {
  const data = sharedData<Data>(name);
  if (data !== undefined) return data;
  console.error(`This benchmark needs ${name}; see docs/benchmarks.md.`);
  process.exit(1);
}

export const placeholder = required<Placeholder>('jsonplaceholder.json');
export const catalog = required<Catalog>('citm_catalog.json');

// These are read on demand, so that they do not fill the heap of suites that ignore them.

/** GitHub webhook payloads of many shapes. */
export const loadWebhooks = () => required<{ events: Record<string, unknown>[] }>('webhooks.json');

/** Records of a few shapes, with Japanese text and emoji. */
export const loadEmoji = () => required<Record<string, unknown>[]>('emoji-ja.json');

/** GitHub's OpenAPI description. */
export const loadGithubApi = () => required<object>('github-api.json');
