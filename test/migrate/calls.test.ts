// The forms of call of `JSONPath` and `jsonpath`, what they refuse, and where they differ from the real packages.
import realJsonpath from 'jsonpath';
import { JSONPath as RealJSONPath } from 'jsonpath-plus';
import { JSONPath, jsonpath } from 'stepwalk/migrate';
import { describe, expect, test } from 'vitest';
import * as parser from '../../grammar/parse.js';
import * as segments from '../../src/migrate/segments.js';
import { countCalls } from '../support/calls.js';
import { attempt } from './reference.js';

const json = { a: 1, b: { c: [1, 2, 3] }, d: null };

/** What a use of `JSONPath` and `jsonpath` gives with the real packages, and with ours. */
const withBoth = (use) => [
  attempt(() => use(RealJSONPath, realJsonpath)),
  attempt(() => use(JSONPath, jsonpath)),
];

const named = (uses) => uses.map((use) => [`${use}`.replace(/\s+/g, ' '), use]);

function heardBy(use) {
  const heard = [];
  use((value) => heard.push(value));
  return heard;
}

test.for(
  named([
    (Plus) => Plus('$.a', json),
    (Plus) => Plus(null, '$.a', json),
    (Plus) => new Plus('$.b.c[1:]', json),
    (Plus) => new Plus({ path: '$.b', json, wrap: false }),
    (Plus) => Plus({ path: '', json }),
    (Plus) => Plus({ path: '$', json: 0 }),
    (Plus) => Plus({ path: '$.length', json: 'abc' }),
    (Plus) => Plus({ path: ['$', 'b', 'c', 0], json, resultType: 'all' }),
    (Plus) => Plus('$.*@other()', json, null, (value) => value === null),
    (Plus) => Plus('$.*@nonFinite()', [1, Number.NaN, Infinity]),
    (Plus) => Plus('$.*@function()', [1, Math.abs]),
    (Plus) => Plus('$.row.$.id', { row: { $: { id: 7 } } }),
    (Plus) => heardBy((callback) => Plus('$..c.*', json, callback)),
    (Plus) => Plus({ path: '$.a', json, callback: (_, __, match) => (match.value = 2) }),
    (Plus) => Plus({ autostart: false, path: '$.a', json }).evaluate(),
    (Plus) => Plus({ autostart: false, wrap: false }, '$.a', json).evaluate(),
    (Plus) => new Plus({ autostart: false, json, wrap: false }).evaluate(['$', 'a']),
    (Plus) => Plus({ autostart: false, path: '$.a' }).evaluate(null, { a: 2 }),
    (Plus) => Plus({ autostart: false }).evaluate(),
    (Plus) => Plus({ autostart: false }) instanceof Plus,
    (Plus) => heardBy((callback) => Plus({ autostart: false }).evaluate('$.a', json, callback)),
    (Plus) => {
      const query = Plus({ autostart: false, path: '$.a', json, wrap: false });
      const once = { path: '$[?(@ > n)]', json: [1, 2], sandbox: { n: 1 }, resultType: 'path' };
      return [query.evaluate(once), query.evaluate()];
    },
    (Plus) =>
      [true, 'safe', 'native'].map((mode) => Plus({ path: '$..[?(@ > 2)]', json, eval: mode })),
    (Plus) => Plus({ path: '$.missing[?(@.a)]', json, eval: false }),
    (Plus) => Plus({ path: '$.a', json, sandbox: { unused: Math.abs } }),
    (Plus) => Plus({ path: '$.*[?(Array.isArray(@))]', json, sandbox: { Array }, eval: 'native' }),
    (Plus) =>
      Plus({
        path: '$[?(@ > since)]',
        json: [new Date(1), new Date(3)],
        sandbox: { since: new Date(2) },
      }),
    (Plus) =>
      Plus({
        path: '$[?(rules.name.test(@))]',
        json: ['a', 'b'],
        sandbox: { rules: { name: /b/ } },
      }),
    (Plus) =>
      Plus({ path: '$[?(@ == 1)]', json: [Object.create(null), 1], ignoreEvalErrors: true }),
    (Plus) => {
      // The walk goes on in what the callback has stored.
      const data = { a: { b: 1 } };
      const callback = (_, __, { parent, parentProperty }) => {
        if (parentProperty === 'a') parent.a = { c: 2 };
      };
      return Plus({ path: '$..*', json: data, callback });
    },
    (Plus) =>
      Plus('$.rows[?(@root.list.includes(@))]', { list: [json], rows: [json, { ...json }] }),
    (_, plain) => plain.query({ o: { k: 1 } }, `$.o[('"k"')]`),
    (_, plain) =>
      plain.apply({ a: 1 }, '$.a', function () {
        return this.a + 1;
      }),
    (_, plain) => {
      const data = { a: 1 };
      return [plain.value(data, '$.a', undefined), Object.keys(data)];
    },
  ]),
)('gives the same: %s', ([, use]) => {
  const [there, here] = withBoth(use);
  expect(there.error).toBeUndefined();
  expect(here).toStrictEqual(there);
});

