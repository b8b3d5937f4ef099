// With a second thread that scans ahead, the command prints the same bytes and the same errors.
import { deepStrictEqual } from 'node:assert';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  CELLS_WIDTH,
  FILLED,
  LENGTH,
  OFFERED,
  Ring,
  ROWS_LENGTH,
  SCANNED,
  STATE,
} from '../../src/json/ahead/ring.js';
import { Scanner } from '../../src/json/ahead/scanner.js';
import { Reader } from '../../src/json/reader.js';
import { assertMostlyTrue, records } from '../json/short-records.js';
import { onBothCores } from '../json/support.js';
import { runs } from '../support/seed.js';
import { JOBS } from './cell-jobs.js';
import { scratchFolder, stepwalk } from './run.js';
import { COMMAND, spawnStepwalk } from './spawn.js';

const USUAL = '{"a":{"a":1,"b":{"c":1}},"b":{"c":1},"c":[0,1],"é":1,"名前":1}\n';

/**
 * Runs the command on input that arrives in these reads, where an error is a read that fails. The scanner
 * runs in this thread, before each read for which `scans` holds.
 */
async function inReads(args, pieces, scans, size = 2 ** 30) {
  const waiting = pieces.filter((piece) => piece.length !== 0);
  const cellsOf = vi.spyOn(Reader.prototype, 'cellsOf');
  let scanner: Scanner | undefined;
  let threads = 0;
  function read(buffer) {
    if (scans?.(waiting.length)) while (scanner?.scanOne());
    if (waiting[0] instanceof Error) throw waiting[0];
    const bytes = Buffer.from(waiting.shift() ?? '');
    const length = bytes.copy(buffer);
    if (length < bytes.length) waiting.unshift(bytes.subarray(length));
    return length;
  }
  function startScanner(memory) {
    scanner = new Scanner(memory);
    threads++;
    return () => threads--;
  }
  const outcome = await stepwalk(args, read, { size, startScanner: scans && startScanner });
  const usedScan = cellsOf.mock.calls.some(
    ([rows]) => rows.bytes.buffer instanceof SharedArrayBuffer,
  );
  cellsOf.mockRestore();
  expect(threads).toBe(0);
  return { outcome, usedScan, started: scanner !== undefined };
}

async function usesScanAlike(args, pieces, scans = () => true) {
  const { outcome, usedScan } = await inReads(args, pieces, scans);
  deepStrictEqual(outcome, (await inReads(args, pieces)).outcome);
  return usedScan;
}

onBothCores(() => {
  test.for(['a path', '--slurp', 'extract', 'flatten'])('%s', async (name) => {
    const ends = fc.constantFrom('\n', '\n', '\n', '\r\n', '\n\n ', ' ');
    const sizes = fc.array(fc.integer({ min: 1, max: 150 }), { minLength: 1 });
    const faults = fc.constantFrom('', '', '{"a":tru}', ' {"é":1} ]');
    async function check([args, texts, end, lengths, fault, pace]) {
      const bytes = Buffer.from(`${texts.join(end)}\n${USUAL.repeat(3)}`.repeat(3) + fault);
      const pieces = [USUAL, USUAL, USUAL];
      for (let at = 0; at < bytes.length; ) {
        const length = lengths[pieces.length % lengths.length];
        pieces.push(bytes.subarray(at, at + length));
        at += length;
      }
      return usesScanAlike(args, pieces, (left) => left % pace === 0);
    }
    const cases = fc.tuple(JOBS[name], records, ends, sizes, faults, fc.constantFrom(1, 1, 3, 20));
    await assertMostlyTrue(cases, check, runs(80), 0.25);
  });
});

const START = Array(4).fill('{"a":0}\n');

