// Rows do no more work than their result needs.
import { from } from 'stepwalk';
import { expect, test } from 'vitest';
import * as equality from '../../src/model/equality.js';
import * as order from '../../src/model/order.js';
import * as size from '../../src/model/size.js';
import { callsOf, countCalls } from '../support/calls.js';

const COUNT = 1000;
const rows = from(Array.from({ length: COUNT }, (_, at) => ({ key: (at * 7919) % COUNT })));
const comparisons = (some) => countCalls(order, 'compareValues', () => some.toArray());

test('a sort under a limit compares most rows once, and holds few', () => {
  const first = rows.orderBy('key').limit(3);
  expect(comparisons(rows.orderBy('key'))).toBeGreaterThan(5 * COUNT);
  expect(comparisons(first)).toBeLessThan(1.5 * COUNT);
  const sorts = callsOf(Array.prototype, 'sort', () => first.toArray());
  expect(Math.max(...sorts.map(({ self }) => self.length))).toBeLessThan(30);
});

test('a where after an orderBy runs before it', () => {
  expect(comparisons(rows.orderBy('key').where('@.key < 2'))).toBe(1);
});

test('distinct compares a row only with those of the same hash', () => {
  const twice = from([...rows, ...rows]);
  expect(countCalls(equality, 'equal', () => twice.distinct().count())).toBe(COUNT);
});

test('an ordinary pass never measures its rows', () => {
  expect(countCalls(size, 'sizeOf', () => rows.where('@.key > 1').sum('*'))).toBe(0);
});
