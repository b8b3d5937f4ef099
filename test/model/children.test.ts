import { runInNewContext } from 'node:vm';
import { get, has, nodes, query } from 'stepwalk';
import { afterEach, expect, test } from 'vitest';
import { Account } from '../support/values.js';

afterEach(() => {
  delete Object.prototype.planted;
  delete Object.prototype[1];
});

test.for(['constructor', '__proto__', 'toString', 'hasOwnProperty'])(
  '%s is not inherited',
  (name) => {
    for (const data of [
      {},
      [],
      new Map(),
      new Account(),
      Object.create(null),
      runInNewContext('({})'),
    ]) {
      expect(has(data, name)).toBe(false);
    }
    expect(get(JSON.parse(`{"${name}": {"x": 1}}`), `${name}.x`)).toBe(1);
  },
);

test('a polluted prototype is never read', () => {
  Object.prototype.planted = 'x';
  Object.prototype[1] = 'x';
  const holey = Object.assign([], { 0: 'a', 2: 'c' });
  const found = [
    get({}, 'planted'),
    get(new Account(), 'planted'),
    get(holey, '[1]'),
    get([0], '[1]'),
    get({}, '1'),
  ];
  const all = [query(holey, '*'), query({ a: {} }, '..*'), query([{}], '[?@.planted]')];
  delete Object.prototype[1];
  expect(found).toEqual(Array(5).fill(undefined));
  expect(all).toEqual([['a', 'c'], [{}], []]);
});

test('an instance shows own properties, and getters by name only', () => {
  class Savings extends Account {}
  const account = new Savings([['a', 1]]);
  expect(query(account, "['a', 'b', 'c']")).toEqual([1, 'from a getter']);
  expect(query(account, '*')).toEqual([1]);
  expect(get(Object.create({ inherited: 1 }), 'inherited')).toBeUndefined();
  expect(get(new URL('https://example.com/a'), 'pathname')).toBe('/a');
  expect(get(Object.assign(new Error('failed'), { code: 7 }), 'code')).toBe(7);
});

test.for([
  'text',
  new Date(0),
  /a/,
  new Set([1]),
  new Uint8Array(2),
  () => {},
  Object('text'),
  Promise.resolve(),
  runInNewContext('new Date(0)'),
])('%o is a leaf', (value) => {
  if (typeof value !== 'string') value.extra = 1;
  expect(query({ value }, "value['extra', 'length', 'size', 'lastIndex', 0, '0', *]")).toEqual([]);
  expect(query({ value }, '..*')).toEqual([value]);
});

test('a Map has its entries and nothing else', () => {
  const key = {};
  const map = Object.assign(
    new Map([
      ['b', 1],
      [0, 2],
      [key, 3],
      [-1, 4],
      [undefined, 5],
    ]),
    { extra: 1 },
  );
  expect(query(map, '*')).toEqual([1, 2, 3, 4, 5]);
  expect([get(map, '[0]'), get(map, '0'), get(map, [key]), get(map, '[-1]')]).toEqual([2, 2, 3, 4]);
  expect(query(map, "['size', 'extra', 'get', '0']")).toEqual([]);
  expect(nodes(map, '0')[0].keys).toEqual([0]);
  expect(get(runInNewContext("new Map([['a', { b: [7] }]])"), 'a.b[0]')).toBe(7);
});

test('undefined is missing and null is a value', () => {
  const data = { gone: undefined, none: null, list: [undefined, null] };
  expect(query(data, '..*')).toEqual([null, data.list, null]);
  expect([has(data, 'gone'), has(data, 'none'), has(undefined, '$')]).toEqual([false, true, false]);
  expect(query([{ a: 1, b: undefined }], '[?length(@) == 1]')).toHaveLength(1);
  expect(get(data, 'list.length')).toBeUndefined();
});

test('in a key array nothing is parsed', () => {
  const symbol = Symbol('key');
  expect(get({ 'a.b': [{ [symbol]: 1 }] }, ['a.b', '0', symbol])).toBe(1);
  expect([get([1], [-1]), get({ '-1': 2 }, [-1]), get({ 0: 3 }, [0]), get(4, [])]).toEqual([
    undefined,
    2,
    3,
    4,
  ]);
});
