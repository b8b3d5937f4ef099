// Runs the suites, each in a process of its own, and prints their figures.
// With no suite named it runs all, and rewrites the tables and the chart of the benchmarks page.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { chart } from './support/chart.js';

const SUITES = [
  'get',
  'query',
  'jit',
  'extract',
  'flat',
  'edit',
  'first-use',
  'command',
  'memory',
  'scaling',
  'types',
  'size',
];
const PAGE = 'docs/benchmarks.md';
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;

const times = (ratio) => (ratio === undefined ? '' : `${Number(ratio.toPrecision(3))}×`);
const missed = (goal, met) => (met ? goal : `${goal}, **missed**`);
const line = (cells) =>
  `| ${cells.map((cell) => (cell ?? '').replaceAll('|', '\\|')).join(' | ')} |`;
const table = (header, lines) => [line(header), line(header.map(() => '---')), ...lines].join('\n');

function lineOf({ work, time, peer, ratio, target, limit, figure, goal, met }) {
  if (figure) return line([work, figure, goal && missed(goal, met)]);
  return line([
    work,
    time,
    peer,
    times(ratio),
    target && missed(times(target), ratio >= target),
    times(limit),
  ]);
}

const named = process.argv.slice(2);
const unknown = named.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite ${unknown}; there are ${SUITES.join(', ')}`);

const rows = [];
for (const name of named.length > 0 ? named : SUITES) {
  const suite = fork(`bench/${name}.js`, {
    execArgv: ['--expose-gc'],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  suite.on('message', (row) => {
    rows.push(row);
    console.log(lineOf(row));
  });
  const [status] = await once(suite, 'close');
  if (status !== 0) throw new Error(`The suite ${name} failed`);
}

if (named.length === 0) {
  const ratios = rows.filter((row) => !row.figure);
  const figures = [
    `Measured with Node ${process.versions.node} on ${cpus().length} cores (${cpus()[0].model.trim()}).`,
    table(['Work', 'Time', 'Fastest peer', 'Ratio', 'Target', 'By hand'], ratios.map(lineOf)),
    table(['Measure', 'Figure', 'Target'], rows.filter((row) => row.figure).map(lineOf)),
  ];
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(FIGURES, () => `${figures.join('\n\n')}\n`),
  );
  writeFileSync('docs/benchmarks.svg', chart(ratios));
  execFileSync('npm', ['run', '-s', 'format', '--', PAGE, 'docs/benchmarks.svg'], {
    stdio: 'inherit',
  });
}
