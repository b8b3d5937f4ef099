import { type } from 'arktype';
import { as, compile, each, extract, extractor, field, get } from 'stepwalk';
import { expect, test } from 'vitest';
import { SharedSteps } from '../../src/engine/shared-steps.js';
import * as execute from '../../src/path/execute.js';
import { countCalls, watch } from '../support/calls.js';
import { expectIdentical } from '../support/identical.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { richValue } from '../support/values.js';

const data = {
  name: 'top',
  geo: { lat: '-37.5' },
  items: [{ id: 1, max: 1, sizes: [1, 2] }, { id: 'x' }, null],
};

test('takes paths, fields, nested specs and lists', () => {
  const take = extractor({
    name: 'name',
    keyed: ['items', 0, 'id'],
    compiled: compile('..id'),
    lat: field('geo.lat', as.numeric, 0),
    work: {
      lng: field('geo.lng.deep', as.numeric, 0),
      any: field('gone', undefined, 'none'),
      gone: 'gone',
    },
    rows: each('items[*]', { id: field('$.id', as.integer), small: each('sizes[?@ <= $.max]') }),
    ids: each('items[*].id', as.integer),
    texts: each('items[*].id', type('string')),
    nested: each('items', extractor({ id: '@.id' })),
  });
  expect(take(data)).toStrictEqual({
    name: 'top',
    keyed: 1,
    compiled: 1,
    lat: -37.5,
    work: { lng: 0, any: 'none', gone: undefined },
    rows: [
      { id: 1, small: [1] },
      { id: undefined, small: [] },
      { id: undefined, small: [] },
    ],
    ids: [1],
    texts: ['x'],
    nested: [{ id: 1 }, { id: 'x' }, { id: undefined }],
  });
  expect([null].map(take)[0]).toMatchObject({ name: undefined, lat: 0, rows: [], ids: [] });
});

test('walks a shared prefix once', () => {
  let reads = 0;
  const counted = {
    get geo() {
      reads++;
      return { lat: 1, lng: 2 };
    },
  };
  expect(
    extract(counted, { a: 'geo.lat', b: { c: field('$.geo.lng') }, d: each('geo.*') }),
  ).toEqual({ a: 1, b: { c: 2 }, d: [1, 2] });
  expect(reads).toBe(1);
});

test('plain fields need no walk and no count of visits', () => {
  const runsMade = (spec) => countCalls(execute, 'sharedRun', () => extract(data, spec));
  expect(runsMade({ a: 'geo.lat', b: field('name', as.string) })).toBe(0);
  expect(runsMade({ a: 'geo.*', b: each('items[*]') })).toBe(1);
});

test('each field is what get gives', () => {
  assertMostly(
    withPaths(richValue, { count: 4, upward: true, calls: true }),
    ([value, ...paths]) => {
      const [result, fills] = watch(SharedSteps.prototype, 'fill', () =>
        extract(value, { ...paths, up: '*^' }),
      );
      for (const [at, path] of paths.entries()) expect(result[at]).toBe(get(value, path));
      expect(result.up).toBe(get(value, '*^'));
      // A slot after the first holds what a shared step has read.
      const tookSharedStep = fills[0].result.length > 1;
      return tookSharedStep && paths.some((_, at) => result[at] !== undefined);
    },
    { usualRuns: 300, share: 0.5 },
  );
});

test('__proto__ is an ordinary name', () => {
  const result = extract(data, JSON.parse('{"__proto__": "geo"}'));
  expect([Object.getPrototypeOf(result), Object.keys(result)]).toEqual([
    Object.prototype,
    ['__proto__'],
  ]);
});

test('a wrong spec is refused before any data is seen', () => {
  expect(() => extractor({ a: 'a[' })).toThrow(/Expected/);
  expect(() => extractor({ a: true })).toThrow(/for 'a', but found a boolean/);
  expect(() => extractor({ a: as.string })).toThrow(/inside field/);
  const endless = {};
  endless.a = endless;
  expect(() => extractor(endless)).toThrow(/cycle/);
});

test.for([
  [null, []],
  [undefined, []],
  [new Set([{ id: 1 }]), [{ id: 1 }]],
  [{ id: 1 }, [{ id: 1 }]],
])('each takes the rows of %o', ([items, rows]) => {
  expect(extract({ items }, { rows: each('items', { id: 'id' }) })).toEqual({ rows });
});

test('extract builds no extractor for plain fields, and gives what one gives', () => {
  assertMostly(
    withPaths(richValue, { plain: true, count: 2 }),
    ([value, one, other]) => {
      const spec = {
        ['__proto__']: one,
        b: field(other, as.string, 'none'),
        c: field(other, undefined, 0),
      };
      const [result, fills] = watch(SharedSteps.prototype, 'fill', () => extract(value, spec));
      expectIdentical(Object.entries(result).flat(), Object.entries(extractor(spec)(value)).flat());
      return fills.length === 0;
    },
    { usualRuns: 200, share: 0.99 },
  );
});

test("a spec's symbols are no fields", () => {
  expect(Reflect.ownKeys(extract({ a: 1 }, { x: 'a', [Symbol('s')]: 'a' }))).toEqual(['x']);
});
