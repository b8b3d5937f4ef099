// An esbuild plugin that leaves out the parts of Chevrotain that our lexer and parser settings never
// reach. test/package/built.test.ts checks that the built parser agrees with the untrimmed one.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'esbuild';

const withoutBodies = (code: string) =>
  [...code.matchAll(/^export (?:function|const|class) (\w+)/gm)]
    .map(([, name]) => `export const ${name} = () => [];`)
    .join('\n');

const replacing = (part: string, by: string) => (code: string) => {
  if (!code.includes(part)) throw new Error(`Chevrotain no longer has: ${part}`);
  return code.replaceAll(part, by);
};

const TRIMS = {
  // Checks of the grammar and the tokens, which a test runs on the whole library instead.
  'parse/grammar/checks': withoutBodies,
  'scan/lexer_public': replacing('this.config.skipValidations === false', 'false'),
  // Default messages; the parser brings its own.
  'parse/errors_public': withoutBodies,
  // Syntax trees; the parser builds steps directly.
  'parse/cst/cst_visitor': withoutBodies,
  api: replacing('export { generateCstDts } from "@chevrotain/cst-dts-gen";', ''),
  // The index of first characters, which `safeMode` turns off.
  'scan/reg_exp': withoutBodies,
  'scan/reg_exp_parser': withoutBodies,
  'scan/lexer': replacing('initCharCodeToOptimizedIndexMap();', ''),
};

export const trimChevrotain: Plugin = {
  name: 'trim-chevrotain',
  setup(build) {
    build.onResolve({ filter: /^lodash-es$/ }, () => ({
      path: fileURLToPath(new URL('native-lodash.ts', import.meta.url)),
    }));
    for (const [name, trim] of Object.entries(TRIMS)) {
      const filter = new RegExp(`/chevrotain/lib/src/${name}\\.js$`.replaceAll('/', '[\\\\/]'));
      build.onLoad({ filter }, ({ path }) => ({ contents: trim(readFileSync(path, 'utf8')) }));
    }
  },
};
