import fc from 'fast-check';
import * as main from 'stepwalk';
import * as lite from 'stepwalk/lite';
import { expect, test } from 'vitest';
import { outcomeOf } from './support/outcome.js';
import { assertMostly, withPaths } from './support/paths.js';
import { awkwardJson, awkwardKey, richValue, thrownBy } from './support/values.js';

const getters = Object.entries(lite).filter(([name]) => /^(get|has)/.test(name));
const counterparts = new Map(Object.entries(main));

function expectSame(data, path) {
  for (const [name, getter] of getters)
    expect(getter(data, path, 7)).toBe(counterparts.get(name)(data, path, 7));
}

test('reads plain paths and key arrays as the main entry does', () => {
  const keys = fc.array(fc.oneof(fc.constantFrom('a', 'b', 'c', '0', 0, 1), awkwardKey), {
    maxLength: 3,
  });
  const spelled = fc.constantFrom(' $ .a [ -1 ] ', '@["a"].[0]', 'a\\.b', "['\\u0061']");
  fc.assert(fc.property(richValue, fc.oneof(keys, keys.map(main.toPath), spelled), expectSame));
  assertMostly(withPaths(richValue, { plain: true }), ([data, path]) => {
    expectSame(data, path);
    return lite.has(data, path);
  });
});

test.for(['a[*]', '..a', 'a[?@.b]', 'a[0:1]', 'a.-1', 'a b', ''])(
  'sends %j to the main entry',
  (path) => {
    const error = thrownBy(() => lite.get({}, path));
    expect(error).toBeInstanceOf(main.PathSyntaxError);
    expect([error.code, error.message]).toEqual([
      'path-not-plain',
      expect.stringContaining("import 'stepwalk'"),
    ]);
  },
);

test('edits at plain paths as the main entry does', () => {
  const EDITS = [
    ...['set', 'setIn'].map(
      (name) =>
        (entry, data, [where]) =>
          entry[name](data, `${where}.new`, 1),
    ),
    ...['update', 'updateIn'].map(
      (name) =>
        (entry, data, [where]) =>
          entry[name](data, where, Array.of),
    ),
    ...['remove', 'removeIn'].map(
      (name) =>
        (entry, data, [where]) =>
          entry[name](data, where, { prune: true }),
    ),
    ...['pick', 'omit'].map((name) => (entry, data, paths) => entry[name](data, paths)),
  ];
  assertMostly(
    withPaths(awkwardJson, { plain: true, count: 2 }),
    ([data, ...paths]) => {
      for (const edit of EDITS) {
        const [ours, theirs] = [lite, main].map((entry) => {
          const copy = structuredClone(data);
          return JSON.stringify([outcomeOf(() => edit(entry, copy, paths)), copy]);
        });
        expect(ours).toBe(theirs);
      }
      return lite.has(data, paths[0]);
    },
    { usualRuns: 100 },
  );
  expect(thrownBy(() => lite.set({}, 'a[*]', 1)).code).toBe('path-not-plain');
  expect(lite.unflatten(lite.flatten({ a: [{ b: 1 }] }))).toEqual({ a: [{ b: 1 }] });
});
