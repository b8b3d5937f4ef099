import { type } from 'arktype';
import { as, at, explain, getAs, getOrThrow, MissingValueError } from 'stepwalk';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { thrownBy } from '../support/values.js';

const through = (check) => (value) => getAs({ value }, 'value', check);

describe('as', () => {
  test('numeric', () => {
    expect([5, '-37.3159', '007', '+.5', '1e3'].map(through(as.numeric))).toEqual([
      5, -37.3159, 7, 0.5, 1000,
    ]);
    const refused = [
      '',
      ' ',
      ' 1',
      '0x10',
      '1,5',
      '1e999',
      'Infinity',
      '1_0',
      '9007199254740993',
      Number.NaN,
      true,
      null,
      [1],
    ];
    for (const value of refused) expect(through(as.numeric)(value)).toBeUndefined();
  });

  test.for([
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2024-03-01T10:20', '2024-03-01T10:20:00.000Z'],
    ['2024-03-01 00:20:30.123456+05:30', '2024-02-29T18:50:30.123Z'],
    ['0050-01-01T00:00:00.5-0100', '0050-01-01T01:00:00.500Z'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    ...[
      '2024-02-30',
      '2023-02-29',
      '2024-13-01',
      '2024-01-00',
      '2024-01-01T25:00',
      '1/2/2024',
      '2024',
      0,
      new Date(Number.NaN),
    ].map((value) => [value, undefined]),
  ])('date reads %o as %s', ([value, expected]) =>
    expect(through(as.date)(value)?.toISOString()).toBe(expected),
  );

  test('nonEmpty', () => {
    const values = [null, '', ' \n', [], {}, new Map(), 0, false, 'a', [null]];
    expect(values.map(through(as.nonEmpty))).toEqual([
      ...Array(6).fill(undefined),
      0,
      false,
      'a',
      [null],
    ]);
  });

  test('oneOf, arrayOf and instanceOf', () => {
    expect(['a', 'c', null].map(through(as.oneOf('a', null)))).toEqual(['a', undefined, null]);
    expect([['1', 2], [], [1, 'x'], '1'].map(through(as.arrayOf(as.numeric)))).toEqual([
      [1, 2],
      [],
      undefined,
      undefined,
    ]);
    expect([new Set(), {}].map(through(as.instanceOf(Set)))).toEqual([new Set(), undefined]);
  });
});

describe.for([
  ['Zod', z.object({ n: z.string().max(3).transform(Number) })],
  ['Valibot', v.object({ n: v.pipe(v.string(), v.maxLength(3), v.transform(Number)) })],
  ['ArkType', type({ n: 'string.numeric.parse' })],
])('a schema from %s', ([, schema]) => {
  test('gives its parsed value', () => {
    expect([{ n: '12' }, { n: 'secret' }, undefined].map(through(schema))).toEqual([
      { n: 12 },
      undefined,
      undefined,
    ]);
  });

  test('is explained without its own message, which quotes the value', () => {
    expect(explain({ a: { n: 'secret' } }, 'a', schema).message).toBe(
      'a.n is a string, which the schema refuses.',
    );
    expect(explain([{ n: 'secret' }], '$', as.arrayOf(schema)).message).toBe(
      '[0].n is a string; expected it to pass the check.',
    );
  });
});

test('an asynchronous check is a TypeError', () => {
  const checks = [
    z.string().refine(async () => true),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
    () => Promise.reject(new Error()),
  ];
  for (const check of checks)
    expect(thrownBy(() => through(check)('a'))).toMatchObject({
      name: 'TypeError',
      message: expect.stringMatching(/asynchronous/),
    });
});

test('a guard is never given a missing value, and a wrong check is refused anyway', () => {
  expect(getAs({}, 'a', (value) => value.length > 0, 'none')).toBe('none');
  expect(() => getAs({}, 'a', 'string')).toThrow(/A check is/);
});

test('a function that gives an object is no guard', () => {
  expect(() => through(z.number().safeParse)('a')).toThrow(/A guard returns true or false/);
});

test("getOrThrow gives the value or explain's message", () => {
  expect([getOrThrow({ a: null }, 'a'), getOrThrow({ a: '1' }, 'a', as.numeric)]).toEqual([
    null,
    1,
  ]);
  const error = thrownBy(() => getOrThrow({ a: {} }, 'a.b'));
  expect(error).toBeInstanceOf(MissingValueError);
  expect([error.name, error.code, error.message]).toEqual([
    'MissingValueError',
    'missing-key',
    "a has no key 'b'.",
  ]);
});

describe('at', () => {
  const user = { nick: ' ', name: 'top', home: { city: null, town: 'Bonn', zip: '53111' } };

  test('or starts where the last at started', () => {
    expect(at(user, 'home').at('name').or('town').value()).toBe('Bonn');
    expect(at(user, 'nick').or('name').value()).toBe(' ');
    expect(at(user, 'nick').nonEmpty().or('alias').or('name').value()).toBe('top');
    expect(() => at(user, 'name').or('a[')).toThrow(/Expected/);
  });

  test('null exists and is empty', () => {
    const city = at(user).at('home.city');
    expect([city.exists(), city.isEmpty(), city.value(1), city.nonEmpty().value(1)]).toEqual([
      true,
      true,
      null,
      1,
    ]);
    expect([
      city.at('$.a.b').as(as.string, 'none'),
      at(user, 'home').at('@.zip').as(as.numeric),
    ]).toEqual(['none', 53111]);
  });

  test('callbacks', () => {
    const log = vi.fn();
    for (const path of ['name', 'nick', 'gone'])
      at(user, path)
        .ifPresent(log, () => log('absent'))
        .ifEmpty(() => log('empty'));
    expect(log.mock.calls.flat()).toEqual(['top', ' ', 'empty', 'absent', 'empty']);
  });
});

test('a synchronous schema that throws is not simply called asynchronous', () => {
  const parsed = z.string().transform((text) => JSON.parse(text));
  expect(() => getAs('{', '$', parsed)).toThrow(/either it is asynchronous.*or .* threw an error/);
});
