// Sorting, limits, groups and empty rows: the command gives what the library's rows give.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { from } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import {
  assertMostlyTrue,
  plainPath,
  records,
  watchingCells,
  withoutCells,
} from '../json/short-records.js';
import { runs } from '../support/seed.js';
import { printed, stepwalk } from './run.js';

const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');
const words = (text) => text.split(' ');
const LOG = linesOf([
  { url: '/a', ms: 5, by: 'x' },
  { url: '/b', ms: 70, by: 'y' },
  { url: '/a', ms: 9, by: 'y' },
  { ms: 1 },
  { url: null, ms: 70, by: 'x' },
]);
const onLog = (line, options?) => stepwalk(words(line), LOG, options);
const refused = (message) => ({ status: 2, stdout: '', stderr: expect.stringMatching(message) });

const value = fc.constantFrom(1, 2, -3, 2.5, 'x', 'é', true, null, [1]);
const rows = fc.array(fc.record({ a: value, b: value, c: value }), { minLength: 1, maxLength: 60 });
const name = fc.constantFrom('a', 'b', 'c');
const ordering = fc.record({
  distinct: fc.option(name, { freq: 2 }),
  keys: fc.array(fc.tuple(name, fc.boolean()), { maxLength: 2 }),
  limit: fc.option(fc.nat(5)),
});

function flagsOf({ distinct, keys, limit }) {
  return [
    ...(limit === null ? [] : ['--limit', `${limit}`]),
    ...keys.flatMap(([key, descending]) => [
      '--sort-by',
      key,
      descending ? '--descending' : '--ascending',
    ]),
    ...(distinct ? ['--distinct-by', distinct] : []),
  ];
}

function ordered(list, { distinct, keys, limit }) {
  const start = distinct ? from(list).distinct(distinct) : from(list);
  const sorted = keys.reduce(
    (before, [key, descending]) => before.orderBy(key, { descending }),
    start,
  );
  return linesOf(sorted.limit(limit ?? Infinity).toArray());
}

test('every record that the library keeps is printed, in its order, across files', async () => {
  const forms = fc.constantFrom('.', '-s [*]', 'extract a=a b=b c=c');
  await fc.assert(
    fc.asyncProperty(rows, rows, ordering, forms, async (one, two, order, form) => {
      const files = { one: linesOf(one), two: linesOf(two) };
      const { stdout } = await stepwalk(
        [...words(form), ...flagsOf(order), '--', 'one', 'two'],
        '',
        { files },
      );
      expect(stdout).toBe(ordered([...one, ...two], order));
    }),
    { numRuns: runs(300) },
  );
});

test('every record counts in its group', async () => {
  const args = ['extract', '--group-by', 'a=a', 'b=count([*])', 'c=max([*].c)'];
  await fc.assert(
    fc.asyncProperty(rows, ordering, fc.boolean(), async (list, order, holds) => {
      const groups = from(list).groupBy('a', { b: 'count([*])', c: 'max([*].c)' });
      const expected = [...groups].map(([a, { b, c = null }]) => ({ a, b, c }));
      const columns = holds ? args.with(3, 'b=length($)') : args;
      const { stdout } = await stepwalk([...columns, ...flagsOf(order)], linesOf(list));
      expect(stdout).toBe(ordered(expected, order));
    }),
    { numRuns: runs(300) },
  );
});

test('cells print the same bytes as the general route', async () => {
  const watched = watchingCells();
  const jobs = fc
    .tuple(plainPath, plainPath, fc.nat(3), fc.constantFrom([], ['--verbatim'], ['--descending']))
    .chain(([one, two, limit, more]) =>
      fc.constantFrom(
        ['.', '--sort-by', one, '--sort-by', two, '--limit', `${limit}`, ...more],
        [
          'extract',
          '--group-by',
          `x=${one}`,
          '--group-by',
          'b=b',
          `y=min([*].${two})`,
          `z=[0].${two}`,
        ],
        ['extract', `x=${one}`, `y=${two}`, '--sort-by', 'x', '--limit', `${limit}`, ...more],
        [
          'extract',
          '--group-by',
          `x=${one}`,
          `y=sum([*].${two})`,
          'z=count([?@.a])',
          '--sort-by',
          'y',
          ...more,
        ],
      ),
    );
  await assertMostlyTrue(
    fc.tuple(records, jobs),
    async ([texts, args]) => {
      const run = () => stepwalk(args, texts.join('\n'));
      const [outcome, tookCells] = await watched(run);
      deepStrictEqual(outcome, await withoutCells(run));
      return tookCells;
    },
    runs(400),
    0.5,
  );
});

