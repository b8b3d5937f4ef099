// Bundler plugins that put Chevrotain into the package, where none of it runs until a path needs it.
import { resolve } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'rolldown';
import { trimChevrotain } from './trim-chevrotain.js';

const USED = ['createToken', 'Lexer', 'EmbeddedActionsParser'];
const BANNER =
  '/*! Chevrotain (Apache-2.0), with unused parts left out; see THIRD-PARTY-NOTICES.txt */';

/** Adds the files that it bundles to `bundledFiles`, for their licence notices. */
export async function bundledChevrotain(
  format: 'esm' | 'cjs',
  bundledFiles: Set<string>,
): Promise<Plugin> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${USED} } from 'chevrotain';`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    // Node loads the whole parser late. An ES module cannot, so there Chevrotain is built as
    // CommonJS, which can be wrapped in a function and run on first use.
    format: format === 'cjs' ? 'esm' : 'cjs',
    target: 'es2022',
    banner: { js: BANNER },
    legalComments: 'none',
    plugins: [trimChevrotain],
    metafile: true,
    write: false,
  });
  for (const file of Object.keys(metafile.inputs)) bundledFiles.add(resolve(file));
  const bundled = outputFiles.map(({ text }) => text).join('');
  const facade = `let loaded;
    function run(module) { ${bundled}; return module.exports; }
    module.exports = { ${USED.map((name) => `get ${name}() { return (loaded ??= run({})).${name}; }`)} };`;
  const code = format === 'cjs' ? bundled : facade;
  return {
    name: 'bundled-chevrotain',
    resolveId: (id) => (id === 'chevrotain' ? '\0chevrotain' : null),
    load: (id) => (id === '\0chevrotain' ? code : null),
  };
}

const PARSE = '\0parse';

// Jest's `resetModules` empties the cache of `require`. A parser that then required the shared
// chunks would get second copies, with other error classes. So its loader hands it its own.
const PARSE_LATE = `const loaded = { './_core.js': module.exports, './_plain.js': require('./_plain.js') };
let parser;
export const parse = (...args) =>
  (parser ??= require('./parser.js')((file) => loaded[file] ?? require(file), {})).parse(...args);`;

/** Makes Node read the parser's file only when a path needs it. An ES module cannot do so. */
export const requireParserLate: Plugin = {
  name: 'require-parser-late',
  resolveId(id, importer) {
    if (importer === PARSE) return { id, external: true };
    return id.endsWith('/grammar/parse.js') ? PARSE : null;
  },
  load: (id) => (id === PARSE ? PARSE_LATE : null),
  generateBundle(_, files) {
    const parser = files['parser.js'];
    if (parser?.type !== 'chunk') throw new Error('The build has no entry named parser');
    // The parentheses make V8 compile the function at once, and not scan it twice.
    parser.code = `module.exports = (function (require, exports) {\n${parser.code}\nreturn exports;\n});\n`;
  },
};
