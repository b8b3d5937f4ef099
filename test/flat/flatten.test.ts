import fc from 'fast-check';
import { flatten, get, leaves, unflatten } from 'stepwalk';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { Account, awkwardJson, chain, cyclic, deepFreeze, thrownBy } from '../support/values.js';
import { canonical, expectToComeBack, shuffled } from './round-trip.js';

// Users store these keys. A change to any line here breaks their data.
test.for([
  ['name', 'name', 'x.name'],
  ['content-type', 'content-type', 'x.content-type'],
  ['$ref', '$ref', 'x.$ref'],
  ['@types/node', '@types/node', 'x.@types/node'],
  ['#dc:title_2', '#dc:title_2', 'x.#dc:title_2'],
  ['404', '404', 'x.404'],
  ['007', '007', 'x.007'],
  ['größe😀', 'größe😀', 'x.größe😀'],
  ['constructor', 'constructor', 'x.constructor'],
  ['/users', "['/users']", 'x./users'],
  ['#/a', "['#/a']", 'x.#/a'],
  ['', "['']", "x['']"],
  ['$', "['$']", "x['$']"],
  ['@', "['@']", "x['@']"],
  ['__proto__', "['__proto__']", "x['__proto__']"],
  ['-1', "['-1']", "x['-1']"],
  ['12:30', "['12:30']", "x['12:30']"],
  ['a.b', "['a.b']", "x['a.b']"],
  ['a+b', "['a+b']", "x['a+b']"],
  ['first name', "['first name']", "x['first name']"],
  ['\xa0', "['\xa0']", "x['\xa0']"],
  [`'"\\`, `['\\'"\\\\']`, `x['\\'"\\\\']`],
  ['\b\f\n\r\t\x1f\x7f', "['\\b\\f\\n\\r\\t\\u001f\x7f']", "x['\\b\\f\\n\\r\\t\\u001f\x7f']"],
  ['\ud800', "['\\ud800']", "x['\\ud800']"],
])('the stored spelling of %j', ([key, first, later]) => {
  expect(Object.keys(flatten({ [key]: 1, x: { [key]: 2 } }))).toEqual([first, later]);
  expect(Object.entries(unflatten({ [first]: 1 }))).toEqual([[key, 1]]);
  expect(Object.entries(unflatten({ [later]: 1 }).x)).toEqual([[key, 1]]);
});

test.for([
  [{}, {}],
  [[], { $: [] }],
  [null, { $: null }],
  [[[1], {}], { '[0][0]': 1, '[1]': {} }],
  [{ a: [{ b: [] }] }, { 'a[0].b': [] }],
])('the stored form of %j', ([data, flat]) => {
  expect([flatten(data), unflatten(flat)]).toEqual([flat, data]);
});

test('every JSON value comes back, in any key order, and every key is a path', () => {
  fc.assert(
    fc.property(awkwardJson, fc.integer(), (data, seed) => {
      const entries = Object.entries(flatten(data));
      for (const [key, value] of entries) expect(get(data, key)).toBe(value);
      expect(canonical(unflatten(deepFreeze(Object.fromEntries(shuffled(entries, seed)))))).toBe(
        canonical(data),
      );
      expect(Object.fromEntries(leaves(data))).toEqual(flatten(data));
    }),
    { numRuns: runs(300) },
  );
});

test('large documents come back too, with any separator', () => {
  expectToComeBack(fc.sample(awkwardJson, 300));
});

const sample = { a: { b_c: 1 }, t: ['x'] };

test.for([
  [{ separator: '_' }, { "a['b_c']": 1, 't[0]': 'x' }],
  [{ separator: '/' }, { 'a/b_c': 1, 't[0]': 'x' }],
  [{ arrays: 'dots' }, { 'a.b_c': 1, 't.0': 'x' }],
  [{ arrays: 'keep' }, { 'a.b_c': 1, t: ['x'] }],
  [{ depth: 1 }, sample],
  [{ depth: 0 }, { $: sample }],
  [{ keys: 'leaf' }, { b_c: 1, 't[0]': 'x' }],
  [
    { transformKey: (name) => name.replace('_', '.').toUpperCase() },
    { "A['B.C']": 1, 'T[0]': 'x' },
  ],
])('with %o', ([options, flat]) => {
  expect(flatten(sample, options)).toEqual(flat);
  expect([...leaves(sample, options)]).toEqual(Object.entries(flat));
  if (!options.keys && !options.transformKey) expect(unflatten(flat, options)).toEqual(sample);
});

