// Every way to apply a spec gives the same results and the same errors.
import fc from 'fast-check';
import {
  as,
  each,
  extract,
  extractor,
  field,
  from,
  MissingValueError,
  nodes,
  required,
} from 'stepwalk';
import { accelerate } from 'stepwalk/jit';
import { extractJson } from 'stepwalk/json';
import { afterEach, expect, test, vi } from 'vitest';
import * as largeRecords from '../../src/json/large-records.js';
import { Replay } from '../../src/json/replay.js';
import { acceleration } from '../../src/path/acceleration.js';
import { bytesOf, chunks, onBothCores, SIEVED, spelled, streamed } from '../json/support.js';
import { watch } from '../support/calls.js';
import { runs } from '../support/seed.js';

afterEach(() => {
  acceleration.by = undefined;
  vi.restoreAllMocks();
});

const rarely = (usual, ...others) =>
  fc.oneof({ weight: 12, arbitrary: usual }, fc.oneof(...others));
const junk = fc.constantFrom(null, 'text', 7, [], {}, [[1]], { deep: { code: 'c', id: 1 } });

/** An object of this shape, in which a member is sometimes misspelled, moved down or of the wrong kind. */
const faulty = (shape) =>
  rarely(
    fc.record(shape, { noNullPrototype: true }),
    junk,
    fc
      .tuple(fc.record(shape), fc.constantFrom(...Object.keys(shape)), junk, fc.nat(3))
      .map(([record, name, other, fault]) => {
        const { [name]: value, ...rest } = record;
        const changes = [{ [name.toUpperCase()]: value }, { moved: { [name]: value } }];
        return { ...rest, ...[...changes, { [name]: other }, {}][fault] };
      }),
  );

const item = faulty({ code: fc.constantFrom('x', 'é"'), n: fc.nat(3) });
const order = faulty({
  id: fc.nat(99),
  user: faulty({ name: fc.constant('Ann'), unread: fc.constant([1, { a: 2 }]) }),
  items: fc.array(item, { maxLength: 3 }),
});
const orders = fc.array(order, { minLength: 1, maxLength: 8 });

const ENTRIES = [
  required('id', as.integer),
  required('id').map((id) => [id]),
  required('user.name', as.string),
  required('user', extractor({ name: required('name') })),
  required('items[0].code'),
  required('items[-1].n'),
  required('items[?@.n > 0].code'),
  required('..name'),
  required('max(items[*].n)'),
  field('user.name', as.string, '').map((name) => name.length),
  extractor({ id: 'id', name: required('user.name') }).map(Object.values),
  each('items', { code: required('code', as.string), at: '@~' }),
  each('items[?@.n != 1]', required('code')).map((codes) => codes.length),
  each('..items[*]', { n: required('n', as.integer) }),
  each('items', { id: required('@^^.id') }),
];
// Half of the specs have only plain fields, which a stream reads as cells.
const spec = fc
  .oneof(
    fc.subarray(ENTRIES.slice(0, 5), { minLength: 1 }),
    fc.shuffledSubarray(ENTRIES, { minLength: 1, maxLength: 3 }),
  )
  .map((entries) => ({ ...entries }));

const halves = (list) => [list.slice(0, list.length >> 1), list.slice(list.length >> 1)];
const byName = (list) => Object.fromEntries(list.map((row, at) => [`k${at}`, row]));
/** A path to rows, a document for it, and whether that is JSON Lines. */
const layout = fc.constantFrom(
  ['[*]', (list) => list],
  ['[*]', (list) => list, true],
  ['[1].list[*]', (list) => [{ list }, { list }], true],
  ['[*].order', (list) => list.map((order) => ({ order })), true],
  ['a.orders[*]', (list) => ({ before: [1], a: { orders: list, after: [{}] } })],
  ['orders[?@.id > 20]', (list) => ({ orders: list })],
  ['orders[1::2]', (list) => ({ orders: list })],
  ['orders[1]', (list) => ({ orders: list })],
  ['orders[-1]', (list) => ({ orders: list })],
  ['orders[0, 2]', (list) => ({ orders: list })],
  ['orders.*', (list) => ({ orders: byName(list) })],
  ['pages[1][*]', (list) => ({ pages: halves(list) })],
  ['pages.1[*]', (list) => ({ pages: halves(list) })],
  ['pages[*].rows[*]', (list) => ({ pages: halves(list).map((rows) => ({ rows })) })],
  ['..rows[*]', (list) => ({ pages: [5, {}, ...halves(list).map((rows) => ({ rows }))] })],
  ['orders[?@.id > $.least]', (list) => ({ orders: list, least: 20 })],
  ['a.b[-1][*]', (list) => ({ a: { b: halves(list) } })],
  ['a.b[*, 9][*]', (list) => ({ a: { b: halves(list) } })],
  ['first', (list) => ({ first: list[0] })],
  ['$', (list) => list[0]],
);