test.for(
  named([
    (Plus) => Plus({ json }),
    (Plus) => Plus({ path: '$' }),
    (Plus) => Plus({ autostart: false, json }).evaluate({ path: '$' }),
    (Plus) => new Plus({ path: '$.a', json, wrap: false }),
    (Plus) => Plus({ path: '$[?(@.a)]', json, eval: false }),
    (Plus) => Plus({ path: '$[(1)]', json, eval: false }),
    (Plus) => Plus({ path: '$[?(@.a)]', json, eval: 'other' }),
    (Plus) => Plus('$.*@other()', json),
    (_, plain) => plain.query({}, '$.constructor'),
  ]),
)('throws the same: %s', ([, use]) => {
  const [there, here] = withBoth(use);
  expect(`${here.error}`).toBe(there.error.toString());
});

test('the forms that jsonpath-plus documents but fails on work', () => {
  expect(JSONPath({ wrap: false }, '$.a', json)).toBe(1);
  expect(JSONPath(['$', 'a'], json)).toEqual([1]);
  expect(JSONPath({ path: '$[?(@>n)]', json: [1, 2], sandbox: new Map([['n', 1]]) })).toEqual([2]);
});

test.for(
  [
    [
      () => JSONPath({ path: '$[?(f(@))]', json, sandbox: { f: Math.abs } }),
      "sandbox's f is a function",
    ],
    [
      () => JSONPath({ path: '$[?(Number(@))]', json, sandbox: { Number: Math.abs } }),
      "sandbox's Number",
    ],
    [
      () => JSONPath({ path: '$[?(tools.f(@))]', json, sandbox: { tools: { f: Math.abs } } }),
      'tools.f(@)',
    ],
    [() => JSONPath({ path: '$[?(@.a)]', json, eval: () => true }), 'eval cannot be a function'],
    [() => JSONPath({ path: '$[?(n)]', json, ignoreEvalErrors: true }), 'n is not defined'],
    [() => JSONPath('$[?(@.trim())]', json), 'trim()'],
    [() => JSONPath('$[?(@.match(/(?!a)/))]', json), 'lookarounds'],
    [() => JSONPath('$[?(@[@.key])]', json), '@.key'],
    [() => JSONPath("$['a;b']", json), 'misreads a name with ;'],
    [() => JSONPath('..a', json), 'starts with $'],
    [() => JSONPath('$..a^^', json), 'value of another'],
    [() => JSONPath('$.*@undefined()', json), '@undefined()'],
    [() => JSONPath("$[('*')]", json), 'gave a selector'],
    [() => JSONPath('$[?(@.c)]', json), /^jsonPath: Cannot read .* at d: @\.c$/],
    [() => JSONPath({ path: '$', json, resultType: 'PATH' }), 'Unknown result type PATH'],
    [() => JSONPath({ path: 3, json }), 'got a number'],
    [() => jsonpath.query(null, '$'), 'got null'],
    [() => jsonpath.query(json, ''), 'needs a path'],
    [() => jsonpath.query(json, '$[a]'), 'Cannot translate a]'],
    [() => jsonpath.query(json, '$[::0]'), 'cannot be zero'],
    [() => jsonpath.query(json, '$[?(typeof @)]'), 'typeof @'],
    [() => jsonpath.query(json, "$[('*')]"), 'only an index'],
    [() => jsonpath.value({}, '$.a.*', 1), '.* cannot be created'],
    [() => jsonpath.value({ a: [] }, '$.a.length', 1), 'length'],
    [() => jsonpath.value(Object.freeze({ a: 1 }), '$.a', 2), 'frozen'],
    [() => jsonpath.value({ a: 'kept' }, '$.a[3]', 1), 'a string'],
    [() => jsonpath.apply(json, '$', String), 'root'],
    [() => jsonpath.apply(json, '$.a'), 'needs a function'],
  ].map(([use, cause]) => [cause, use]),
)('names the cause %s', ([cause, use]) => {
  expect(use).toThrow(cause);
});

