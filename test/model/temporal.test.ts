import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { flatten, from, get, path, query } from '../../src/index.js';

test.each([
  ['Instant', '2024-01-01T00:00:00Z', '2024-01-01T00:00:00.000000001Z'],
  ['ZonedDateTime', '2024-01-01T09:00+09:00[Asia/Tokyo]', '2024-01-01T01:00+00:00[UTC]'],
  ['PlainDate', '9999-12-31', '+010000-01-01'],
  ['PlainDateTime', '2024-01-01T09:00', '2024-01-01T10:00'],
  ['PlainTime', '09:00', '09:00:00.5'],
  ['PlainYearMonth', '2023-12', '2024-01'],
  ['Duration', 'PT90M', 'P1D'],
])('a %s is one value, equal by its JSON and ordered by compare', (name, first, second) => {
  const [early, late, again] = [first, second, first].map((text) => Temporal[name].from(text));
  const values = [late, early, again];
  expect(query(values, path`[?@ == ${early}]~`)).toEqual([1, 2]);
  expect(query(values, path`[?@ < ${late}]~`)).toEqual([1, 2]);
  expect(query(values, path`[?@ >= ${late}]~`)).toEqual([0]);
  expect(from(values).distinct().count()).toBe(2);
  expect(from(values).orderBy('$').first()).toBe(early);
  expect(from([early, late]).orderBy('$', { descending: true }).first()).toBe(late);
  expect(get(values, 'min([*])')).toBe(early);
  expect(flatten({ early }).early).toBe(early);
});

test('one moment in two zones ties without being equal', () => {
  const here = Temporal.ZonedDateTime.from('2024-01-01T00:00[UTC]');
  const pairs = [{ a: here, b: here.withTimeZone('Asia/Tokyo') }];
  expect(query(pairs, '[?@.a <= @.b && @.a >= @.b && @.a != @.b]')).toHaveLength(1);
});

test('two classes, days of no year and lengths in months are not ordered', () => {
  const pairs = [
    { a: Temporal.PlainDate.from('2024-01-01'), b: Temporal.PlainDateTime.from('2025-01-01') },
    { a: Temporal.PlainMonthDay.from('01-01'), b: Temporal.PlainMonthDay.from('02-01') },
    { a: Temporal.Duration.from('P1D'), b: Temporal.Duration.from('P1M') },
    { a: Temporal.Duration.from('P1D'), b: Temporal.Duration.from('P1W') },
    { a: Temporal.Duration.from('P1D'), b: Temporal.Duration.from('P1Y') },
  ];
  expect(query(pairs, '[?@.a <= @.b || @.a >= @.b]')).toEqual([]);
  expect(from([pairs[2].b, pairs[2].a]).orderBy('$').first()).toBe(pairs[2].a);
});
