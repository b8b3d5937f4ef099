// `required`, `map`, and an extractor as a Standard Schema.
import { inspect } from 'node:util';
import { type } from 'arktype';
import {
  as,
  each,
  explain,
  extract,
  extractor,
  field,
  from,
  getAs,
  getOrThrow,
  MissingValueError,
  required,
} from 'stepwalk';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as explaining from '../../src/explain/explain.js';
import { countCalls } from '../support/calls.js';

function errorOf(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof MissingValueError) return error;
    throw error;
  }
  throw new Error('Expected a MissingValueError');
}

const failuresOf = (data, spec) => errorOf(() => extract(data, spec)).failures;
const pathsOf = (data, spec) => failuresOf(data, spec).map(({ path }) => path);

const toInvoice = extractor({
  id: required('invoice.id', as.string),
  amount: required('invoice.cents', as.integer).map((cents) => cents / 100),
  memo: field('invoice.memo', as.string),
  items: each('invoice.items', { code: required('code', as.string) }),
});
const good = { invoice: { id: 'a', cents: 250, items: [{ code: 'x' }] } };
const bad = { invoice: { ID: 'a', cents: '250', items: [{ code: 'x' }, { Code: 'y' }, null] } };

describe('required', () => {
  test('gives the values, and explains nothing, when all are there', () => {
    expect(toInvoice(good)).toEqual({ id: 'a', amount: 2.5, items: [{ code: 'x' }] });
    expect(countCalls(explaining, 'explainFrom', () => toInvoice(good))).toBe(0);
    expect(countCalls(explaining, 'explainFrom', () => errorOf(() => toInvoice(bad)))).toBe(4);
  });

  test('null is a value', () => {
    expect(extract({ a: null }, { a: required('a') })).toEqual({ a: null });
  });

  test("one error lists every failure in the spec's order", () => {
    const error = errorOf(() => toInvoice(bad));
    expect(error.message.split('\n')).toEqual([
      '4 required fields are missing or invalid:',
      "  invoice.id: invoice has no key 'id'. Did you mean invoice.ID?",
      '  invoice.cents is a string; expected a safe integer. as.numeric reads decimal text.',
      "  invoice.items[1].code: invoice.items[1] has no key 'code'. Did you mean invoice.items[1].Code?",
      "  invoice.items[2].code: invoice.items[2] is null, which has no key 'code'.",
    ]);
    expect([error.code, error.truncated]).toEqual(['missing-key', false]);
    expect(error.failures[2].keys).toEqual(['invoice', 'items', 1, 'code']);
    const checks = [as.string, as.integer, as.string, as.string];
    for (const [at, { path, keys, ...why }] of error.failures.entries())
      expect({ found: false, ...why }).toEqual(explain(bad, path, checks[at]));
  });

  test.for([
    ['b[-1].c', undefined, 'a[0].b[1].c', ['a', 0, 'b', 1, 'c']],
    ['b[*].c', undefined, 'a[0].b[*].c', ['a', 0, 'b']],
    ['b[?@.n > 1].n', as.string, 'a[0].b[1].n', ['a', 0, 'b', 1, 'n']],
    ['x.y.z', undefined, 'a[0].x.y.z', ['a', 0, 'x', 'y', 'z']],
    ['@^^.total', undefined, 'total', ['total']],
    ['$', as.string, 'a[0]', ['a', 0]],
    ['max(b[*].c)', undefined, 'max(a[0].b[*].c)', ['a', 0]],
  ])('%s in a row has its place', ([path, check, fullPath, keys]) => {
    const data = { a: [{ b: [{ n: 1 }, { n: 2 }] }] };
    const spec = { rows: each('a', { value: required(path, check) }) };
    expect(failuresOf(data, spec)).toMatchObject([{ path: fullPath, keys }]);
  });

  test.for([
    ['max(list[*].prize)', 'max(a[0].list[*].price)'],
    ['lisst[?@.price == $.top].price', 'a[0].list[0].price'],
    ['price', 'a[0].list[0].price'],
    ['@^^.totall', 'total'],
  ])('the suggestion for %s in a row works from the root', ([path, suggestion]) => {
    const data = { total: 2, a: [{ top: 2, list: [{ price: 2 }] }] };
    expect(failuresOf(data, { a: each('a', required(path)) })).toMatchObject([{ suggestion }]);
    expect(getOrThrow(data, suggestion)).toBe(2);
  });

  test('rows keep their places past holes, in a Set and in an iterator', () => {
    const rows = [{ id: 1 }, undefined, {}, {}];
    const spec = { rows: each('rows', { id: required('id') }) };
    for (const list of [rows, new Set(rows), rows.values()])
      expect(pathsOf({ rows: list }, spec)).toEqual(['rows[2].id', 'rows[3].id']);
  });

  test('the list is capped', () => {
    const spec = { rows: each('$', { id: required('id') }) };
    const errorFor = (length) => errorOf(() => extract(Array(length).fill({}), spec));
    expect(errorFor(100)).toMatchObject({ failures: { length: 100 }, truncated: false });
    const error = errorFor(100_000);
    expect(error).toMatchObject({ failures: { length: 100 }, truncated: true });
    expect(error.message).toMatch(/^More than 100 required fields/);
  });

  test.for([
    z.object({ pin: z.number({ error: ({ input }) => `got ${input}` }) }),
    v.object({ pin: v.number() }),
    type({ pin: '"other"' }),
    as.arrayOf(v.number()),
    extractor({ pin: required('pin', v.number()) }),
  ])('no value of the data is in the error or the issues (%#)', (check) => {
    const data = { a: { pin: 'SECRET' }, b: ['SECRET'], c: new Map([[{ k: 'SECRET' }, 1]]) };
    const take = extractor({
      a: required('a', check),
      b: required('b', check),
      c: each('c.*', required('x')),
      d: required('a.pin.x'),
      e: required('b[?@ == 1]'),
    });
    const seen = [errorOf(() => take(data)), take['~standard'].validate(data)];
    expect(seen[0].failures).toHaveLength(5);
    expect(inspect(seen, { depth: null, showHidden: true })).not.toContain('SECRET');
  });

  test('a check that gives nothing, or changes its mind, is still a failure', () => {
    let calls = 0;
    for (const check of [z.any().transform(() => undefined), () => calls++ > 0])
      expect(pathsOf({ a: 1 }, { a: required('a', check) })).toEqual(['a']);
  });

  test('a failure that many rows reach is listed once', () => {
    const data = { o: [{ ID: 1, l: Array(500).fill(1), m: [{}] }, { l: [1, 2] }] };
    const inLines = (entry) => ({ o: each('o', each('l', entry)) });
    expect(failuresOf(data, inLines(required('@^^.id'))).map(({ message }) => message)).toEqual([
      "o[0] has no key 'id'. Did you mean o[0].ID?",
      "o[1] has no key 'id'.",
    ]);
    expect(pathsOf(data, inLines(required('@^^.m[?@.x == $]')))).toHaveLength(2);
    expect(pathsOf(data, inLines(each('@^^.m[*]', required('x'))))).toEqual(['o[0].m[0].x']);
  });

  test('takes no fallback', () => {
    expect(() => required('a', as.string, 'x')).toThrow(
      new TypeError('required takes no fallback; use field(path, check, fallback)'),
    );
  });

  test('select names the row', () => {
    const data = { orders: [{ id: 1 }, { n: 2, lines: [{}] }, { n: 1 }] };
    const spec = { id: required('id'), lines: each('lines', { at: '@~', sku: required('sku') }) };
    const rows = from(data, 'orders').where('@.n').orderBy('n', { descending: true });
    const { failures } = errorOf(() => rows.select(spec).toArray());
    expect(failures.map(({ path }) => path)).toEqual(['orders[1].id', 'orders[1].lines[0].sku']);
  });

  test('getOrThrow has its one failure as data too', () => {
    expect(errorOf(() => getOrThrow(bad, 'invoice.id')).failures).toEqual([
      errorOf(() => toInvoice(bad)).failures[0],
    ]);
  });
});

