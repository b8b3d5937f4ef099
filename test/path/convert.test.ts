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
import { expect, test } from 'vitest';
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
  );
});

test('toKeys undoes toPath', () => {
  const keyList = fc.array(fc.oneof(awkwardKey, fc.nat()), { maxLength: 4 });
  fc.assert(
    fc.property(keyList, (keys) => void expect(toKeys(toPath(keys))).toEqual(keys)),
    { numRuns: 3000 },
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
