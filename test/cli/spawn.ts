// Starts the built command as a user's shell would.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const COMMAND = resolve('dist/node/cli.js');

/** `flags` are for Node itself. */
export function spawnStepwalk(args, input = '', { flags = [], env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, COMMAND, ...args], {
    input,
    env: { ...process.env, NODE_OPTIONS: '', ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}
