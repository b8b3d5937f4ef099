// Builds dist/. Node gets one CommonJS copy that both `import` and `require` reach, so there is one
// engine and one set of error classes; bundlers and browsers get ES modules that tree-shake.
// `--no-types` is the quick build: it leaves out the declarations, which take most of the time, and
// the playground, unless `--playground` asks for that.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { type OutputChunk, type Plugin, rolldown } from 'rolldown';
import { type Entries, ownChunks, sharedChunks } from './chunks.js';
import { bundledChevrotain, requireParserLate } from './lazy-parser.js';
import { noticesFor } from './notices.js';
import { buildPlayground } from './playground.js';
import { buildWasm } from './wasm.js';

const require = createRequire(import.meta.url);
const dist = resolve('dist');
const { version }: { version: string } = JSON.parse(readFileSync('package.json', 'utf8'));
const LIBRARY = {
  index: 'src/index.ts',
  lite: 'src/lite.ts',
  jit: 'src/jit/index.ts',
  json: 'src/json/index.ts',
  migrate: 'src/migrate/index.ts',
  matchers: 'src/matchers.ts',
};
const bundledFiles = new Set<string>();

/**
 * A plugin that replaces every match in the bundler's output. A new version of the bundler may write
 * its code differently, so finding no match fails the build: the rewrite would be lost in silence.
 */
const rewriting = (
  name: string,
  pattern: RegExp,
  replacement: (match: string, ...groups: string[]) => string,
): Plugin => ({
  name,
  generateBundle(_, files) {
    const chunks = Object.values(files).filter((file) => file.type === 'chunk');
    if (!chunks.some(({ code }) => code.search(pattern) >= 0))
      throw new Error(`${name} finds nothing in the bundler's output that matches ${pattern}`);
    for (const chunk of chunks) chunk.code = chunk.code.replace(pattern, replacement);
  },
});

/** Turns the getters between chunks into values. No export is reassigned, and getters slow hot loops. */
const plainExports = rewriting(
  'plain-exports',
  /Object\.defineProperty\(exports, ['"]([\w$]+)['"], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/g,
  (_, name, value) => `exports.${name} = ${value};`,
);

/** No file does anything by being imported, and bundlers warn of an import that takes nothing from one. */
const withoutBareImports = rewriting('without-bare-imports', /^import "[^"]*";\n/gm, () => '');

/** One character outside ASCII makes Node decode and scan the whole file at half the speed. */
const asciiOnly = rewriting(
  'ascii-only',
  /[\x80-\uffff]/g,
  (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
);

async function bundle(folder: string, format: 'esm' | 'cjs', input: Entries) {
  const chevrotain = await bundledChevrotain(format, bundledFiles);
  const build = await rolldown({
    input,
    platform: format === 'cjs' ? 'node' : 'neutral',
    plugins:
      format === 'cjs'
        ? [chevrotain, requireParserLate, plainExports, asciiOnly]
        : [chevrotain, withoutBareImports],
    preserveEntrySignatures: 'allow-extension',
    transform: { target: 'es2022', define: { STEPWALK_VERSION: JSON.stringify(version) } },
  });
  const { output } = await build.write({
    dir: join(dist, folder),
    format,
    strict: true,
    chunkFileNames: '_[name].js',
    codeSplitting: { groups: (format === 'cjs' ? sharedChunks : ownChunks)(input) },
    comments: { jsdoc: false, annotation: format === 'esm' },
    dynamicImportInCjs: false,
    minifyInternalExports: false,
  });
  const chunks = output.filter((file) => file.type === 'chunk');
  for (const chunk of chunks) for (const file of chunk.moduleIds) bundledFiles.add(file);
  return chunks.filter((chunk) => chunk.isEntry);
}

/** Gives an entry its types, for `import` and for `require`. */
function writeTypeWrappers(name: string, source: string) {
  const types = `export * from './types/${source.replace(/ts$/, 'js')}';\n`;
  for (const ending of ['d.ts', 'd.mts'])
    writeFileSync(join(dist, 'node', `${name}.${ending}`), types);
}

/** Gives `import` the CommonJS copy of an entry. */
function writeImportWrapper({ name, exports }: OutputChunk) {
  const code = `import entry from './${name}.js';\n\nexport const { ${exports.join(', ')} } = entry;\n`;
  writeFileSync(join(dist, 'node', `${name}.mjs`), code);
}

function writeTypes() {
  const folder = join(dist, 'node/types');
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--declaration', '--noCheck'];
  execFileSync(
    process.execPath,
    [require.resolve('typescript/bin/tsc'), ...flags, '--outDir', folder],
    { stdio: 'inherit' },
  );
  rmSync(join(folder, 'src/cli'), { recursive: true, force: true });
}

rmSync(dist, { recursive: true, force: true });
await buildWasm();
const isQuick = process.argv.includes('--no-types');
const entries = await bundle('esm', 'esm', LIBRARY);
// Before the command is bundled, since the page lists the notices of all that is bundled so far.
if (!isQuick || process.argv.includes('--playground'))
  await buildPlayground(join(dist, 'playground.html'), bundledFiles);
await bundle('node', 'cjs', { ...LIBRARY, parser: 'grammar/parse.ts', cli: 'src/cli/bin.ts' });
writeFileSync(join(dist, 'node/package.json'), '{ "type": "commonjs" }\n');
for (const entry of entries) writeImportWrapper(entry);
// `stepwalk/typed` has only types: package.json gives it the code of the main entry.
const declarations = { ...LIBRARY, jit: 'src/jit-types.ts', typed: 'src/typed.ts' };
for (const [name, source] of Object.entries(declarations)) writeTypeWrappers(name, source);
chmodSync(join(dist, 'node/cli.js'), 0o755);
if (!isQuick) writeTypes();
writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), noticesFor(bundledFiles));