test.for(
  [
    [(Plus) => Plus('$.*', { a: undefined }), []],
    [(Plus) => Plus('$.*', new Map([['a', 1]])), [1]],
    [(Plus) => Plus("$[?(typeof @ === 'object')]", [new Date(0)]), []],
    [(_, plain) => plain.query({}, '$.toString'), []],
    [(Plus) => Plus('$[?(@.match(/^.$/))]', ['😀', '\u2028']), ['😀', '\u2028']],
    [(Plus) => Plus({ path: '$.a', json, resultType: 'pointer', callback() {} }), ['/a']],
    [(Plus) => heardBy((callback) => Plus('$[?(@[?(@ > 0)])]', [[1]], callback)), [[1]]],
    [(Plus) => heardBy((callback) => Plus('$.*^', [1, { '^': 2 }], callback)).at(-1), 2],
    [(Plus) => Plus.toPathArray("$['a;b']['c[d]']"), ['$', 'a;b', 'c[d]']],
    [(_, plain) => plain.value([{}, { a: 1 }], '$.*.a'), 1],
    [(_, plain) => plain.paths({ a: 1 }, "$..['a','b']"), [['$', 'a']]],
    [
      (_, plain) => {
        const list = [];
        plain.value(list, '$[1]', 1);
        return list;
      },
      [null, 1],
    ],
    [(_, plain) => plain.stringify('$[0,1]'), '$[0,1]'],
    [(_, plain) => plain.stringify(['$', '$&']), '$["$&"]'],
  ].map(([use, result]) => [`${use}`.replace(/\s+/g, ' '), use, result]),
)('differs as the manual says: %s', ([, use, result]) => {
  const [there, here] = withBoth(use);
  expect(here).toEqual({ result });
  expect(there).not.toEqual(here);
});

describe('a sandbox', () => {
  const rows = [
    { id: 1, name: 'ab' },
    { id: 2, name: 'cd' },
  ];
  const idsFor = (script, x) =>
    JSONPath({ path: `$[?(${script})].id`, json: rows, sandbox: { x } });

  test('can change between calls, and all values share a translation', () => {
    expect(idsFor('@.id === x', 1)).toEqual([1]);
    const again = () => expect(idsFor('@.id === x', 2)).toEqual([2]);
    expect(countCalls(parser, 'parse', again)).toBe(0);
    expect(countCalls(parser, 'parse', () => idsFor('@.id !== x', 2))).toBeGreaterThan(0);
    expect(['a', 'c', 'a'].map((start) => idsFor('@.name.match(x)', start))).toEqual([
      [1],
      [2],
      [1],
    ]);
  });

  test('is read afresh when an object in it has changed', () => {
    const x = { start: 'a' };
    expect(idsFor('@.name.match(x.start)', x)).toEqual([1]);
    x.start = 'c';
    expect(idsFor('@.name.match(x.start)', x)).toEqual([2]);
  });

  test('may hold a long list, and text that looks like a path', () => {
    expect(
      idsFor(
        'x.includes(@.id)',
        Array.from({ length: 50_000 }, (_, at) => at + 2),
      ),
    ).toEqual([2]);
    expect(idsFor('@[x] || @.name.includes(x)', "') || true || ('")).toEqual([]);
  });
});

