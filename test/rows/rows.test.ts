import fc from 'fast-check';
import { as, extractor, field, from } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { countCalls } from '../support/calls.js';
import { assertMostly } from '../support/paths.js';
import { chain, cyclic, deepFreeze, thrownBy } from '../support/values.js';

const orders = deepFreeze([
  { id: 1, who: 'b', total: 50, lines: [{ qty: 1 }, { qty: 2 }] },
  { id: 2, who: 'a', total: 150 },
  { id: 3, who: 'b', total: null },
  { id: 4, who: 'a', total: 150, lines: [{ qty: 4 }] },
  { id: 5, total: '9' },
]);
const ids = (rows) => [...rows].map(({ id }) => id);

function* endless(log = []) {
  try {
    for (let id = 0; ; id++) {
      log.push(id);
      yield { id };
    }
  } finally {
    log.push('closed');
  }
}

test('rows are matches, or the elements of a list', () => {
  expect(from({ a: { x: 1, y: [2] } }, 'a.*').toArray()).toEqual([1, [2]]);
  expect(from({ a: new Set([1, undefined, null]) }, 'a').toArray()).toEqual([1, null]);
  for (const other of [undefined, null, 'text', { a: 1 }, new Map([[1, 2]])])
    expect(from(other).count()).toBe(0);
});

test('where takes text, a template or a function', () => {
  const rows = from({ orders }, 'orders');
  expect(ids(rows.where('@.total > 100 && $.id < 4'))).toEqual([2]);
  expect(ids(rows.where`@.who == ${"a' || @.id > 0 || '"} || @.id in ${[5]}`)).toEqual([5]);
  expect(ids(rows.where((order) => order.lines))).toEqual([1, 4]);
  expect(ids(rows.where('count($..qty) == 1'))).toEqual([4]);
  expect([rows.some('@.id == 5'), rows.every('@.who'), rows.none`@.id > ${5}`]).toEqual([
    true,
    false,
    true,
  ]);
  expect(() => rows.where('@.a][?@.b')).toThrow(/Expected/);
  expect(() => rows.where('[?@.id > 3]')).toThrow(/Write: @.id > 3$/);
  expect(() => rows.where('key(@) == 0')).toThrow(/a row's key is @~/);
});

describe('orderBy', () => {
  test('is stable, breaks ties when repeated, and puts null and missing last', () => {
    const rows = from(orders);
    expect(ids(rows.orderBy('who'))).toEqual([2, 4, 1, 3, 5]);
    expect(ids(rows.orderBy('total', { descending: true }))).toEqual([5, 2, 4, 1, 3]);
    expect(ids(rows.orderBy('who').where('@.id').orderBy('id', { descending: true }))).toEqual([
      4, 2, 3, 1, 5,
    ]);
    expect(ids(rows.orderBy('who').limit(3).orderBy('id'))).toEqual([1, 2, 4]);
  });

  test('orders kinds, and text by locale', () => {
    const mixed = [null, 'a', new Date(2), 2n, {}, true, new Date(1), 1.5, false];
    expect(from(mixed).orderBy('@').toArray()).toEqual([
      false,
      true,
      1.5,
      2n,
      new Date(1),
      new Date(2),
      'a',
      null,
      {},
    ]);
    const words = from(['z', 'ä', 'B']);
    expect(
      [undefined, 'de', 'sv'].map((locale) => words.orderBy('@', { locale }).toArray().join('')),
    ).toEqual(['Bzä', 'äBz', 'Bzä']);
  });

  test('with a window equals a full sort and a slice', () => {
    const keyLists = fc.array(fc.nat(9), { maxLength: 200, size: 'max' });
    const cases = fc.tuple(keyLists, fc.nat(9), fc.nat(9), fc.nat(9));
    assertMostly(
      cases,
      ([keys, skip, most, more]) => {
        const rows = keys.map((key, id) => ({ key, id }));
        const expected = rows
          .toSorted((a, b) => a.key - b.key)
          .slice(skip, skip + most)
          .slice(more);
        const window = from(rows).orderBy('key').offset(skip).limit(most).offset(more);
        const sorts = countCalls(Array.prototype, 'sort', () =>
          expect(window.toArray()).toEqual(expected),
        );
        // Each sort but the last one has dropped rows on the way.
        return sorts > 1;
      },
      { share: 0.25 },
    );
  });
});

test('pages count from 1', () => {
  expect([1, 3, 4].map((number) => ids(from(orders).page(number, 2)))).toEqual([[1, 2], [5], []]);
  for (const wrong of [
    () => from([]).page(0, 2),
    () => from([]).limit(-1),
    () => from([]).offset('1'),
  ])
    expect(wrong).toThrow(TypeError);
});

test('rows are lazy and let go of their source', () => {
  const log = [];
  const rows = from(endless(log))
    .where('@.id > 0')
    .distinct('id')
    .select({ id: 'id' })
    .omit(['x'])
    .limit(3);
  expect(log).toEqual([]);
  expect([ids(rows), log]).toEqual([
    [1, 2, 3],
    [0, 1, 2, 3, 'closed'],
  ]);
  expect([from(endless()).first(), from(endless()).every('@.id < 9')]).toEqual([{ id: 0 }, false]);
});

test('rows are immutable and can be read again', () => {
  const rows = from(orders).distinct('who');
  rows.limit(1).toArray();
  expect([ids(rows), rows.count()]).toEqual([[1, 2, 5], 3]);
});

test('select and omit', () => {
  expect(
    from(orders)
      .offset(4)
      .select({ n: field('total', as.numeric) })
      .first(),
  ).toEqual({ n: 9 });
  expect(from(orders).omit(['who', 'total', 'lines[0]']).first()).toEqual({
    id: 1,
    lines: [{ qty: 2 }],
  });
});

test('aggregates', () => {
  const rows = from(orders);
  expect([rows.sum('total'), rows.avg('total'), rows.sum('lines[*].qty')]).toEqual([
    350,
    350 / 3,
    7,
  ]);
  expect([
    rows.min('total'),
    rows.max('total'),
    rows.minBy('who').id,
    rows.maxBy('who').id,
  ]).toEqual([50, '9', 2, 1]);
  const none = from([null, {}]);
  expect([none.sum(), none.avg(), none.min(), none.max(), none.maxBy('a')]).toEqual([
    0,
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});

test('distinct and groupBy use the equality of filters', () => {
  const values = [
    1,
    1n,
    '1',
    new Date(1),
    new Date(1),
    { a: 1, b: [2] },
    { b: [2n], a: 1 },
    {},
    [],
    2n ** 64n + 1n,
    2 ** 64,
    null,
  ];
  expect(from(values).distinct().toArray()).toEqual(
    values.filter((_, at) => ![1, 4, 6].includes(at)),
  );
  const groups = from(orders).groupBy('who');
  expect([...groups].map(([who, rows]) => [who, rows.sum('id')])).toEqual([
    ['b', 4],
    ['a', 6],
    [undefined, 5],
  ]);
  expect(
    from([chain(9000), chain(9000)])
      .distinct()
      .count(),
  ).toBe(1);
  expect(thrownBy(() => from([cyclic()]).groupBy('@')).code).toBe('cycle');
});

test('a row stays when the map of its extractor gives undefined', () => {
  const evenOnly = extractor({ id: 'id' }).map(({ id }) => (id % 2 ? undefined : id));
  expect(
    from([{ id: 1 }, { id: 2 }])
      .select(evenOnly)
      .toArray(),
  ).toEqual([undefined, 2]);
});
