// Runs the command and its peers as whole processes, for their time and their peak memory.
import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../test/support/root.js';

export const MB = 1e6;
/** A peer takes seconds for each run. */
export const PEER_ROUNDS = 3;

export type Command = [program: string, ...args: string[]];
/** A number is an open file. */
type Output = 'pipe' | 'ignore' | number;

/** For inputs and outputs. It is removed when the suite ends. */
export const folder = mkdtempSync(join(tmpdir(), 'stepwalk-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

export const stepwalk = (...args: string[]): Command => [
  process.execPath,
  join(ROOT, 'dist/node/cli.js'),
  ...args,
];

export const isInstalled = (program: string) => !spawnSync(program, ['--version']).error;

export function run([program, ...args]: Command, output: Output = 'pipe') {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
    maxBuffer: 200 * MB,
  });
  ok(status === 0, `${program} failed: ${error ?? stderr}`);
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

export const timed = (command: Command) => () => run(command, 'ignore').seconds;

export function peakOf([node, ...args]: Command, output: Output = 'ignore'): string {
  const probe = join(folder, 'peak.cjs');
  // On Linux a child's maxRSS includes its parent's, so the peak is read from /proc there.
  const code = `const fs = require('node:fs');
    const status = () => fs.readFileSync('/proc/self/status', 'utf8');
    const peak = () => process.platform === 'linux'
      ? /VmHWM:\\s*(\\d+)/.exec(status())[1] : process.resourceUsage().maxRSS;
    process.on('exit', () => fs.writeFileSync(__filename + '.txt', String(peak())));`;
  writeFileSync(probe, code);
  run([node, '--require', probe, ...args], output);
  return `${Math.round((Number(readFileSync(`${probe}.txt`, 'utf8')) * 1024) / MB)} MB`;
}
