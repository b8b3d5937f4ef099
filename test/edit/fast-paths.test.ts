// The usual edits, of names on plain objects, skip the general code.
import fc from 'fast-check';
import { nodes, omit, pick, remove, set, update, updateIn } from 'stepwalk';
import { expect, test } from 'vitest';
import * as places from '../../src/edit/places.js';
import { Put } from '../../src/edit/put.js';
import * as plans from '../../src/path/plan.js';
import { countCalls, watch } from '../support/calls.js';
import { outcomeOf } from '../support/outcome.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { awkwardJson, smallJson } from '../support/values.js';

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

test('a key array creates the levels that the general code creates', () => {
  const key = fc.oneof(fc.constantFrom('a', 'b', '0', '__proto__', 'constructor', 0), fc.nat(1));
  assertMostly(
    fc.tuple(smallJson, fc.array(key, { minLength: 1, maxLength: 4 })),
    ([a, keys]) => {
      const stored = (options) =>
        JSON.stringify(outcomeOf(() => set({ a: structuredClone(a), b: null }, keys, 9, options)));
      const [usual, puts] = watch(Put.prototype, 'prepare', stored);
      expect(usual).toBe(stored({}));
      return puts.length === 0 && keys.length > 1;
    },
    { usualRuns: 400, share: 0.1 },
  );
});

test('update needs no general put, and gives what updateIn gives', () => {
  assertMostly(
    withPaths(awkwardJson, { plain: true }),
    ([data, where]) => {
      const edited = (edit) =>
        JSON.stringify(outcomeOf(() => edit(structuredClone(data), where, (value) => [value])));
      const [usual, puts] = watch(Put.prototype, 'prepare', () => edited(update));
      if (puts.length === 0) expect(usual).toBe(edited(updateIn));
      return puts.length === 0;
    },
    { usualRuns: 300, share: 0.4 },
  );
});
