// A log of short records: the command and `fromJson` beside DuckDB, jq and jaq, and `streamJson` beside `JSON.parse`.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type LogRecord, writeLog } from './support/log.js';
import { type Command, folder, peakOf, stepwalk } from './support/processes.js';
import { report } from './support/rows.js';
import { streamBesideSplitting } from './support/split-lines.js';
import {
  AS_LINES,
  CSV,
  CSV_IN_ANY_ORDER,
  duckdb,
  type Format,
  groupsInJq,
  JSON_LINES,
  jqAndJaq,
  ONLY,
  type Peers,
  processBeside,
  TEXT,
} from './support/tools.js';

const LINES = Number(process.env.LOG_LINES ?? 1e6);
const log = join(folder, 'log.jsonl');

/** The order of adding changes the last digits. */
const SUM: Format = { ...TEXT, meaningOf: (line) => JSON.parse(line).toFixed(2) };

/** With the types given, DuckDB spends no time on guessing them, and leaves the times as text. */
const TABLE = `read_ndjson('${log}', columns = {
  time: 'VARCHAR', level: 'VARCHAR', msg: 'VARCHAR', req: 'STRUCT(method VARCHAR, path VARCHAR)',
  res: 'STRUCT(status INTEGER, ms DOUBLE)', user: 'STRUCT(id INTEGER, name VARCHAR)', trace: 'VARCHAR'
})`;

const jaq = (filter: string): Peers => ({ jaq: ['jaq', '-c', filter, log] });

const commandBeside = (peers: Peers, work: string, args: string[], format: Format) =>
  processBeside(peers, work, stepwalk(...args, log), format);

const columnsOf = (spec: object) => Object.entries(spec).map((column) => column.join('='));

/** A process that prints the objects which this code makes of the log's `rows`, as CSV. */
function withRows(code: string): Command {
  const script = join(import.meta.dirname, 'rows.mjs');
  writeFileSync(
    script,
    `import { createReadStream } from 'node:fs';
    import { fromJson } from 'stepwalk/json';
    const rows = fromJson(createReadStream(${JSON.stringify(log)}), '$', { lines: true });
    console.log((${code}).map(Object.values).join('\\n'));`,
  );
  return [process.execPath, script];
}

function peaksAtTenTimes(jobs: Record<string, string[]>): void {
  const chosen = Object.entries(jobs)
    .map(([what, args]) => ({ work: `Peak memory at ten times the log, ${what}`, args }))
    .filter(({ work }) => ONLY.test(work));
  if (chosen.length === 0) return;
  const bytes = readFileSync(log);
  for (let copies = 1; copies < 10; copies++) appendFileSync(log, bytes);
  for (const { work, args } of chosen) report({ work, figure: peakOf(stepwalk(...args, log)) });
}

const FIVE = { time: 'time', level: 'level', path: 'req.path', ms: 'res.ms', name: 'user.name' };
const COLUMNS = 'time level msg req.method req.path res.status res.ms user.id user.name trace';
const FIELD = ['-r', 'user.name'];
const TO_CSV = ['--format', 'csv', '--no-header', '--'];
const FLATTEN = ['flatten', ...TO_CSV];
const DELETE = ['user.name', '--delete'];

writeLog(log, LINES);

commandBeside(
  { ...jqAndJaq('-r', '.user.name', log), ...duckdb(`SELECT user.name FROM ${TABLE}`, AS_LINES) },
  'One field',
  FIELD,
  TEXT,
);
commandBeside(
  {
    ...jqAndJaq('-c', 'select(.level == "error")', log),
    ...duckdb(
      `SELECT json FROM read_ndjson_objects('${log}') WHERE (json ->> 'level') = 'error'`,
      AS_LINES,
    ),
  },
  'A filter',
  ['--where', "@.level == 'error'", '.'],
  JSON_LINES,
);
commandBeside(
  duckdb(`SELECT ${Object.values(FIVE)} FROM ${TABLE}`),
  'Five columns to CSV',
  ['extract', ...columnsOf(FIVE), ...TO_CSV],
  CSV,
);
commandBeside(
  duckdb(`SELECT sum(res.ms) FROM ${TABLE}`, AS_LINES),
  'A sum',
  ['-s', 'sum([*].res.ms)'],
  SUM,
);
commandBeside(
  duckdb(`SELECT ${COLUMNS.split(' ')} FROM ${TABLE}`),
  '`flatten` to CSV',
  FLATTEN,
  CSV,
);
commandBeside(jaq('.'), 'Printing every record', ['.'], JSON_LINES);
commandBeside(jaq('del(.user.name)'), '`--delete` of one field', DELETE, JSON_LINES);

await streamBesideSplitting<LogRecord>(log, {
  work: '`streamJson`: one field',
  path: '[*].user.name',
  pick: ({ user }) => user.name,
});
await streamBesideSplitting<LogRecord>(log, {
  work: '`streamJson`: five fields',
  path: '[*]',
  select: FIVE,
  pick: ({ time, level, req, res, user }) => ({
    time,
    level,
    path: req.path,
    ms: res.ms,
    name: user.name,
  }),
});

// The same records, but with few enough paths to group by.
writeLog(log, LINES, 5000);

const GROUPS = duckdb(`SELECT req.path, count(*), max(res.ms) FROM ${TABLE} GROUP BY 1`);
const TOP_TEN = duckdb(
  `SELECT ${Object.values(FIVE)} FROM ${TABLE} ORDER BY res.ms DESC, time LIMIT 10`,
);
const SUMMARIES = { hits: 'count([*])', slowest: 'max([*].res.ms)' };

commandBeside(
  { ...jqAndJaq('-nr', groupsInJq('.req.path', '.res.ms'), log), ...GROUPS },
  'A count and a maximum by group, 5,000 groups',
  ['extract', '--group-by', 'path=req.path', ...columnsOf(SUMMARIES), ...TO_CSV],
  CSV_IN_ANY_ORDER,
);
commandBeside(
  TOP_TEN,
  'The top ten by a number',
  ['extract', ...columnsOf(FIVE), '--sort-by', 'ms', '--descending', '--limit', '10', ...TO_CSV],
  CSV,
);
processBeside(
  GROUPS,
  '`fromJson`: those groups',
  withRows(
    `[...await rows.groupBy('req.path', ${JSON.stringify(SUMMARIES)})].map(([path, group]) => ({ path, ...group }))`,
  ),
  CSV_IN_ANY_ORDER,
);
processBeside(
  TOP_TEN,
  '`fromJson`: that top ten',
  withRows(
    `await rows.orderBy('res.ms', { descending: true }).limit(10).select(${JSON.stringify(FIVE)}).toArray()`,
  ),
  CSV,
);

peaksAtTenTimes({ 'one field': FIELD, '`--delete`': DELETE, '`flatten`': FLATTEN });
