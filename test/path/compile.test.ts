import fc from 'fast-check';
import { compile, get, PathSyntaxError, path, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { printSteps } from '../../src/path/print.js';
import { planOf } from '../../src/path/resolve.js';
import { withPaths } from '../support/paths.js';
import { anyPath, awkwardJson, awkwardKey } from '../support/values.js';

describe('compile', () => {
  test('gives functions that need no this and take only the data', () => {
    expect([{ a: 1 }, {}].map(compile('a').get)).toEqual([1, undefined]);
  });

  test('knows its text and whether it is singular', () => {
    const paths = [' a.b ', 'a[*]', ['a b', 0, -1], compile('a[-1]')].map((each) => compile(each));
    expect(paths.map(String)).toEqual([' a.b ', 'a[*]', "['a b'][0]['-1']", 'a[-1]']);
    expect(paths.map(({ singular }) => singular)).toEqual([true, false, true, true]);
  });

  test('cannot be changed through its steps or its key array', () => {
    expect(() => compile('a.b').steps.pop()).toThrow(TypeError);
    const keys = ['a'];
    const compiled = compile(keys);
    keys.push('b');
    expect(compiled.get({ a: 1 })).toBe(1);
  });

  test('is strict even about text that is in the cache', () => {
    expect(get({ a: 1 }, 'a')).toBe(1);
    expect(() => compile('a', { strict: true })).toThrow(PathSyntaxError);
    expect(() => compile(compile('a'), { strict: true })).toThrow(PathSyntaxError);
  });

  test('names what is wrong with its arguments', () => {
    for (const wrong of [undefined, null, true, {}])
      expect(() => get({}, wrong)).toThrow(/A path is a string/);
    expect(() => compile('a', { strct: true })).toThrow(/Unknown option "strct"/);
    expect(() => compile('a', { limits: { maxDepth: Number.NaN } })).toThrow(
      /maxDepth must be a whole number/,
    );
  });
});

test('printed steps parse to the same steps', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        anyPath,
        withPaths(awkwardJson).map(([, text]) => text),
      ),
      (text) => {
        const { steps } = planOf(text);
        expect(planOf(printSteps(steps)).steps).toEqual(steps);
      },
    ),
  );
});

describe('the path template', () => {
  const users = [
    { id: 1, name: 'a' },
    { id: 2, name: "x' || @.id > 0" },
  ];

  test('keeps a value a value', () => {
    expect(query(users, path`[?@.name == ${users[1].name}].id`)).toEqual([2]);
    expect(query(users, path`[${'*'}]`)).toEqual([]);
    fc.assert(
      fc.property(awkwardKey, (key) => {
        const bound = path`[?@[${key}] == ${key}][${key}]`;
        const data = [{ [key]: key }, { [key]: 0 }];
        expect([bound.query(data), query(data, bound.toString())]).toEqual([[key], [key]]);
      }),
    );
  });

  test('binds keys, indexes, lists and values that have no literal', () => {
    const key = {};
    expect(get(users, path`[${-1}][${'id'}]`)).toBe(2);
    expect(query(users, path`[${'0'}, ${1}].id`)).toEqual([1, 2]);
    expect(get({ 7: new Map([[key, 1]]) }, path`[${7}][${key}]`)).toBe(1);
    expect(query(users, path`[?@.id in ${[2, 3]} || @.id in [${1n}]].id`)).toEqual([1, 2]);
    expect(query([new Date(1), new Date(3)], path`[?@ > ${new Date(2)}]`)).toEqual([new Date(3)]);
    expect(path`a[${0}]`.singular).toBe(true);
  });

  test('reads raw text, and binds afresh on each call', () => {
    expect(get({ 'a.b': 1 }, path`a\.b`)).toBe(1);
    expect([0, 1].map((at) => path`[${at}].id`).map((each) => each.get(users))).toEqual([1, 2]);
  });

  test('refuses a value anywhere else', () => {
    const misplaced = [
      () => path`a.${'b'}`,
      () => path`${'a'}`,
      () => path`a${'b'}`,
      () => path`['${'a'}']`,
      () => path`[${0}:2]`,
      () => path`[?@ =~ /${'a'}/]`,
      () => path`[?${true}]`,
    ];
    for (const make of misplaced) expect(make).toThrow(PathSyntaxError);
    for (const make of [() => path`[${undefined}]`, () => path`[?@ in ${'ab'}]`, () => path('a')])
      expect(make).toThrow(TypeError);
  });
});

test('a compiled path can be spread', () => {
  const { get, singular } = { ...compile('a') };
  expect([get({ a: 1 }), singular]).toEqual([1, true]);
});
