// The law: the calls on text give what the calls on `JSON.parse` of it give.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { as, each, extract, extractor, field, from, get, query } from 'stepwalk';
import { extractJson, getJson, queryJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { UNITS_PER_WINDOW } from '../../src/json/sieve/input.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { runs } from '../support/seed.js';
import { sharedData } from '../support/shared-data.js';
import {
  bytesOf,
  chunks,
  cutOnSecondLine,
  inAnyOrder,
  jsonValue,
  onBothCores,
  oneByOne,
  SIEVED,
  spelled,
  streamed,
} from './support.js';

const seed = fc.noBias(fc.integer());
const casesOf = (options, values = jsonValue) => fc.tuple(withPaths(values, options), seed);

/** Unlike deep equality alone, this also sees the order of members. */
function expectSame(actual, expected) {
  deepStrictEqual([actual, JSON.stringify(actual)], [expected, JSON.stringify(expected)]);
}

onBothCores(() => {
  test('queryJson and getJson, from a string and from bytes', () => {
    const check = ([[value, path], seed]) => {
      const text = spelled(value, seed, true);
      const expected = query(JSON.parse(text), path);
      expectSame(queryJson(text, path, SIEVED), expected);
      expectSame(queryJson(bytesOf(text), path, SIEVED), expected);
      expectSame(getJson(text, path, SIEVED), expected[0]);
      return expected.length > 0;
    };
    assertMostly(casesOf({ upward: true, calls: true }), check, { usualRuns: 1000, share: 0.7 });
  });

  test('wherever a window ends', () => {
    const check = ([[value, path], seed]) => {
      const bytes = bytesOf(spelled(value, seed, true));
      const expected = query(JSON.parse(`${bytes}`), path);
      for (let at = 0; at <= bytes.length; at++)
        expectSame(queryJson(cutOnSecondLine(bytes, at), path, SIEVED), expected);
      return expected.length > 0;
    };
    assertMostly(casesOf({ upward: true, calls: true }), check, { usualRuns: 20, share: 0.7 });
  });

  test('with lines, the documents are one array', () => {
    const check = ([[values, path], seed]) => {
      const text = values.map((value) => spelled(value, seed, true)).join('\n');
      const documents = values.map((value) => JSON.parse(spelled(value, seed, true)));
      const expected = query(documents, path);
      expectSame(queryJson(text, path, { lines: true }), expected);
      return expected.length > 0;
    };
    const lists = fc.array(jsonValue, { maxLength: 4 });
    assertMostly(casesOf({ upward: true, calls: true }, lists), check, {
      usualRuns: 200,
      share: 0.7,
    });
  });

  test('extractJson', () => {
    const check = ([[value, one, two, three], seed]) => {
      const text = spelled(value, seed, true);
      const spec = {
        one,
        inner: { two: field(two, as.string, 'none'), three: each(three) },
        rows: each(two, { a: 'a', deep: each('..b'), list: each('c', { a: '$.a' }) }),
        places: each(two, { key: '@~', near: '@^.a', far: each('@^^.*', { key: '@~' }) }),
        firsts: each(three, extractor({ first: '[0]' })),
      };
      const expected = extract(JSON.parse(text), spec);
      expectSame(extractJson(text, spec, SIEVED), expected);
      expectSame(extractJson(text, extractor(spec), SIEVED), expected);
      return expected.rows.length > 0;
    };
    assertMostly(casesOf({ count: 3, upward: true, calls: true }), check, {
      usualRuns: 200,
      share: 0.7,
    });
  });

  test('streamJson gives the same matches, wherever the bytes are cut', async () => {
    const check = async ([[value, path], seed]) => {
      const bytes = bytesOf(spelled(value, seed));
      const whole = await streamed(bytes, path);
      expect([inAnyOrder(whole.matches), whole.error]).toEqual([
        inAnyOrder(query(value, path)),
        undefined,
      ]);
      deepStrictEqual(await streamed(oneByOne(bytes), path), whole);
      for (let at = 1; at < bytes.length; at++)
        deepStrictEqual(
          await streamed(chunks(bytes.subarray(0, at), bytes.subarray(at)), path),
          whole,
        );
    };
    await fc.assert(fc.asyncProperty(casesOf({ upward: true, calls: true }), check), {
      numRuns: runs(30),
    });
  });

  test('streamJson gives the same matches for any path, with lines and with select', async () => {
    const select = { a: 'a', all: each('..b') };
    const check = async ([[values, path], seed]) => {
      const text = values.map((value) => spelled(value, seed)).join('\n');
      const expected = query(values, path);
      const selected = expected.map((match) => extract(match, select));
      const [plain, asLines, throughSpec] = await Promise.all([
        streamed(spelled(values, seed), path),
        streamed(text, path, { lines: true }),
        streamed(text, path, { lines: true, select }),
      ]);
      expect([plain, asLines, throughSpec].map(({ matches }) => inAnyOrder(matches))).toEqual(
        [expected, expected, selected].map(inAnyOrder),
      );
    };
    const lists = fc.array(jsonValue, { maxLength: 4 });
    await fc.assert(fc.asyncProperty(casesOf({ upward: true, calls: true }, lists), check), {
      numRuns: runs(300),
    });
  });

  test('inside a record, order and repeated keys are as in query', async () => {
    const check = async ([[value, inner], seed]) => {
      const record = spelled(value, seed, true);
      const [text, path] = [`[${record},${record}]`, `$[*]${inner.slice(1)}`];
      expectSame(await streamed(text, path), { matches: query(JSON.parse(text), path) });
    };
    await fc.assert(fc.asyncProperty(casesOf({}), check), { numRuns: runs(200) });
  });

  test.for([
    ['{"a":{"n":1},"a":5}', '..n', []],
    ['{"a":{"n":1},"\\u0061":{}}', '..n', []],
    ['{"a":0,"b":{"n":1},"a":{"n":2}}', '..n', [2, 1]],
    ['{"b":{"n":1},"7":{"n":2},"n":3}', '..n', [3, 2, 1]],
    ['[{"k":1,"k":2,"v":3}]', '[?@.k == 2].v', [3]],
    ['[{"k":6.9999999999999999999},{"k":0.7e1},{"k":-7}]', '[?@.k == 7]~', [0, 1]],
    ['{"__proto__":{"a":1}}', '__proto__.a', [1]],
    ['{"\ud800":1,"\ufffd":"\udc00"}', "['\ufffd']", ['\udc00']],
    ['{"a":[{"skipped":12,"n":1},{"skipped":true,"n":2}]}', 'a[*].n', [1, 2]],
    ['{"x": [],"y":{"skipped":12,"n":1}, "z" :{"n":2}}', '..n', [1, 2]],
    ['[[],[[1]],{},[2]]', '..[0]~', [0, 0, 0, 0]],
  ])('%s at %s', ([text, path, expected]) => {
    expect(query(JSON.parse(text), path)).toEqual(expected);
    for (let at = 0; at <= text.length; at++) {
      const padded = ' '.repeat(UNITS_PER_WINDOW - at) + text;
      expect(queryJson(padded, path, SIEVED)).toEqual(expected);
    }
  });

  test('tokens longer than a window', () => {
    const long = 'é'.repeat(70_000);
    const text = `{"${long}":"${long}","n":0.${'3'.repeat(140_000)},"z":[${' '.repeat(70_000)}1]}`;
    const data = JSON.parse(text);
    for (const path of ['*', '*~', 'n', 'z[0]', [long]])
      expect(queryJson(bytesOf(text), path, SIEVED)).toEqual(query(data, path));
  });

  test('a path with too many states keeps everything', async () => {
    const path = `..a${'.*'.repeat(20)}`;
    const text = `${'{"a":'.repeat(22)}1${'}'.repeat(22)}`;
    const expected = [{ a: 1 }, 1];
    expect([queryJson(text, path, SIEVED), (await streamed(text, path)).matches]).toEqual([
      expected,
      expected,
    ]);
  });

  const suite = sharedData('cts.json');
  test.skipIf(!suite)('the compliance suite', () => {
    for (const { selector, document, result, results } of suite.tests) {
      if (document === undefined) continue;
      const found = queryJson(JSON.stringify(document), selector, SIEVED);
      expect(results ?? [result], selector).toContainEqual(found);
    }
  });

  const webhooks = sharedData('webhooks.json');
  test.skipIf(!webhooks)('real records, over many windows', async () => {
    const bytes = bytesOf(JSON.stringify(webhooks));
    for (const path of ['..login', "events[?@.action == 'opened']", 'events[-1].sender', '*'])
      expect(
        JSON.stringify(queryJson(bytes, path)) === JSON.stringify(query(webhooks, path)),
        path,
      ).toBe(true);
    const select = { who: 'sender.login', stars: 'repository.stargazers_count' };
    const { matches } = await streamed(bytes, 'events[*]', { select });
    expect(matches).toEqual(from(webhooks, 'events').select(select).toArray());
    expect(getJson(bytes, 'events[328].action')).toBe(get(webhooks, 'events[328].action'));
  });
});
