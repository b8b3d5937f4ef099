// A record that holds a large list is taken apart, and gives what it would give whole.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { compile, each, from, query } from 'stepwalk';
import { afterEach, expect, test, vi } from 'vitest';
import { Level } from '../../src/json/level.js';
import * as keptJson from '../../src/limits/kept-json.js';
import { MAX_KEPT_BYTES } from '../../src/limits/limits.js';
import { withPaths } from '../support/paths.js';
import { runs } from '../support/seed.js';
import { mayComeLate, nestedLists, SHAPES } from './nested-lists.js';
import {
  bytesOf,
  chunks,
  inAnyOrder,
  jsonValue,
  onBothCores,
  spelled,
  streamed,
} from './support.js';

const SMALL = { maxKeptBytes: 20_000 };

afterEach(() => void vi.restoreAllMocks());

/** Streams with every list large from this many bytes on. The windows then have twice as many. */
async function takenApart(leastBytes, source, path, options) {
  const share = vi.spyOn(keptJson, 'LARGE_LIST_SHARE', 'get');
  share.mockReturnValue(leastBytes / MAX_KEPT_BYTES);
  const adds = vi.spyOn(Level.prototype, 'add');
  const outcome = await streamed(source, path, options);
  const wasTakenApart = adds.mock.calls.length > 0;
  vi.restoreAllMocks();
  return { outcome, wasTakenApart };
}

/** Holds the law on texts cut after every byte, and at random. Gives the share that was taken apart. */
async function holdLaw(cases, numRuns) {
  let count = 0;
  const cuts = fc.tuple(fc.noBias(fc.integer()), fc.integer({ min: 1, max: 30 }), fc.boolean());
  const property = fc.asyncProperty(cases, cuts, async ([value, path, select], cut) => {
    const [seed, size, asLines] = cut;
    const lines = asLines && Array.isArray(value);
    const text = lines ? value.map((line) => spelled(line, seed)).join('\n') : spelled(value, seed);
    const whole = await streamed(text, path, { select, lines });
    const expected = select ? from(value, path).select(select).toArray() : query(value, path);
    expect([inAnyOrder(whole.matches), whole.error]).toEqual([inAnyOrder(expected), undefined]);
    const ordered = mayComeLate(path, text) ? inAnyOrder : (matches) => matches;
    for (const leastBytes of [0.5, size]) {
      const apart = await takenApart(leastBytes, bytesOf(text), path, { select, lines });
      const { matches, error } = apart.outcome;
      deepStrictEqual([ordered(matches), error], [ordered(whole.matches), undefined]);
      if (leastBytes < 1 && apart.wasTakenApart && matches.length > 0) count++;
    }
  });
  await fc.assert(property, { numRuns });
  return count / numRuns;
}

onBothCores(() => {
  test.for(SHAPES)('$path has little kept at once', async ({ data, path, select }) => {
    const text = JSON.stringify(data);
    const expected = select ? from(data, path).select(select).toArray() : query(data, path);
    expect([expected.length, text.length]).toEqual([6000, expect.toSatisfy((n) => n > 100_000)]);
    for (const source of [text, bytesOf(text), bytesOf(JSON.stringify(data, null, 1))])
      deepStrictEqual(await streamed(source, path, { ...SMALL, select }), { matches: expected });
  });

  test('paths through nested lists give the same, wherever the bytes are cut', async () => {
    const selects = fc.constantFrom(
      undefined,
      undefined,
      { key: '@~', all: '$' },
      { near: '@^^.b', place: '@^^~' },
      { near: '@^^.c', far: '@^^^^.b', list: each('@^^.a', { key: '@~' }) },
      { first: '@^[0]' },
    );
    const cases = fc.tuple(nestedLists, selects).map(([pair, select]) => [...pair, select]);
    expect(await holdLaw(cases, runs(250))).toBeGreaterThan(0.2);
  });

  test('so does any path', async () => {
    const cases = withPaths(jsonValue, { upward: true, calls: true }).map(([value, path]) =>
      path.startsWith('$') ? [[value, value], `$[*]${path.slice(1)}`] : [value, path],
    );
    expect(await holdLaw(cases, runs(150))).toBeGreaterThan(0.03);
  });
});

const ROWS = Array.from({ length: 3000 }, (_, id) => ({ id }));
const LIST = JSON.stringify(ROWS);
const select = { account: '@^^.account', id: 'id' };

