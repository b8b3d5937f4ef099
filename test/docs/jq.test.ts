// Runs both commands of each everyday task on the switching page, and compares what they print.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/run.js';
import { COMMAND } from '../cli/spawn.js';
import { blocksOf, rowsOf } from '../support/manual.js';

const PAGE = 'docs/switching.md';
const TASKS = rowsOf(PAGE, 'Task', 'jq', 'stepwalk');
const FILES = Object.fromEntries(
  blocksOf(PAGE).flatMap(({ file, text }) => (file ? [[file, text]] : [])),
);

const hasJq = spawnSync('jq', ['--version']).status === 0;
if (!hasJq && process.env.CI) throw new Error('jq is missing; CI needs it');
if (!hasJq) process.stderr.write('Skipping the comparison with jq: it is not installed\n');

/** Edits keep the file's layout, so JSON is compared after jq has printed it again. */
function outputOf(line, cwd) {
  const script = `stepwalk() { "$NODE" "$COMMAND" "$@"; }; ${line}`;
  const env = { PATH: process.env.PATH, NODE: process.execPath, COMMAND };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], {
    cwd,
    env,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const again = spawnSync('jq', ['-c', '.'], { input: stdout, encoding: 'utf8' });
  return again.status === 0 ? again.stdout : stdout;
}

test('the page has its tasks', () => {
  expect(TASKS.length).toBeGreaterThanOrEqual(25);
});

test.skipIf(!hasJq).for(TASKS)('%s', ([, jq, ours]) => {
  const cwd = scratchFolder(FILES);
  const file = ours.split(' ').at(-1);
  const expected = outputOf(`jq ${jq} ${file}`, cwd);
  expect(expected).not.toBe('');
  expect(outputOf(`stepwalk ${ours}`, cwd)).toBe(expected);
});
