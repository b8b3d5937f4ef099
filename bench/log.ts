// A log of short records: the command beside DuckDB and jaq, and `streamJson` beside `JSON.parse`.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import {
  appendFileSync,
  closeSync,
  createReadStream,
  openSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { streamJson } from 'stepwalk/json';
import { type LogRecord, writeLog } from './support/log.js';
import { duration, inTurns, typical } from './support/measure.js';
import {
  type Command,
  folder,
  isInstalled,
  PEER_ROUNDS,
  peakOf,
  run,
  stepwalk,
  timed,
} from './support/processes.js';
import { report } from './support/rows.js';

const LINES = Number(process.env.LOG_LINES ?? 1e6);
const ONLY = new RegExp(process.env.ONLY ?? '');
const HOW_TO_GET_PEERS = '`micromamba create -p DIR -c conda-forge duckdb-cli jaq`';

const log = join(folder, 'log.jsonl');

/** How to cut an output into records, and what a record means however it is spelled. */
interface Format {
  readonly record: RegExp;
  readonly meaningOf: (record: string) => unknown;
  readonly isInAnyOrder?: boolean;
}

const TEXT: Format = { record: /[^\n]*\n/g, meaningOf: (line) => line };
const JSON_LINES: Format = { ...TEXT, meaningOf: JSON.parse };
/** The order of adding changes the last digits. */
const SUM: Format = { ...TEXT, meaningOf: (line) => JSON.parse(line).toFixed(2) };
/** DuckDB writes 12 as 12.0 in a column of decimals. */
const CSV: Format = {
  record: /(?:[^"\n]+|"[^"]*")*\n/g,
  meaningOf: (row) => parse(row, { cast: true }),
};

const CSV_IN_ANY_ORDER: Format = { ...CSV, isInAnyOrder: true };

/** With the types given, DuckDB spends no time on guessing them, and leaves the times as text. */
const TABLE = `read_ndjson('${log}', columns = {
  time: 'VARCHAR', level: 'VARCHAR', msg: 'VARCHAR', req: 'STRUCT(method VARCHAR, path VARCHAR)',
  res: 'STRUCT(status INTEGER, ms DOUBLE)', user: 'STRUCT(id INTEGER, name VARCHAR)', trace: 'VARCHAR'
})`;
const AS_LINES = "HEADER false, QUOTE '', ESCAPE ''";

interface Peer {
  readonly name: string;
  readonly command: Command;
}

const duckdb = (query: string, options = 'HEADER true'): Peer => ({
  name: 'DuckDB',
  command: ['duckdb', '-c', `COPY (${query}) TO '/dev/stdout' (FORMAT csv, ${options})`],
});
const jaq = (filter: string): Peer => ({ name: 'jaq', command: ['jaq', '-c', filter, log] });

/** Gives one character for each byte, which halves the memory of a large output. */
function outputOf(write: (file: number) => unknown): string {
  const name = join(folder, 'output');
  const file = openSync(name, 'w');
  write(file);
  closeSync(file);
  return readFileSync(name, 'latin1');
}

function checkAgreement(ours: string, theirs: string, format: Format, peer: string): void {
  const [expected, actual] = [ours.match(format.record), theirs.match(format.record)];
  ok(expected && actual, `stepwalk or ${peer} prints nothing`);
  strictEqual(actual.length, expected.length, `${peer} prints another number of records`);
  if (format.isInAnyOrder) for (const records of [expected, actual]) records.sort();
  const meaningOf = (record = '') => format.meaningOf(Buffer.from(record, 'latin1').toString());
  for (const [at, record] of expected.entries())
    if (actual[at] !== record) deepStrictEqual(meaningOf(actual[at]), meaningOf(record));
}

function processBeside(peer: Peer, what: string, ours: Command, format: Format): void {
  if (!ONLY.test(what)) return;
  let work = what;
  const answer = outputOf((file) => {
    work += ` (${peakOf(ours, file)})`;
  });
  if (!isInstalled(peer.command[0])) {
    const time = duration(typical(Array.from({ length: PEER_ROUNDS }, timed(ours))));
    const fix = `run ${HOW_TO_GET_PEERS}, and add DIR/bin to the PATH`;
    report({ work, figure: `${time} (${peer.name} is not installed: ${fix})` });
    return;
  }
  const theirAnswer = outputOf((file) => run(peer.command, file));
  checkAgreement(answer, theirAnswer, format, peer.name);
  const [time, theirs] = inTurns(PEER_ROUNDS, timed(ours), timed(peer.command));
  report({ work, time: duration(time), peer: peer.name, ratio: theirs / time });
}

const commandBeside = (peer: Peer, what: string, args: string[], format: Format) =>
  processBeside(peer, what, stepwalk(...args, log), format);

const columnsOf = (spec: object) => Object.entries(spec).map((column) => column.join('='));

/** A process that prints the objects which this code makes of the log's `rows`, as CSV. */
function withRows(code: string): Command {
  const script = join(import.meta.dirname, 'rows.mjs');
  writeFileSync(
    script,
    `import { createReadStream } from 'node:fs';
    import { fromJson } from 'stepwalk/json';
    const rows = fromJson(createReadStream(${JSON.stringify(log)}), '$', { lines: true });
    const found = ${code};
    console.log([Object.keys(found[0]), ...found.map(Object.values)].join('\\n'));`,
  );
  return [process.execPath, script];
}

type Reader = (take: (value: unknown) => void) => Promise<void>;

const streamed =
  (path: string, select?: Record<string, string>): Reader =>
  async (take) => {
    for await (const value of streamJson(createReadStream(log), path, { lines: true, select }))
      take(value);
  };

/** Splits whole chunks and awaits no line, which is faster than `readline`. */
const splitAndParsed =
  (pick: (record: LogRecord) => unknown): Reader =>
  async (take) => {
    let rest = '';
    for await (const chunk of createReadStream(log, 'utf8')) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) take(pick(JSON.parse(line)));
    }
  };

