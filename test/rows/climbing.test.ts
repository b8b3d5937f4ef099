// `@^` and `@~` in rows and in `each`.
import { each, extract, from, nodes } from 'stepwalk';
import { expect, test } from 'vitest';
import * as rowsOfPath from '../../src/path/rows.js';
import { streamed } from '../json/support.js';
import { countCalls } from '../support/calls.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { richValue } from '../support/values.js';

const DATA = {
  shop: 'north',
  orders: [
    { id: 'A', rank: 2, lines: [{ sku: 'z' }, { sku: 'x' }] },
    { id: 'B', rank: 1, lines: [{ sku: 'y' }] },
  ],
};
const SPEC = { order: '@^^.id', n: '@~', sku: 'sku', same: '$.sku' };
const [Z, X, Y] = [
  { order: 'A', n: 0, sku: 'z', same: 'z' },
  { order: 'A', n: 1, sku: 'x', same: 'x' },
  { order: 'B', n: 0, sku: 'y', same: 'y' },
];
const lines = from(DATA, 'orders[*].lines[*]');
const shown = (rows) => rows.select(SPEC).toArray();

test('select, each and a stream agree', async () => {
  const stream = await streamed(JSON.stringify(DATA), 'orders[*].lines[*]', { select: SPEC });
  const { rows } = extract(DATA, { rows: each('orders[*].lines[*]', SPEC) });
  expect([shown(lines), rows, stream.matches]).toEqual(Array(3).fill([Z, X, Y]));
});

test('a row keeps its place through every stage', () => {
  expect(shown(lines.orderBy('sku'))).toEqual([X, Y, Z]);
  expect(shown(lines.orderBy('sku').offset(1).limit(1))).toEqual([Y]);
  expect(shown(lines.orderBy('@^^.rank').orderBy('@~', { descending: true }))).toEqual([Y, X, Z]);
  expect(shown(lines.where("@^^.id == 'A' && @~ > 0"))).toEqual([X]);
  expect(shown(lines.distinct('@~'))).toEqual([Z, X]);
  expect(shown(lines.omit(['none']))).toEqual([Z, X, Y]);
  expect([...lines.groupBy('@~').values()].map(shown)).toEqual([[Z, Y], [X]]);
  expect(shown(lines.groupBy('sku').get('x'))).toEqual([X]);
});

test('every result may climb', () => {
  expect([lines.sum('@^^.rank'), lines.avg('@~'), lines.min('@^^.id'), lines.max('@~')]).toEqual([
    5,
    1 / 3,
    'A',
    1,
  ]);
  expect([lines.minBy('@^^.rank'), lines.maxBy('@~')]).toEqual([{ sku: 'y' }, { sku: 'x' }]);
  expect([lines.some('@~ == 1'), lines.every('@^^.id'), lines.none`@~ == ${2}`]).toEqual([
    true,
    true,
    true,
  ]);
});

test('the rows of a list, a Set and an object have keys', () => {
  const spec = { key: '@~', shop: '@^^.shop' };
  expect(from(DATA, 'orders').orderBy('rank').select(spec).toArray()).toEqual([
    { key: 1, shop: 'north' },
    { key: 0, shop: 'north' },
  ]);
  expect(from(new Set(['a', 'b'])).sum('@~')).toBe(1);
  expect(from({ a: 1, b: 2 }, '*').max('@~')).toBe('b');
  expect(from([1]).select({ above: '@^^' }).first()).toEqual({ above: undefined });
});

test('each inside each climbs through both', () => {
  const spec = { all: each('orders', { lines: each('lines', '@^^^^.shop'), n: '@~' }) };
  expect(extract(DATA, spec).all).toEqual([
    { lines: ['north', 'north'], n: 0 },
    { lines: ['north'], n: 1 },
  ]);
});

test('only a path that starts with @^ leaves the row', () => {
  expect(lines.select({ a: '$^', b: 'sku^^', c: '$~' }).first()).toEqual({});
});

test('the parent and the key are those that nodes gives', () => {
  assertMostly(withPaths(richValue), ([data, start]) => {
    const path = `${start}^[*]`;
    const expected = nodes(data, path).map(({ parent, keys }) => ({ parent, key: keys.at(-1) }));
    expect(from(data, path).select({ parent: '@^', key: '@~' }).toArray()).toEqual(expected);
    return expected.length > 0;
  });
});

test('rows that do not climb are found without locations', () => {
  const located = (spec) =>
    countCalls(rowsOfPath, 'locatedRowsOf', () => {
      lines.orderBy('sku').select(spec).toArray();
      extract(DATA, { rows: each('orders[*]', spec) });
    });
  expect([located({ sku: 'sku' }), located(SPEC)]).toEqual([0, 2]);
});
