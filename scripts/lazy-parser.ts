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

/** Node can leave the whole parser unread, as the entry `parser`. An ES module cannot load on demand. */
export const requireParserLate: Plugin = {
  name: 'require-parser-late',
  resolveId(id, importer) {
    if (importer === '\0parse') return { id, external: true };
    return id.endsWith('/grammar/parse.js') ? '\0parse' : null;
  },
  load: (id) =>
    id === '\0parse'
      ? "let parser; export const parse = (text, dialect) => (parser ??= require('./parser.js')).parse(text, dialect);"
      : null,
};
