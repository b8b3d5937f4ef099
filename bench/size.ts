// Fails if what users bundle, minified and gzipped, is over its budget.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { report } from './support/rows.js';

const BUDGETS = [
  ['`get` from `stepwalk/lite`', "export { get } from 'stepwalk/lite';", 2],
  ['Everything in `stepwalk`', "export * from 'stepwalk';", 65],
] as const;

for (const [what, contents, kilobytes] of BUDGETS) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const bytes = gzipSync(outputFiles.map(({ text }) => text).join(''), { level: 9 }).length;
  report({
    work: `${what}, minified and gzipped`,
    figure: `${(bytes / 1000).toFixed(2)} KB`,
  });
  if (bytes > kilobytes * 1000) {
    console.error(`${what} has ${bytes} bytes, which is over its budget of ${kilobytes} KB`);
    process.exitCode = 1;
  }
}
