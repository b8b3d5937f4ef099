// The limits on depth and on visits, as queries meet them.
import fc from 'fast-check';
import { compile, get, has, LimitError, query } from 'stepwalk';
import { expect, test } from 'vitest';
import { assertMostly, withPaths } from '../support/paths.js';
import { chain, cyclic, richValue, sharedBranches, thrownBy } from '../support/values.js';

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
    { usualRuns: 500 },
  );
});
