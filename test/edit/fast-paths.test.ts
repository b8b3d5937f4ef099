// The usual edit, a name on an object that exists, skips the general code.
import { set } from 'stepwalk';
import { expect, test } from 'vitest';
import { Put } from '../../src/edit/put.js';
import { countCalls, watch } from '../support/calls.js';
import { outcomeOf } from '../support/outcome.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { awkwardJson } from '../support/values.js';

const generalPuts = (run) => countCalls(Put.prototype, 'prepare', run);

test.for([
  ['a.b', 0],
  ['a.added', 0],
  ['a.missing.b', 1],
  ['list[0]', 1],
])('set at %s takes %i general puts', ([where, puts]) => {
  expect(generalPuts(() => set({ a: { b: 1 }, list: [] }, where, 2))).toBe(puts);
});

test('it stores what the general code stores', () => {
  assertMostly(
    withPaths(awkwardJson, { plain: true }),
    ([data, where]) => {
      const stored = (options) =>
        JSON.stringify(
          set({ data: structuredClone(data) }, where.replace('$', 'data'), 9, options),
        );
      const [usual, puts] = watch(Put.prototype, 'prepare', () => outcomeOf(stored));
      // Any options, even none, lead to the general code.
      expect(generalPuts(() => expect(outcomeOf(() => stored({}))).toBe(usual))).toBe(1);
      return puts.length === 0;
    },
    { usualRuns: 300, share: 0.5 },
  );
});

test('a write that succeeds is not checked first', () => {
  expect(countCalls(Object, 'getOwnPropertyDescriptor', () => set({ a: 1 }, 'a', 2))).toBe(0);
});
