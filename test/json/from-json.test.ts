// `fromJson` gives what `from` gives on the parsed text, and builds, holds and reads no more than it must.
import { deepStrictEqual } from 'node:assert';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { as, each, from, LimitError, required } from 'stepwalk';
import { fromJson, JsonSyntaxError } from 'stepwalk/json';
import { describe, expect, test, vi } from 'vitest';
import { Grouping } from '../../src/rows/groups.js';
import { withPaths } from '../support/paths.js';
import { runs } from '../support/seed.js';
import { assertMostlyTrue, condition, plainPath, records, watchingCells } from './short-records.js';
import { bytesOf, chunks, inAnyOrder, jsonValue, onBothCores } from './support.js';

const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const small = fc.nat(4);

function chainsOf(path, test) {
  const spec = fc.record({
    a: path,
    b: path,
    c: fc.oneof(
      path,
      path.map((one) => each(one)),
    ),
  });
  const order = call('orderBy', path, fc.record({ descending: fc.boolean() }));
  const stage = fc.oneof(
    call('where', test),
    order,
    call('distinct', path),
    call('offset', small),
    call('limit', small),
    call('select', spec),
    call('omit', fc.constant(['b'])),
    call(
      'where',
      fc.constant((row) => JSON.stringify(row)?.length % 2),
    ),
  );
  const ofList = fc.constantFrom(
    'count([*])',
    'max([*].a)',
    'sum([?@.b].a)',
    '[0].a.b',
    '[1].c',
    'length($)',
  );
  const ending = fc.oneof(
    call('toArray'),
    fc.tuple(fc.constantFrom('toArray', 'first', 'count')),
    fc.tuple(fc.constantFrom('sum', 'avg', 'min', 'max', 'minBy', 'maxBy'), path),
    fc.tuple(fc.constantFrom('some', 'every', 'none'), test),
    call('groupBy', path, fc.record({ one: ofList, two: ofList })),
  );
  const stages = fc.oneof(
    fc.array(stage, { maxLength: 3 }),
    fc.tuple(order, call('limit', small)),
    fc.tuple(
      call('where', test),
      order,
      order,
      call('select', spec),
      call('page', fc.constant(2), fc.constant(1)),
    ),
  );
  return fc.tuple(stages, ending).map(([some, last]) => [...some, last]);
}

const run = (rows, chain) => chain.reduce((before, [name, ...args]) => before[name](...args), rows);
const comparable = (result) => (result instanceof Map ? [...result] : result);

onBothCores(() => {
  test('short records give the same results, mostly from cells', async () => {
    const watched = watchingCells();
    const paths = fc.constantFrom('', '', '[*]', '[*].a', '[?@.a]');
    const cases = fc.tuple(records, paths, chainsOf(plainPath, condition), fc.boolean(), fc.nat());
    await assertMostlyTrue(
      cases,
      async ([texts, path, chain, lines, cut]) => {
        const parsed = JSON.parse(`[${texts}]`.replaceAll('/**/', ''));
        const bytes = bytesOf(lines ? texts.join('\n') : `{"x":[{"a":1}],"rows":[${texts}]}`);
        const source = chunks(
          bytes.subarray(0, cut % bytes.length),
          bytes.subarray(cut % bytes.length),
        );
        const rows = fromJson(source, (lines ? '$' : 'rows') + path, { lines, lenient: true });
        const [result, tookCells] = await watched(() => run(rows, chain));
        deepStrictEqual(comparable(result), comparable(run(from(parsed, `$${path}`), chain)));
        return tookCells;
      },
      runs(1200),
      0.2,
    );
  });

  test('any path gives the same rows, which climb alike, with and without keepEmpty', async () => {
    const spec = { row: '$', a: 'a', key: '@~', list: '@^~', up: '@^^.a', top: '@^^^.b' };
    const specs = fc.subarray(Object.entries(spec), { minLength: 1 }).map(Object.fromEntries);
    const cases = fc.tuple(
      withPaths(jsonValue),
      fc.constantFrom('', '[*]', '.a[*]'),
      specs,
      fc.boolean(),
    );
    await assertMostlyTrue(
      cases,
      async ([[data, start], end, spec, keepEmpty]) => {
        const text = JSON.stringify(data);
        const expected = from(JSON.parse(text), start + end, { keepEmpty })
          .select(spec)
          .toArray();
        const found = await fromJson(text, start + end, { keepEmpty })
          .select(spec)
          .toArray();
        // A stream keeps the text's order, where a union has its own.
        deepStrictEqual(inAnyOrder(found), inAnyOrder(expected));
        return expected.length > 0;
      },
      runs(2000),
      0.3,
    );
  });
});

