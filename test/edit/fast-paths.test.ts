// The usual edits, of names on plain objects, skip the general code.
import { nodes, omit, pick, remove, set } from 'stepwalk';
import { expect, test } from 'vitest';
import * as places from '../../src/edit/places.js';
import { Put } from '../../src/edit/put.js';
import * as plans from '../../src/path/plan.js';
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

test('a key array needs no plan, and stores what text does', () => {
  assertMostly(
    withPaths(awkwardJson, { plain: true }),
    ([data, where]) => {
      const stored = (path) => JSON.stringify(outcomeOf(() => set(structuredClone(data), path, 9)));
      const [found] = nodes(data, where);
      const [usual, made] = watch(plans, 'planFor', () => stored(found?.keys ?? where));
      expect(usual).toBe(stored(where));
      return found !== undefined && made.length === 0;
    },
    { usualRuns: 300, share: 0.3 },
  );
});

/** A path that matches nothing, and leads to the general code. */
const NOTHING = '[?1 == 2]';

test.for([
  [
    'remove',
    (data, [where]) => remove(data, where),
    (data, [where]) => remove(data, where, {}),
    0.3,
  ],
  ['pick', pick, (data, paths) => pick(data, [...paths, NOTHING]), 0.15],
  ['omit', omit, (data, paths) => omit(data, [...paths, NOTHING]), 0.1],
])('%s gives what the general code gives', ([, usual, general, share]) => {
  assertMostly(
    withPaths(awkwardJson, { plain: true, count: 3 }),
    ([data, ...paths]) => {
      const edited = (edit) => JSON.stringify(outcomeOf(() => edit(structuredClone(data), paths)));
      const [result, searches] = watch(places, 'placesAt', () => edited(usual));
      expect(result).toBe(edited(general));
      return searches.length === 0;
    },
    { usualRuns: 300, share },
  );
});
