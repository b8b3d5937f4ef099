// Records that are read as cells give what the interpreter gives, and the same errors.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { as, compile, extract, field, query } from 'stepwalk';
import { getJson, streamJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import {
  assertMostlyTrue,
  condition,
  plainPath,
  records,
  watchingCells,
  withoutCells,
} from './short-records.js';
import { bytesOf, chunks, onBothCores, streamed } from './support.js';

const selector = fc.oneof(
  fc.constant('[*]'),
  condition.map((text) => `[?${text}]`),
);
const specs = fc.oneof(
  plainPath.map((path) => field(path, as.number, -1)),
  fc.record({
    one: plainPath,
    two: plainPath,
    in: fc.record({ three: plainPath, all: fc.constant('$') }),
  }),
);
/** A path from the records' array, and perhaps a spec. */
const jobs = fc.oneof(
  fc.tuple(selector, plainPath).map(([start, path]) => [`${start}.${path}`]),
  fc
    .tuple(selector, fc.constantFrom('', '.a'), specs)
    .map(([start, path, spec]) => [start + path, spec]),
  fc
    .tuple(fc.constantFrom('sum', 'count', 'max'), selector, plainPath)
    .map(([name, start, path]) => [`${name}(${start}.${path})`]),
);

/** The records as JSON Lines, or as an array beside other members. */
function inputOf(texts, lines, path) {
  if (lines) return [texts.join('\n'), path];
  return [`{"x":[{"a":1}],"rows":[${texts}],"y":[[{"a":1}]]}`, path.replace('[', 'rows[')];
}

const linesOf = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

onBothCores(() => {
  async function checkLaw([texts, [start, select], lines], cuts, watched) {
    const [text, path] = inputOf(texts, lines, start);
    const parsed = JSON.parse(`[${texts}]`.replaceAll('/**/', ''));
    const found = query(parsed, start);
    const matches = select ? found.map((match) => extract(match, select)) : found;
    const bytes = bytesOf(text);
    let readCells = false;
    for (const at of cuts(bytes)) {
      const source = chunks(bytes.subarray(0, at), bytes.subarray(at));
      const options = { lines, select, lenient: true };
      const [outcome, tookCells] = await watched(() => streamed(source, path, options));
      deepStrictEqual(
        [outcome, JSON.stringify(outcome)],
        [{ matches }, JSON.stringify({ matches })],
      );
      readCells ||= tookCells;
    }
    return readCells;
  }
  const cases = fc.tuple(records, jobs, fc.boolean());

  test('paths, filters, folds and select give what they give on the parsed records', async () => {
    const watched = watchingCells();
    await assertMostlyTrue(cases, (each) => checkLaw(each, () => [0], watched), runs(500), 0.7);
  });

  test('wherever the bytes are cut', async () => {
    const watched = watchingCells();
    const everywhere = (bytes) => bytes.keys();
    await assertMostlyTrue(cases, (each) => checkLaw(each, everywhere, watched), runs(12), 0.7);
  });

  test('a damaged byte gives the same matches and the same error, with its line and column', async () => {
    const watched = watchingCells();
    const damage = fc.tuple(
      fc.noBias(fc.nat()),
      fc.constantFrom(...bytesOf('{}[]",: \n\\0e.-x\0é')),
    );
    async function check([[texts, [start, select], lines], [at, byte], bigint]) {
      const [text, path] = inputOf(texts, lines, start);
      const bytes = bytesOf(text.replaceAll('/**/', ''));
      bytes[at % bytes.length] = byte;
      const run = () => streamed(bytes, path, { lines, select, bigint });
      const [outcome, tookCells] = await watched(run);
      deepStrictEqual(outcome, await withoutCells(run));
      return tookCells && 'error' in outcome;
    }
    await assertMostlyTrue(fc.tuple(cases, damage, fc.boolean()), check, runs(1000), 0.3);
  });

  const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
  const nested = (depth) => (depth === 0 ? 1 : { b: nested(depth - 1) });

  test.for([
    ['more rows than there is space for', many(30_000, (at) => (at % 100 ? {} : { a: at }))],
    ['keys that never repeat', many(6000, (at) => ({ [at.toString(36)]: 0, a: at }))],
    ['keys with one hash', many(40, (at) => ({ [`kkk${10 + at}${'k'.repeat(20)}`]: 0, a: at }))],
    ['deep records', many(40, (at) => ({ b: nested(at), a: at }))],
    [
      'long records among short ones',
      many(900, (at) => ({ a: at, b: 'x'.repeat(at % 90 === 89 ? 70_000 : 9) })),
    ],
  ])('%s lose nothing', async ([_, values]) => {
    const select = { a: 'a', b: 'b.b', c: 'c', d: 'd' };
    const [outcome, tookCells] = await watchingCells()(() =>
      streamed(bytesOf(linesOf(...values)), '[*]', { lines: true, select }),
    );
    expect(outcome).toEqual({ matches: values.map((value) => extract(value, select)) });
    expect(tookCells).toBe(true);
  });

  test.for(["@.a == 'x'", "@.a == 'x' || @.a == null", "@.a == 'x' && @.b > 0", '@.b == null'])(
    '%s passes a value however it is spelled',
    async (test) => {
      const texts = ['"x"', '"\\u0078"', '"y"', '"xx"', 'null', '[ ]'].map(
        (a, b) => `{"a":${a},"b":${b}}`,
      );
      const path = `[?${test}].b`;
      expect(
        await watchingCells()(() => streamed(texts.join('\n'), path, { lines: true })),
      ).toEqual([{ matches: query(JSON.parse(`[${texts}]`), path) }, true]);
    },
  );

  test('keys outside ASCII do not shift the column of a later fault', async () => {
    const text = `${'{"名前":1,"a":2} '.repeat(4)}]`;
    const { error } = await streamed(text, '[*].a', { lines: true });
    expect(error.column).toBe(text.length);
  });

  test('short numbers are made as JSON.parse makes them', async () => {
    const digits = (least) => fc.stringMatching(new RegExp(`^[0-9]{${least},9}$`));
    const number = fc
      .tuple(digits(1), digits(0))
      .map(([whole, part]) => Number(whole) + (part && `.${part}`));
    const numbers = fc.sample(number, runs(5000));
    const text = numbers.map((each) => `{"a":${each}}\n`).join('');
    expect(await watchingCells()(() => streamed(text, '[*].a', { lines: true }))).toEqual([
      { matches: JSON.parse(`[${numbers}]`) },
      true,
    ]);
  });

  test('two streams can take turns', async () => {
    const values = many(5000, (at) => ({ a: `text ${at}`, b: at }));
    const [texts, numbers] = ['[*].a', '[*].b'].map((path) =>
      streamJson(bytesOf(linesOf(...values)), path, { lines: true }),
    );
    const pairs = [];
    for await (const a of texts) pairs.push({ a, b: (await numbers.next()).value });
    expect(pairs).toEqual(values);
  });

  test('a fold over a whole text reads cells', async () => {
    const text = JSON.stringify({ rows: many(20_000, (at) => ({ a: at })) });
    expect(await watchingCells()(() => getJson(text, 'sum(rows[*].a)'))).toEqual([
      199_990_000,
      true,
    ]);
  });
});

const even = { params: ['value'], returns: 'logical', call: (value) => value % 2 === 0 };

test.for([
  ['[*]'],
  ['[*].*'],
  ['[*].b.0'],
  ['[*].b[-1]'],
  ['[1:].a'],
  ['[*].a~'],
  ['[?key(@) == 1].a'],
  ['[?@.b[*]].a'],
  ['[?length(@.b) == 1].a'],
  [compile('[?even(@.a)].a', { functions: { even } })],
  [compile('[*].a', { limits: { maxVisits: 100 } })],
  ['[*].a', { maxKeptBytes: 1000 }],
  ['[*]', { select: { at: '@~' } }],
])('%s takes the general route', async ([path, options]) => {
  const values = [
    { a: 1, b: [3] },
    { a: 2, b: { 0: 4 } },
  ];
  const [{ matches }, tookCells] = await watchingCells()(() =>
    streamed(linesOf(...values), path, { lines: true, ...options }),
  );
  expect(matches).toEqual(options?.select ? [{ at: 0 }, { at: 1 }] : query(values, path));
  expect(tookCells).toBe(false);
});

test('a check runs only when its match is asked for, and its error ends the stream', async () => {
  const seen = [];
  function check(value) {
    if (seen.push(value) === 2) throw new RangeError('no more');
    return true;
  }
  const text = linesOf({ a: 1 }, { a: 2 }, { a: 3 });
  const stream = streamJson(text, '[*]', { lines: true, select: field('a', check) });
  expect([await stream.next(), seen]).toEqual([{ value: 1, done: false }, [1]]);
  await expect(stream.next()).rejects.toThrow('no more');
  expect(await stream.next()).toEqual({ value: undefined, done: true });
});
