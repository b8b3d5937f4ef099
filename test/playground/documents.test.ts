// Opening, indenting and reading documents.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indent } from '../../src/playground/worker/indent.js';
import { open } from '../../src/playground/worker/open.js';
import { workerWith } from './support.js';

describe('opening', () => {
  const text = '{"名前": "猫😀"}\n';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');

  test.for([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(text)],
    ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(text).swap16()],
    ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
    ['Windows line ends', Buffer.from(text.replace('\n', '\r\n'))],
  ])('reads %s', async ([, bytes]) => {
    expect(await open(new Blob([bytes]))).toEqual({ text, isIndented: false });
  });

  test.for([
    [/invalid UTF-8/, Buffer.from('"café"', 'latin1')],
    [/gzip/, gzipSync(text)],
    [/UTF-32/, Buffer.from('fffe000031000000', 'hex')],
    [/UTF-16/, utf16(`\ufeff${text}`).subarray(0, -1)],
  ])('names the cause: %s', async ([cause, bytes]) => {
    await expect(open(new Blob([bytes]))).rejects.toThrow(cause);
  });

  test('refuses a huge file before reading it', async () => {
    await expect(open({ size: 100_000_001 })).rejects.toThrow('larger than 100 MB');
  });

  test('indents minified text, but not JSON Lines or broken text', async () => {
    const record = JSON.stringify({ list: Array.from({ length: 100 }, (_, at) => at) });
    expect(await open(record)).toEqual({ text: indent(record), isIndented: true });
    for (const text of [`${record}\n${record}\n`, record.slice(0, -1)])
      expect(await open(text)).toEqual({ text, isIndented: false });
  });
});

describe('indenting', () => {
  test('keeps comments, repeated keys and digits', () => {
    const text =
      '// top\n{"a":1.50,// why\n"a":[1,2],/* c */"b":{"c":{},"d":{"e":1e999}}\n// end\n}';
    expect(indent(text)).toBe(`// top
{
  "a": 1.50, // why
  "a": [1, 2], /* c */
  "b": {
    "c": {},
    "d": { "e": 1e999 }
  }
  // end
}
`);
  });

  test('keeps documents apart, and code out of a line comment', () => {
    expect(indent('1 2{"a" // c\n:3}')).toBe('1\n2\n{\n  "a" // c\n  : 3\n}\n');
  });

  test('keeps every value, and changes nothing the second time', () => {
    fc.assert(
      fc.property(fc.json(), (json) => {
        expect(JSON.parse(indent(json))).toEqual(JSON.parse(json));
        expect(indent(indent(json))).toBe(indent(json));
      }),
    );
  });
});

describe('reading', () => {
  test.for([
    ['{"a": "// NaN, ] 12345678901234567890"}', []],
    ['[9007199254740991, 0.12345678901234567890]', []],
    ['[9007199254740993]', ['bigint']],
    ['{"a": 1}\n{"a": 2}', ['lines']],
    ['[1] // one', ['lenient']],
    ['[1, ]', ['lenient']],
    ['[-Infinity]', ['lenient']],
    ['\ufeff[1]', []],
  ])('%j needs the options %j', ([text, options]) => {
    const { dialect } = workerWith(text).summary;
    expect(Object.keys(dialect).filter((name) => dialect[name])).toEqual(options);
  });

  test('a JSON Lines file of one line is still a list', () => {
    expect(workerWith('{"a": 1}', 'log.jsonl').listed('[*].a')).toEqual([['[0].a', '1']]);
  });

  test('a fault has its cause and place, and is not blamed on a comment', () => {
    const text = '// note\n{"a": 1,\n "b": oops}';
    const { summary, run } = workerWith(text);
    expect(summary.message).toMatch(/line 3, column 7.*a string needs double quotes/);
    expect(summary.offset).toBe(text.indexOf('oops'));
    expect(run('a')).toEqual({ kind: 'no-document' });
  });

  test('any text is empty, valid or invalid with a place', () => {
    const piece = fc.constantFrom(...'{}[],:"\\/*\n 1a', '"k"', '//', 'NaN');
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const { summary, run } = workerWith(pieces.join(''));
        if (summary.kind === 'invalid') expect(summary.offset).toBeTypeOf('number');
        expect(run('$').kind).toBe(summary.kind === 'valid' ? 'found' : 'no-document');
      }),
    );
  });

  test.for(['{"a b": {"list": [{"x y": 1}]}}', '[[1]]', '1\n2', '{"a": 1}', '3', '[]'])(
    'each path to try on %j finds something',
    (text) => {
      const { summary, run } = workerWith(text);
      expect(summary.starters).not.toEqual([]);
      for (const path of summary.starters) expect(run(path).kind, path).toBe('found');
    },
  );
});
