import fc from 'fast-check';
import { compile, LimitError, nodes, PathSyntaxError, path, pathSet, query } from 'stepwalk';
import { proxyMap } from 'valtio/vanilla/utils';
import { describe, expect, test } from 'vitest';
import { computed, reactive } from 'vue';
import { entriesOfSet } from '../../src/path/set-entries.js';
import { expectIdentical } from '../support/identical.js';
import { outcomeOf } from '../support/outcome.js';
import { assertMostly, withPaths } from '../support/paths.js';
import {
  anyPath,
  chain,
  cyclic,
  richValue,
  sharedBranches,
  smallJson,
  thrownBy,
} from '../support/values.js';

/** Checks the law for a list of paths, and says whether at least two of them matched. */
function equalsEachAlone(data, paths) {
  const set = pathSet({ ...paths });
  const [values, located] = [set.query(data), set.nodes(data)];
  for (const [at, each] of paths.entries()) {
    expectIdentical(values[at], query(data, each));
    const alone = outcomeOf(() => nodes(data, each));
    if (typeof alone === 'string') expect(() => located[at]).toThrow('needs a place in the data');
    else {
      for (const part of ['value', 'parent', 'path', 'pointer'])
        expectIdentical(
          located[at].map((node) => node[part]),
          alone.map((node) => node[part]),
        );
      expect(located[at].map(({ keys }) => keys)).toEqual(alone.map(({ keys }) => keys));
    }
  }
  return Object.values(values).filter((matches) => matches.length > 0).length > 1;
}

/** The same steps after `..`, where a set rules values out by the names that they lack. */
const descending = (text) => text.replace(/^\$\.{0,2}/, '$..');

describe('each entry equals its path alone', () => {
  test('in random sets', () => {
    assertMostly(
      withPaths(richValue, { count: 4, upward: true, calls: true }),
      ([data, ...paths]) => equalsEachAlone(data, paths),
    );
  });

  test('where paths share their first steps, or are the same', () => {
    const cases = fc.tuple(withPaths(smallJson, { count: 2 }), fc.array(anyPath, { maxLength: 4 }));
    assertMostly(cases, ([[data, ...starts], ends]) =>
      equalsEachAlone(
        data,
        starts.flatMap((start) => [start, ...ends.map((end) => start + end.slice(1)), start]),
      ),
    );
  });

  test('where all share one descent', () => {
    assertMostly(withPaths(richValue, { count: 4 }), ([data, ...paths]) =>
      equalsEachAlone([{ data }], paths.map(descending)),
    );
  });

  test('where the walk must stop and go on, since the data is deep', () => {
    const cases = fc.tuple(withPaths(smallJson, { count: 4 }), fc.integer({ min: 52, max: 66 }));
    assertMostly(
      cases,
      ([[data, ...paths], levels]) =>
        equalsEachAlone([chain(levels, data), data], paths.map(descending)),
      { usualRuns: 200 },
    );
  });

  test.for([
    '!@.a',
    '@.a != 1',
    '@.a == @.b',
    '@.a <= @.b',
    '@.a || @ == 1',
    '@.a || key(@) == 0',
    '@.a || $[0]',
    '@.a && @.b',
    '@.a || @.b',
    '@[0] || @.0',
    'count(@.a.*) == 0',
    '!truthy(@.a)',
    "@.message == 'm'",
    '1 in @.b',
  ])('with a filter that values may pass without a member: %s', (condition) => {
    const hidden = Object.defineProperty({}, 'a', { value: 1 });
    const maps = [new Map([['a', 1]]), proxyMap([['a', 1]])];
    const error = new Error('m', { cause: { a: 2 } });
    const data = [1, null, [1], { a: 1, b: [1] }, { c: {} }, hidden, maps, error];
    expect(equalsEachAlone(data, [`..[?${condition}]`, '..a', '..*'])).toBe(true);
    expect(query(data, `..[?${condition}]`)).not.toEqual([]);
  });

  test('with more names than there are bits, and more children than listings are held', () => {
    const data = Array.from({ length: 2100 }, (_, at) => ({ [`k${at % 40}`]: at }));
    const paths = Array.from({ length: 40 }, (_, at) => (at % 2 ? `..k${at}` : `..[?@.k${at}]`));
    expect(equalsEachAlone(data, paths)).toBe(true);
  });

  test('with paths in every form, and their own functions and values', () => {
    const giving = (answer) => ({
      f: { params: ['value'], returns: 'logical', call: () => answer },
    });
    const [one, other] = [{}, {}];
    const data = [{ n: 1 }, { n: 2 }, new Map().set(one, 'one').set(other, 'other')];
    const paths = [
      ...[0, [1, 'n'], [2, one], [2, other], path`[${1}].n`, '$', [], '[-1]', [-1]],
      ...[true, false].map((answer) => compile('..[?f(@.x)]', { functions: giving(answer) })),
      ...[1, 2].map((n) => path`..[?@.n == ${n}]`),
      ...[1, 2].map((n) => compile('[?@.n == $n]', { values: { n } })),
    ];
    expect(equalsEachAlone(data, paths)).toBe(true);
  });

  test('in data and paths too deep for the call stack', () => {
    const paths = { last: '..[?@ == 1]', all: '..a', plain: Array(9000).fill('a') };
    const { last, all, plain } = pathSet(paths).query(chain(9000));
    expect([last, all.length, plain]).toEqual([[1], 9000, [1]]);
  });

  test('when there is no data, or no entry', () => {
    expect(pathSet({ root: '$', all: '..*' }).query(undefined)).toEqual({ root: [], all: [] });
    expect(pathSet({}).nodes({ a: 1 })).toEqual({});
  });
});

