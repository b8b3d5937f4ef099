// Keeps each suite's latest rows in bench/figures.json, and writes the benchmarks page from them.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { chart } from './chart.js';
import { cellsOf, type Row } from './rows.js';

const RECORD = 'bench/figures.json';
const PAGE = 'docs/benchmarks.md';
const CHART = 'docs/benchmarks.svg';
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;

interface Result {
  suite: string;
  machine: string;
  rows: Row[];
}

function table(header: string[], rows: Row[]): string {
  const lines = [header, header.map(() => '---'), ...rows.map(cellsOf)].map((cells) =>
    cells.map((cell) => cell.replaceAll('|', '\\|')),
  );
  const widths = header.map((_, at) => Math.max(...lines.map((cells) => cells[at]?.length ?? 0)));
  const padded = lines.map((cells, line) =>
    cells.map((cell, at) => cell.padEnd(widths[at] ?? 0, line === 1 ? '-' : ' ')),
  );
  return padded.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Names the suites too, if they were not all measured on one machine. */
function machinesOf(results: Result[]): string {
  const machines = [...new Set(results.map(({ machine }) => machine))];
  const suitesOn = (machine: string) =>
    results.filter((result) => result.machine === machine).map(({ suite }) => `\`${suite}\``);
  if (machines.length === 1) return `Measured with ${machines[0]}.`;
  return machines
    .map((machine) => `Measured with ${machine}: ${suitesOn(machine).join(', ')}.`)
    .join('\n');
}

/** Replaces the rows of the suites in `measured`, and keeps those of the other `suites`. */
export function updatePage(suites: string[], measured: ReadonlyMap<string, Row[]>): void {
  const machine = `Node ${process.versions.node} on ${cpus().length} cores (${cpus()[0]?.model.trim()})`;
  const earlier: Result[] = JSON.parse(readFileSync(RECORD, 'utf8'));
  const results = suites.flatMap((suite) => {
    const rows = measured.get(suite);
    return rows ? [{ suite, machine, rows }] : earlier.filter((result) => result.suite === suite);
  });
  const rows = results.flatMap((result) => result.rows);
  const comparisons = rows.filter((row) => 'ratio' in row);
  const figures = [
    machinesOf(results),
    table(['Work', 'Time', 'Fastest peer', 'Ratio', 'By hand'], comparisons),
    table(
      ['Measure', 'Figure', 'By hand'],
      rows.filter((row) => 'figure' in row),
    ),
  ];
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(3)) : value;
  writeFileSync(RECORD, JSON.stringify(results, rounded));
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(FIGURES, () => `${figures.join('\n\n')}\n`),
  );
  writeFileSync(CHART, chart(comparisons));
  execFileSync('npm', ['run', '-s', 'format', '--', RECORD, PAGE, CHART], { stdio: 'inherit' });
}
