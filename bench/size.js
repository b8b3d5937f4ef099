// Fails if what users bundle, minified and gzipped, is over its budget.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { report } from './support/measure.js';

const BUDGETS = [
  ['`get` from `stepwalk/lite`', "export { get } from 'stepwalk/lite';", 2],
  ['Everything in `stepwalk`', "export * from 'stepwalk';", 65],
];

for (const [what, contents, kilobytes] of BUDGETS) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  const met = bytes <= kilobytes * 1000;
  report({
    work: `${what}, minified and gzipped`,
    figure: `${(bytes / 1000).toFixed(2)} KB`,
    goal: `${kilobytes} KB`,
    met,
  });
  if (!met) process.exitCode = 1;
}
