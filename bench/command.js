// The command as whole processes: speed beside jq, peak memory and start-up.
import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { duration, ROUNDS, report, typical } from './support/measure.js';

const COMMAND = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
const EXAMPLE = fileURLToPath(new URL('../docs/example.json', import.meta.url));
const MB = 1e6;
const GOALS = { overJq: 1.5, megabytes: 150, startUpMs: 40 };

const folder = mkdtempSync(join(tmpdir(), 'stepwalk-bench-'));
const input = join(folder, 'events.jsonl');
const stepwalk = (...args) => [process.execPath, COMMAND, ...args];
const idOf = (index) => 1_700_000_000_000_000_001n + BigInt(index) * 1_000_003n;

function record(index) {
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

function records(bytes) {
  const lines = [];
  for (let length = 0; length < bytes; length += lines.at(-1).length)
    lines.push(record(lines.length));
  return lines;
}

function run([program, ...args], output = 'pipe') {
  const options = { stdio: ['ignore', output, 'pipe'], encoding: 'utf8', maxBuffer: 200 * MB };
  const result = spawnSync(program, args, options);
  ok(result.status === 0, `${program} failed: ${result.error ?? result.stderr}`);
  return result;
}

/** The typical seconds of each command. They take turns, so that noise falls on all alike. */
function seconds(commands, rounds) {
  const samples = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, command] of commands.entries()) {
      const start = performance.now();
      run(command, 'ignore');
      samples[at].push((performance.now() - start) / 1000);
    }
  }
  return samples.map(typical);
}

function speed(work, path, { target, expected }) {
  const ours = stepwalk(path, input);
  const jq = spawnSync('jq', ['--version']).error ? undefined : ['jq', '-c', `.${path}`, input];
  const answer = expected ?? (jq && run(jq).stdout);
  if (answer) ok(run(ours).stdout === answer, `wrong output for ${path}`);
  const [time, jqTime] = seconds(jq ? [ours, jq] : [ours], ROUNDS);
  if (jq) report({ work, time: duration(time), peer: 'jq', ratio: jqTime / time, target });
  else report({ work, figure: duration(time), goal: 'not compared: jq is missing', met: false });
}

function memory(size) {
  const probe = join(folder, 'peak.cjs');
  // Linux starts a child's maxRSS at its parent's, so it is only the fallback.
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
    goal: `under ${GOALS.megabytes} MB`,
    met: peak < GOALS.megabytes,
  });
}

function startUp(kind, path) {
  const empty = join(folder, 'empty.cjs');
  writeFileSync(empty, '');
  const [ours, bare] = seconds([stepwalk(path, EXAMPLE), [process.execPath, empty]], 3 * ROUNDS);
  const added = (ours - bare) * 1000;
  report({
    work: `Start-up over bare node, ${kind}`,
    figure: `${Math.round(added)} ms`,
    goal: `at most ${GOALS.startUpMs} ms`,
    met: added <= GOALS.startUpMs,
  });
}

try {
  startUp('a plain path', 'company.catchPhrase');
  startUp('a path with a filter', 'items[?@.done == false].title');
  const lines = records(100 * MB);
  const bytes = Buffer.from(lines.join(''));
  writeFileSync(input, bytes);
  speed('A text field from 100 MB of JSON Lines', 'user.name', { target: GOALS.overJq });
  speed('A number field from the same', 'user.age', { target: GOALS.overJq });
  // jq 1.6 rounds these, so the ids that were written are the reference.
  const expected = lines.map((_, index) => `${idOf(index)}\n`).join('');
  speed('The exact 64-bit id from the same', 'id', { expected });
  memory('100 MB');
  for (let copies = 1; copies < 10; copies++) appendFileSync(input, bytes);
  memory('1 GB');
} finally {
  rmSync(folder, { recursive: true });
}
