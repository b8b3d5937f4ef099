import { as, each, extract, extractor, field, pathSet } from 'stepwalk';
import { extractJson, getJson, type JsonSyntaxError, queryJson, streamJson } from 'stepwalk/json';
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