const LINES = { lines: true };
const logOf = (count, record) =>
  Array.from({ length: count }, (_, at) => `${JSON.stringify(record(at))}\n`).join('');
const LOG = logOf(20_000, (at) => ({
  id: at,
  req: { url: `/${at % 3}` },
  ms: (at * 7919) % 20_000,
  note: 'UNREAD',
}));

describe('what is built', () => {
  async function parsedFor(work) {
    const parse = vi.spyOn(JSON, 'parse');
    try {
      await work(fromJson(LOG, '$', LINES));
      return (
        parse.mock.calls
          .map(([text]) => text)
          .join()
          .split('UNREAD').length - 1
      );
    } finally {
      parse.mockRestore();
    }
  }

  test.for([
    (rows) => rows.count(),
    (rows) => rows.where('@.ms > 5').sum('ms'),
    (rows) => rows.orderBy('ms').select({ url: 'req.url' }).toArray(),
    (rows) => rows.distinct('..url').select({ at: '@~' }).toArray(),
    (rows) => rows.groupBy('req.url', { hits: 'count([*])', slowest: 'max([*].ms)' }),
    (rows) => rows.groupBy('req.url', { ids: each('[*].id') }),
  ])('no field that is not read: %s', async (work) => {
    expect(await parsedFor(work)).toBe(0);
  });

  test.for([
    (rows) => rows.where('@.ms < 10').toArray(),
    (rows) => rows.orderBy('ms').limit(3).toArray(),
    (rows) => rows.orderBy('id', { descending: true }).limit(3).toArray(),
  ])('few whole rows besides those given: %s', async (work) => {
    expect(await parsedFor(work)).toSatisfy((built) => built >= 3 && built < 400);
  });
});

test('aggregates of plain paths are taken from cells, with no row built', async () => {
  const add = vi.spyOn(Grouping.prototype, 'add');
  const rows = fromJson(LOG, '$', LINES).where('@.id >= 0');
  const groups = await rows.groupBy('req.url', { hits: 'count([*])', last: '[-1].id' });
  expect(groups.get('/1')).toEqual({ hits: 6667, last: 19_999 });
  // Only the records that a window's end cuts are built.
  expect(add.mock.calls.length).toBeLessThan(200);
  add.mockRestore();
});

describe('what is held', () => {
  const rows = fromJson(LOG, '$', { lines: true, maxKeptBytes: 100_000 });

  test('a sort under a limit and aggregates hold little', async () => {
    const top = rows.orderBy('id', { descending: true }).select({ id: 'id' }).limit(2);
    expect(await top.toArray()).toEqual([{ id: 19_999 }, { id: 19_998 }]);
    expect((await rows.groupBy('req.url', { hits: 'count([*])' })).get('/2')).toEqual({
      hits: 6666,
    });
  });

  test.for([
    () => rows.orderBy('ms').toArray(),
    () => rows.distinct('id').count(),
    () => rows.groupBy('id', { hits: 'count([*])' }),
    () => rows.groupBy('req.url', { ids: each('[*].id') }),
    () => rows.groupBy('req.url'),
  ])('too much is refused: %s', async (work) => {
    await expect(work()).rejects.toSatisfy(
      (error) =>
        error instanceof LimitError && /over 100,000 bytes.*maxKeptBytes/.test(error.message),
    );
  });
});