test('a collision names both places, unless one is chosen', () => {
  const data = { a: { id: 1 }, b: [{ id: 2 }] };
  expect(thrownBy(() => flatten(data, { keys: 'leaf' }))).toMatchObject({
    code: 'key-collision',
    message: expect.stringMatching(/a\.id and b\[0\]\.id/),
  });
  expect(
    ['first', 'last'].map((onConflict) => flatten(data, { keys: 'leaf', onConflict })),
  ).toEqual([{ id: 1 }, { id: 2 }]);
  expect(() =>
    flatten(
      new Map([
        ['1', 1],
        [1, 2],
      ]),
      { arrays: 'dots' },
    ),
  ).toThrow(/both flatten/);
});

test('no key reaches the prototype of the result', () => {
  const leaf = flatten(JSON.parse('{"a": {"__proto__": {}}}'), { keys: 'leaf' });
  const joined = flatten({ _: { roto__: {} } }, { separator: '_p' });
  for (const flat of [leaf, joined])
    expect([Object.keys(flat), Object.getPrototypeOf(flat)]).toEqual([
      ['__proto__'],
      Object.prototype,
    ]);
});

test('Maps, instances, other leaves and what is missing', () => {
  const date = new Date(0);
  const data = {
    m: new Map([
      ['a', new Account([['n', date]])],
      [7, 1],
    ]),
    gone: undefined,
    list: [undefined, 2],
  };
  expect(flatten(data)).toEqual({ 'm.a.n': date, 'm[7]': 1, 'list[1]': 2 });
  expect(() => flatten({ m: new Map([[{}, 1]]) })).toThrow(
    /A Map key must be a string or a number/,
  );
});

test('leaves is lazy', () => {
  const data = {
    a: 1,
    get b() {
      throw new Error('read too early');
    },
  };
  expect(leaves(data).next().value).toEqual(['a', 1]);
});

test('rows of one shape and of many', () => {
  const rows = Array.from({ length: 6000 }, (_, at) => ({ a: { [`k${at % 4000}`]: [at] } }));
  expect(rows.map(flatten)).toEqual(rows.map((_, at) => ({ [`a.k${at % 4000}[0]`]: at })));
});

test('limits and wrong options', () => {
  expect(get(unflatten(flatten(chain(9000))), '.a'.repeat(9000))).toBe(1);
  expect([chain(10_001), cyclic()].map((data) => thrownBy(() => flatten(data)).code)).toEqual([
    'max-depth',
    'cycle',
  ]);
  for (const options of [
    { separator: '' },
    { separator: '[' },
    { delimiter: '_' },
    { arrays: 'x' },
    { depth: -1 },
    { transformKey: () => 1 },
  ]) {
    expect(() => flatten(sample, options)).toThrow(TypeError);
  }
});

test.for([undefined, { depth: 9 }])('a container of missing values is empty (%o)', (options) => {
  const data = { a: { b: undefined }, list: [undefined], map: new Map([[1, undefined]]) };
  expect(flatten(data, options)).toStrictEqual({ a: {}, list: [], map: new Map() });
  expect(flatten({ a: { b: undefined } }, options)).toStrictEqual({ a: {} });
  expect(flatten([undefined], options)).toStrictEqual({ $: [] });
});

test('isLeaf keeps containers whole', () => {
  const point = { type: 'Point', coordinates: [1, 2] };
  const asked = [];
  const isLeaf = (container) => asked.push(container) && container.type === 'Point';
  const data = { site: { point, n: 1 } };
  expect(flatten(data, { isLeaf })).toEqual({ 'site.point': point, 'site.n': 1 });
  expect(asked).toEqual([data, data.site, point]);
  expect([...leaves(point, { isLeaf })]).toEqual([['$', point]]);
  expect(() => flatten(data, { isLeaf: true })).toThrow(TypeError);
});
