import { ConflictError, nodes, rename, renameIn } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { assertMostly, withPaths } from '../support/paths.js';
import { chain, cyclic, deepFreeze, smallJson, thrownBy } from '../support/values.js';

const camelCase = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const swap = (key) => ({ a: 'b', b: 'a' })[key] ?? key;

/** As text, so that the order of keys counts. */
const text = (value) =>
  JSON.stringify(value, (_, each) => (each instanceof Map ? { map: [...each] } : each));

describe('rename and renameIn', () => {
  test.for([
    [{ a: 1, b: 2, c: 3 }, 'b', 'x', { a: 1, x: 2, c: 3 }],
    [{ a: null, b: 2 }, 'a', '', { '': null, b: 2 }],
    [{ a: 1 }, 'a', 7, { 7: 1 }],
    [{ a: 1 }, 'none.b', 'a', { a: 1 }],
    [{ a: 1, b: 2 }, "['a', 'a']", 'x', { x: 1, b: 2 }],
    [[{ a: 1, z: 0 }, { z: 0 }, 5], '[*].a', 'b', [{ b: 1, z: 0 }, { z: 0 }, 5]],
    [{ l: [1, 2] }, 'l[*]', 'x', { l: [1, 2] }],
    [{ a: 1, c: 3, b: 2 }, '*', swap, { b: 1, c: 3, a: 2 }],
    [{ a: 1, aa: 2 }, '*', (key) => `${key}a`, { aa: 1, aaa: 2 }],
    [{ a_b: [{ c_d: { e_f: 1 }, g: 2 }] }, '..*', camelCase, { aB: [{ cD: { eF: 1 }, g: 2 }] }],
    [{ a: { a: 1, b: 2 }, b: { a: 3 } }, '..*', swap, { b: { b: 1, a: 2 }, a: { b: 3 } }],
    [{ b: undefined, z: 0, a: 1 }, 'a', 'b', { z: 0, b: 1 }],
    [
      new Map([
        ['a', 1],
        ['z', 2],
      ]),
      'a',
      7,
      new Map([
        [7, 1],
        ['z', 2],
      ]),
    ],
    [
      new Map([
        [1, 'x'],
        [2, 'y'],
      ]),
      '*',
      (key) => key + 1,
      new Map([
        [2, 'x'],
        [3, 'y'],
      ]),
    ],
  ])('%j at %s', ([data, where, name, expected]) => {
    const own = structuredClone(data);
    expect(rename(own, where, name)).toBe(own);
    expect(text(own)).toBe(text(expected));
    const before = text(data);
    expect(text(renameIn(deepFreeze(data), where, name))).toBe(text(expected));
    expect(text(data)).toBe(before);
  });

  test('the function gets only the keys of members', () => {
    const calls = [];
    renameIn({ l: [{ a: 1 }] }, '..*', (...given) => calls.push(given) && given[0]);
    expect(calls).toEqual([['l'], ['a']]);
  });

  test('a copy shares what keeps its keys', () => {
    const data = { a_b: { c: [1] }, same: { d: 1 } };
    const copy = renameIn(data, '..*', camelCase);
    expect([copy.aB === data.a_b, copy.same === data.same]).toEqual([true, true]);
    expect(renameIn(copy, '..*', camelCase)).toBe(copy);
  });

  test('an object in two places is renamed once', () => {
    for (const edit of [rename, renameIn]) {
      const shared = { a: 1, b: 2 };
      expect(text(edit([shared, shared], '*.*', swap))).toBe('[{"b":1,"a":2},{"b":1,"a":2}]');
    }
  });

  test('a plain path renames a key that holds undefined', () => {
    expect(Object.keys(rename({ a: undefined, z: 1 }, 'a', 'b'))).toEqual(['b', 'z']);
  });

  test.for([
    [
      [{ a: 1 }, { a: 1, b: null }],
      '*.a',
      'b',
      'key-collision',
      '[1].a to [1].b, which already has',
    ],
    [{ a_b: 1, aB: 2 }, '*', camelCase, 'key-collision', 'a_b to aB, which already has'],
    [{ a: 1, b: 2 }, '*', 'c', 'key-collision', 'b to c, which another member'],
    [{ a: 1, 7: 2 }, 'a', 7, 'key-collision', 'which already has'],
    [
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
      'a',
      'b',
      'key-collision',
      'a to b',
    ],
    [{ a: 1 }, '$', 'b', 'root', 'The root has no key'],
  ])('%j refuses %s', ([data, where, name, code, message]) => {
    for (const edit of [rename, renameIn]) {
      const own = structuredClone(data);
      const error = thrownBy(() => edit(own, where, name));
      expect(error).toBeInstanceOf(ConflictError);
      expect([error.code, text(own)]).toEqual([code, text(data)]);
      expect(error.message).toContain(message);
    }
  });

  test('a name that is no key is a TypeError, and changes nothing', () => {
    const data = { a: 1, b: 2 };
    expect(() => rename({}, 'a', undefined)).toThrow(/^A new name is .* not undefined$/);
    expect(() => rename(data, '*', (key) => ({ a: 'x' })[key])).toThrow(/^The new key for b /);
    expect(() => rename(new Map([['a', 1]]), 'a', () => undefined)).toThrow(TypeError);
    expect(text(data)).toBe('{"a":1,"b":2}');
  });

  test.for([
    Object.freeze,
    Object.preventExtensions,
    (object) => Object.defineProperty(object, 'z', { configurable: false }),
  ])('fixed members are refused before any change (%#)', (fix) => {
    const rows = [{ a: 1 }, fix({ a: 1, z: 2 })];
    expect(thrownBy(() => rename(rows, '*.a', 'b')).code).toBe('read-only');
    expect(text(rows)).toBe('[{"a":1},{"a":1,"z":2}]');
  });

  test('a refusal midway is undone, order included', () => {
    const set = (target, key, value) => key !== 'b' && Reflect.set(target, key, value);
    const rows = [{ a: 1, z: 2 }, new Proxy({ y: 0, a: 1, z: 2 }, { set })];
    expect(() => rename(rows, '*.a', 'b')).toThrow(TypeError);
    expect(text(rows)).toBe('[{"a":1,"z":2},{"y":0,"a":1,"z":2}]');
  });

  test('getters, setters and hidden members stay what they are', () => {
    const data = Object.defineProperties(
      { a: 1 },
      {
        total: { get: () => 5, enumerable: true, configurable: true },
        both: { get: () => 6, set() {}, enumerable: true, configurable: true },
        hidden: { value: 7, configurable: true },
      },
    );
    const { a, hidden, ...others } = Object.getOwnPropertyDescriptors(data);
    rename(rename(data, 'a', 'b'), 'hidden', 'secret');
    expect(Object.getOwnPropertyDescriptors(data)).toEqual({ b: a, secret: hidden, ...others });
    expect(Object.keys(data)).toEqual(['b', 'total', 'both']);
  });

  test("an instance's fields are renamed in place, but not what its class defines", () => {
    class Point {
      x = 1;
      y = 2;
      get size() {
        return 3;
      }
      get unset() {
        return undefined;
      }
    }
    expect(text(rename(new Point(), 'x', 'left'))).toBe('{"left":1,"y":2}');
    expect(thrownBy(() => rename(new Point(), 'size', 'area')).code).toBe('read-only');
    expect(thrownBy(() => rename(new Point(), 'x', 'size')).code).toBe('key-collision');
    expect(thrownBy(() => rename(new Point(), 'x', 'unset')).code).toBe('read-only');
    expect(thrownBy(() => renameIn(new Point(), 'x', 'left')).code).toBe('class-instance');
  });

  test.for([rename, renameIn])('no prototype is reached (%#)', (edit) => {
    const renamed = edit({ a: { planted: 1 }, z: 2 }, 'a', '__proto__');
    expect([text(renamed), renamed.planted]).toEqual([
      '{"__proto__":{"planted":1},"z":2}',
      undefined,
    ]);
    expect(text(edit(renamed, '__proto__', 'toString'))).toBe('{"toString":{"planted":1},"z":2}');
    expect(text(edit({}, 'constructor.name', 'x'))).toBe('{}');
  });

  test('depth, cycles and paths without a place', () => {
    expect(nodes(renameIn(chain(9000), '..a', 'b'), '.b'.repeat(9000))[0].value).toBe(1);
    expect(thrownBy(() => rename(cyclic(), '..id', 'key')).code).toBe('cycle');
    expect(thrownBy(() => rename({ a: { b: 1 } }, 'a.b^', 'c')).code).toBe('path-syntax');
  });

  test('renames exactly the matched members', () => {
    assertMostly(
      withPaths(smallJson),
      ([data, where]) => {
        const members = nodes(data, where).filter(({ keys }) => typeof keys.at(-1) !== 'number');
        if (members.some(({ keys }) => keys.length === 0)) return false;
        const matched = new Set(members.map(({ keys }) => text(keys)));
        const rebuilt = (value, keys) => {
          if (typeof value !== 'object' || value === null) return value;
          if (Array.isArray(value)) return value.map((each, at) => rebuilt(each, [...keys, at]));
          return Object.fromEntries(
            Object.entries(value).map(([key, each]) => [
              matched.has(text([...keys, key])) ? `new ${key}` : key,
              rebuilt(each, [...keys, key]),
            ]),
          );
        };
        const expected = text(rebuilt(data, []));
        expect(text(rename(structuredClone(data), where, (key) => `new ${key}`))).toBe(expected);
        expect(text(renameIn(deepFreeze(data), where, (key) => `new ${key}`))).toBe(expected);
        return members.length > 0;
      },
      { usualRuns: 200, share: 0.3 },
    );
  });
});
