// The files that people have: with comments, with NaN, packed, empty, or saved from a spreadsheet.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const refused = (message) => ({ status: 2, stderr: expect.stringContaining(message) });

test('comments and trailing commas are read, except with --strict', async () => {
  const text = '// top\n{"a": [1, /* two */ 2,], // é\n "b": "// /* ,]",}';
  expect(await stepwalk(['$'], text)).toEqual(printed('{"a":[1,2],"b":"// /* ,]"}'));
  expect(await stepwalk(['a[*]'], text)).toEqual(printed(1, 2));
  for (const command of ['$', 'flatten', 'unflatten'])
    expect(await stepwalk([command, '--strict'], text)).toMatchObject(
      refused(':1:1: found a comment'),
    );
});

test('NaN and Infinity are read, and are null in JSON with one warning', async () => {
  const text = '{"loss":NaN,"s":"NaN"}\n{"loss":-Infinity,"all":[Infinity]}';
  const stderr = 'stepwalk: JSON has no NaN or Infinity, so null was written in their place\n';
  const stdout = '{"loss":null,"s":"NaN"}\n{"loss":null,"all":[null]}\n';
  expect(await stepwalk(['$'], text)).toEqual({ status: 0, stdout, stderr });
  expect(await stepwalk(['loss', '--format', 'csv'], text)).toEqual(
    printed('value', NaN, -Infinity),
  );
  expect(await stepwalk(['[?@ < 0]~'], text)).toEqual(printed('"loss"'));
  expect(await stepwalk(['$', '--strict'], text)).toMatchObject(refused('write null'));
});

describe('gzip', () => {
  const lines = Array.from({ length: 30_000 }, (_, at) => `{"n":${at * 7919}}\n`).join('');
  const packed = gzipSync(lines);

  test('is told by its content, also in several members or with padding', async () => {
    const input = Buffer.concat([packed, gzipSync('{"n":1}'), Buffer.alloc(20_000)]);
    expect(await stepwalk(['-s', 'count([*].n)'], input)).toEqual(printed(30_001));
  });

  test.for([
    ['cut short', packed.subarray(0, -9)],
    ['damaged', Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8, 1)])],
    ['other data follows', Buffer.concat([packed, Buffer.from('\0{"n":1}')])],
  ])('is refused after its first results: %s', async ([message, input]) => {
    const stdout = expect.stringMatching(/^0\n7919\n/);
    expect(await stepwalk(['n'], input)).toMatchObject({ ...refused(message), stdout });
  });
});

test('an empty file is skipped, but some file must have a document', async () => {
  const files = { empty: '', blank: '\ufeff \r\n// nothing\n', one: '{"a":1}' };
  expect(await stepwalk(['a', 'empty', 'one', 'blank'], '', { files })).toEqual(printed(1));
  for (const args of [['a', 'empty', 'blank'], ['a'], ['unflatten']])
    expect(await stepwalk(args, '', { files })).toMatchObject(refused('the input is empty'));
});