async function valuesOf(read: Reader): Promise<unknown[]> {
  const values: unknown[] = [];
  await read((value) => values.push(value));
  return values;
}

async function secondsOf(read: Reader): Promise<number> {
  const start = performance.now();
  let count = 0;
  await read((value) => {
    if (value) count++;
  });
  strictEqual(count, LINES);
  return (performance.now() - start) / 1000;
}

async function streamBeside(theirs: Reader, work: string, ours: Reader): Promise<void> {
  if (!ONLY.test(work)) return;
  deepStrictEqual(await valuesOf(ours), await valuesOf(theirs));
  const [ourTimes, theirTimes]: [number[], number[]] = [[], []];
  for (let round = 0; round < PEER_ROUNDS; round++) {
    ourTimes.push(await secondsOf(ours));
    theirTimes.push(await secondsOf(theirs));
  }
  const time = typical(ourTimes);
  const ratio = typical(theirTimes) / time;
  report({ work, time: duration(time), peer: 'Splitting lines, `JSON.parse`', ratio });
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
const FLATTEN = ['flatten', '--format', 'csv'];
const DELETE = ['user.name', '--delete'];

writeLog(log, LINES);

commandBeside(
  duckdb(`SELECT user.name FROM ${TABLE}`, AS_LINES),
  '`-r` of one nested field',
  FIELD,
  TEXT,
);
commandBeside(
  duckdb(
    `SELECT json FROM read_ndjson_objects('${log}') WHERE (json ->> 'level') = 'error'`,
    AS_LINES,
  ),
  '`--where` that prints a fifth of the records',
  ['--where', "@.level == 'error'", '.'],
  JSON_LINES,
);
commandBeside(
  duckdb(`SELECT ${Object.values(FIVE)} FROM ${TABLE}`),
  'Five columns to CSV',
  ['extract', ...columnsOf(FIVE), '--format', 'csv', '--'],
  CSV,
);
commandBeside(
  duckdb(`SELECT sum(res.ms) FROM ${TABLE}`, AS_LINES),
  'A sum with `-s`',
  ['-s', 'sum([*].res.ms)'],
  SUM,
);
commandBeside(
  duckdb(`SELECT ${COLUMNS.split(' ').map((path) => `${path} AS "${path}"`)} FROM ${TABLE}`),
  '`flatten --format csv`',
  FLATTEN,
  CSV,
);
commandBeside(jaq('.'), 'Printing every record', ['.'], JSON_LINES);
commandBeside(jaq('del(.user.name)'), '`--delete` of one field', DELETE, JSON_LINES);

await streamBeside(
  splitAndParsed(({ user }) => user.name),
  '`streamJson`: one field',
  streamed('[*].user.name'),
);
await streamBeside(
  splitAndParsed(({ time, level, req, res, user }) => ({
    time,
    level,
    path: req.path,
    ms: res.ms,
    name: user.name,
  })),
  '`streamJson`: `select` of five fields',
  streamed('[*]', FIVE),
);

// The same records, but with few enough paths to group by.
writeLog(log, LINES, 5000);

const GROUPS = duckdb(
  `SELECT req.path, count(*) AS hits, max(res.ms) AS slowest FROM ${TABLE} GROUP BY 1`,
);
const TOP_TEN = duckdb(
  `SELECT ${Object.values(FIVE)} FROM ${TABLE} ORDER BY res.ms DESC, time LIMIT 10`,
);
const SUMMARIES = { hits: 'count([*])', slowest: 'max([*].res.ms)' };

commandBeside(
  GROUPS,
  'A count and a maximum for each of 5,000 groups',
  ['extract', '--group-by', 'path=req.path', ...columnsOf(SUMMARIES), '--format', 'csv', '--'],
  CSV_IN_ANY_ORDER,
);
commandBeside(
  TOP_TEN,
  'Five columns of the top ten by a number',
  [
    'extract',
    ...columnsOf(FIVE),
    ...'--sort-by ms --descending --limit 10 --format csv --'.split(' '),
  ],
  CSV,
);
processBeside(
  GROUPS,
  '`fromJson`: the same groups',
  withRows(
    `[...await rows.groupBy('req.path', ${JSON.stringify(SUMMARIES)})].map(([path, group]) => ({ path, ...group }))`,
  ),
  CSV_IN_ANY_ORDER,
);
processBeside(
  TOP_TEN,
  '`fromJson`: the same top ten',
  withRows(
    `await rows.orderBy('res.ms', { descending: true }).limit(10).select(${JSON.stringify(FIVE)}).toArray()`,
  ),
  CSV,
);

peaksAtTenTimes({ 'one field': FIELD, '`--delete`': DELETE, '`flatten` to CSV': FLATTEN });
