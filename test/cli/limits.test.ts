// Deep, large and multiplying work ends in a result or in status 2, and never in a crash.
import { constants } from 'node:buffer';
import { expect, test } from 'vitest';
import { readDocuments } from '../../src/cli/input/reader.js';
import { printed, stepwalk } from './run.js';

const SMALL_HEAP = { heap: 64 };
const deep = (leaf) => `${'{"a":'.repeat(9000)}${leaf}${'}'.repeat(9000)}`;
const refused = (message) => ({ status: 2, stderr: expect.stringMatching(message) });

test.for(['1', '9007199254740993', '1e999'])('9,000 levels around %s read and print', (leaf) => {
  expect(stepwalk(['$'], deep(leaf))).toEqual(printed(deep(leaf)));
  expect(stepwalk(['..[?@ >= 1e0]'], deep(leaf))).toEqual(printed(leaf));
  expect(stepwalk(['unflatten'], stepwalk(['flatten'], deep(leaf)).stdout)).toEqual(
    printed(deep(leaf)),
  );
  const files = { 'e.tsv': `path\texpected\n$\t${deep(leaf)}` };
  expect(stepwalk(['check', 'e.tsv'], deep(leaf), { files })).toEqual(printed('1 check passed'));
});

test.for([
  ['many values', `[${'{},'.repeat(3e6)}{}]`],
  ['long text', `"${'x'.repeat(6e7)}"`],
])('a document of %s that the heap cannot hold is refused', ([, input]) => {
  expect(stepwalk(['a'], input, SMALL_HEAP)).toMatchObject(refused(/limit of 64 MB.*JSON Lines/));
});

test('a document that nearly fills the heap is still read', () => {
  const input = `[${'{"a":1},'.repeat(3e5)}{"a":2}]`;
  expect(stepwalk(['[-1].a'], input, SMALL_HEAP)).toEqual(printed('2'));
});

test('a document longer than any string is refused as it arrives', () => {
  function* endless() {
    yield Buffer.from('["');
    for (const read = Buffer.alloc(2 ** 24, 'x'); ; ) yield read;
  }
  const limit = constants.MAX_STRING_LENGTH.toLocaleString('en-US');
  expect(() => [...readDocuments(endless(), 'in')]).toThrow(
    new RegExp(`^in:1: .*(${limit}|heap limit).*JSON Lines`),
  );
});

test('more JSON Lines than the heap holds stream through', () => {
  const input = `{"a":1,"b":"${'x'.repeat(1000)}"}\n`.repeat(1e5);
  const { status, stdout } = stepwalk(['extract', 'a=a', '--format', 'csv'], input, SMALL_HEAP);
  expect([status, stdout.length]).toEqual([0, 2 + 2e5]);
});

test.for(['csv', 'table'])('rows that multiply are refused in %s', (format) => {
  const outcome = stepwalk(
    ['[0,0,0,0]'.repeat(12), '--format', format],
    `${'['.repeat(12)}1${']'.repeat(12)}`,
    SMALL_HEAP,
  );
  expect(outcome).toMatchObject({ ...refused(/too many rows/), stdout: '' });
});

test.for(['csv', 'tsv', 'table'])('a huge cell of escapes is written in %s', (format) => {
  const input = JSON.stringify('x"\t'.repeat(1.5e6));
  const { status, stdout } = stepwalk(['$', '--format', format], input, SMALL_HEAP);
  expect([status, stdout.split('x').length - 1]).toEqual([0, 1.5e6]);
});

test('a flatten whose keys explode is refused', () => {
  const input = JSON.stringify({ ['k'.repeat(10_000)]: Array(1e5).fill(0) });
  expect(stepwalk(['flatten'], input, { heap: 512 })).toMatchObject(
    refused(/:1: The result is too large/),
  );
});
