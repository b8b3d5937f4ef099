// The command as whole processes: speed beside jq and gojq, peak memory and start-up.
import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { ROOT } from '../test/support/root.js';
import { loadWebhooks } from './support/data.js';
import { duration, inTurns, ROUNDS, typical } from './support/measure.js';
import { report } from './support/rows.js';

const COMMAND = join(ROOT, 'dist/node/cli.js');
const EXAMPLE = join(ROOT, 'docs/example.json');
const MB = 1e6;
/** A peer takes seconds for each run. */
const PEER_ROUNDS = 3;

type Command = [program: string, ...args: string[]];

const folder = mkdtempSync(join(tmpdir(), 'stepwalk-bench-'));
const [lines, array] = [join(folder, 'events.jsonl'), join(folder, 'events.json')];
const stepwalk = (...args: string[]): Command => [process.execPath, COMMAND, ...args];
const PEERS = ['jq', 'gojq'].filter((name) => !spawnSync(name, ['--version']).error);

function writeEvents(file: string, bytes: number, [start, between, end]: string[]): void {
  const block = Buffer.from(
    loadWebhooks()
      .events.map((event) => JSON.stringify(event))
      .join(between),
  );
  writeFileSync(file, `${start}`);
  for (let size = 0; size < bytes; size += block.length)
    appendFileSync(file, size > 0 ? Buffer.concat([Buffer.from(`${between}`), block]) : block);
  appendFileSync(file, `${end}`);
}

function run([program, ...args]: Command, output: 'pipe' | 'ignore' = 'pipe') {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
    maxBuffer: 200 * MB,
  });
  ok(status === 0, `${program} failed: ${error ?? stderr}`);
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

const timed = (command: Command) => () => run(command, 'ignore').seconds;

function peakOf([node, ...args]: Command): string {
  const probe = join(folder, 'peak.cjs');
  // On Linux a child's maxRSS includes its parent's, so the peak is read from /proc there.
  const code = `const fs = require('node:fs');
    const status = () => fs.readFileSync('/proc/self/status', 'utf8');
    const peak = () => process.platform === 'linux'
      ? /VmHWM:\\s*(\\d+)/.exec(status())[1] : process.resourceUsage().maxRSS;
    process.on('exit', () => fs.writeFileSync(__filename + '.txt', String(peak())));`;
  writeFileSync(probe, code);
  run([node, '--require', probe, ...args], 'ignore');
  return `${Math.round((Number(readFileSync(`${probe}.txt`, 'utf8')) * 1024) / MB)} MB`;
}

/** The peers quote more cells than needed, and gojq sorts keys. */
function answerOf(output: string, isCsv: boolean): string {
  if (isCsv) return JSON.stringify(parse(output));
  const sorted = (_: string, value: unknown) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  return JSON.stringify(JSON.parse(`[${output.trim().replaceAll('\n', ',')}]`, sorted));
}

function speed(what: string, file: string, args: string[], program: string) {
  const ours = stepwalk(...args, file);
  const isCsv = args.includes('csv');
  const work = `${what} (${peakOf(ours)})`;
  const answer = answerOf(run(ours).stdout, isCsv);
  const tried = PEERS.map((peer) => {
    const command: Command = [peer, isCsv ? '-r' : '-c', program, file];
    const { stdout, seconds } = run(command);
    ok(answerOf(stdout, isCsv) === answer, `${peer} gives another answer for ${what}`);
    return { peer, command, seconds };
  });
  const [fastest] = tried.sort((one, other) => one.seconds - other.seconds);
  if (fastest) {
    const [time, theirs] = inTurns(PEER_ROUNDS, timed(ours), timed(fastest.command));
    report({ work, time: duration(time), peer: fastest.peer, ratio: theirs / time });
  } else {
    const time = typical(Array.from({ length: ROUNDS }, timed(ours)));
    report({ work, figure: `${duration(time)} (neither jq nor gojq is installed)` });
  }
}

function startUp(kind: string, path: string) {
  const empty = join(folder, 'empty.cjs');
  writeFileSync(empty, '');
  const [ours, bare] = inTurns(
    3 * ROUNDS,
    timed(stepwalk(path, EXAMPLE)),
    timed([process.execPath, empty]),
  );
  const figure = `${Math.round((ours - bare) * 1000)} ms`;
  report({ work: `Start-up over bare node, ${kind}`, figure });
}

const FIELDS = [
  'action',
  'sender.login',
  'sender.id',
  'repository.full_name',
  'repository.private',
];
const CSV = [
  'extract',
  ...FIELDS.map((path, at) => `c${at}=${path}`),
  '--format',
  'csv',
  '--no-header',
];
const TO_CSV = `[${FIELDS.map((path) => `.${path}`)}] | @csv`;
const [FIELD, OPENED] = ['.sender.login // empty', 'select(.action == "opened")'];

try {
  startUp('a plain path', 'company.catchPhrase');
  startUp('a path with a filter', 'items[?@.done == false].title');
  writeEvents(lines, 200 * MB, ['', '\n', '\n']);
  speed('One field, 200 MB of JSON Lines', lines, ['sender.login'], FIELD);
  speed('A filter, JSON Lines', lines, ['--where', "@.action == 'opened'", '.'], OPENED);
  speed('Five columns to CSV, JSON Lines', lines, [...CSV, '--'], TO_CSV);
  rmSync(lines);
  writeEvents(array, 200 * MB, ['[', ',', ']']);
  speed('One field, a 200 MB array', array, ['[*].sender.login'], `.[] | ${FIELD}`);
  speed('A filter, the array', array, ["[?@.action == 'opened']"], `.[] | ${OPENED}`);
  speed(
    'Five columns to CSV, the array',
    array,
    [...CSV, '--each', '[*]', '--'],
    `.[] | ${TO_CSV}`,
  );
  writeEvents(array, 2000 * MB, ['[', ',', ']']);
  report({
    work: 'Peak memory, one field from a 2 GB array',
    figure: peakOf(stepwalk('[*].sender.login', array)),
  });
} finally {
  rmSync(folder, { recursive: true });
}
