// A bundler plugin that puts Chevrotain into the package, where none of it runs until a path needs it.
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { trimChevrotain } from './trim-chevrotain.js';

const USED = ['createToken', 'Lexer', 'EmbeddedActionsParser'];
const FACADE = '\0chevrotain';
const BANNER =
  '/*! Chevrotain (Apache-2.0) with lodash-es (MIT), with unused parts left out; see THIRD-PARTY-NOTICES.txt */';

/** Adds the files that it bundles to `bundledFiles`, for their licence notices. */
export async function lazyChevrotain(format, bundledFiles) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${USED} } from 'chevrotain';`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'cjs',
    target: 'es2022',
    banner: { js: BANNER },
    legalComments: 'none',
    plugins: [trimChevrotain],
    metafile: true,
    write: false,
  });
  for (const file of Object.keys(metafile.inputs)) bundledFiles.add(resolve(file));
  const library = outputFiles[0].text;
  // Node can leave the file unread. An ES module cannot load on demand, so there it is only left unrun.
  const load =
    format === 'cjs'
      ? "const load = () => require('./chevrotain.js');"
      : `let loaded;
         function run(module) { ${library}; return module.exports; }
         const load = () => (loaded ??= run({}));`;
  const getters = USED.map((name) => `get ${name}() { return load().${name}; }`);

  return {
    name: 'lazy-chevrotain',
    resolveId(id) {
      if (id === './chevrotain.js') return { id, external: true };
      return id === 'chevrotain' ? FACADE : null;
    },
    load: (id) => (id === FACADE ? `${load}\nmodule.exports = { ${getters} };` : null),
    generateBundle() {
      if (format === 'cjs')
        this.emitFile({ type: 'asset', fileName: 'chevrotain.js', source: library });
    },
  };
}
