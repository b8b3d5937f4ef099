// Large and multiplying work ends in a result or in status 2, and never in a crash.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { printed, scratchFolder } from '../cli/run.js';
import { COMMAND, spawnStepwalk } from '../cli/spawn.js';
import { readDocuments } from '../fuzz/json-reader.js';

const OLD_SPACE = '--max-old-space-size=64';
const SMALL_HEAP = { flags: [OLD_SPACE] };
const refused = (message) => ({ status: 2, stderr: expect.stringMatching(message) });

test.for([
  ['many values', `[${'{},'.repeat(3e6)}{}]`],
  ['many keys', `[${Array.from({ length: 4e5 }, (_, at) => `{"k${at}":1}`)}]`],
  ['exact numbers', `[${'1.00000000000000000001,'.repeat(6e5)}0]`],
  ['long text', `"${'x'.repeat(6e7)}"`],
])('a document of %s that the heap cannot hold is refused', ([, input]) => {
  expect(spawnStepwalk(['$'], input, SMALL_HEAP)).toMatchObject(
    refused(/limit of 64 MB.*JSON Lines/),
  );
});

test.for([
  [['.', '--sort-by', 'n'], /too many results.*64 MB.*--limit/],
  [['.', '--distinct-by', 'text', '--sort-by', 'n', '--limit', '1'], /too many results/],
  [['extract', '--group-by', 'n=n', 'all=count([*])'], /too many groups.*64 MB/],
  [['extract', '--group-by', 'k=k', 'all=[*].text'], /too many records.*hold none/],
  [['.', '--sort-by', 'n', '--descending', '--limit', '1'], /"n":999999/],
  [['extract', '--group-by', 'k=k', 'all=count([*])'], /"all":1000000/],
])('%j on more than the heap holds ends in %s', ([args, outcome]) => {
  const lines = Array.from(
    { length: 1e6 },
    (_, n) => `{"n":${n},"k":1,"text":"${`${n}`.padEnd(60)}"}`,
  );
  const { status, stdout, stderr } = spawnStepwalk(args, lines.join('\n'), SMALL_HEAP);
  expect(status === 2 ? stderr : stdout).toMatch(outcome);
});

test('a document that nearly fills the heap is still read', () => {
  const input = `[${'{"a":1},'.repeat(3e5)}{"a":2}]`;
  expect(spawnStepwalk(['[-1].a'], input, SMALL_HEAP)).toEqual(printed('2'));
});

test('a document longer than any string is refused as it arrives', () => {
  function* endless() {
    yield Buffer.from('["');
    for (const read = Buffer.alloc(2 ** 24, 'x'); ; ) yield read;
  }
  expect(() => [...readDocuments(endless(), 'in')]).toThrow(/^in:1: .*512 MB.*JSON Lines/);
});

test('the elements of an array larger than the heap stream through', () => {
  const input = `{"items":[${`{"a":1,"b":"${'x'.repeat(1000)}"},`.repeat(1e5)}{}]}`;
  const outcomeOf = (...args) => spawnStepwalk(args, input, SMALL_HEAP);
  expect(outcomeOf('items[?@.b]').stdout.length).toBe(1015e5);
  expect(outcomeOf('count(items[*].b)')).toEqual(printed(1e5));
  expect(outcomeOf('--shape').stdout).toMatch(/items\[\*\]\.a +number +100000/);
  const { stderr } = outcomeOf('extract', '--each', 'items', 'a=a', 'b=B');
  expect(stderr).toMatch(/In the first 8 MB: the column b never matched.*Did you mean b\?/);
});

test.for(['--set', '--append', '--merge'])(
  '%s of a large value on many lines is refused',
  (flag) => {
    const value = JSON.stringify({ text: 'x'.repeat(1e6) });
    const file = join(scratchFolder({ value }), 'value');
    expect(spawnStepwalk(['a', flag, `@${file}`], '{}\n'.repeat(3000), SMALL_HEAP)).toMatchObject(
      refused(/written at every match.*limit of 64 MB/),
    );
  },
);

