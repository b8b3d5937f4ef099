import fc from 'fast-check';
import {
  compile,
  fromPointer,
  get,
  nodes,
  PathSyntaxError,
  toKeys,
  toPath,
  toPointer,
} from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../grammar/support.js';
import { runs } from '../support/seed.js';
import { awkwardJson, awkwardKey } from '../support/values.js';

test("a node's path, keys and pointer each read its value back", () => {
  fc.assert(
    fc.property(awkwardJson, (data) => {
      for (const { value, keys, path, pointer, parent } of nodes(data, '..*')) {
        for (const way of [path, keys, fromPointer(pointer), toPath(keys)])
          expect(get(data, way)).toBe(value);
        expect(get(data, keys.slice(0, -1))).toBe(parent);
        expect(toPointer(path)).toBe(pointer);
      }
    }),
    { numRuns: runs(150) },
  );
});

test('toKeys undoes toPath', () => {
  const keyList = fc.array(fc.oneof(awkwardKey, fc.nat()), { maxLength: 4 });
  fc.assert(
    fc.property(keyList, (keys) => void expect(toKeys(toPath(keys))).toEqual(keys)),
    { numRuns: runs(1000) },
  );
});

test('the root', () => {
  expect(nodes(7, '$')).toEqual([
    { value: 7, keys: [], path: '$', pointer: '', parent: undefined },
  ]);
  expect([toPath([]), toKeys('$'), toPointer('@'), fromPointer('')]).toEqual(['$', [], '', []]);
});

test('digits keep the form that they were written in', () => {
  expect(toKeys("a[0]['1'].2")).toEqual(['a', 0, '1', '2']);
  expect(fromPointer('/a~1b/~01/0/')).toEqual(['a/b', '~1', '0', '']);
});

test('what has no keys is refused', () => {
  for (const path of ['a[*]', 'a[-1]', '..a', 'a^']) {
    expect(() => toKeys(path)).toThrow(TypeError);
    expect(() => toPointer(path)).toThrow(TypeError);
  }
  for (const key of [-1, 1.5, null, {}, Symbol()]) expect(() => toPath([key])).toThrow(TypeError);
  for (const pointer of ['a', '/a~', '/~2'])
    expect(() => fromPointer(pointer)).toThrow(PathSyntaxError);
  expect(toKeys(compile(['a', -1]))).toEqual(['a', -1]);
});

describe('a pointer in a URI fragment', () => {
  test.for([
    ['#', []],
    ['#/', ['']],
    ['#/a%20b', ['a b']],
    ['#/c%25d/%2525', ['c%d', '%25']],
    ['#/%C3%a9/%E2%82%AC/%F0%9F%98%80', ['é', '€', '😀']],
    ['#/a~1b/m~0n', ['a/b', 'm~n']],
    ['#%2Fa%2fb', ['a', 'b']],
    ['#/%7E1/~%30', ['/', '~']],
    ['#/a b+é#', ['a b+é#']],
    ['/a%20b/%', ['a%20b', '%']],
  ])('%s', ([pointer, keys]) => expect(fromPointer(pointer)).toEqual(keys));

  test.for([
    ['#a', 1, "start with '/'"],
    ['##/a', 1, "start with '/'"],
    ['%2Fa', 0, "start with '/'"],
    ['#/100%', 5, 'UTF-8'],
    ['#/%20%2', 5, 'UTF-8'],
    ['#/%zz', 2, 'UTF-8'],
    ['#/caf%E9', 5, 'UTF-8'],
    ['#/%C3%A9%A9', 8, 'UTF-8'],
    ['#/a%E2%82/b', 3, 'UTF-8'],
    ['#/%C0%AF', 2, 'UTF-8'],
    ['#/%ED%A0%80', 2, 'UTF-8'],
    ['#/%20~2', 5, "'~0'"],
    ['#/%20%7e', 5, "'~0'"],
    ['/~%30', 1, "'~0'"],
  ])('%s is refused at %i', ([pointer, offset, words]) => {
    const error = thrownBy(() => fromPointer(pointer));
    expect(error.offset).toBe(offset);
    expect(error.message).toContain(words);
  });

  test('gives back any keys that were encoded', () => {
    const key = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[~/%#012]*$/));
    fc.assert(
      fc.property(fc.array(key, { maxLength: 3 }), (keys) => {
        expect(fromPointer(`#${encodeURIComponent(toPointer(keys))}`)).toEqual(keys);
      }),
    );
  });
});