test.for([
  [`{"rows":${LIST},"account":"a"}`, 'a'],
  [`{"rows":${LIST}}`, undefined],
])('rows are held for a header that comes late or never: %#', async ([text, account]) => {
  expect(await streamed(text, 'rows[*]', { select, maxKeptBytes: 100_000 })).toEqual({
    matches: ROWS.map(({ id }) => ({ account, id })),
  });
  expect(await streamed(text, 'rows[*]', { select, ...SMALL })).toMatchObject({
    matches: [],
    error: { code: 'max-kept' },
  });
});

test("each page's header is its own, and is not held after the page", async () => {
  const pages = Array.from({ length: 200 }, (_, n) => ({ account: n, rows: ROWS.slice(0, 100) }));
  const { matches } = await streamed(JSON.stringify({ pages }), 'pages[*].rows[*]', {
    select,
    maxKeptBytes: 5000,
  });
  deepStrictEqual(matches, from({ pages }, 'pages[*].rows[*]').select(select).toArray());
});

test('matches inside the rows of a search come after the rows, as in query', async () => {
  const data = { rows: [{ id: 'first', rows: [{ id: 'inner' }] }, ...ROWS] };
  expect(await streamed(JSON.stringify(data), '..rows[*].id', SMALL)).toEqual({
    matches: query(data, '..rows[*].id'),
  });
});

test('a name that `..` finds late comes after the list that was given out', async () => {
  const [inner, outer] = [`"x":{"rows":${LIST}}`, '"rows":[{"id":-1}]'];
  const ids = ROWS.map(({ id }) => id);
  expect(await streamed(`[{${inner},${outer}}]`, '[*]..rows[*].id', SMALL)).toEqual({
    matches: [...ids, -1],
  });
  const early = `[{"x":{${outer}},"rows":${LIST}}]`;
  expect(await streamed(early, '[*]..rows[*].id', SMALL)).toEqual({ matches: [...ids, -1] });
});

test('a repeated key in a record that is taken apart is an error, and else the last wins', async () => {
  for (const members of [`"rows":${LIST},"rows":[{"id":1}]`, `"rows":[],"rows":${LIST}`]) {
    const text = `[{${members}}]`;
    const { error } = await streamed(text, '[*].rows[*]', SMALL);
    expect([error.code, error.message]).toEqual([
      'max-kept',
      expect.stringMatching(/'rows' is rep/),
    ]);
    expect(await streamed(text, '[*].rows[*]')).toEqual({ matches: JSON.parse(text)[0].rows });
  }
});

test('rows come before their page ends, and before a fault in it', async () => {
  const start = `{"pages":[{"rows":${LIST.slice(0, -3)}`;
  expect(await streamed(chunks(start), 'pages[*].rows[*]', SMALL)).toMatchObject({
    matches: ROWS.slice(0, -1),
    error: { code: 'json-truncated' },
  });
});

test('a call folds over the parts, and a row is still held to the limits', async () => {
  const text = `[{"rows":${LIST}},{"rows":${LIST}}]`;
  expect(await streamed(text, 'count([*].rows[*])', SMALL)).toEqual({ matches: [6000] });
  const limited = compile('[*].rows[*].*', { limits: { maxVisits: 10 } });
  const few = await takenApart(0.5, `[{"rows":${JSON.stringify(ROWS.slice(0, 99))}}]`, limited, {});
  expect(few.outcome.matches).toHaveLength(99);
  const { error } = await streamed(`[{"rows":[1,"${'x'.repeat(30_000)}"]}]`, '[*].rows[*]', SMALL);
  expect(error.code).toBe('max-kept');
});

test('very deep text, and a path with many passes, are taken apart only so far', async () => {
  const text = `[${'['.repeat(200)}${LIST}${']'.repeat(200)}]`;
  const add = vi.spyOn(Level.prototype, 'expect');
  const options = { maxKeptBytes: 200_000 };
  expect((await streamed(text, '[*]..id', options)).matches).toHaveLength(ROWS.length);
  expect(add.mock.calls.length).toSatisfy((levels) => levels > 10 && levels < 100);
  const many = compile('[*,*]'.repeat(50), { limits: { maxVisits: 1000 } });
  expect((await streamed(text, many, options)).error.code).toBe('max-visits');
});