describe('sorting', () => {
  test.for([
    ['--sort-by ms --sort-by by --descending', 'y x y x'],
    ['--descending --sort-by ms --sort-by by', 'y x y x'],
    ['--sort-by ms --descending --sort-by by', 'x y y x'],
    ['--sort-by by --ascending --sort-by ms --descending', 'x x y y'],
  ])('%s', async ([flags, order]) => {
    const { stdout } = await onLog(`extract by=by ms=ms --where @.by ${flags}`);
    expect(stdout.match(/\b[xy]\b/g).join(' ')).toBe(order);
  });

  test('numbers that no double holds keep their text and their place', async () => {
    const input = '1e999 9007199254740993 2.50 9007199254740992 -1 2.5';
    expect(await stepwalk(words('. --verbatim --sort-by . --distinct-by .'), input)).toEqual(
      printed('-1', '2.50', '9007199254740992', '9007199254740993', '1e999'),
    );
  });

  test('a result keeps its file and its path', async () => {
    const files = { one: '[3, 1]', two: '[2]' };
    expect(
      await stepwalk(words('[*] --paths --with-filename --sort-by value one two'), '', { files }),
    ).toEqual(printed('one\t[1]\t1', 'two\t[0]\t2', 'one\t[0]\t3'));
  });

  test('a column is named as it is, also with a dot', async () => {
    expect(await onLog('extract a.b=ms --sort-by a.b --limit 1')).toEqual(printed('{"a.b":1}'));
  });

  test('a limit stops the reading', async () => {
    let reads = 0;
    const endless = (buffer) => buffer.write(`{"n":${reads++}}\n`);
    expect(await stepwalk(words('n --limit 2'), endless)).toEqual(printed('0', '1'));
  });

  test('after a fault, no part passes for the whole', async () => {
    expect(await stepwalk(words('. --sort-by .'), '2\n1\n{')).toEqual(refused(/ends|end of/));
  });

  test.for([
    ['. --sort-by time', /--sort-by time found no number/],
    ['. --distinct-by id', /--distinct-by id matched nothing/],
    ['-s . --limit 2', /only result is an array.*'\[\*\]'/],
  ])('%s is warned of', async ([line, warning]) => {
    expect(await onLog(line)).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
  });

  test.for([
    ['extract ms=ms --sort-by url', /--sort-by url names no column; there are ms/],
    ['. --descending', /--descending needs --sort-by/],
    ['. --limit -1', /whole number/],
    ['. --first --sort-by ms', /cannot be used with/],
    ['ms --delete --limit 1', /cannot be used with/],
    ['. --distinct-by a --distinct-by b', /only once/],
  ])('%s is refused', async ([line, message]) => {
    expect(await onLog(line)).toEqual(refused(message));
  });
});

describe('--group-by', () => {
  test('null and a missing value are one group, and a column may be a list', async () => {
    expect(await onLog('extract --group-by url=url ms=[*].ms first=[0].by --format csv')).toEqual(
      printed('url,ms,first', '/a,"[5,9]",x', '/b,[70],y', ',"[1,70]",'),
    );
  });

  test('it may be repeated, and needs no other column', async () => {
    expect(
      await onLog('extract --group-by by=by --group-by ms=ms --where @.ms>5 --format csv'),
    ).toEqual(printed('by,ms', 'y,70', 'y,9', 'x,70'));
  });

  test('a key that never matches is warned of', async () => {
    expect(await onLog('extract --group-by url=uri n=count([*])')).toEqual({
      ...printed('{"url":null,"n":5}'),
      stderr: expect.stringMatching(/column url never matched.*url/s),
    });
  });

  test('no group gives the status 1', async () => {
    expect(await onLog('extract --group-by url=url --where @.ms>99')).toEqual({
      ...printed(),
      status: 1,
    });
  });

  test.for([
    ['top=max(ms)', /Write 'top=max\(\[\*\]\.ms\)'/],
    ['by=by', /Write 'by=\[0\]\.by' for the first/],
    ['up=@^.id', /another --group-by/],
    ['up=[*]^^.id', /another --group-by/],
    ['url=count([*])', /two columns are named/],
    ['--with-filename', /cannot be used with/],
  ])('%s is refused', async ([column, message]) => {
    expect(await onLog(`extract --group-by url=url ${column}`)).toEqual(refused(message));
  });
});

describe('--keep-empty', () => {
  const ORDERS = [{ id: 1, lines: [{ n: 2 }, { n: 3 }] }, { id: 2, lines: [] }, { id: 3 }];
  const extract = (each, input, columns = 'id=@^^.id n=n') =>
    stepwalk(
      ['extract', '--each', each, '--keep-empty', ...words(`${columns} --format csv --no-header`)],
      input,
    );
  const ROWS = ['1,2', '1,3', '2,', '3,'];

  test('keeps a parent inside a document, and a document as a parent', async () => {
    expect(await extract('orders[*].lines[*]', JSON.stringify({ orders: ORDERS }))).toEqual(
      printed(...ROWS),
    );
    expect(await extract('lines', linesOf(ORDERS))).toEqual(printed(...ROWS));
    expect(await extract('lines[*]', linesOf(ORDERS))).toEqual(printed(...ROWS));
  });

  test('a document without parents has a row only if a column reads it', async () => {
    const input = linesOf([
      { shop: 'a', orders: ORDERS.slice(1) },
      { shop: 'b', orders: [] },
    ]);
    expect(await extract('orders[*].lines[*]', input, 'id=@^^.id')).toEqual(printed('2', '3'));
    expect(await extract('orders[*].lines[*]', input, 'id=@^^.id shop=@^^^^.shop')).toEqual(
      printed('2,a', '3,a', ',b'),
    );
  });

  test('an empty row makes a group, and is not counted in it', async () => {
    expect(await extract('lines', linesOf(ORDERS), '--group-by id=@^^.id n=count([*])')).toEqual(
      printed('1,2', '2,0', '3,0'),
    );
  });

  test('it needs --each', async () => {
    expect(await onLog('extract a=a --keep-empty')).toEqual(refused(/needs --each/));
  });
});

test('with --slurp, an empty log is an empty array, unless lines were skipped', async () => {
  for (const input of ['', '\n'])
    expect(await stepwalk(['-s', 'count([*])'], input)).toEqual(printed('0'));
  expect(await stepwalk(words('-s . --skip-invalid'), '')).toEqual(printed('[]'));
  expect(await stepwalk(words('-s . --skip-invalid'), 'oops\n')).toEqual(
    refused(/no line is JSON/),
  );
  expect(await stepwalk(['.'], '')).toEqual(refused(/empty/));
});
