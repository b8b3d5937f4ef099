import { as, each, extract, extractor, field, from, pathSet, type Rows } from 'stepwalk';
import {
  extractJson,
  fromJson,
  getJson,
  type JsonSyntaxError,
  queryJson,
  streamJson,
} from 'stepwalk/json';
import { some, typeOf } from './exact.js';

const spec = { id: field('id', as.integer, 0), tags: each('tags', as.string), note: 'note' };
type Card = { id: number; tags: string[]; note: unknown };

typeOf(getJson('', 'a')).is<unknown>();
typeOf(queryJson(new Uint8Array(), ['a'], { lines: true })).is<unknown[]>();
typeOf(extract(some<unknown>(), spec)).is<Card>();
typeOf(extractJson(new ArrayBuffer(0), spec)).is<Card>();
typeOf(extractJson('', extractor(spec))).is<Card>();
typeOf(streamJson('', '*')).is<AsyncIterableIterator<unknown>>();
typeOf(streamJson(some<AsyncIterable<string>>(), '*', { select: spec })).is<
  AsyncIterableIterator<Card>
>();
typeOf(streamJson('', '*', { select: extractor(spec) })).is<AsyncIterableIterator<Card>>();
typeOf(some<JsonSyntaxError>().line).is<number>();
// @ts-expect-error: parsed data is not JSON text
getJson({ a: 1 }, 'a');
// @ts-expect-error: only a stream takes select
queryJson('', '*', { select: spec });

typeOf(getJson('[]', 'count(*)')).is<number>();
typeOf(queryJson('[]', 'avg(*)')).is<number[]>();

const page = pathSet({ row: 'data[*]', total: 'count(data[*])' });
typeOf(queryJson('', page)).is<{ row: unknown[]; total: number[] }>();
typeOf(streamJson('', page, { lines: true })).is<
  AsyncIterableIterator<['row', unknown] | ['total', number]>
>();
// @ts-expect-error: a set takes no select
streamJson('', page, { select: spec });

const streamedRows = fromJson('', 'orders', { lines: true, keepEmpty: true }).where('@.id');
const cards = streamedRows.select(spec).orderBy('id').limit(1);
typeOf(cards.toArray()).is<Promise<Card[]>>();
typeOf(cards.max('id')).is<Promise<number | undefined>>();
typeOf(streamedRows.count()).is<Promise<number>>();
typeOf(streamedRows.groupBy('url', { hits: 'count([*])' }).then((groups) => groups.get('/'))).is<
  Promise<{ hits: number } | undefined>
>();
typeOf(from(some<Card[]>()).groupBy('note', { top: 'max([*].id)' }).get(1)).is<
  { top: number | undefined } | undefined
>();
typeOf(from(some<Card[]>(), '[*].tags[*]', { keepEmpty: true }).toArray()).is<
  (string | undefined)[]
>();
typeOf(from(some<Card[]>(), '[*].tags[*]', {}).toArray()).is<string[]>();
// @ts-expect-error: the rows of a stream are not there at once
Array.from<Card>(cards);
// A method that `from` gains must be declared for streams too.
typeOf(some<Exclude<keyof Rows, keyof typeof cards>>()).is<typeof Symbol.iterator>();