describe('the search for a suggestion', () => {
  const fail = (value) => {
    throw new Error(value);
  };

  test.for([fail, z.string().transform(fail), v.pipe(v.string(), v.transform(fail))])(
    'passes over a value on which the check throws (%#)',
    (check) => {
      const data = { Link: 'SECRET' };
      const message = "The root has no key 'link'.";
      expect(explain(data, 'link', check).message).toBe(message);
      expect(errorOf(() => getOrThrow(data, 'link', check)).message).toBe(message);
      expect(failuresOf(data, { l: required('link', check) })).toMatchObject([{ message }]);
      expect(() => getOrThrow(data, 'Link', check)).toThrow(/SECRET|gave a Promise/);
    },
  );

  test('calls no map of an extractor that is the check', () => {
    const convert = vi.fn(fail);
    const inner = extractor({ n: required('n', as.string).map(convert) }).map(convert);
    const outer = extractor({ in: required('in', inner), also: field('in', inner) });
    for (const [check, fits, misfits] of [
      [inner, { n: 'SECRET' }, { n: 1 }],
      [as.arrayOf(inner), [{ n: 'SECRET' }], [{ n: 'SECRET' }, {}]],
      [outer, { in: { n: 'SECRET' } }, { in: {} }],
    ]) {
      const spec = { l: required('link', check) };
      expect(failuresOf({ Link: fits }, spec)[0].suggestion).toBe('Link');
      expect(failuresOf({ Link: misfits }, spec)[0].suggestion).toBeUndefined();
      expect(explain({ Link: fits }, 'link', check).suggestion).toBe('Link');
      expect(pathsOf({ link: fits }, { first: required('x'), ...spec })).toEqual(['x']);
    }
    expect(convert).not.toHaveBeenCalled();
  });
});

