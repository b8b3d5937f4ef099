// Fails if what users bundle, minified and gzipped, is over its budget.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { report } from './support/rows.js';

const QUERY = "export { query } from 'stepwalk';";

/** What is measured, its code, its budget in kilobytes, and the code that it is added to, if any. */
const BUDGETS = [
  ['`get` from `stepwalk/lite`', "export { get } from 'stepwalk/lite';", 2],
  ['Everything in `stepwalk`', "export * from 'stepwalk';", 68],
  [
    'What `getJson` and `queryJson` add to `query`',
    "export { getJson, queryJson } from 'stepwalk/json';",
    15.5,
    QUERY,
  ],
  ['What all of `stepwalk/json` adds to `query`', "export * from 'stepwalk/json';", 18.5, QUERY],
] as const;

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

for (const [what, contents, kilobytes, base] of BUDGETS) {
  const bytes = base
    ? (await sizeOf(base + contents)) - (await sizeOf(base))
    : await sizeOf(contents);
  report({
    work: `${what}, minified and gzipped`,
    figure: `${(bytes / 1000).toFixed(2)} KB`,
  });
  if (bytes > kilobytes * 1000) {
    console.error(`${what} has ${bytes} bytes, which is over its budget of ${kilobytes} KB`);
    process.exitCode = 1;
  }
}
