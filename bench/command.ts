// Fat records: the command beside jq, jaq and DuckDB, and its peak memory and start-up.
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../test/support/root.js';
import { loadWebhooks } from './support/data.js';
import { inTurns, ROUNDS } from './support/measure.js';
import { folder, MB, peakOf, stepwalk, timed } from './support/processes.js';
import { report } from './support/rows.js';
import { streamBesideSplitting } from './support/split-lines.js';
import {
  AS_LINES,
  CSV,
  CSV_IN_ANY_ORDER,
  duckdb,
  groupsInJq,
  JSON_LINES,
  jqAndJaq,
  processBeside,
  TEXT,
} from './support/tools.js';

const EXAMPLE = join(ROOT, 'docs/example.json');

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
const AS_CSV = ['--format', 'csv', '--no-header', '--'];
const COLUMNS = FIELDS.map((path, at) => `c${at}=${path}`);
// jaq refuses to read a member of null.
const TO_CSV = `[${FIELDS.map((path) => (path.includes('.') ? `(.${path.replace('.', ' // {}).')}` : `.${path}`))}] | @csv`;
const [FIELD, OPENED] = ['.sender.login? // empty', 'select(.action == "opened")'];
const TABLE = `read_ndjson('${lines}', columns = {
  action: 'VARCHAR', sender: 'STRUCT(login VARCHAR, id BIGINT)', repository: 'STRUCT(full_name VARCHAR, private BOOLEAN)'
})`;

startUp('a plain path', 'company.catchPhrase');
startUp('a filter', 'items[?@.done == false].title');

writeEvents(lines, 200 * MB, ['', '\n', '\n']);
processBeside(
  {
    ...jqAndJaq('-r', FIELD, lines),
    ...duckdb(`SELECT sender.login FROM ${TABLE} WHERE sender.login NOT NULL`, AS_LINES),
  },
  'One field',
  stepwalk('-r', 'sender.login', lines),
  TEXT,
);
processBeside(
  {
    ...jqAndJaq('-c', OPENED, lines),
    ...duckdb(
      `SELECT json FROM read_ndjson_objects('${lines}') WHERE (json ->> 'action') = 'opened'`,
      AS_LINES,
    ),
  },
  'A filter',
  stepwalk('--where', "@.action == 'opened'", '.', lines),
  JSON_LINES,
);
processBeside(
  { ...jqAndJaq('-r', TO_CSV, lines), ...duckdb(`SELECT ${FIELDS} FROM ${TABLE}`) },
  'Five columns to CSV',
  stepwalk('extract', ...COLUMNS, ...AS_CSV, lines),
  CSV,
);
processBeside(
  {
    ...jqAndJaq('-nr', groupsInJq('.action', '(.sender // {}).id'), lines),
    ...duckdb(`SELECT action, count(*), max(sender.id) FROM ${TABLE} GROUP BY 1`),
  },
  'A count and a maximum by group',
  stepwalk(
    'extract',
    '--group-by',
    'action=action',
    'all=count([*])',
    'id=max([*].sender.id)',
    ...AS_CSV,
    lines,
  ),
  CSV_IN_ANY_ORDER,
);
await streamBesideSplitting<{ sender?: { login: string } }>(lines, {
  work: '`streamJson`: one field',
  path: '[*].sender.login',
  pick: ({ sender }) => sender?.login,
});
rmSync(lines);

writeEvents(array, 200 * MB, ['[', ',', ']']);
processBeside(
  jqAndJaq('-r', `.[] | ${FIELD}`, array),
  'From one array: one field',
  stepwalk('-r', '[*].sender.login', array),
  TEXT,
);
processBeside(
  jqAndJaq('-r', `.[] | ${TO_CSV}`, array),
  'From one array: five columns',
  stepwalk('extract', '--each', '[*]', ...COLUMNS, ...AS_CSV, array),
  CSV,
);
writeEvents(array, 2000 * MB, ['[', ',', ']']);
report({
  work: 'Peak memory, one field from a 2 GB array',
  figure: peakOf(stepwalk('[*].sender.login', array)),
});
