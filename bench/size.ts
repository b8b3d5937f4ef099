// Fails if the playground or what users bundle, minified and gzipped, is over its budget.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { report } from './support/rows.js';

const QUERY = "export { query } from 'stepwalk';";
const fromJsonEntry = (names: string) => `export { ${names} } from 'stepwalk/json';`;

/** What is measured, its code, its budget in kilobytes, and the code that it is added to, if any. */
const BUDGETS = [
  ['`get` from `stepwalk/lite`', "export { get } from 'stepwalk/lite';", 2.4],
  ['`set` from `stepwalk/lite`', "export { set } from 'stepwalk/lite';", 5.3],
  ['`flatten` from `stepwalk`', "export { flatten } from 'stepwalk';", 5],
  ['`query` from `stepwalk`', QUERY, 42],
  ['Everything in `stepwalk`', "export * from 'stepwalk';", 80.5],
  ['`getJson` and `queryJson`, added to `query`', fromJsonEntry('getJson, queryJson'), 24, QUERY],
  ['`streamJson`, added to `query`', fromJsonEntry('streamJson'), 31, QUERY],
  ['All of `stepwalk/json`, added to `query`', "export * from 'stepwalk/json';", 43.5, QUERY],
] as const;
const PLAYGROUND_KILOBYTES = 250;

async function sizeOf(contents: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles.map(({ text }) => text).join(''), { level: 9 }).length;
}

function holdToBudget(what: string, bytes: number, kilobytes: number): void {
  report({
    work: what,
    figure: `${(bytes / 1000).toFixed(2)} KB`,
  });
  if (bytes > kilobytes * 1000) {
    console.error(`${what} has ${bytes} bytes, which is over its budget of ${kilobytes} KB`);
    process.exitCode = 1;
  }
}

for (const [what, contents, kilobytes, base] of BUDGETS) {
  const bytes = base
    ? (await sizeOf(base + contents)) - (await sizeOf(base))
    : await sizeOf(contents);
  holdToBudget(what, bytes, kilobytes);
}

const page = gzipSync(readFileSync('dist/playground.html'), { level: 9 });
holdToBudget('The playground', page.length, PLAYGROUND_KILOBYTES);
