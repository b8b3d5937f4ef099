import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { CASES } from './hostile-cases.js';

// The cap only tells an end from none; it is no measure of speed.
const TIME_CAP = 100_000;

test.for(Object.keys(CASES))('%s ends within a heap of 512 MB', async (name) => {
  const flags = [
    '--max-old-space-size=512',
    '--expose-gc',
    '--import=tsx',
    'test/json/hostile-cases.ts',
    name,
  ];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { timeout: TIME_CAP });
  expect(stdout.trim()).toBe(CASES[name][1]);
});
