// `npm start`, which starts several processes for each run.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/run.js';

test('npm start shows the example, and finds files where the user is', () => {
  const env = { ...process.env, INIT_CWD: scratchFolder({ 'mine.json': '{"id":7}' }) };
  const start = (...args) =>
    spawnSync(process.execPath, ['--import=tsx', 'scripts/start.ts', ...args], {
      env,
      encoding: 'utf8',
    });
  expect(start().stdout).toMatch(
    /"Light where you need it"\n.*\n"prototype"\n.*\n"Order the parts"/,
  );
  expect(start('-r', 'company.name').stdout).toBe('Lantern Works\n');
  expect(start('id', 'mine.json').stdout).toBe('7\n');
  expect(start('absent').status).toBe(1);
});
