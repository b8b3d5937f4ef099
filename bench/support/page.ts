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

/** The chart has these suites, and the means of the others. */
const CHARTED = ['get', 'query', 'extract', 'flat', 'command', 'log'];

const isComparison = (row: Row) => 'ratio' in row;

interface Result {
  suite: string;
  machine: string;
  rows: Row[];
}

function table(header: string[], rows: Row[]): string {
  const body = rows.map(cellsOf);
  const isUsed = (_: string, column: number) => body.some((cells) => cells[column]);
  const lines = [header, header.map(() => '---'), ...body].map((cells) =>
    cells.filter(isUsed).map((cell) => cell.replaceAll('|', '\\|')),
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

/** Replaces the rows of the suites in `measured`, and keeps those of the others. `titles` names all. */
export function updatePage(
  titles: Record<string, string>,
  measured: ReadonlyMap<string, Row[]>,
): void {
  const machine = `Node ${process.versions.node} on ${cpus().length} cores (${cpus()[0]?.model.trim()})`;
  const earlier: Result[] = JSON.parse(readFileSync(RECORD, 'utf8'));
  const results = Object.keys(titles).flatMap((suite) => {
    const rows = measured.get(suite);
    return rows ? [{ suite, machine, rows }] : earlier.filter((result) => result.suite === suite);
  });
  const sections = results.flatMap(({ suite, rows }) => {
    const [comparisons, measures] = [
      rows.filter(isComparison),
      rows.filter((row) => !isComparison(row)),
    ];
    return [
      `### ${titles[suite]} (\`${suite}\`)`,
      comparisons.length > 0
        ? table(['Work', 'Time', 'Peer', 'Ratio', 'By hand'], comparisons)
        : [],
      measures.length > 0 ? table(['Measure', 'Figure', 'By hand'], measures) : [],
    ].flat();
  });
  const figures = [machinesOf(results), ...sections];
  const charted = results
    .flatMap(({ suite, rows }) =>
      rows.filter(({ work }) => CHARTED.includes(suite) || work.includes('geometric mean')),
    )
    .filter(isComparison);
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(3)) : value;
  writeFileSync(RECORD, JSON.stringify(results, rounded));
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(FIGURES, () => `${figures.join('\n\n')}\n`),
  );
  writeFileSync(CHART, chart(charted));
  execFileSync('npm', ['run', '-s', 'format', '--', RECORD, PAGE, CHART], { stdio: 'inherit' });
}
