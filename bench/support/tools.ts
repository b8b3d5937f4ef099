// Times a process of ours beside jq, jaq and DuckDB, once each has printed the same records.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { duration, typical } from './measure.js';
import { type Command, folder, isInstalled, PEER_ROUNDS, peakOf, run, timed } from './processes.js';
import { report } from './rows.js';

export const ONLY = new RegExp(process.env.ONLY ?? '');

/** How to cut an output into records, and what a record means however it is spelled. */
export interface Format {
  readonly record: RegExp;
  readonly meaningOf: (record: string) => unknown;
  readonly isInAnyOrder?: boolean;
}

export const TEXT: Format = { record: /[^\n]*\n/g, meaningOf: (line) => line };
export const JSON_LINES: Format = { ...TEXT, meaningOf: JSON.parse };
/** DuckDB writes 12 as 12.0 in a column of decimals, and jq quotes all text. */
export const CSV: Format = {
  record: /(?:[^"\n]+|"[^"]*")*\n/g,
  meaningOf: (row) => parse(row, { cast: true }),
};
export const CSV_IN_ANY_ORDER: Format = { ...CSV, isInAnyOrder: true };

export type Peers = Record<string, Command>;

/** The option that makes DuckDB print one column as it is. */
export const AS_LINES = "HEADER false, QUOTE '', ESCAPE ''";

export const duckdb = (query: string, options = 'HEADER false'): Peers => ({
  DuckDB: ['duckdb', '-c', `COPY (${query}) TO '/dev/stdout' (FORMAT csv, ${options})`],
});

export const jqAndJaq = (...args: string[]): Peers => ({
  jq: ['jq', ...args],
  jaq: ['jaq', ...args],
});

/** A count and a maximum for each value of a key. Both tools are faster at this than at `reduce`. It needs `-nr`. */
export const groupsInJq = (key: string, number: string) =>
  `[inputs | [${key} // "", ${number}]] | group_by(.[0])[] | [.[0][0], length, (map(.[1]) | max)] | @csv`;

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
  const meaningOf = (record = '') => format.meaningOf(Buffer.from(record, 'latin1').toString());
  if (format.isInAnyOrder) {
    const sorted = (records: string[]) =>
      records.map((each) => JSON.stringify(meaningOf(each))).sort();
    deepStrictEqual(sorted(actual), sorted(expected));
    return;
  }
  for (const [at, record] of expected.entries())
    if (actual[at] !== record) deepStrictEqual(meaningOf(actual[at]), meaningOf(record));
}

export function processBeside(peers: Peers, work: string, ours: Command, format: Format): void {
  if (!ONLY.test(work)) return;
  let peak = '';
  const answer = outputOf((file) => {
    peak = peakOf(ours, file);
  });
  for (const [name, command] of Object.entries(peers)) {
    ok(isInstalled(command[0]), `${name} is not installed; see docs/benchmarks.md`);
    checkAgreement(
      answer,
      outputOf((file) => run(command, file)),
      format,
      name,
    );
  }
  const commands = [ours, ...Object.values(peers)];
  const rounds = Array.from({ length: PEER_ROUNDS }, () =>
    commands.map((command) => timed(command)()),
  );
  const [time = 0, ...theirs] = commands.map((_, at) =>
    typical(rounds.map((round) => round[at] as number)),
  );
  const [[peer, ratio] = ['', 0], ...others] = Object.keys(peers).map(
    (name, at) => [name, (theirs[at] as number) / time] as const,
  );
  report({
    work,
    time: `${duration(time)}, ${peak}`,
    peer,
    ratio,
    others: Object.fromEntries(others),
  });
}