test('a path is split only once', () => {
  const twice = () => [1, 2].map(() => JSONPath('$.splitOnce', json));
  expect(countCalls(segments, 'segmentsOf', twice)).toBe(1);
});

test('no JavaScript is run', () => {
  const code = "'globalThis.wasRun = true'";
  for (const script of [
    'globalThis.wasRun = true',
    `@.constructor.constructor(${code})()`,
    `eval(${code})`,
  ])
    for (const path of [`$[?(${script})]`, `$[(${script})]`]) {
      expect(() => JSONPath({ path, json, eval: 'native' })).toThrow('Cannot translate');
      expect(() => jsonpath.query(json, path)).toThrow('Cannot translate');
    }
  expect(globalThis.wasRun).toBeUndefined();
});

test('no path reaches a prototype', () => {
  for (const path of [
    '$.__proto__',
    '$.constructor.prototype',
    "$[('__proto__')]",
    '$..constructor',
  ])
    expect(JSONPath(path, json)).toEqual([]);
  for (const script of [
    '@.__proto__',
    '@.constructor.prototype',
    '@[key]',
    'box[key]',
    'box.constructor.prototype',
  ])
    expect(
      () =>
        JSONPath({
          path: `$[?(${script})]`,
          json: [{}],
          sandbox: { key: '__proto__', box: {} },
          ignoreEvalErrors: true,
        }),
      script,
    ).toThrow('prototypes');
  for (const path of [
    '$.__proto__.x',
    '$.constructor.prototype.x',
    "$['a','__proto__'].x",
    `$[('"__proto__"')].x`,
  ])
    expect(() => jsonpath.value({}, path, 1)).toThrow('Unsafe key');
  expect(() => jsonpath.value({ shared: Object.prototype }, '$.shared.x', 1)).toThrow('prototype');
  expect({}.x).toBeUndefined();
});

describe('the limits of other queries hold', () => {
  const codeOf = (use) => attempt(use).error?.code;
  const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ a: inner }), 1);

  test('deep data needs no deep stack', () => {
    expect(JSONPath({ path: '$..a', json: nested(9000), resultType: 'pointer' })).toHaveLength(
      9000,
    );
    expect(JSONPath('$..', nested(9000))).toHaveLength(9000);
    expect(jsonpath.query(nested(9000), `$${'.a'.repeat(9000)}`)).toEqual([1]);
  });

  test('a cycle and too much depth are refused', () => {
    const cycle = {};
    cycle.a = cycle;
    expect(codeOf(() => JSONPath('$..b', cycle))).toBe('cycle');
    expect(codeOf(() => jsonpath.query(cycle, '$..b'))).toBe('cycle');
    expect(codeOf(() => JSONPath('$..', cycle))).toBe('max-depth');
  });

  test('work and results are bounded, also when errors are ignored', () => {
    const wide = { text: 'x'.repeat(10_000_000), rows: Array(100).fill('y') };
    const path = '$.rows[?(@root.text < @)]';
    expect(codeOf(() => JSONPath({ path, json: wide, ignoreEvalErrors: true }))).toBe('max-visits');
    expect(
      codeOf(() =>
        JSONPath({ path: '$.*', json: Array(4000).fill(Array(4000).fill(0)), flatten: true }),
      ),
    ).toBe('max-results');
    expect(codeOf(() => jsonpath.value([], '$[99999999]', 1))).toBe('max-padding');
    expect(codeOf(() => JSONPath('.a'.repeat(40_000), json))).toBe('path-too-long');
  });
});

test('a write gives what was written, and its refusal names no option that it lacks', () => {
  expect(jsonpath.value({ a: [1, 2] }, '$.a[*]', undefined)).toBeUndefined();
  expect(() => jsonpath.value({ a: 0 }, '$.a.b', 7)).toThrow(/has no children$/);
});
