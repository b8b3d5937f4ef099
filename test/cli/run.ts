// Starts the built command as a user's shell would.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const COMMAND = resolve('dist/node/cli.js');

/** A folder of the given files, which lasts as long as the test. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwalk-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** `heap` is in megabytes. */
export function stepwalk(args, input = '', { files, heap } = {}) {
  const flags = heap ? [`--max-old-space-size=${heap}`] : [];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, COMMAND, ...args], {
    input,
    cwd: files && scratchFolder(files),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** The outcome of a run that succeeds and prints these lines. */
export const printed = (...lines) => ({
  status: 0,
  stdout: lines.map((line) => `${line}\n`).join(''),
  stderr: '',
});