describe('the walk', () => {
  function readsOf(paths) {
    let reads = 0;
    const inner = { a: 1, b: 2 };
    const data = Object.defineProperty({}, 'x', { enumerable: true, get: () => ++reads && inner });
    pathSet({ ...paths }).query(data);
    return reads;
  }

  test('follows shared steps once', () => {
    expect(readsOf(['x.a', 'x.b', 'x.*', "['x']..a"])).toBe(1);
    expect(readsOf(['*.a', '[?@].b', '[?key(@) == "x"]'])).toBe(1);
  });

  test('descends once for all `..` below one value', () => {
    expect(readsOf(['..a', '..b', '..*', '..[?@.a == 1]'])).toBe(1);
  });

  test('lets Vue see a member that is added later', () => {
    const state = reactive({ list: [{}] });
    const set = pathSet({ deep: '..[?@.id].id', near: 'list[?@.id].id' });
    const found = computed(() => set.query(state));
    expect(found.value).toEqual({ deep: [], near: [] });
    state.list[0].id = 1;
    expect(found.value).toEqual({ deep: [1], near: [1] });
  });
});

describe('the result', () => {
  test('has the names in order, also awkward ones, and is new each time', () => {
    const { query: run } = pathSet(JSON.parse('{"z": "a", "__proto__": "a", "constructor": "b"}'));
    run({ a: 1 }).z.push(2);
    expect(JSON.stringify(run({ a: 1 }))).toBe('{"z":[1],"__proto__":[1],"constructor":[]}');
  });

  test("of nodes() refuses only a call's entry", () => {
    const found = pathSet({ all: '*', total: 'count(*)' }).nodes([7]);
    expect(found.all).toEqual(nodes([7], '*'));
    expect(() => found.total).toThrow(/^In the entry "total": nodes\(\) needs a place/);
  });
});

describe('limits', () => {
  const list = Array(60).fill(0);
  const data = { a: list, b: list };

  test('count the visits of all entries together', () => {
    const limits = { maxVisits: 200 };
    expect(pathSet({ one: 'a.*' }, { limits }).query(data).one).toHaveLength(60);
    const error = thrownBy(() => pathSet({ one: 'a.*', two: 'b.*' }, { limits }).nodes(data));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.code).toBe('max-visits');
    expect(error.stack).toContain('In the entry "two": The work would visit more than 200 nodes');
  });

  test("keep a path's own, and count its visits for the set too", () => {
    const within = (maxVisits) => compile('b.*', { limits: { maxVisits } });
    expect(() => pathSet({ one: 'a.*', two: within(9) }).query(data)).toThrow(/"two".* 9 nodes/);
    for (const own of [150, Infinity]) {
      const set = pathSet({ one: 'a.*', two: within(own) }, { limits: { maxVisits: 200 } });
      expect(() => set.query(data)).toThrow(/"two".* 200 nodes/);
    }
  });

  test('count the results of all entries together', () => {
    const many = Object.fromEntries(Array.from({ length: 11 }, (_, at) => [`e${at}`, '*.*']));
    const grid = Array(1000).fill(Array(1000).fill(0));
    expect(() => pathSet(many).query(grid)).toThrow(
      /^In the entry "e\d+": The result is too large/,
    );
  });

  test.for([
    ['cycle', cyclic(), {}],
    ['max-depth', chain(200), { maxDepth: 100 }],
    ['max-visits', sharedBranches(80), { maxVisits: 5000 }],
  ])('name the entry that meets %s', ([code, value, limits]) => {
    const set = pathSet({ fine: 'id', deep: '..x', other: '*' }, { limits });
    expect(thrownBy(() => set.query(value))).toMatchObject({
      code,
      message: expect.stringMatching(/^In the entry "deep": /),
    });
  });

  test('name the filter that meets one, among those that share a loop', () => {
    const set = pathSet({ fine: '[?@.id]', deep: '[?@..x]', last: '*' });
    expect(() => set.query([cyclic()])).toThrow(/^In the entry "deep": The data has a cycle/);
  });
});

describe('mistakes', () => {
  test('in a path name the entry', () => {
    const error = thrownBy(() => pathSet({ good: 'a', bad: 'a[' }));
    expect(error).toBeInstanceOf(PathSyntaxError);
    expect(error.message).toMatch(/^In the entry "bad": /);
    expect(() => pathSet({ nested: { a: 'b' } })).toThrow(/^In the entry "nested": A path is a/);
  });

  test.for([['a'], 'a', null, new Map(), compile('a'), pathSet({})])('%o is refused', (paths) => {
    expect(() => pathSet(paths)).toThrow('pathSet() takes an object of paths');
  });

  test('an unknown option is refused', () => {
    expect(() => pathSet({}, { maxVisits: 1 })).toThrow('Unknown option "maxVisits"');
  });

  test("a custom function's error passes through unchanged", () => {
    const call = () => {
      throw new RangeError('mine');
    };
    const own = compile('[?f(@)]', {
      functions: { f: { params: ['value'], returns: 'logical', call } },
    });
    expect(() => pathSet({ own }).query([1])).toThrow(new RangeError('mine'));
  });
});

test('a set is told from a path', () => {
  expect(entriesOfSet(pathSet({ a: 'x', b: '..y' })).map(({ name }) => name)).toEqual(['a', 'b']);
  for (const other of ['a', 0, ['a'], null, { query, nodes }])
    expect(entriesOfSet(other)).toBeUndefined();
});