test.for([
  ['inside an array', ['[\n', '{"a":1}\n', ']\n']],
  ['inside a comment', ['/*\n', '{"a":1}\n', '*/\n']],
  ['inside a string', ['{"a":"', '{"a":1}\n']],
  ['after a cut number', ['12', '{"a":1}\n']],
  ['after half a comment', ['/\n', '{"a":1}\n']],
  ['before half a comment', ['{"a":1}\n/\n', '{"a":2}\n']],
  ['before an open record', ['{"a":1}\n{"b":\n', '{"a":2}\n', '}\n']],
  ['after a line longer than a window', [`{"b":"${'x'.repeat(200_000)}","a":2}\n`, '{"a":1}\n']],
  ['too many for the space of the rows', ['{}\n'.repeat(50_000)]],
  [
    'before a read that fails',
    ['{"a":1}\n', '{"a":2}', Object.assign(new Error(), { code: 'EIO' })],
  ],
])('lines that look like records %s', async ([, pieces]) => {
  expect(await usesScanAlike(['.'], [...START, ...pieces, ...START])).toBe(true);
});

test('a column that appears late is found in the windows that were scanned before it', async () => {
  const pieces = [
    ...START,
    ...START,
    '{"b":1}\n',
    '{"b":{"c":2}}\n',
    ...Array(40).fill('{"b":3,"a":4}\n'),
  ];
  expect(await usesScanAlike(['flatten', '--format', 'csv'], pieces)).toBe(true);
});

test('scanned windows are not used once a column has proved too long for a cell', async () => {
  const pieces = [...START, `{"${'k'.repeat(2000)}":1}\n`, '{}\n', ...START];
  expect(await usesScanAlike(['flatten', '--format', 'csv'], pieces)).toBe(true);
});

const lines = Array(6).fill('{"a":0}\n');
const packed = gzipSync(lines.join(''));

test.for([
  ['a small file', ['a'], lines, 1000],
  ['--skip-invalid', ['a', '--skip-invalid'], lines],
  ['UTF-16', ['a'], lines.map((line) => Buffer.from(line, 'utf16le'))],
  ['gzip', ['a'], [packed, packed, packed]],
  ['long records', ['a'], Array(6).fill(`{"a":0,"b":"${'x'.repeat(20_000)}"}\n`.repeat(25))],
])('%s starts no thread', async ([, args, pieces, size]) => {
  const { outcome, started } = await inReads(args, pieces, () => true, size);
  expect([outcome.status, started]).toEqual([0, false]);
});

test('the built thread scans what it is offered', async () => {
  const ring = new Ring();
  const { header, bytes } = ring.slot(0);
  ring.header[CELLS_WIDTH] = 2;
  header[LENGTH] = new TextEncoder().encodeInto('{}\n[1]\n', bytes).written;
  header[STATE] = OFFERED;
  ring.header[FILLED] = 1;
  const thread = new Worker(join(COMMAND, '../scanner.js'), { workerData: ring.memory });
  onTestFinished(() => thread.terminate());
  await vi.waitUntil(() => Atomics.load(header, STATE) === SCANNED, 20_000);
  expect([...ring.slot(0).bounds.subarray(0, header[ROWS_LENGTH])]).toEqual([0, 2, 3, 6]);
});

test('a real process gives the same from a large file as from a pipe', () => {
  const record = (id) =>
    `{"id":${id},"b":{"c":"${id % 7 ? 'é' : '\\n'}"},"pad":"${'x'.repeat(200)}"}\n`;
  const text = `${Array.from({ length: 150_000 }, (_, id) => record(id)).join('')}{"id":]`;
  const file = join(scratchFolder({ log: text }), 'log');
  const [fromFile, fromPipe] = [[file], ['-']].map((input) => {
    const args = ['extract', 'id=id', 'c=b.c', '--format', 'csv', '--', ...input];
    const { status, stdout, stderr } = spawnStepwalk(args, input[0] === '-' ? text : '');
    return [status, createHash('md5').update(stdout).digest('hex'), /:\d+:\d+:/.exec(stderr)?.[0]];
  });
  expect(fromFile).toEqual([2, fromPipe[1], ':150001:7:']);
});
