import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (file) => fileURLToPath(new URL(`src/${file}`, import.meta.url));

// `--mode slow` runs what needs compilers, huge inputs, the network or a browser.
// `--mode fuzz` is the long fuzz run.
const SUITES = { slow: 'test/**/*.slow.ts', fuzz: 'test/fuzz/*.test.ts' };

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^stepwalk$/, replacement: source('index.ts') },
      { find: /^stepwalk\/jit$/, replacement: source('jit/index.ts') },
      { find: /^stepwalk\/(lite|matchers)$/, replacement: source('$1.ts') },
    ],
  },
  test: {
    include: [SUITES[mode] ?? 'test/**/*.test.ts'],
    // Packing the package rebuilds dist/, which the other slow tests read.
    fileParallelism: mode !== 'slow',
    globalSetup: 'test/support/build-first.ts',
    setupFiles: 'test/support/seed.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
