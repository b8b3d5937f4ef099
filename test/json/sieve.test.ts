// The sieve is taken, and hands `JSON.parse` no more than the path needs.
import { each, extractor } from 'stepwalk';
import { extractJson, queryJson, streamJson } from 'stepwalk/json';
import { expect, test, vi } from 'vitest';
import { FRAME_SIZE, FRAMES, LAST_FRAME } from '../../src/json/core/layout.js';
import { scan } from '../../src/json/core/scan.js';
import { loadCore, loaded } from '../../src/json/sieve/load-core.js';
import { Sieve } from '../../src/json/sieve/sieve.js';
import { Tables } from '../../src/json/whole-text.js';
import { DEFAULT_LIMITS } from '../../src/limits/limits.js';
import { callsOf, countCalls } from '../support/calls.js';
import { bytesOf, onBothCores, SIEVED } from './support.js';

const SHOP = JSON.stringify({
  name: 'Folio',
  books: [
    { id: 1, title: 'Emma', price: 4.5, by: { name: 'Austen' } },
    { id: 2, title: 'Dune', price: 12, tags: ['sf'] },
    { id: 3, title: 'Kim', price: 7 },
  ],
  notes: { long: [1, 2, 3] },
});

const parsedBy = (run) => callsOf(JSON, 'parse', run).map(({ args }) => args[0]);

onBothCores(() => {
  test.for([
    ['name', '{"name":"Folio"}'],
    ['nothing.here', '{}'],
    ['books[*].id', '{"books":[{"id":1},{"id":2},{"id":3}]}'],
    ['books[1].tags', '{"books":[0,{"tags":["sf"]}]}'],
    ['books[1:2].id', '{"books":[0,{"id":2}]}'],
    ['books[-1].id', '{"books":[{"id":1},{"id":2},{"id":3}]}'],
    ['*~', '{"name":0,"books":0,"notes":0}'],
    ['..name', '{"name":"Folio","books":[{"by":{"name":"Austen"}}]}'],
    ['books[?@.tags].id', '{"books":[0,{"id":2,"tags":0},0]}'],
    ["books[?@.title == 'Kim']", '{"books":[0,0,{"id":3,"title":"Kim","price":7}]}'],
    ['books[?@.price < 6].id', '{"books":[{"id":1,"price":4.5},0,0]}'],
    ['books[?@.by && @.id >= 3]~', '{"books":[0,0,{"id":3}]}'],
    ['books[?@.id == 1 || @.price > 9]~', '{"books":[{"id":1,"price":4.5},{"id":2,"price":12},0]}'],
    [
      'books[?@.id != $.notes.long[0]]~',
      '{"books":[{"id":1},{"id":2},{"id":3}],"notes":{"long":[1]}}',
    ],
  ])('%s parses only %s', ([path, kept]) => {
    queryJson(SHOP, path);
    expect(parsedBy(() => queryJson(SHOP, path, SIEVED))).toEqual([kept]);
  });

  test('a spec and select parse only their fields', async () => {
    const spec = { name: 'name', books: each('books', { id: 'id' }) };
    expect(parsedBy(() => extractJson(SHOP, spec, SIEVED))).toEqual([
      '{"name":"Folio","books":[{"id":1},{"id":2},{"id":3}]}',
    ]);
    const parse = vi.spyOn(JSON, 'parse');
    await streamJson(SHOP, 'books[*]', { select: { title: 'title' } }).next();
    const parsed = parse.mock.calls.flat();
    parse.mockRestore();
    expect(parsed).toEqual(['["Emma","Dune","Kim"]']);
  });

  test('`..` sieves again, keeping every key, only where a key may repeat', () => {
    expect(parsedBy(() => queryJson('{"a":0,"b":{"n":1},"a":{"n":2}}', '..n', SIEVED))).toEqual([
      '{"a":0,"b":{"n":1},"a":{"n":2}}',
    ]);
    expect(parsedBy(() => queryJson('{"c":0,"b":{"n":1},"a":{"n":2}}', '..n', SIEVED))).toEqual([
      '{"b":{"n":1},"a":{"n":2}}',
    ]);
  });
});

test('a large text is sieved unless most of it is kept, and a small one is not', () => {
  const text = JSON.stringify(
    Array.from({ length: 10_000 }, (_, id) => ({ id, text: 'x'.repeat(60) })),
  );
  const parsesAll = (json, path) => parsedBy(() => queryJson(json, path)).includes(text);
  expect(
    [text, bytesOf(text)].flatMap((json) => [
      parsesAll(json, '[*].id'),
      parsesAll(json, '[*].text'),
    ]),
  ).toEqual([false, true, false, true]);
  const ids = extractor({ ids: each('[*].id') });
  expect(parsedBy(() => extractJson(text, ids))).not.toContain(text);
  expect(countCalls(Sieve.prototype, 'write', () => queryJson(SHOP, 'name'))).toBe(0);
});

test('a string in another script goes to JSON.parse, and its bytes are still sieved', () => {
  const text = JSON.stringify(
    Array.from({ length: 10_000 }, (_, id) => ({ id, text: 'ひらがな' })),
  );
  const parsesAll = (json) => parsedBy(() => queryJson(json, '[9].id')).includes(text);
  expect([parsesAll(text), parsesAll(bytesOf(text))]).toEqual([true, false]);
});

test('a spec written in the call has its table made once, and a changed spec is read afresh', () => {
  const call = (spec) =>
    callsOf(Tables.prototype, 'table', () => extractJson(SHOP, spec, SIEVED))[0].result;
  expect(call({ ids: each('books', { id: 'id' }) })).toBe(
    call({ ids: each('books', { id: 'id' }) }),
  );
  const spec = { value: each('books', { id: 'id' }) };
  extractJson(SHOP, spec, SIEVED);
  spec.value = each('books');
  expect(extractJson(SHOP, spec, SIEVED)).toEqual({ value: JSON.parse(SHOP).books });
});

test('WebAssembly is used where it is allowed, and JavaScript elsewhere', () => {
  const usesJavaScript = () => {
    loaded.core = undefined;
    const core = loadCore();
    loaded.core = undefined;
    return core.scan === scan;
  };
  expect(usesJavaScript()).toBe(false);
  vi.stubGlobal('WebAssembly', undefined);
  const without = usesJavaScript();
  vi.unstubAllGlobals();
  expect(without).toBe(true);
});

test('there is a frame for each level that the limit allows', () => {
  expect((LAST_FRAME - FRAMES) / FRAME_SIZE).toBe(DEFAULT_LIMITS.maxDepth);
});
