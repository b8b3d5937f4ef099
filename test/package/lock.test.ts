import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

// With an address in the lock file, `npm ci` would ignore the registry that a contributor has set.
test('the lock file names no registry', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
});