function dataOf(error) {
  if (!(error instanceof MissingValueError)) throw error;
  const { code, message, failures, truncated } = error;
  return { code, message, failures, truncated };
}

function outcomeOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    return { error: dataOf(error) };
  }
}

/** The rows before the first that fails, and what `extract` throws for that one from the root. */
function expectedRows(data, path, spec) {
  const matches = [];
  for (const node of nodes(data, path)) {
    // A union keeps `each` from taking a row that is an array apart.
    const place = node.keys.length > 0 && node.path.replace(/\]$/, ", 'none']");
    const { value, error } = outcomeOf(() =>
      place ? extract(data, { rows: each(place, spec) }).rows[0] : extract(data, spec),
    );
    if (error) return { matches, error };
    matches.push(value);
  }
  return { matches };
}

async function streamedRows(bytes, size, path, options) {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += size) pieces.push(bytes.subarray(at, at + size));
  const { matches, error } = await streamed(chunks(...pieces), path, options);
  return error ? { matches, error: dataOf(error) } : { matches };
}

/** Half of the texts are spelled plainly, since a key with an escape is not read as a cell. */
function textOf(data, seed, lines) {
  const spell = (value) => (seed % 2 ? spelled(value, seed) : JSON.stringify(value));
  return lines ? data.map(spell).join('\n') : spell(data);
}

/** Asserts a property, and that a good share of its cases had an error, and had none. */
async function assertBoth(cases, numRuns, check) {
  let failing = 0;
  const property = fc.asyncProperty(cases, async (each) => {
    if (await check(each)) failing++;
  });
  await fc.assert(property, { numRuns });
  expect(failing / numRuns).toBeGreaterThan(0.2);
  expect(failing / numRuns).toBeLessThan(0.9);
}

test('select, validate and generated code agree with extract', async () => {
  await assertBoth(fc.tuple(orders, spec), runs(200), ([list, spec]) => {
    acceleration.by = undefined;
    const data = { orders: list };
    const whole = { rows: each('orders', spec) };
    const expected = outcomeOf(() => extract(data, whole));
    const { matches, error } = expectedRows(data, 'orders[*]', spec);
    const take = extractor(whole);
    const issues = expected.error?.failures.map(({ message, keys }) => ({ message, path: keys }));
    expect(take['~standard'].validate(data)).toEqual(issues ? { issues } : expected);

    accelerate();
    const { record } = acceleration.by;
    // Each layout is hot at its first use.
    acceleration.by = {
      ...acceleration.by,
      record: (layout) => record(Object.assign(layout, { uses: 999 })),
    };
    const [result, calls] = watch(acceleration.by, 'record', () => outcomeOf(() => take(data)));
    expect([result, typeof calls[0].result]).toEqual([expected, 'function']);
    const selected = outcomeOf(() => from(data, 'orders').select(spec).toArray());
    expect(selected).toEqual(error ? { error } : { value: matches });
    return error;
  });
});

