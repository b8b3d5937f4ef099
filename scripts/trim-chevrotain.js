// An esbuild plugin that leaves out the parts of Chevrotain that our lexer and parser settings never
// reach: about 30% of its size. test/package/built.test.js holds the built parser equal to the whole one.
import { readFileSync } from 'node:fs';

const UNREACHED = [
  // Checks of the grammar, which a test runs on the whole library instead.
  'parse/grammar/checks',
  // Default messages; the parser brings its own.
  'parse/errors_public',
  // Syntax trees; the parser builds steps directly.
  'parse/cst/cst_visitor',
  // Analysis of token patterns, which `safeMode` turns off.
  'scan/reg_exp',
  'scan/reg_exp_parser',
];

// Chevrotain passes lodash only functions, and clones only arrays and plain objects.
const SIMPLER = {
  _baseIteratee: 'export default (iteratee) => iteratee;',
  clone: 'export default (value) => (Array.isArray(value) ? [...value] : { ...value });',
};

/** Matches the files of a package that have one of the given names. */
const filesOf = (folder, names) =>
  new RegExp(`${folder}/(${names.join('|')})\\.js$`.replaceAll('/', '[\\\\/]'));

export const trimChevrotain = {
  name: 'trim-chevrotain',
  setup(build) {
    build.onLoad({ filter: filesOf('/chevrotain/lib/src', UNREACHED) }, ({ path }) => {
      const exported = readFileSync(path, 'utf8').matchAll(
        /^export (?:function|const|class) (\w+)/gm,
      );
      return {
        contents: [...exported].map(([, name]) => `export const ${name} = () => [];`).join('\n'),
      };
    });
    build.onLoad({ filter: filesOf('/chevrotain/lib/src', ['scan/lexer_public']) }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll(
        'this.config.skipValidations === false',
        'false',
      ),
    }));
    build.onLoad({ filter: filesOf('/chevrotain/lib/src', ['scan/lexer']) }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace('initCharCodeToOptimizedIndexMap();', ''),
    }));
    build.onLoad({ filter: filesOf('/lodash-es', Object.keys(SIMPLER)) }, ({ path }) => ({
      contents: SIMPLER[/(\w+)\.js$/.exec(path)[1]],
    }));
  },
};
