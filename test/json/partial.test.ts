import fc from 'fast-check';
import { each } from 'stepwalk';
import { extractJson, getJson, JsonSyntaxError, queryJson, streamJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { bytesOf, cutOnSecondLine, jsonValue, onBothCores, spelled } from './support.js';

const soFar = (json, options = {}) => getJson(json, '$', { partial: true, ...options });

onBothCores(() => {
  test.for([
    ['{"title":"Mak', { title: 'Mak' }],
    ['{"n":[10,2', { n: [10] }],
    ['{"n":[10,2 ', { n: [10, 2] }],
    ['{"n":1,"ti', { n: 1 }],
    ['{"n":1,"t\\"i" ', { n: 1 }],
    ['{"n":1,"title":', { n: 1 }],
    ['{"n":1,"n" : -1e', { n: 1 }],
    ['[tru', []],
    ['[true', [true]],
    ['[[],{"a":{', [[], { a: {} }]],
    ['["a, ', ['a, ']],
    ['["a:"', ['a:']],
    ['"', ''],
    ['"a\\', 'a'],
    ['"a\\u00', 'a'],
    ['"a\\ud83d', 'a'],
    ['"a\\ud83d\\ude', 'a'],
    ['"a\\\\ud83d', 'a\\ud83d'],
    ['12', undefined],
    ['12\n', 12],
    ['nul', undefined],
    [' ', undefined],
    ['', undefined],
  ])('%j gives %j', ([text, value]) => {
    expect(soFar(text)).toStrictEqual(value);
    const bytes = bytesOf(text);
    for (let at = 0; at <= bytes.length; at++)
      expect(soFar(cutOnSecondLine(bytes, at))).toStrictEqual(value);
  });

  test.for([
    ...['{"a" 1', '[1,]', '[1 2', '[01', '[1.e', '[trux', 'x', '{a', '{"a":1}}', '{} {', '[1] t'],
    ...['"a\\x', '"a\\u0g', '"a\n', '[é', '[\\', '[1,/', '[Na', '{"a":1,tr'],
    ...[Uint8Array.of(34, 0xff), Uint8Array.of(34, 0xe0, 0x80), Uint8Array.of(91, 0xc3)],
  ])('%j is an error, since nothing could follow it', (json) => {
    expect(() => soFar(json)).toThrow(JsonSyntaxError);
  });
});

test('an error has its place in the text', () => {
  expect(() => soFar('{"a":\n [1,,')).toThrow('line 2, column 5');
});

test('with paths, specs and the other options', () => {
  const partial = true;
  const text = '{"steps":[{"do":"Boil"},{"do":"Po';
  expect(queryJson(text, 'steps[*].do', { partial })).toEqual(['Boil', 'Po']);
  expect(extractJson(text, { all: each('..do') }, { partial })).toEqual({ all: ['Boil', 'Po'] });
  expect(queryJson('', '$', { partial })).toEqual([]);
  expect(getJson(`[${'1,'.repeat(200_000)}1`, 'sum([*])', { partial })).toBe(200_000);
  expect(soFar('{"a":1}\n2\n{"a":"b', { lines: true })).toEqual([{ a: 1 }, 2, { a: 'b' }]);
  expect(soFar('1 2', { lines: true })).toEqual([1]);
  expect(soFar('', { lines: true })).toEqual([]);
  expect(soFar('[9007199254740993,', { bigint: true })).toEqual([9007199254740993n]);
  expect(() => soFar('', { events: true })).toThrow('exclude each other');
  expect(() => streamJson('', '$', { partial })).toThrow('Unknown option "partial"');
});

/** Only the last child may be unfinished, but keys of digits hide which that is. */
function growsInto(before, after) {
  if (before === undefined) return true;
  if (typeof before === 'string') return typeof after === 'string' && after.startsWith(before);
  if (typeof before !== 'object' || before === null) return Object.is(before, after);
  return (
    Array.isArray(before) === Array.isArray(after) &&
    Object.keys(before).every(
      (key) => Object.hasOwn(after, key) && growsInto(before[key], after[key]),
    )
  );
}

function expectLaw(json, whole, options?) {
  let before: unknown;
  for (let end = 0; end <= json.length; end++) {
    const now = soFar(json.slice(0, end), options);
    if (!growsInto(before, now)) expect.fail(`${JSON.stringify([before, now])} at ${end}`);
    before = now;
  }
  expect(before).toEqual(whole);
}

const FORMS = {
  'a string': (text) => text,
  'UTF-8': bytesOf,
  'UTF-8 with a mark': (text) => bytesOf(`\ufeff${text}`),
  'UTF-16 with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test.for(Object.keys(FORMS))('over the prefixes of %s, strings grow and leaves stay', (form) => {
  fc.assert(
    fc.property(jsonValue, fc.integer(), (value, seed) => {
      const text = `${spelled(value, seed)}\n`;
      expectLaw(FORMS[form](text), JSON.parse(text));
    }),
    { numRuns: runs(120) },
  );
});

test.for(Object.keys(FORMS))('no prefix of %s gives half a character', (form) => {
  const json = FORMS[form]('"é😀\\ud83d\\ude00日"');
  const all = Array.from({ length: json.length }, (_, end) => soFar(json.slice(0, end)));
  expect([...new Set(all)]).toEqual([undefined, '', 'é', 'é😀', 'é😀😀', 'é😀😀日']);
});

test('the law holds with comments, trailing commas and NaN', () => {
  const text = '// "é\n{"a" /* :" */ : [NaN, -Infinity, 1/* 😀 */,], // ,\n "b": "//",} /**/';
  for (const json of [text, bytesOf(text)])
    expectLaw(json, { a: [Number.NaN, -Infinity, 1], b: '//' }, { lenient: true });
});
