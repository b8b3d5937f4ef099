// Keeps each suite's latest rows in bench/figures.json, and writes the benchmarks page and the README's figures from them.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { chart } from './chart.js';
import { headlinesOf } from './headlines.js';
import { cellsOf, type Row } from './rows.js';

const RECORD = 'bench/figures.json';
const PAGE = 'docs/benchmarks.md';
const CHART = 'docs/benchmarks.svg';
const README = 'README.md';

const HEADER = ['Work', 'Short records', 'Fat records (webhooks)'];
/** The headlines that the README repeats. */
const IN_README = [0, 2, 4, 7, 10];

interface Result {
  suite: string;
  machine: string;
  rows: Row[];
}

/** A column that no row uses is left out. */
function table(header: string[], body: string[][]): string {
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

/** Rows that were measured on both the emoji and the webhooks stand side by side. */
function tableOf(rows: Row[]): string {
  const figureOn = (data: string, work: string) =>
    rows.filter((row) => row.work === `${work}, ${data}`).map((row) => cellsOf(row)[1])[0] ?? '';
  const works = [...new Set(rows.map(({ work }) => /^(.*), (?:emoji|webhooks)$/.exec(work)?.[1]))];
  if (works.includes(undefined))
    return table(['Work', 'Result', 'Time', 'By hand'], rows.map(cellsOf));
  const body = (works as string[]).map((work) => [
    work,
    figureOn('emoji', work),
    figureOn('webhooks', work),
  ]);
  return table(['Work', 'Emoji', 'Webhooks'], body);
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

const between = (name: string) =>
  new RegExp(`(?<=<!-- ${name} -->\\n).*(?=<!-- end of ${name} -->)`, 's');

/** Replaces the rows of the suites in `measured`, and keeps those of the others. `titles` names the page's suites. */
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
  const headlines = headlinesOf((name) => results.find(({ suite }) => suite === name)?.rows ?? []);
  const isBelow = (row: Row) => !row.isDetail && !(headlines.shown as Row[]).includes(row);
  const sections = results.map(
    ({ suite, rows }) => `### ${titles[suite]} (\`${suite}\`)\n\n${tableOf(rows.filter(isBelow))}`,
  );
  const opening = table(HEADER, headlines.cells);
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(3)) : value;
  writeFileSync(RECORD, JSON.stringify(results, rounded));
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8')
      .replace(between('headlines'), () => `\n${machinesOf(results)}\n\n${opening}\n\n`)
      .replace(between('figures'), () => `\n${sections.join('\n\n')}\n\n`),
  );
  const forReadme = table(
    HEADER,
    headlines.cells.filter((_, at) => IN_README.includes(at)),
  );
  const caption = `How many times as fast as each peer, on Node ${Number.parseInt(process.versions.node, 10)} and ${cpus().length} cores:`;
  writeFileSync(
    README,
    readFileSync(README, 'utf8').replace(
      between('headlines'),
      () => `\n${caption}\n\n${forReadme}\n\n`,
    ),
  );
  writeFileSync(CHART, chart(headlines.charted));
  execFileSync('npm', ['run', '-s', 'format', '--', RECORD, PAGE, CHART], { stdio: 'inherit' });
}