onBothCores(() => {
  test('extractJson agrees with extract', async () => {
    const cases = fc.tuple(orders, spec, layout, fc.integer());
    await assertBoth(cases, runs(300), ([list, spec, [path, documentOf, lines], seed]) => {
      const data = documentOf(list);
      const whole = { rows: each(path, spec) };
      const expected = outcomeOf(() => extract(data, whole));
      const text = textOf(data, seed, lines);
      expect(outcomeOf(() => extractJson(text, whole, { ...SIEVED, lines }))).toEqual(expected);
      return expected.error;
    });
  });

  test('streamJson agrees with extract, wherever the bytes are cut', async () => {
    const replayed = vi.spyOn(Replay.prototype, 'matches');
    const fromCells = vi.spyOn(Replay.prototype, 'explaining');
    const inParts = vi.spyOn(largeRecords, 'findInPart');
    const size = fc.constantFrom(3, 17, 150, 400, 10_000);
    const cases = fc.tuple(orders, spec, layout, fc.integer(), size);
    await assertBoth(
      cases,
      runs(600),
      async ([list, select, [path, documentOf, lines], seed, size]) => {
        const data = documentOf(list);
        const expected = expectedRows(data, path, select);
        const bytes = bytesOf(textOf(data, seed, lines));
        // Under the small limit, a list inside a record is taken apart.
        for (const maxKeptBytes of [undefined, 10_000]) {
          const options = { select, lines, maxKeptBytes };
          expect(await streamedRows(bytes, size, path, options)).toEqual(expected);
        }
        return expected.error;
      },
    );
    for (const route of [replayed, fromCells, inParts]) expect(route).toHaveBeenCalled();
  });
});

const many = Array.from({ length: 9000 }, (_, id) => ({
  [id === 8765 ? 'Id' : 'id']: id,
  note: 'é',
}));
const select = { id: required('id') };

test.for([
  ['orders[*]', { orders: many }, 'orders[8765]'],
  ['pages[*].rows[*]', { pages: [{ rows: [] }, { rows: many }] }, 'pages[1].rows[8765]'],
  ['a..rows[*]', { a: [0, { b: { rows: many } }] }, 'a[1].b.rows[8765]'],
  ['a.b[*, -1]', { a: { b: many } }, 'a.b[8765]'],
  ['[*].rows[*]', [{}, { rows: many }], '[1].rows[8765]'],
])('%s names a record far into a stream', async ([path, data, place]) => {
  const maxKeptBytes = path.includes('rows') ? 100_000 : undefined;
  const bytes = bytesOf(JSON.stringify(data));
  const { matches, error } = await streamedRows(bytes, 50_000, path, { select, maxKeptBytes });
  expect(matches).toHaveLength(8765);
  expect(error.failures).toMatchObject([{ path: `${place}.id`, suggestion: `${place}.Id` }]);
});

test('a header is required of a large record without holding the record', async () => {
  const bytes = bytesOf(JSON.stringify({ pages: [{ n: 1, rows: many }, { rows: [{}] }] }));
  const options = { select: { n: required('@^^.n') }, maxKeptBytes: 100_000 };
  const { matches, error } = await streamedRows(bytes, 50_000, 'pages[*].rows[*]', options);
  expect([matches.length, error.failures[0].path]).toEqual([many.length, 'pages[1].n']);
});

test('text, UTF-16 and events are read again too, and a later fault does not hide the error', async () => {
  const lines = '{"id":1}\n{"Id":"😀"}\n{"id":]';
  const events = 'data: {"id":1}\n\ndata: {"Id":2}\n\n';
  for (const [chunk, options] of [
    [lines, { lines: true }],
    [Buffer.from(`\ufeff${lines}`, 'utf16le'), { lines: true }],
    [`/* a */ ${lines}`, { lines: true, lenient: true }],
    [events, { events: true }],
  ]) {
    const { error } = await streamed(chunks(chunk), '[*]', { ...options, select });
    expect(error.failures).toMatchObject([{ path: '[1].id', suggestion: '[1].Id' }]);
  }
});

test('what is too large to build is still explained', async () => {
  const text = JSON.stringify([{ id: 1 }, { Id: 2, user: 'Ann', unread: many }]);
  const spec = { ...select, name: required('user.name') };
  const explained = [
    { suggestion: '[1].Id' },
    { message: expect.stringMatching(/user is a string/) },
  ];
  const options = { maxKeptBytes: text.length + 1000 };
  const rows = { rows: each('[1:]', spec) };
  expect(outcomeOf(() => extractJson(text, rows, options)).error.failures).toMatchObject(explained);
  const streamedUnder = async (maxKeptBytes) =>
    (await streamedRows(bytesOf(text), 9000, '[1:]', { select: spec, maxKeptBytes })).error;
  expect((await streamedUnder(options.maxKeptBytes)).failures).toMatchObject(explained);
  // Its text is not held either, so there is no place and no suggestion.
  expect((await streamedUnder(1000)).failures).toMatchObject([{ path: 'id' }, explained[1]]);
});
