import { compile, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';

const equal = (a, b) => query([{ a, b }], '[?@.a == @.b]').length === 1;

test('$ in a nested filter is the root', () => {
  const data = {
    limit: 2,
    rows: [
      { limit: 9, cells: [3] },
      { limit: 0, cells: [1] },
    ],
  };
  expect(query(data, 'rows[?@.cells[?@ > $.limit]].limit')).toEqual([9]);
});

test('match() on a number is false', () => {
  expect(query([1, '1'], "[?match(@, '1')]")).toEqual(['1']);
  expect(query([1, '1'], '[?@ =~ /1/]')).toEqual(['1']);
});

test.for([
  [{}, [], false],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, true],
  [{ a: 1, b: undefined }, { a: 1 }, true],
  [{ a: 1, b: undefined }, { a: 1, c: 2 }, false],
  [[1, [2]], [1, [3]], false],
  [new Map([['a', [1]]]), { a: [1] }, true],
  [new Map([[1, 1]]), { 1: 1 }, false],
  [1n, 1, true],
  [2n ** 53n + 1n, 2 ** 53, false],
  [new Date(5), new Date(5), true],
  [new Date(5), 5, false],
  [{ a: Object.create(Date.prototype) }, { a: 5 }, false],
  [new Set(), new Set(), false],
  [null, {}, false],
  [Number.NaN, Number.NaN, false],
])('%o == %o is %s', ([a, b, expected]) => {
  expect([equal(a, b), equal(b, a)]).toEqual([expected, expected]);
});

test('an integer literal is exact beside a bigint and rounded beside a number', () => {
  const ids = [9007199254740992n, 9007199254740993n, 9007199254740992];
  expect(query(ids, '[?@ == 9007199254740993]')).toEqual(ids.slice(1));
  expect(query(ids, '[?9007199254740993 > @]')).toEqual([ids[0]]);
  expect(query(ids, '[?@ in [9007199254740993]]')).toEqual(ids.slice(1));
  expect(query([[ids[0]], [ids[1]]], '[?9007199254740993 in @]')).toEqual([[ids[1]]]);
});

test('Dates order by time, and strings by code point', () => {
  const data = { now: new Date(5), times: [new Date(4), new Date(5), new Date(6), 4, null] };
  expect(query(data, 'times[?@ <= $.now]')).toEqual(data.times.slice(0, 2));
  expect(query(['\uffff', '😀'], "[?@ > '\uffff']")).toEqual(['😀']);
  expect(query(['😀', 'ab'], '[?length(@) == 1]')).toEqual(['😀']);
});

test('a query from $ is answered once, not once for each node', () => {
  const data = Array.from({ length: 20_000 }, (_, id) => ({ id }));
  expect(query(data, '[?@.id == count($..id)]')).toEqual([]);
});

describe('custom functions', () => {
  const functions = {
    total: {
      params: ['nodes'],
      returns: 'value',
      call: (values) => values.reduce((a, b) => a + b, 0),
    },
    either: { params: ['logical', 'logical'], returns: 'logical', call: (a, b) => a !== b },
    words: { params: ['value'], returns: 'nodes', call: (text) => text?.split(' ') ?? [] },
    key: { params: [], returns: 'value', call: () => 2 },
  };
  const run = (path, data) => compile(path, { functions }).query(data);

  test('get values, booleans and lists', () => {
    expect(run('[?total(@.*) == 3]', [[1, 2], [1]])).toEqual([[1, 2]]);
    expect(run('[?either(@.a, @.b > 1)]', [{ a: 0 }, { a: 0, b: 2 }, {}])).toEqual([{ a: 0 }]);
    expect(run('[?count(words(@.t)) == 2]', [{ t: 'a b' }, {}])).toEqual([{ t: 'a b' }]);
    expect(run('[?!words(@.t)]', [{ t: 'a b' }, {}])).toEqual([{}]);
  });

  test('shadow key() but no function of the RFC', () => {
    expect(run('[?@ == key()]', [1, 2])).toEqual([2]);
    expect(() => compile('a', { functions: { length: functions.total } })).toThrow(/RFC 9535/);
  });

  test('are type-checked, and do not leak into other paths', () => {
    expect(() => run('[?total(1) == 1]', [])).toThrow(/Expected a query/);
    expect(() => query([], '[?total(@.*) == 3]')).toThrow(/functions/);
    expect(() => compile('a', { functions: { f: { params: ['text'] } } })).toThrow(TypeError);
  });
});
