// Input that is refused, and the words and place of the refusal.
import { LimitError } from 'stepwalk';
import { extractJson, JsonSyntaxError, queryJson, streamJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/values.js';
import { bytesOf, onBothCores, oneByOne, streamed } from './support.js';

const summaryOf = ({ name, code, line, column, message }) => ({
  name,
  code,
  line,
  column,
  message,
});
const inString = (...bytes) => Buffer.from([...bytesOf('["é'), ...bytes, ...bytesOf('"]')]);

onBothCores(() => {
  test.for([
    ['', 'json-truncated', 1, 1, 'the input is empty'],
    ['{"a": [1, 2', 'json-truncated', 1, 12, "ends before the closing ']'"],
    ['{"a": tr', 'json-truncated', 1, 9, "ends before the closing '}'"],
    ['{"a": "x\\u00', 'json-truncated', 1, 13, `ends before the closing '"'`],
    ['{\n  "é😀": 1,\n  "日本": 2,}', 'json-syntax', 3, 11, "a trailing comma before '}'"],
    ['["😀", 01]', 'json-syntax', 1, 8, 'no leading zero'],
    ['[1.]', 'json-syntax', 1, 2, 'this is not a JSON number'],
    ['[truex]', 'json-syntax', 1, 2, "found 'truex'"],
    ['{"a": NaN}', 'json-syntax', 1, 7, 'JSON has no such value'],
    ['{"a": None}', 'json-syntax', 1, 7, 'JSON spells these'],
    ['{a: 1}', 'json-syntax', 1, 2, 'a key in double quotes'],
    ["['a']", 'json-syntax', 1, 2, 'single quotes'],
    ['[“a”]', 'json-syntax', 1, 2, 'curly quotes'],
    ['[1 // one\n]', 'json-syntax', 1, 4, 'a comment'],
    ['["a\nb"]', 'json-syntax', 1, 4, 'a line break inside a string'],
    ['["C:\\dir"]', 'json-syntax', 1, 5, "'\\d' is not an escape"],
    ['[1}', 'json-syntax', 1, 3, "expected ',' or ']'"],
    ['<html>', 'json-syntax', 1, 1, 'HTML or XML'],
    ['{}\n{}', 'json-syntax', 2, 1, 'several documents need the option lines'],
    ['[\x1b]', 'json-syntax', 1, 2, "found '\\u001b'"],
    [inString(0xe9), 'json-encoding', 1, 4, 'invalid UTF-8 (byte 0xE9)'],
    [inString(0xc0, 0x80), 'json-encoding', 1, 4, 'invalid UTF-8'],
    [inString(0xe0, 0x9f, 0xbf), 'json-encoding', 1, 4, 'invalid UTF-8'],
    [inString(0xed, 0xa0, 0x80), 'json-encoding', 1, 4, 'invalid UTF-8'],
    [inString(0xf0, 0x8f, 0xbf, 0xbf), 'json-encoding', 1, 4, 'invalid UTF-8'],
    [inString(0xf4, 0x90, 0x80, 0x80), 'json-encoding', 1, 4, 'invalid UTF-8'],
    [Buffer.from('["\ud800"]', 'utf16le'), 'json-encoding', 1, 3, 'half of a surrogate pair'],
    [
      Buffer.from('[1] ', 'utf16le').subarray(0, -1),
      'json-encoding',
      1,
      4,
      'ends inside a character',
    ],
    [Buffer.from([0x1f, 0x8b, 8, 0]), 'json-encoding', 1, 1, 'gzip'],
  ])('%j, whether skipped, kept or cut', async ([input, code, line, column, words]) => {
    const bytes = bytesOf(input);
    const errors = [
      thrownBy(() => queryJson(input, 'unread')),
      thrownBy(() => queryJson(bytes, '$')),
      (await streamed(oneByOne(bytes), '*')).error,
    ];
    const expected = {
      name: 'JsonSyntaxError',
      code,
      line,
      column,
      message: expect.stringContaining(words),
    };
    expect(errors.map(summaryOf)).toEqual([expected, expected, expected]);
    expect([errors[0] instanceof JsonSyntaxError, errors[0] instanceof SyntaxError]).toEqual([
      true,
      true,
    ]);
  });

  test('the place is right after many windows', () => {
    const text = `[${'"日本語",\n'.repeat(20_000)}${'"😀\ud800",'.repeat(100)}${'"é",'.repeat(30_000)}?]`;
    expect(thrownBy(() => queryJson(text, 'a'))).toMatchObject({ line: 20_001, column: 120_601 });
  });

  test('a string is refused where JSON.parse refuses it', () => {
    for (const text of ['\ufeff{}', '"\\\ud800"', '[\ud800]'])
      expect(() => queryJson(text, '$')).toThrow(JsonSyntaxError);
  });

  test('depth', () => {
    const nested = (levels) => `${'['.repeat(levels)}${']'.repeat(levels)}`;
    expect(queryJson(nested(10_000), '..a')).toEqual([]);
    for (const path of ['a', '$', '..a']) {
      const error = thrownBy(() => queryJson(nested(10_001), path));
      expect([error instanceof LimitError, error.code]).toEqual([true, 'max-depth']);
    }
  });

  test('what is kept is limited, and what is skipped is not', async () => {
    const limit = { maxKeptBytes: 1000 };
    const text = JSON.stringify([{ id: 1 }, { id: 2, blob: 'x'.repeat(200_000) }, { id: 3 }]);
    expect(queryJson(text, '[*].id', limit)).toEqual([1, 2, 3]);
    expect(thrownBy(() => queryJson(text, '[*].blob', limit)).code).toBe('max-kept');
    expect(thrownBy(() => queryJson(`[${'{},'.repeat(100)}{}]`, '$', limit)).code).toBe('max-kept');
    expect(await streamed(text, '[*]', limit)).toMatchObject({
      matches: [{ id: 1 }],
      error: { code: 'max-kept' },
    });
  });

  test("a stream's limit is on each record, not on those that arrive together", async () => {
    const { matches, error } = await streamed(`[${'{"a":1},'.repeat(20_000)}{}]`, '[*].a', {
      maxKeptBytes: 100,
    });
    expect([matches.length, error]).toEqual([20_000, undefined]);
  });
});

test.for([
  [() => queryJson({ a: 1 }, 'a'), /not an object; query takes parsed data/],
  [() => queryJson('1', '$', { line: true }), /Unknown option "line"/],
  [() => extractJson('1', { a: null }), /Expected a path/],
  [() => streamJson(Promise.resolve(new Response('1')), '$'), /a Promise; await it first/],
  [() => streamJson([1], '$'), /not an array/],
  [() => streamJson('1', '$', { signal: new AbortController() }), /AbortSignal/],
])('a wrong argument is a TypeError at once (%#)', ([call, message]) => {
  expect(thrownBy(call)).toMatchObject({
    name: 'TypeError',
    message: expect.stringMatching(message),
  });
});
