// Row after row of one shape reuses the work on its keys, and a large input that of the key before.
import fc from 'fast-check';
import { flatten, leaves, unflatten } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { KeyReader } from '../../src/flat/key-reader.js';
import { KeyWriter } from '../../src/flat/key-writer.js';
import { LeafCursor } from '../../src/flat/leaf-cursor.js';
import { Nest } from '../../src/flat/nest.js';
import { callsOf, countCalls, watch } from '../support/calls.js';
import { expectIdentical } from '../support/identical.js';
import { assertMostly } from '../support/paths.js';
import { awkwardJson, chain, richValue } from '../support/values.js';

const row = (id) => ({ id, at: { city: 'Zug', tags: ['a'] } });

describe('flatten', () => {
  const usesCursor = (run) => countCalls(LeafCursor.prototype, 'next', run) > 0;

  test.for([
    ['a row', row(1), false],
    ['a long array', Array(2001).fill(0), true],
    ['deep data', chain(40), true],
    ['a Map', { at: new Map() }, true],
  ])('needs the general code only past what is usual: %s', ([, data, general]) => {
    expect(usesCursor(() => flatten(data))).toBe(general);
  });

  test('gives for a small value what the general code gives', () => {
    const values = fc.oneof({ weight: 3, arbitrary: awkwardJson }, richValue);
    assertMostly(
      fc.record({ a: values, b: values }, { noNullPrototype: true }),
      (data) => {
        const [flat, moves] = watch(LeafCursor.prototype, 'next', () => flatten(data));
        const general = moves.length > 0;
        const entries = [...leaves(data)];
        expect(Object.keys(flat)).toEqual(entries.map(([key]) => key));
        if (!general)
          expectIdentical(
            Object.values(flat),
            entries.map(([, value]) => value),
          );
        return !general;
      },
      { usualRuns: 300, share: 0.6 },
    );
  });

  test('without quotes joins the names as they are, and finds every collision', () => {
    const name = fc.constantFrom('a', 'a', 'a.a', 'a[0]', '', '.', '+1', '__proto__');
    const { object } = fc.letrec((tie) => ({
      object: fc.array(fc.tuple(name, tie('value')), { minLength: 1 }).map(Object.fromEntries),
      value: fc.oneof({ maxDepth: 2 }, fc.nat(), fc.tuple(fc.nat()), tie('object')),
    }));
    const joined = (value, key?) => {
      if (typeof value === 'number') return [[key, value]];
      if (Array.isArray(value)) return [[`${key}[0]`, value[0]]];
      const below = (name) => (key === undefined ? name : `${key}.${name}`);
      return Object.entries(value).flatMap(([name, child]) => joined(child, below(name)));
    };
    let collisions = 0;
    assertMostly(
      object,
      (data) => {
        const entries = joined(data);
        const last = () => flatten(data, { quote: false, onConflict: 'last' });
        expect(Object.entries(last())).toEqual(Object.entries(Object.fromEntries(entries)));
        if (new Map(entries).size < entries.length) {
          expect(() => flatten(data, { quote: false })).toThrow('both flatten to');
          collisions++;
        } else expect(flatten(data, { quote: false })).toEqual(last());
        expect(unflatten(flatten(data))).toEqual(data);
        return !usesCursor(last);
      },
      { usualRuns: 300, share: 0.3 },
    );
    expect(collisions).toBeGreaterThan(0);
  });

  test('spells no key for a second row of one shape', () => {
    const spelled = (id) =>
      countCalls(KeyWriter.prototype, 'extend', () => flatten(row(id), { separator: '+' }));
    expect([spelled(1), spelled(2)]).toEqual([5, 0]);
  });

  test('decides once whether a name needs quotes', () => {
    const all = () => [...leaves([row(1), row(2)], { separator: '=' })];
    expect(countCalls(KeyWriter.prototype, 'needsQuotes', () => [all(), all()])).toBe(4);
  });
});

describe('unflatten', () => {
  test('reads no key for a second row of one shape', () => {
    const options = { separator: '|' };
    const read = (id) =>
      countCalls(KeyReader.prototype, 'read', () => unflatten(flatten(row(id), options), options));
    expect([read(1), read(2)]).toEqual([3, 0]);
  });

  test.for([
    ['a row', 10],
    ['a large input', 1001],
  ])('in %s goes on from the containers of the key before', ([, count]) => {
    const flat = Array.from({ length: count }, (_, at) => [`a.b.c.k${at}`, at]);
    const shared = callsOf(Nest.prototype, 'add', () => unflatten(flat)).map(({ args }) => args[2]);
    expect(shared).toEqual([0, ...Array(count - 1).fill(3)]);
    // The first key makes the root and three more containers. Each other key enters only the last.
    expect(countCalls(Nest.prototype, 'isBranch', () => unflatten(flat))).toBeLessThan(count + 5);
  });

  test('in a large input reads only the end of each key', () => {
    const flat = Array.from({ length: 1001 }, (_, at) => [`a.b.c.k${at}`, at]);
    expect(countCalls(KeyReader.prototype, 'readPart', () => unflatten(flat))).toBe(4 + 1000);
  });

  test('stores a scalar under a new name directly', () => {
    const stores = (value) => countCalls(Nest.prototype, 'store', () => unflatten({ a: value }));
    expect([stores(1), stores([])]).toEqual([1, 2]);
  });
});
