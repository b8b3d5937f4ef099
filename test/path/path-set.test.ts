import { nodes, pathSet, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { entriesOfSet } from '../../src/path/set-entries.js';
import { expectIdentical } from '../support/identical.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { richValue } from '../support/values.js';

describe('each entry equals its path alone', () => {
  test('on random sets', () => {
    assertMostly(withPaths(richValue, { count: 6, upward: true }), ([data, ...paths]) => {
      const set = pathSet({ ...paths });
      const [values, located] = [set.query(data), set.nodes(data)];
      for (const [at, text] of paths.entries()) {
        expectIdentical(values[at], query(data, text));
        expect(located[at]).toEqual(nodes(data, text));
      }
      return Object.values(values).some((matches) => matches.length > 0);
    });
  });
});

test('a set is told from a path', () => {
  expect(entriesOfSet(pathSet({ a: 'x', b: '..y' })).map(({ name }) => name)).toEqual(['a', 'b']);
  for (const other of ['a', 0, ['a'], null, { query, nodes }])
    expect(entriesOfSet(other)).toBeUndefined();
});

test('a malformed path names its entry', () => {
  expect(() => pathSet({ good: 'a', bad: 'a[' })).toThrow(/^In the entry "bad": /);
});
