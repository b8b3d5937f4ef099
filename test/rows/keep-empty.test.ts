import { each, from, query } from 'stepwalk';
import { expect, test } from 'vitest';
import { jsonValue } from '../json/support.js';
import { assertMostly, withPaths } from '../support/paths.js';

const KEEP = { keepEmpty: true };
const SHOP = {
  name: 'shop',
  orders: [
    {
      id: 1,
      lines: [
        { sku: 'a', n: 2 },
        { sku: 'b', n: 1 },
      ],
    },
    { id: 2, lines: [] },
    { id: 3 },
    { id: 4, lines: null },
    { id: 5, lines: [{ sku: 'c', n: 1 }] },
  ],
};
const lines = from(SHOP, 'orders[*].lines[*]', KEEP);
const pairs = (rows, one, other) => [...rows.select({ one, other })].map(Object.values);

test('a parent whose list is empty, missing or null gives one row, in its place', () => {
  expect(pairs(lines, '@^^.id', 'sku')).toEqual([
    [1, 'a'],
    [1, 'b'],
    [2, undefined],
    [3, undefined],
    [4, undefined],
    [5, 'c'],
  ]);
  expect(from(SHOP, 'orders[*].lines[*]').count()).toBe(3);
  expect(lines.count()).toBe(6);
});

test('only a path that climbs finds anything in it', () => {
  const spec = {
    row: '$',
    all: each('..*'),
    index: '@~',
    list: '@^',
    key: '@^~',
    shop: '@^^^^.name',
    ids: each('@^^^[*].id'),
  };
  const found = { all: [], key: 'lines', shop: 'shop', ids: [1, 2, 3, 4, 5] };
  expect(lines.select(spec).page(2, 2).toArray()).toEqual([{ ...found, list: [] }, found]);
  expect(lines.where('@').count()).toBe(3);
  expect(lines.where('!@.sku && @^^.id > 2').count()).toBe(2);
});

test('it goes through every stage, and no aggregate counts it', () => {
  expect(
    pairs(lines.orderBy('sku').omit(['n']).distinct('@^^.id'), '@^^.id', 'n').map(([id]) => id),
  ).toEqual([1, 5, 2, 3, 4]);
  const counts = lines.groupBy('@^^.id', { lines: 'count([*])' });
  expect([...counts.values()].map((group) => group.lines)).toEqual([2, 0, 0, 0, 1]);
  expect(lines.groupBy('sku').get(undefined).sum('@^^.id')).toBe(9);
  expect([lines.sum('n'), lines.toArray()[2]]).toEqual([4, undefined]);
});

test('a parent none of whose children pass a filter is kept', () => {
  const large = from(SHOP, 'orders[?@.id != 4].lines[?@.n > 1]', KEEP);
  expect(pairs(large, '@^^.id', 'sku')).toEqual([
    [1, 'a'],
    [2, undefined],
    [3, undefined],
    [5, undefined],
  ]);
});

test('parents are kept at every level', () => {
  const shops = [SHOP, { name: 'new', orders: [] }, { name: 'bare' }];
  const rows = from(shops, '[*].orders[*].lines[*]', KEEP).offset(5);
  expect(pairs(rows, '@^^^^.name', '@^^.id')).toEqual([
    ['shop', 5],
    ['new', undefined],
    ['bare', undefined],
  ]);
});

test.for([
  [{ id: 1, lines: [] }, 'lines', 1],
  [{ id: 1 }, 'lines[*]', 1],
  [{ lines: new Set([1, 2]) }, 'lines', 2],
  [{ orders: [] }, 'orders[*].lines[*]', 0],
  [[], '$', 0],
  [[], '[*]', 0],
])('the root is the parent of an only list: %j, %s', ([data, path, count]) => {
  expect(from(data, path, KEEP).count()).toBe(count);
});

test('no row is lost or moved, and each empty row is a parent with no rows', () => {
  assertMostly(
    withPaths(jsonValue),
    ([data, start]) => {
      const path = `${start}[*].*`;
      const kept = from(data, path, KEEP).toArray();
      expect(kept.filter((row) => row !== undefined)).toEqual(query(data, path));
      const childless = query(data, `${start}[*]`).filter(
        (parent) => query(parent, '*').length === 0,
      );
      const parents = from(data, path, KEEP).where('!@').select('@^').toArray();
      expect(parents.filter((parent) => parent !== undefined)).toEqual(childless);
      return childless.length > 0;
    },
    { share: 0.1 },
  );
});

test.for(['a[*]^', 'a.*~', 'count(a[*])'])('%s has no parents to keep', (path) => {
  expect(() => from({}, path, KEEP)).toThrow(/only goes down/);
});

test('a misspelt option is refused', () => {
  expect(() => from({}, 'a', { keepempty: true })).toThrow(/Unknown option/);
});
