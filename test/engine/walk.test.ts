import { get, has, iterate, nodes, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { expectIdentical } from '../support/identical.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { chain, richValue } from '../support/values.js';

test('every way of reading gives the same matches', () => {
  assertMostly(
    withPaths(richValue, { upward: true }),
    ([data, path]) => {
      const values = query(data, path);
      expectIdentical([...iterate(data, path)], values);
      expectIdentical(
        nodes(data, path).map(({ value }) => value),
        values,
      );
      expect(get(data, path)).toBe(values[0]);
      return values.length > 0;
    },
    { usualRuns: 800 },
  );
});

test('.. is depth-first, with own matches first', () => {
  expect(query({ x: { y: { id: 3 }, id: 2 }, z: [{ id: 4 }], id: 1 }, '..id')).toEqual([
    1, 2, 3, 4,
  ]);
});

test.for(['[*].id', '..id', '[?@.id >= 0].id', '[0:].id'])('%s stops early', (path) => {
  let reads = 0;
  const rows = new Proxy(
    Array.from({ length: 1000 }, (_, id) => ({ id })),
    {
      get(target, key) {
        if (/^\d/.test(String(key))) reads++;
        return target[key];
      },
    },
  );
  expect([get(rows, path), has(rows, path), reads]).toEqual([0, true, 2]);
  const matches = iterate(rows, path);
  expect([matches.next().value, matches.next().value, reads]).toEqual([0, 1, 4]);
});

describe('deep data', () => {
  test('9,000 levels', () => {
    const data = chain(9000);
    expect(query(data, '..a')).toHaveLength(9000);
    expect([...iterate(data, '..*')]).toHaveLength(9000);
    expect(query(data, '.*'.repeat(9000))).toEqual([1]);
    expect(query(data, `${'.a'.repeat(9000)}${'^'.repeat(9000)}`)[0] === data).toBe(true);
    expect(nodes(data, '..a').at(-1).pointer).toBe('/a'.repeat(9000));
    expect(
      query(
        [
          { a: data, b: chain(9000) },
          { a: data, b: chain(9000, 2) },
        ],
        '[?@.a == @.b]',
      ),
    ).toHaveLength(1);
  });

  test('filters nested to the limit, each descending', () => {
    expect(has(chain(2000), `$${'..[?@'.repeat(64)}.a${']'.repeat(64)}`)).toBe(true);
  });
});

test('a key that is undefined is missing, and hides no other', () => {
  expect([
    ...iterate(
      new Map([
        [undefined, 1],
        ['a', 2],
      ]),
      '*~',
    ),
  ]).toEqual(['a']);
});
