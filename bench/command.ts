// The command as whole processes: speed beside jq, peak memory and start-up.
import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../test/support/root.js';
import { duration, inTurns, ROUNDS, typical } from './support/measure.js';
import { report } from './support/rows.js';

const COMMAND = join(ROOT, 'dist/node/cli.js');
const EXAMPLE = join(ROOT, 'docs/example.json');
const MB = 1e6;

type Command = [program: string, ...args: string[]];

const folder = mkdtempSync(join(tmpdir(), 'stepwalk-bench-'));
const input = join(folder, 'events.jsonl');
const stepwalk = (...args: string[]): Command => [process.execPath, COMMAND, ...args];
const idOf = (index: number) => 1_700_000_000_000_000_001n + BigInt(index) * 1_000_003n;

function record(index: number): string {
  const rest = JSON.stringify({
    type: ['view', 'click', 'order'][index % 3],
    at: new Date(1.7e12 + index * 1000).toISOString(),
    user: { name: `user-${index % 9973}`, email: `u${index % 9973}@example.com`, age: index % 80 },
    tags: ['web', `campaign-${index % 17}`],
    total: (index % 100_000) / 100,
    note: 'Delivered to the front desk and signed for in the afternoon',
  });
  return `{"id":${idOf(index)},${rest.slice(1)}\n`;
}

function records(bytes: number): string[] {
  const lines: string[] = [];
  for (let length = 0; length < bytes; ) {
    const line = record(lines.length);
    lines.push(line);
    length += line.length;
  }
  return lines;
}

function run([program, ...args]: Command, output: 'pipe' | 'ignore' = 'pipe') {
  const result = spawnSync(program, args, {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
    maxBuffer: 200 * MB,
  });
  ok(result.status === 0, `${program} failed: ${result.error ?? result.stderr}`);
  return result;
}

/** Gives a function that runs the command and returns its seconds. */
const timed = (command: Command) => () => {
  const start = performance.now();
  run(command, 'ignore');
  return (performance.now() - start) / 1000;
};

function speed(work: string, path: string, expected?: string) {
  const ours = stepwalk(path, input);
  const jq: Command = ['jq', '-c', `.${path}`, input];
  const hasJq = !spawnSync('jq', ['--version']).error;
  const answer = expected ?? (hasJq && run(jq).stdout);
  if (answer) ok(run(ours).stdout === answer, `wrong output for ${path}`);
  if (hasJq) {
    const [time, jqTime] = inTurns(ROUNDS, timed(ours), timed(jq));
    report({ work, time: duration(time), peer: 'jq', ratio: jqTime / time });
  } else {
    const time = typical(Array.from({ length: ROUNDS }, timed(ours)));
    report({ work, figure: `${duration(time)} (jq is not installed)` });
  }
}

function memory(size: string) {
  const probe = join(folder, 'peak.cjs');
  // On Linux a child's maxRSS includes its parent's, so the peak is read from /proc there.
  const code = `const fs = require('node:fs');
    const status = () => fs.readFileSync('/proc/self/status', 'utf8');
    const peak = () => process.platform === 'linux'
      ? /VmHWM:\\s*(\\d+)/.exec(status())[1] : process.resourceUsage().maxRSS;
    process.on('exit', () => fs.writeFileSync(__filename + '.txt', String(peak())));`;
  writeFileSync(probe, code);
  run([process.execPath, '--require', probe, COMMAND, 'user.name', input], 'ignore');
  const peak = (Number(readFileSync(`${probe}.txt`, 'utf8')) * 1024) / MB;
  report({
    work: `Peak memory, one field from ${size} of JSON Lines`,
    figure: `${Math.round(peak)} MB`,
  });
}

function startUp(kind: string, path: string) {
  const empty = join(folder, 'empty.cjs');
  writeFileSync(empty, '');
  const [ours, bare] = inTurns(
    3 * ROUNDS,
    timed(stepwalk(path, EXAMPLE)),
    timed([process.execPath, empty]),
  );
  const added = (ours - bare) * 1000;
  report({
    work: `Start-up over bare node, ${kind}`,
    figure: `${Math.round(added)} ms`,
  });
}

try {
  startUp('a plain path', 'company.catchPhrase');
  startUp('a path with a filter', 'items[?@.done == false].title');
  const lines = records(100 * MB);
  const bytes = Buffer.from(lines.join(''));
  writeFileSync(input, bytes);
  speed('A text field from 100 MB of JSON Lines', 'user.name');
  speed('A number field from the same', 'user.age');
  // jq 1.6 rounds these, so the ids that were written are the reference.
  const expected = lines.map((_, index) => `${idOf(index)}\n`).join('');
  speed('The exact 64-bit id from the same', 'id', expected);
  memory('100 MB');
  for (let copies = 1; copies < 10; copies++) appendFileSync(input, bytes);
  memory('1 GB');
} finally {
  rmSync(folder, { recursive: true });
}
