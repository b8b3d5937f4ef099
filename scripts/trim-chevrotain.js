// An esbuild plugin that leaves out the parts of Chevrotain that our lexer and parser settings never
// reach. test/package/built.test.js holds the built parser equal to one on the whole library.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const withoutBodies = (code) =>
  [...code.matchAll(/^export (?:function|const|class) (\w+)/gm)]
    .map(([, name]) => `export const ${name} = () => [];`)
    .join('\n');

const replacing = (part, by) => (code) => {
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

export const trimChevrotain = {
  name: 'trim-chevrotain',
  setup(build) {
    build.onResolve({ filter: /^lodash-es$/ }, () => ({
      path: fileURLToPath(new URL('native-lodash.js', import.meta.url)),
    }));
    for (const [name, trim] of Object.entries(TRIMS)) {
      const filter = new RegExp(`/chevrotain/lib/src/${name}\\.js$`.replaceAll('/', '[\\\\/]'));
      build.onLoad({ filter }, ({ path }) => ({ contents: trim(readFileSync(path, 'utf8')) }));
    }
  },
};