describe('what is read', () => {
  function endless() {
    const state = { reads: 0, cancelled: false };
    const stream = new ReadableStream(
      {
        pull: (controller) => controller.enqueue(bytesOf(`{"n":${state.reads++}}\n`)),
        cancel() {
          state.cancelled = true;
        },
      },
      { highWaterMark: 0 },
    );
    return [fromJson(stream, '$', LINES), state];
  }

  async function looped(rows) {
    const all = [];
    for await (const row of rows) all.push(row);
    return all;
  }

  test.for([
    [(rows) => rows.first(), { n: 0 }, 1],
    [(rows) => rows.limit(0).toArray(), [], 0],
    [(rows) => rows.some('@.n == 2'), true, 3],
    [(rows) => rows.every('@.n < 2'), false, 3],
    [(rows) => rows.limit(3).orderBy('n', { descending: true }).first(), { n: 2 }, 3],
    [(rows) => looped(rows.where('@.n > 0').page(2, 1)), [{ n: 2 }], 3],
  ])('%s stops at its answer, and cancels the source', async ([work, answer, reads]) => {
    const [rows, state] = endless();
    expect(await work(rows)).toEqual(answer);
    expect(state).toEqual({ reads, cancelled: true });
  });

  test('leaving a loop cancels the source', async () => {
    const [rows, state] = endless();
    for await (const _ of rows) break;
    expect(state.cancelled).toBe(true);
  });

  test('a fault counts only if it comes before the answer', async () => {
    const rows = fromJson('[1, 2, oops]');
    expect(await rows.limit(2).toArray()).toEqual([1, 2]);
    await expect(rows.orderBy('$').first()).rejects.toThrow(JsonSyntaxError);
  });

  test('an abort ends it with its reason', async () => {
    const signal = AbortSignal.abort(new Error('enough'));
    await expect(fromJson('[1]', '$', { signal }).count()).rejects.toThrow('enough');
  });

  test.for([
    () => chunks('1\n'),
    () => Readable.from(['1\n']),
    () => new Response('1'),
    () => new Response('1').body,
  ])('a second result from %s is refused', async (open) => {
    const rows = fromJson(open(), '$', LINES);
    expect(await rows.count()).toBe(1);
    await expect(rows.count()).rejects.toThrow(/only once|already been read/);
  });
});

test('a plain path to anything but an array has no rows', async () => {
  const text = '{"a": {"b": 1}, "c": 2}';
  for (const path of ['$', 'a', 'c', 'd']) expect(await fromJson(text, path).count()).toBe(0);
});

test('a call is one row, and the options are those of a stream', async () => {
  expect(await fromJson('[1, 2]', 'sum([*])').select({ all: '$', key: '@~' }).toArray()).toEqual([
    { all: 3 },
  ]);
  expect(await fromJson('[9007199254740993, 1]', '$', { bigint: true }).sum()).toBe(
    9007199254740994n,
  );
  expect(await fromJson('data: {"n":1}\n\ndata: {"n":2}\n\n', '$', { events: true }).sum('n')).toBe(
    3,
  );
  expect(await fromJson('[{"a":2}]', '$', { select: { b: 'a' } }).sum('b')).toBe(2);
  expect(() => fromJson('[]', '$', { partial: true })).toThrow(/Unknown option "partial"/);
  await expect(fromJson('[1]').some(async () => false)).rejects.toThrow(/cannot be async/);
});

test('a group without a spec has rows that answer at once, but cannot climb', async () => {
  const group = (await fromJson('[{"k":1,"n":2},{"k":1,"n":3}]').groupBy('k')).get(1);
  expect(group.sum('n')).toBe(5);
  expect(() => group.groupBy('n').get(2).sum('@~')).toThrow(/lost its place/);
});

test('the rows are not taken for rows that are there at once', () => {
  expect(() => [...fromJson('[1]')]).toThrow(/use for await/);
  expect(() => from(fromJson('[1]'))).toThrow(/async iterable/);
});

test.for([
  ['orders', {}],
  ['orders[*].lines[*]', {}],
  ['orders[*].lines[*]', { keepEmpty: true }],
])('a required field fails in %s as it does on parsed data', async ([path, options]) => {
  const data = {
    orders: [
      { n: 1, sku: 'a', lines: [{ n: 1, sku: 'a' }] },
      { n: 0, SKU: 'b', lines: [{ n: 0, SKU: 'b' }] },
    ],
  };
  const work = async (rows) =>
    rows
      .orderBy('n')
      .select({ sku: required('sku', as.string) })
      .toArray();
  const failureOf = (rows) => work(rows).catch(({ failures }) => failures);
  const expected = await failureOf(from(data, path, options));
  expect(expected).toMatchObject([{ suggestion: expect.stringMatching(/^orders\[1\].*SKU$/) }]);
  expect(await failureOf(fromJson(JSON.stringify(data), path, options))).toEqual(expected);
});
