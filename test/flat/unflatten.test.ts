import fc from 'fast-check';
import { flatten as flatFlatten } from 'flat';
import { flatten, unflatten } from 'stepwalk';
import { expect, test } from 'vitest';
import { KeyReader, segmentsOf } from '../../src/flat/key-reader.js';
import { settingsOf } from '../../src/flat/options.js';
import { assertMostly } from '../support/paths.js';
import { deepFreeze, thrownBy } from '../support/values.js';

const reversed = (flat) => Object.entries(flat).reverse();

test.for([
  [{ 'codes.404': 'x' }, { codes: { 404: 'x' } }],
  [{ 'a.0': 1 }, { a: { 0: 1 } }],
  [{ 'items[0].first name': 1 }, { items: [{ 'first name': 1 }] }],
  [{ 'a[2]': 1, 'a[0]': 2 }, { a: [2, null, 1] }],
  [
    { a: {}, 'a.b': 1, c: [], 'c[0]': 2 },
    { a: { b: 1 }, c: [2] },
  ],
  [
    { $: 1, a: 2 },
    { $: 1, a: 2 },
  ],
  [{ '$.a': 1, b: undefined }, { $: { a: 1 } }],
  ...[
    'price (USD)',
    'C:\\temp',
    '.env',
    'a.',
    'a..b',
    'a[01]',
    'a[-1]',
    'a[0]b',
    'a[b]',
    'a[]',
    "a['b",
    "a['\\x']",
    '',
    ' a ',
  ].map((key) => [{ [key]: 1 }, { [key]: 1 }]),
])('%j', ([flat, nested]) => {
  expect([unflatten(deepFreeze(flat)), unflatten(reversed(flat))]).toEqual([nested, nested]);
});

test.for([
  [{ 'a.0': 1, 'a.1.0': 2 }, { a: [1, [2]] }],
  [{ 0: 1, 1: 2 }, [1, 2]],
  [
    { 'a.0': 1, 'a.2': 2, 'b.0': 1, 'b.x': 2, 'c.404': 1 },
    { a: { 0: 1, 2: 2 }, b: { 0: 1, x: 2 }, c: { 404: 1 } },
  ],
  [{ "a['0']": 1, 'a.1': 2 }, { a: { 0: 1, 1: 2 } }],
  [
    { a: [], 'a.0': 1, 'b[0]': 2 },
    { a: [1], b: [2] },
  ],
])('with dots, %j', ([flat, nested]) => {
  for (const order of [flat, reversed(flat)])
    expect(unflatten(order, { arrays: 'dots' })).toEqual(nested);
});

test('reads what flat writes, a form, and renamed keys', () => {
  const data = { users: [{ 'first name': 'a', tags: [], roles: ['x', 'y'] }], codes: { 404: {} } };
  expect(unflatten(flatFlatten(data), { arrays: 'dots' })).toEqual(data);
  expect(unflatten(new URLSearchParams('a.b=1&c[0]=2'))).toEqual({ a: { b: '1' }, c: ['2'] });
  expect(
    unflatten({ DB__HOST: 'x' }, { separator: '__', transformKey: (name) => name.toLowerCase() }),
  ).toEqual({ db: { host: 'x' } });
});

test.for([
  [{ a: 1, 'a.b': 2 }, { a: 1 }, { a: { b: 2 } }],
  [
    { 'a.b.c': 1, x: 0, 'a.b': null },
    { a: { b: { c: 1 } }, x: 0 },
    { a: { b: null }, x: 0 },
  ],
  [{ 'a[0]': 1, 'a.b': 2 }, { a: [1] }, { a: { b: 2 } }],
  [{ 'a.b': 1, "a['b']": 2 }, { a: { b: 1 } }, { a: { b: 2 } }],
  [{ a: { x: 1 }, 'a.b': 2 }, { a: { x: 1 } }, { a: { b: 2 } }],
  [{ '[0]': 1, a: 2 }, [1], { a: 2 }],
])('%j is a conflict that names both keys', ([flat, first, last]) => {
  const keys = Object.keys(deepFreeze(flat));
  const { name, message } = thrownBy(() => unflatten(flat));
  expect(name).toBe('ConflictError');
  expect(message).toContain(`"${keys[0]}" and "${keys.at(-1)}"`);
  expect(['first', 'last'].map((onConflict) => unflatten(flat, { onConflict }))).toEqual([
    first,
    last,
  ]);
});

test('no key reaches a prototype', () => {
  const nested = unflatten({ '__proto__.planted': 1, 'constructor.prototype.planted': 2 });
  expect(JSON.stringify(nested)).toBe(
    '{"__proto__":{"planted":1},"constructor":{"prototype":{"planted":2}}}',
  );
  expect({}.planted).toBeUndefined();
});

test('padding is limited by what is left at the end', () => {
  expect(unflatten({ 'a[10000]': 1 }).a).toHaveLength(10_001);
  for (const flat of [
    { 'a[4000000000]': 1 },
    { 'a[99999999999999999999]': 1 },
    { 'a[6000]': 1, 'b[6000]': 1 },
  ]) {
    expect(thrownBy(() => unflatten(flat)).code).toBe('max-padding');
  }
  const list = Array.from({ length: 30_000 }, (_, at) => at);
  expect(unflatten(list.map((at) => [`[${at}]`, at]).reverse())).toEqual(list);
  expect(thrownBy(() => unflatten({ [`a${'.a'.repeat(10_000)}`]: 1 })).code).toBe('max-depth');
});

test('what is not flat data is refused', () => {
  for (const wrong of [null, 'a', [1], new Map([[1, 1]])])
    expect(() => unflatten(wrong)).toThrow(/unflatten takes/);
});

test('a key reads the same whatever key came before it', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', '.', '.', '_', '[', ']', "'", '0', '[0]', "['", "']", '\\'),
    maxLength: 6,
  });
  const cases = fc.tuple(text, fc.array(text, { minLength: 2 }), fc.constantFrom('.', '__', '._'));
  assertMostly(
    cases,
    ([start, ends, separator]) => {
      const prefix = start.length % 4 === 0 ? start : `a${separator}${start}`;
      const settings = settingsOf({ separator });
      const reader = new KeyReader(settings);
      let resumed = false;
      for (const end of ends) {
        if (reader.read(prefix + end) > 0) resumed = true;
        expect(reader.segments.slice(0, reader.count)).toEqual(segmentsOf(prefix + end, settings));
      }
      return resumed;
    },
    // After a stray bracket the reader starts afresh, and most of these keys have one.
    { usualRuns: 1000, share: 0.2 },
  );
});

test('empty containers merge or conflict in any order, and are blamed last', () => {
  for (const order of [(flat) => flat, reversed]) {
    expect(unflatten(order({ a: {}, "['a']": {} }))).toEqual({ a: {} });
    expect(thrownBy(() => unflatten(order({ a: [], "['a']": {} }))).code).toBe('key-collision');
  }
  expect(() => unflatten({ 'a.x': 1, a: {}, 'a[0]': 2 })).toThrow('"a.x" and "a[0]"');
});

test('a Map with integer keys comes back as an array, and one with mixed keys is refused', () => {
  expect(unflatten(flatten(new Map([[2, 'c']])))).toEqual([null, null, 'c']);
  const mixed = flatten(new Map().set(0, 'a').set('b', 1));
  expect(() => unflatten(mixed)).toThrow('The keys "[0]" and "b"');
});
