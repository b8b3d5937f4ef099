// Runs the named suites, or all those of the page, each in a process of its own, and prints their figures.
// A full run also updates the benchmarks page. With `--write`, so does a run of some suites.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { updatePage } from './support/page.js';
import { lineOf, type Row } from './support/rows.js';

const TITLES = {
  get: 'Reading one value',
  query: 'Queries',
  migrate: 'The calls of jsonpath-plus',
  'path-set': 'Many paths in one walk',
  json: 'JSON text',
  'json-fallback': 'JSON text without WebAssembly',
  stream: 'Streams',
  log: 'A log of short records',
  command: 'A log of fat records',
  everyday: 'Everyday calls on mixed records',
  jit: 'Generated code',
  accelerate: 'Generated code on mixed records',
  extract: 'Extractors and rows',
  flat: 'Flattening',
  edit: 'Edits',
  redact: 'Redaction',
  'first-use': 'Starting',
  memory: 'Memory',
  scaling: 'Ten times the data',
  types: 'Types',
  size: 'Size, minified and gzipped',
};
/** The last two compare with earlier releases. That guards against a slowdown, and is not for the page. */
const SUITES = [...Object.keys(TITLES), 'query-release', 'json-release'];

/** Suites are compiled first and run on bare Node, since a loader would add to what they measure. */
async function compiled(name: string): Promise<string> {
  const outfile = `bench/.compiled/${name}.js`;
  await build({
    entryPoints: [`bench/${name}.ts`],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  });
  return outfile;
}

async function measure(name: string): Promise<Row[]> {
  const rows: Row[] = [];
  const suite = fork(await compiled(name), {
    execArgv: ['--expose-gc'],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  suite.on('message', (row: Row) => {
    rows.push(row);
    console.log(lineOf(row));
  });
  const [status] = await once(suite, 'close');
  if (status !== 0) throw new Error(`The suite ${name} failed`);
  return rows;
}

const { values, positionals: named } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = named.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite ${unknown}; there are ${SUITES.join(', ')}`);

const measured = new Map<string, Row[]>();
for (const name of named.length > 0 ? named : Object.keys(TITLES))
  measured.set(name, await measure(name));
if (values.write || named.length === 0) updatePage(TITLES, measured);
