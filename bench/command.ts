// The command as whole processes: speed beside jq and gojq, peak memory and start-up.
import { ok } from 'node:assert';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { ROOT } from '../test/support/root.js';
import { loadWebhooks } from './support/data.js';
import { duration, inTurns, ROUNDS, typical } from './support/measure.js';
import {
  type Command,
  folder,
  isInstalled,
  MB,
  PEER_ROUNDS,
  peakOf,
  run,
  stepwalk,
  timed,
} from './support/processes.js';
import { report } from './support/rows.js';

const EXAMPLE = join(ROOT, 'docs/example.json');
const PEERS = ['jq', 'gojq'].filter(isInstalled);

const [lines, array] = [join(folder, 'events.jsonl'), join(folder, 'events.json')];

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
speed('Five columns to CSV, the array', array, [...CSV, '--each', '[*]', '--'], `.[] | ${TO_CSV}`);
writeEvents(array, 2000 * MB, ['[', ',', ']']);
report({
  work: 'Peak memory, one field from a 2 GB array',
  figure: peakOf(stepwalk('[*].sender.login', array)),
});
