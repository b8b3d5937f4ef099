import fc from 'fast-check';
import { compile, get, has, iterate, LimitError, nodes, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { expectIdentical } from '../support/identical.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { chain, cyclic, richValue, sharedBranches, thrownBy } from '../support/values.js';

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
    { usualRuns: 1500 },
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

describe('large and deep data', () => {
  test('2,000,000 elements', () => {
    const data = Array.from({ length: 2_000_000 }, (_, id) => id);
    for (const path of ['*', '..*', '[::-1]', '[?@ >= 0]'])
      expect(query(data, path)).toHaveLength(2_000_000);
    expect(query([{ a: data, b: [...data] }], '[?@.a == @.b]')).toHaveLength(1);
    expect({ ...nodes(data, '*').at(-1), parent: 0 }).toEqual({
      value: 1_999_999,
      keys: [1_999_999],
      path: '$[1999999]',
      pointer: '/1999999',
      parent: 0,
    });
  });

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

describe('limits', () => {
  const codeOf = (run) => {
    const error = thrownBy(run);
    expect(error).toBeInstanceOf(LimitError);
    return error.code;
  };

  test('depth', () => {
    expect(query(chain(10_000), '..b')).toEqual([]);
    expect(codeOf(() => query(chain(10_001), '..b'))).toBe('max-depth');
    expect(codeOf(() => query([{ a: chain(10_001), b: chain(10_001) }], '[?@.a == @.b]'))).toBe(
      'max-depth',
    );
    expect(compile('..b', { limits: { maxDepth: Infinity } }).query(chain(50_000))).toEqual([]);
    expect(codeOf(() => compile('..b', { limits: { maxDepth: 3 } }).query(chain(4)))).toBe(
      'max-depth',
    );
  });

  test('a cycle is named, and a shared branch is not one', () => {
    expect(thrownBy(() => query(cyclic(), '..id')).message).toMatch(/cycle/);
    expect(codeOf(() => compile('..x', { limits: { maxDepth: 4 } }).query(cyclic()))).toBe('cycle');
    expect(codeOf(() => query([{ a: cyclic(), b: cyclic() }], '[?@.a == @.b]'))).toBe('cycle');
    expect(get(cyclic(), 'inner.list[0].inner.list[*].id')).toBe(1);
    expect(get(cyclic(), '..id')).toBe(1);
    expect(query(sharedBranches(4), '..[?@ == 1]')).toHaveLength(16);
  });

  test('visits', () => {
    const limits = { maxVisits: 100 };
    const rows = Array.from({ length: 1000 }, (_, id) => ({ id }));
    for (const path of ['[*].id', '..x', '[?@.x]', '[:1][?count($..x) > 0]']) {
      expect(codeOf(() => compile(path, { limits }).query(rows))).toBe('max-visits');
    }
    expect(compile('[*].id', { limits }).get(rows)).toBe(0);
    expect(compile('[:20].id', { limits }).query(rows)).toHaveLength(20);
  });
});

test('eager and lazy reads count the same visits', () => {
  const refused = (read) => {
    try {
      return !read();
    } catch (error) {
      return error.code;
    }
  };
  const cases = fc.tuple(withPaths(richValue), fc.nat(30));
  assertMostly(
    cases,
    ([[data, path], maxVisits]) => {
      const compiled = compile(path, { limits: { maxVisits } });
      expect(refused(() => compiled.query(data))).toBe(refused(() => [...compiled.iterate(data)]));
      return has(data, path);
    },
    { usualRuns: 1000 },
  );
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