describe('a required list', () => {
  const toUser = extractor({ id: required('id'), n: required('n') });
  const users = as.arrayOf(toUser);
  const data = { u: [{ ID: 1, n: 2 }, {}], one: { ID: 1 }, mixed: ['a', 1, undefined] };

  test('names every field that fails', () => {
    expect(failuresOf(data, { u: required('u', users) })).toMatchObject([
      { keys: ['u', 0, 'id'], suggestion: 'u[0].ID' },
      { keys: ['u', 1, 'id'] },
      { keys: ['u', 1, 'n'] },
    ]);
    expect(pathsOf([[{ id: 1 }]], { u: required('$', as.arrayOf(users)) })).toEqual(['[0][0].n']);
    expect(pathsOf(data, { a: required('one', users), b: required('b', users) })).toEqual([
      'one',
      'b',
    ]);
  });

  test('names the elements that an ordinary check refuses', () => {
    const strings = as.arrayOf(as.string);
    const failures = failuresOf(data, { a: required('mixed', strings) });
    expect(failures).toMatchObject([
      { keys: ['mixed', 1], message: 'mixed[1] is a number; expected a string.' },
      { keys: ['mixed', 2], message: 'mixed[2] is missing.' },
    ]);
    expect(errorOf(() => getOrThrow(data, 'mixed', strings)).failures).toEqual([failures[0]]);
  });

  test("a call's value has no parts to name", () => {
    expect(failuresOf(data, { u: required('value(u)', users) })).toMatchObject([
      { path: 'value(u)', message: 'value() gives an array, which the schema refuses.' },
    ]);
  });

  test.for([
    ['u', users],
    ['value(u)', users],
    ['one', toUser],
  ])('getOrThrow says what required says about %s', ([path, check]) => {
    const { message, failures } = errorOf(() => extract(data, { a: required(path, check) }));
    expect(errorOf(() => getOrThrow(data, path, check))).toMatchObject({ message, failures });
  });
});

