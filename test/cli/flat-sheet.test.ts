// `flatten` to a sheet reads its input twice, and holds no rows.
import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Replay } from '../../src/cli/input/replay.js';
import { records } from '../json/short-records.js';
import { runs } from '../support/seed.js';
import { printed, scratchFolder, stepwalk } from './run.js';

const CSV = ['--format', 'csv'];

test('it gives the sheet that holding the flat rows gives, from files and from a pipe', async () => {
  const objects = records.map((texts) => texts.filter((text) => text.startsWith('{')).join('\n'));
  const check = async (one, two) => {
    const files = { 'one.json': `${one}{"z":1}`, 'two.json': two };
    const flat = await stepwalk(['flatten', 'one.json', '-', 'two.json'], two, { files });
    const sheet = await stepwalk(['flatten', 'one.json', '-', 'two.json', ...CSV], two, { files });
    expect(sheet).toEqual(await stepwalk(['$', ...CSV], flat.stdout));
  };
  await fc.assert(fc.asyncProperty(objects, objects, check), { numRuns: runs(60) });
});

test('--no-quote names the columns as the data does, unless two collide', async () => {
  const run = (input) => stepwalk(['flatten', '--no-quote', ...CSV], input);
  expect(await run('{"r":{"+1":2},"a.b":1}\n{"a":{"b":3}}\n')).toEqual(
    printed('r.+1,a.b', '2,1', ',3'),
  );
  expect((await run('{"a.b":1,"a":{"b":3}}')).stderr).toMatch(/both flatten to.*--on-conflict/);
});

const ROWS = Array.from({ length: 60_000 }, (_, at) => `${at},${'x'.repeat(70)}`);
const LARGE = ROWS.map((row) => row.replace(/(.*),(.*)/, '{"a":$1,"b":{"c":"$2"}}\n')).join('');

test.for([
  ['', 0],
  ['{"a":', 2],
])(
  'a large pipe that ends in %j is kept in a file, of which nothing is left',
  async ([end, status]) => {
    const TMPDIR = scratchFolder();
    const outcome = await stepwalk(['flatten', ...CSV], `${LARGE}{"d":1}\n${end}`, {
      env: { TMPDIR },
    });
    const stdout = `a,b.c,d\n${ROWS.join(',\n')},\n,,1\n`;
    expect([outcome.status, outcome.stdout === stdout, readdirSync(TMPDIR)]).toEqual([
      status,
      true,
      [],
    ]);
  },
);

test('only a large pipe needs the folder, and the error names it', async () => {
  const options = { env: { TMPDIR: '/no/such/folder' }, files: { 'log.jsonl': LARGE } };
  expect((await stepwalk(['flatten', 'log.jsonl', ...CSV], '', options)).status).toBe(0);
  expect(await stepwalk(['flatten', ...CSV], '{"a":1}', options)).toEqual(printed('a', '1'));
  const { status, stderr } = await stepwalk(['flatten', ...CSV], LARGE, options);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/\/no\/such\/folder.*\n.*TMPDIR/)]);
});

test('skipped lines are reported once', async () => {
  expect(await stepwalk(['flatten', '--skip-invalid', ...CSV], '{"a":1}\noops\n')).toEqual({
    ...printed('a', '1'),
    stderr: 'stepwalk: (standard input): skipped 1 line that is not JSON, on line 2\n',
  });
});

const CHANGED = { status: 2, stderr: 'stepwalk: log: the file changed while it was being read\n' };

test.for([
  ['grows', (file) => appendFileSync(file, '{"b":3}\n'), printed('a', '1', '2')],
  ['shrinks', (file) => writeFileSync(file, '{"a":1}\n'), CHANGED],
  ['gets another column', (file) => writeFileSync(file, '{"a":1}\n{"b":2}\n'), CHANGED],
])(
  'a file that %s between the two readings loses nothing in silence',
  async ([_, change, expected]) => {
    const cwd = scratchFolder({ log: '{"a":1}\n{"a":2}\n' });
    const { openAgain } = Replay.prototype;
    const spy = vi.spyOn(Replay.prototype, 'openAgain').mockImplementation(function (file) {
      change(join(cwd, file));
      return openAgain.call(this, file);
    });
    onTestFinished(() => spy.mockRestore());
    expect(await stepwalk(['flatten', 'log', ...CSV], '', { cwd })).toMatchObject(expected);
  },
);
