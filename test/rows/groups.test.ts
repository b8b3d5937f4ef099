// `groupBy` with a spec gives what the spec gives on each group's list.
import fc from 'fast-check';
import { as, each, extract, extractor, field, from, MissingValueError, required } from 'stepwalk';
import { expect, test } from 'vitest';
import { Grouping } from '../../src/rows/groups.js';
import { watch } from '../support/calls.js';

const value = fc.constantFrom(0, 1, 2.5, -3, 10n, 'x', 'y', '', null, undefined, true, [1, 2], {
  n: 4,
});
const row = fc.oneof(
  {
    weight: 9,
    arbitrary: fc.record({ key: value, n: value, in: fc.array(value, { maxLength: 2 }) }),
  },
  value,
);
const SUMMARISED = [
  ...[
    'count([*])',
    'count($.*)',
    'count([*].n)',
    'sum([*].n)',
    'avg([*].in[*])',
    'min([*])',
    'max([*]..n)',
  ],
  ...['count([?@.n > 0])', 'sum([?@.in[0] && @.key != null].n)', '[0].n', '[-1].in[0]', '[0]'],
];
const HELD = [
  ...['length($)', '[1].n', '[*].n', 'count([1:])', 'count([?key(@) > 0])', '[*].n^^'],
  ...['count([?@.n == $[0].n])', 'count(..*)', 'value([*].n)', each('[*].n')],
];

/** The Map, and whether any rows were held for it. */
function grouped(rows, spec) {
  const [groups, calls] = watch(Grouping.prototype, 'add', () => from(rows).groupBy('key', spec));
  return [groups, calls.some(({ self }) => self.held.length > 0)];
}

test.for([
  ['holds no rows for aggregates', SUMMARISED, false],
  ['holds the rows for any other path', HELD, true],
])('it equals extract on each list, and %s', ([, paths, holds]) => {
  const cases = fc.tuple(fc.array(row), fc.constantFrom(...paths), fc.constantFrom(...SUMMARISED));
  fc.assert(
    fc.property(cases, ([rows, one, other]) => {
      const spec = { one, inner: { other: field(other, as.number, -1).map((n) => n + 1) } };
      const lists = [...from(rows).groupBy('key')];
      const expected = lists.map(([key, list]) => [key, extract(list.toArray(), spec)]);
      const [groups, held] = grouped(rows, spec);
      expect([...groups]).toEqual(expected);
      expect(held).toBe(holds && lists.length > 0);
    }),
  );
});

const LOG = [{ key: '/a', ms: 5 }, { key: '/b' }, { key: '/a', ms: 9 }];

test('an extractor is a spec, with its map', () => {
  const summary = extractor({ hits: 'count([*])', all: 'sum([*].ms)' }).map(
    ({ hits, all }) => all / hits,
  );
  expect(grouped(LOG, summary)).toEqual([
    new Map([
      ['/a', 7],
      ['/b', 0],
    ]),
    false,
  ]);
});

test('a required aggregate that has no value throws', () => {
  expect(() => grouped(LOG, { slowest: required('max([*].ms)') })).toThrow(MissingValueError);
});

test('a path that starts with a name is refused, since no list has one', () => {
  expect(() => grouped(LOG, { all: 'sum(ms)' })).toThrow('write sum([*].ms)');
});

test('the key may climb, and the spec may not', () => {
  const lines = from({ orders: [{ id: 7, lines: [1, 2] }] }, 'orders[*].lines[*]');
  expect([...lines.groupBy('@^^.id', { all: 'sum([*])' })]).toEqual([[7, { all: 3 }]]);
  expect(() => lines.groupBy('$', { order: '@^^.id' })).toThrow(/no place to climb from/);
});