describe('map', () => {
  const double = (value) => value * 2;

  test('converts a field, a list and a whole result', () => {
    const take = extractor({
      a: field('a').map(double).map(String),
      sum: each('list', field('n').map(double)).map((all) => all[0] + all[1]),
      both: extractor({ x: 'a', y: 'list[0].n' }).map(({ x, y }) => x + y),
    });
    const data = { a: 1, list: [{ n: 2 }, { n: 3 }] };
    expect(take(data)).toEqual({ a: '2', sum: 10, both: 3 });
    expect(take.map(Object.keys).map(String)(data)).toBe('a,sum,both');
    expect(from([data]).select(take.map(Object.values)).toArray()).toEqual([['2', 10, 3]]);
  });

  test('is not called for undefined, but is for null and for a fallback', () => {
    const convert = vi.fn(String);
    const spec = {
      missing: field('x').map(convert),
      refused: field('a', as.string).map(convert),
      null: field('a').map(convert),
      fallback: field('x', as.number, 0).map(convert),
    };
    expect(extract({ a: null }, spec)).toEqual({ null: 'null', fallback: '0' });
    expect(convert.mock.calls).toEqual([[null], [0]]);
  });

  test('leaves what it was called on as it was', () => {
    const [a, take] = [field('a'), extractor({ a: 'a' })];
    a.map(double);
    take.map(double);
    expect([extract({ a: 1 }, { a }), take({ a: 1 })]).toEqual([{ a: 1 }, { a: 1 }]);
  });

  test('runs once for each value, and not after a failure', () => {
    const convert = vi.fn(double);
    const inner = extractor({ n: required('n').map(convert) });
    const spec = { first: required('first', inner), rows: each('rows', inner) };
    const data = { first: { n: 1 }, rows: [{ n: 2 }, {}, { n: 3 }] };
    expect(pathsOf(data, spec)).toEqual(['rows[1].n']);
    expect(convert.mock.calls).toEqual([[1], [2]]);
  });

  test('what it throws is passed on', () => {
    const take = extractor({ a: field('a').map(toInvoice) });
    expect(errorOf(() => take({ a: bad })).message).toBe(errorOf(() => toInvoice(bad)).message);
    expect(() => take['~standard'].validate({ a: bad })).toThrow(MissingValueError);
  });

  test('takes only a function', () => {
    expect(() => field('a').map('b')).toThrow('map takes a function, not a string');
    expect(() => toInvoice.map()).toThrow('map takes a function, not undefined');
  });
});

describe('an extractor as a Standard Schema', () => {
  test('gives the value or the issues', () => {
    const { validate, version, vendor } = toInvoice['~standard'];
    expect([version, vendor]).toEqual([1, 'stepwalk']);
    expect(validate(good)).toEqual({ value: toInvoice(good) });
    const { failures } = errorOf(() => toInvoice(bad));
    expect(validate(bad)).toEqual({
      issues: failures.map(({ message, keys }) => ({ message, path: keys })),
    });
  });

  test('is a check', () => {
    const data = { good, bad, list: [good, bad] };
    expect(getAs(data, 'good', toInvoice)).toEqual(toInvoice(good));
    expect(getAs(data, 'bad', toInvoice, 'none')).toBe('none');
    expect(extract(data, { a: field('bad', toInvoice, null) })).toEqual({ a: null });
    expect(explain(data, 'list', as.arrayOf(toInvoice)).message).toMatch(
      /^list\[1\]\.invoice\.id is missing/,
    );
    expect(explain(data, 'bad', toInvoice).message).toBe(
      'bad.invoice.id is missing, which the schema refuses.',
    );
  });

  test('as the check of a required field, it names its own failures', () => {
    expect(
      pathsOf({ bad }, { a: required('bad', toInvoice), b: required('b', toInvoice) }),
    ).toEqual([...errorOf(() => toInvoice(bad)).failures.map(({ path }) => `bad.${path}`), 'b']);
  });
});
