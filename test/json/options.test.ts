// The forms of input, and `lines`, `bigint` and `lenient`.
import { runInNewContext } from 'node:vm';
import { path } from 'stepwalk';
import { getJson, queryJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { isQuick } from '../support/seed.js';
import { thrownBy } from '../support/values.js';
import { bytesOf, chunks, cutOnSecondLine, onBothCores, oneByOne, streamed } from './support.js';

/** Checks the matches with the text whole, cut by a window at each byte, and streamed byte by byte. */
async function expectMatches(text, where, options, matches) {
  const bytes = bytesOf(text);
  expect(queryJson(text, where, options)).toEqual(matches);
  for (let at = 0; at <= bytes.length; at += isQuick ? 5 : 1)
    expect(queryJson(cutOnSecondLine(bytes, at), where, options)).toEqual(matches);
  expect(await streamed(oneByOne(bytes), where, options)).toEqual({ matches });
}

onBothCores(() => {
  test.for([
    ['UTF-8', (text) => Buffer.from(text)],
    ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('%s, with and without a mark', async ([, encode]) => {
    for (const mark of ['', '\ufeff']) {
      const bytes = encode(`${mark}{"é":["😀"]}`);
      expect(await streamed(oneByOne(bytes), 'é[*]')).toEqual({ matches: ['😀'] });
      expect([getJson(bytes, 'é[0]'), getJson(encode(`${mark}7`), '$')]).toEqual(['😀', 7]);
      const long = '😀a'.repeat(30_000);
      expect(getJson(encode(`${mark}["${long}"]`), 0) === long).toBe(true);
    }
  });

  test('buffers of any realm, and pairs cut between strings', async () => {
    const foreign = runInNewContext('Uint8Array.of(0, 91, 55, 93).subarray(1)');
    for (const json of [foreign, foreign.slice().buffer]) expect(getJson(json, '[0]')).toBe(7);
    expect(await streamed(chunks('["\ud83d', '\ude00"]'), '*')).toEqual({ matches: ['😀'] });
  });

  test.for([
    ['{"l":"error","m":1}\r\n\n{"l":"info"}{"l":"error","m":2}', "[?@.l == 'error'].m", [1, 2]],
    ['1 2\n"a"true\n[]', '$', [[1, 2, 'a', true, []]]],
    ['1\n2\n3', '[-1]', [3]],
    ['{"a":1}\n\ufeff{"a":2}\x1e{"a":3}', '[1:].a', [2, 3]],
    ['', '$', [[]]],
    ['\n', '*', []],
  ])('lines: %j at %s', ([text, where, matches]) =>
    expectMatches(text, where, { lines: true }, matches),
  );

  test.for(['truefalse', '1-2', '01', '{},{}', '1]', '{"a":1}\n{"a":'])(
    'lines refuses %j',
    (text) => {
      expect(thrownBy(() => queryJson(text, '*', { lines: true })).name).toBe('JsonSyntaxError');
    },
  );

  const IDS = '[{"id":9007199254740992},{"id":9007199254740993},{"id":9007199254740991}]';
  test.for([
    [IDS, '*.id', [9007199254740992n, 9007199254740993n, 9007199254740991]],
    [IDS, '[?@.id == 9007199254740993]~', [1]],
    [IDS, path`[?@.id > ${9007199254740992n}]~`, [1]],
    ['-12345678901234567890', '$', [-12345678901234567890n]],
    [
      '["\\"12345678901234567890",0.12345678901234566,1e20]',
      '*',
      ['"12345678901234567890', 0.12345678901234566, 1e20],
    ],
    ['{"__proto__":12345678901234567890}', '__proto__', [12345678901234567890n]],
  ])('bigint: %s at %s', ([text, where, matches]) =>
    expectMatches(text, where, { bigint: true }, matches),
  );

  const CONFIG = `// é "a\n{ /* *é**/ "a" /**/ : [1/*,*/, [2,], {"b": NaN, // ]\r\n},],"u": "/* ,] NaN //", "i": [Infinity,-Infinity,],}// end`;
  test.for([
    ['$', [{ a: [1, [2], { b: Number.NaN }], u: '/* ,] NaN //', i: [Infinity, -Infinity] }]],
    ['..b', [Number.NaN]],
    ['i[?@ > 0]', [Infinity]],
    ['a[1]', [[2]]],
    ['none', []],
  ])('lenient at %s', ([where, matches]) =>
    expectMatches(CONFIG, where, { lenient: true }, matches),
  );

  test.for([
    '[,]',
    '[1,,]',
    '{,}',
    '{"a":,}',
    '[1] /* open',
    '[1 / 2]',
    '[nan]',
    '[-NaN]',
    "['a']",
    '// only',
  ])('lenient refuses %j', (text) =>
    expect(thrownBy(() => queryJson(text, 'a', { lenient: true })).name).toBe('JsonSyntaxError'),
  );

  test('comments count for the place of a fault, and must be UTF-8', () => {
    expect(thrownBy(() => queryJson('/* a\n é😀 */ ?', 'a', { lenient: true }))).toMatchObject({
      line: 2,
      column: 9,
    });
    expect(
      thrownBy(() => queryJson(Buffer.from('1 // \xe9 ', 'latin1'), 'a', { lenient: true })).code,
    ).toBe('json-encoding');
  });
});