test('a write that fails leaves the file, and nothing beside it', () => {
  const cwd = scratchFolder({ 'a.json': `{"a":"${'x'.repeat(9000)}"}` });
  const script = `trap '' XFSZ; ulimit -f 1; "${process.execPath}" "${COMMAND}" b --set 1 -i a.json`;
  expect(spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8' })).toMatchObject(
    refused(/a\.json: /),
  );
  expect([readdirSync(cwd), statSync(join(cwd, 'a.json')).size]).toEqual([['a.json'], 9008]);
});

test('more JSON Lines than the heap holds stream through', () => {
  const input = `{"a":1,"b":"${'x'.repeat(1000)}"}\n`.repeat(1e5);
  const { status, stdout } = spawnStepwalk(
    ['extract', 'a=a', '--format', 'csv'],
    input,
    SMALL_HEAP,
  );
  expect([status, stdout.length]).toEqual([0, 2 + 2e5]);
});

test('an edit takes more JSON Lines than the heap holds, and refuses one such document', () => {
  const line = `{"a":1,"b":"${'x'.repeat(1000)}"}\n`;
  const file = join(scratchFolder({ f: line.repeat(3e5) }), 'f');
  expect(spawnStepwalk(['b', '--delete', '-i', file], '', SMALL_HEAP).status).toBe(0);
  expect(statSync(file).size).toBe('{"a":1}\n'.length * 3e5);
  for (const input of [`[${'{},'.repeat(2e6)}{}]`, `["${'x'.repeat(6e7)}"]`])
    expect(spawnStepwalk(['[0]', '--delete'], input, SMALL_HEAP)).toMatchObject(
      refused(/too large to edit.*limit of 64 MB/),
    );
});

test.for(['csv', 'table'])('rows that multiply are refused in %s', (format) => {
  const outcome = spawnStepwalk(
    ['[0,0,0,0]'.repeat(12), '--format', format],
    `${'['.repeat(12)}1${']'.repeat(12)}`,
    SMALL_HEAP,
  );
  expect(outcome).toMatchObject({ ...refused(/too many rows/), stdout: '' });
});

test.for(['csv', 'tsv', 'table'])('a huge cell of escapes is written in %s', (format) => {
  const input = JSON.stringify('x"\t'.repeat(1.5e6));
  const { status, stdout } = spawnStepwalk(['$', '--format', format], input, SMALL_HEAP);
  expect([status, stdout.split('x').length - 1]).toEqual([0, 1.5e6]);
});

test('a flatten whose keys explode is refused', () => {
  const input = JSON.stringify({ ['k'.repeat(10_000)]: Array(1e5).fill(0) });
  expect(spawnStepwalk(['flatten'], input, { flags: ['--max-old-space-size=512'] })).toMatchObject(
    refused(/:1: The result is too large/),
  );
});

test.for([
  ['NODE_OPTIONS', [], OLD_SPACE],
  ['a flag that overrides NODE_OPTIONS', ['--max_old_space_size=64'], '--max-old-space-size=900'],
  ['a small space for new objects', [OLD_SPACE, '--max-semi-space-size=1'], ''],
  ['a large space for new objects', [OLD_SPACE], '--max-semi-space-size=100'],
])('the true limit is stated under %s', ([, flags, NODE_OPTIONS]) => {
  for (const input of [`[${'{},'.repeat(3e6)}{}]`, `"${'x'.repeat(6e7)}"`]) {
    const outcome = spawnStepwalk(['$'], input, { flags, env: { NODE_OPTIONS } });
    expect(outcome).toMatchObject(refused(/limit of 64 MB/));
  }
});

test.for([[[]], [['--max-semi-space-size=100']]])(
  'the default limit is stated under %j',
  ([flags]) => {
    // With semi-spaces of 1 MB, all but 3 MB of the heap is for lasting data.
    const report = ['--max-semi-space-size=1', '-p', 'v8.getHeapStatistics().heap_size_limit'];
    const total = execFileSync(process.execPath, report, { env: {}, encoding: 'utf8' });
    const limit = Math.round(total / 2 ** 20 - 3).toLocaleString('en-US');
    // Flat keys for so many values are refused before any is made.
    const outcome = spawnStepwalk(['flatten'], `[${'0,'.repeat(2e7)}0]`, { flags });
    expect(outcome).toMatchObject(refused(`limit of ${limit} MB`));
  },
);
