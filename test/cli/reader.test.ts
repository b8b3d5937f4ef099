// The JSON reader: encodings, framing and the names of faults, wherever the reads are split.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonText } from '../../src/cli/json/write.js';
import { jsonReader, readDocuments } from '../fuzz/json-reader.js';

function outcome(reads) {
  const lines = [];
  try {
    for (const document of readDocuments(reads, 'in')) lines.push(jsonText(document.value));
  } catch (error) {
    lines.push(`${error.name} ${error.message.split('\n')[0]}`);
  }
  return lines;
}

/** Each document and then any fault, which must not depend on how the bytes arrive. */
function read(input) {
  const bytes = Buffer.from(input);
  const whole = outcome([bytes]);
  expect(outcome([...bytes].map((byte) => Buffer.of(byte)))).toEqual(whole);
  return whole;
}

const TEXT = '{"a":"é😀"}\r\n[1]\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.for([
  ['UTF-8', TEXT],
  ['UTF-8 with a mark', `\ufeff${TEXT}`],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['blank lines', '\n\n{"a":"é😀"}\n \t\n[1]\n\n'],
  ['no line breaks', '{"a":"é😀"}[1]'],
  ['indented documents', '{\n  "a": "é😀"\n}\n[\n  1\n]'],
  ['joined files with marks', '\ufeff{"a":"é😀"}\n\ufeff[1]\n\x1a'],
  ['a JSON text sequence', '\x1e{"a":"é😀"}\n\x1e[1]\n'],
])('reads %s', ([, input]) => {
  expect(read(input)).toEqual(['{"a":"é😀"}', '[1]']);
});

test('reads leaves as documents', () => {
  expect(read('12 true"x"null\n-0')).toEqual(['12', 'true', '"x"', 'null', '-0']);
  expect(read('7')).toEqual(['7']);
  expect(read(utf16('7'))).toEqual(['7']);
});

test.for([
  ['{\n  // note\n}', 'in:2:3: found a comment'],
  ['\ufeff/* note */ {}', 'in:1:1: found a comment'],
  ['[1,\r\n2,\r\n]', "in:3:1: a trailing comma before ']'"],
  ['{\n"a":1,}', "in:2:7: a trailing comma before '}'"],
  ["{'a':1}", 'in:1:2: found single quotes'],
  ['{“a”:1}', 'in:1:2: found curly quotes'],
  ['\n<!DOCTYPE html>', 'in:2:1: this is HTML'],
  ['```json\n{}\n```', 'in:1:1: a Markdown code fence'],
  ['{a:1}', "in:1:2: expected a key in double quotes but found 'a'"],
  ['[1 2]', "in:1:4: expected ',' or ']' but found '2'"],
  ['{"a":}', "in:1:6: expected a value but found '}'"],
  ['[NaN]', 'write null'],
  ['[True]', 'true, false and null'],
  ['[007]', 'leading zero'],
  ['1.', 'not a JSON number'],
  ['"C:\\users"', "in:1:4: '\\us' is not an escape"],
  ['["a\nb"]', 'in:1:4: a line break inside a string'],
  ['{"a":[1', "in:1:8: the input ends before the closing ']'"],
  ['[\x1b]', "found '\\u001b'"],
  [Buffer.from('["caf\xe9"]', 'latin1'), 'in:1:6: invalid UTF-8 (byte 0xE9)'],
  [Buffer.from('"ab\xef\xbf', 'latin1'), 'in:1:4: invalid UTF-8 (byte 0xEF)'],
  [Buffer.from('"\xed\xa0\x80"', 'latin1'), 'in:1:2: invalid UTF-8 (byte 0xED)'],
  [utf16('"\ud800"'), 'in:1:2: invalid UTF-16'],
  [utf16('[1]').subarray(0, 5), 'invalid UTF-16'],
  [Buffer.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0), 'UTF-32'],
  [Buffer.of(0x1f, 0x8b, 8, 0), 'gzip'],
])('names the fault in %j', ([input, message]) => {
  expect(read(input)).toEqual([expect.stringContaining(message)]);
});

test('gives the documents before a fault, and counts their lines', () => {
  const before = ['{"a":1}', '{"a":2}'];
  expect(read('{"a":1}\n{"a":2}\n{"a":3\n{"a":4}\n')).toEqual([
    ...before,
    "InputError in:4:1: expected ',' or '}' but found '{'",
  ]);
  expect(read(Buffer.from('{"a":1}\n{"a":2}\n"\xff"\n', 'latin1'))).toEqual([
    ...before,
    expect.stringContaining('in:3:2: invalid UTF-8'),
  ]);
});

test('reads 10,000 levels and refuses one more', () => {
  const nested = (depth) => `${'['.repeat(depth)}${']'.repeat(depth)}`;
  expect(outcome([Buffer.from(nested(10_000))])).toEqual([nested(10_000)]);
  expect(outcome([Buffer.from(nested(10_001))])).toEqual([
    expect.stringContaining('limit of 10,000 levels'),
  ]);
});

test('agrees with JSON.parse on any value, and on any damage to it', () => {
  const damage = fc.option(fc.tuple(fc.nat(), fc.constantFrom(...jsonReader.pieces)));
  const randoms = fc.infiniteStream(fc.noBias(fc.nat(999)));
  const texts = fc.oneof(fc.json({ stringUnit: 'binary' }), fc.constantFrom(...jsonReader.seeds));
  fc.assert(
    fc.property(texts, damage, randoms, (json, edit, stream) => {
      const at = edit ? edit[0] % json.length : 0;
      const text = json.slice(0, at) + (edit?.[1] ?? '') + json.slice(at);
      expect(() => jsonReader.run(text, () => stream.next().value / 1000)).not.toThrow();
    }),
  );
});
