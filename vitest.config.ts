// `npm test` is the quick suite, and `--mode thorough` the same with more cases. `--mode slow` runs what
// needs compilers, huge inputs, the network or a browser, and `--mode fuzz` is the long fuzz run.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const pathTo = (file: string) => fileURLToPath(new URL(file, import.meta.url));

const alias = [
  { find: /^stepwalk(\/typed)?$/, replacement: pathTo('src/index.ts') },
  { find: /^stepwalk\/(jit|json|migrate)$/, replacement: pathTo('src/$1/index.ts') },
  { find: /^stepwalk\/(lite|matchers)$/, replacement: pathTo('src/$1.ts') },
];

const suite = (name: string, options: object) => ({
  resolve: { alias },
  test: {
    name,
    setupFiles: 'test/support/seed.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...options,
  },
});

/**
 * The quick test files share processes, since starting one costs more than most files do. A file
 * that changes a built-in prototype gets its own: V8 stays slow even after the change is undone.
 */
function quickSuites() {
  const CHANGES_PROTOTYPE =
    /\b(Object|Array)\.prototype(\[.*\]|\.\w+) = |\((Object|Array)\.prototype, /;
  const isolated = readdirSync(pathTo('test'), { recursive: true, encoding: 'utf8' })
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith('.test.ts'))
    .filter((file) => CHANGES_PROTOTYPE.test(readFileSync(pathTo(file), 'utf8')));
  return [
    suite('quick', { include: ['test/**/*.test.ts'], exclude: isolated, isolate: false }),
    suite('isolated', { include: isolated }),
  ];
}

function suitesFor(mode: string) {
  // One file at a time, since packing the package rebuilds dist/, which the others read.
  if (mode === 'slow')
    return [suite(mode, { include: ['test/**/*.slow.ts'], fileParallelism: false })];
  if (mode === 'fuzz') return [suite(mode, { include: ['test/fuzz/*.test.ts'] })];
  return quickSuites();
}

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: 'test/support/build-first.ts',
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: mode === 'slow' ? 1 : '100%',
    // A project does not inherit the mode, which tests read to choose how many cases to try.
    projects: suitesFor(mode).map((project) => ({ ...project, mode })),
  },
}));
