// Several paths from one text or stream.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { compile, pathSet, query } from 'stepwalk';
import { queryJson, streamJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { withPaths } from '../support/paths.js';
import { runs } from '../support/seed.js';
import {
  bytesOf,
  chunks,
  inAnyOrder,
  jsonValue,
  onBothCores,
  oneByOne,
  SIEVED,
  spelled,
  streamed,
} from './support.js';

const casesOf = (values) =>
  fc.tuple(withPaths(values, { count: 3, upward: true, calls: true }), fc.noBias(fc.integer()));
const pairsOf = (value, paths) =>
  Object.entries(paths).flatMap(([name, path]) => query(value, path).map((match) => [name, match]));
const PAGE = pathSet({ row: 'data[*]', next: 'meta.cursor', total: 'count(data[*])' });

onBothCores(() => {
  test('queryJson gives each name what its path gives alone', () => {
    const property = fc.property(casesOf(jsonValue), ([[value, one, two, three], seed]) => {
      const text = spelled(value, seed, true);
      const [a, b, c] = [one, two, three].map((path) => query(JSON.parse(text), path));
      deepStrictEqual(queryJson(text, pathSet({ a: one, b: two, c: three }), SIEVED), { a, b, c });
    });
    fc.assert(property, { numRuns: runs(200) });
  });

  test('streamJson gives those matches, and the same wherever the bytes are cut', async () => {
    let early = 0;
    const cases = casesOf(fc.array(jsonValue, { minLength: 1, maxLength: 3 }));
    const property = fc.asyncProperty(cases, async ([[values, a, b, c], seed]) => {
      const set = pathSet({ a, b, c });
      const lines = seed % 2 === 0;
      const text = lines
        ? values.map((one) => spelled(one, seed)).join('\n')
        : spelled(values, seed);
      const whole = await streamed(text, set, { lines });
      expect([inAnyOrder(whole.matches), whole.error]).toEqual([
        inAnyOrder(pairsOf(values, { a, b, c })),
        undefined,
      ]);
      deepStrictEqual(await streamed(oneByOne(bytesOf(text)), set, { lines }), whole);
      // Only an input that is cut into records gives matches before a fault at its end.
      if ((await streamed(`${text} ?`, set, { lines })).matches.length > 0) early++;
    });
    await fc.assert(property, { numRuns: runs(200) });
    expect(early).toBeGreaterThan(runs(200) / 10);
  });

  test.for([
    ['{"z":1,"a":[2,3],"7":4,"z":5}', { x: 'a[*]', y: "['7']", z: 'z' }, 'z1 x2 x3 y4 z5'],
    ['[{"b":1,"a":2},{"a":3,"b":4}]', { a: '[*].a', b: '[*].b' }, 'b1 a2 a3 b4'],
    ['{"x":{"n":1},"n":2,"m":[3,4,5]}', { m: 'm[1:]', n: '..n' }, 'n1 n2 m4 m5'],
    ['{"a":[1,2],"b":3}', { s: 'sum(a[*])', b: 'b', a: 'a[?@ > 1]', k: 'a[*]~' }, 'k0 a2 k1 b3 s3'],
    ['{"b":1,"a":[1,2]}', { a: 'a[?@ > $.b]', b: 'b' }, 'a2 b1'],
    ['5', { a: 'a[*]' }, ''],
  ])("%s with %j comes in the text's order", async ([text, paths, pairs]) => {
    const { matches, error } = await streamed(text, pathSet(paths));
    expect([matches.map((pair) => pair.join('')).join(' '), error]).toEqual([pairs, undefined]);
  });

  test('large lists have little kept at once', async () => {
    const data = Array.from({ length: 5000 }, (_, id) => ({ id, tags: [] }));
    const text = JSON.stringify({ data, pages: [{ rows: data }], meta: { cursor: 'c' } });
    const paths = { row: 'data[*]', id: 'pages[*].rows[*].id', next: '..cursor' };
    deepStrictEqual(await streamed(text, pathSet(paths), { maxKeptBytes: 200 }), {
      matches: pairsOf(JSON.parse(text), paths),
    });
  });

  test('a window of nothing but containers has space for its marks', async () => {
    const text = `[${'[],'.repeat(25_000)}[1]]`;
    expect(await streamed(bytesOf(text), pathSet({ a: '[*][*]' }))).toEqual({
      matches: [['a', 1]],
    });
  });
});

test('a row comes before the body ends', async () => {
  const { matches, error } = await streamed(chunks('{"meta":{"cursor":7},"data":[1,'), PAGE);
  expect([matches.join(' '), error.code]).toEqual(['next,7 row,1', 'json-truncated']);
});

test("an entry's limit names it, and select is refused", async () => {
  const deep = compile('[?@..x]', { limits: { maxVisits: 2 } });
  const { error } = await streamed('[[[[[1]]]]]', pathSet({ deep }));
  expect(error.message).toMatch(/^In the entry "deep"/);
  expect(() => streamJson('{}', PAGE, { select: {} })).toThrow(/select is for one path/);
});

test('a path that selects values in countless ways meets a limit', async () => {
  const text = `${'['.repeat(60)}${']'.repeat(60)}`;
  for (const path of ['..*'.repeat(12), '[*,*]'.repeat(50)]) {
    const many = compile(path, { limits: { maxVisits: 1000 } });
    expect((await streamed(text, pathSet({ many }))).error.code).toBe('max-visits');
  }
});
