// The README names the oldest browsers. TypeScript's ES2023 library also has methods that they lack.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const NEWER = /\.(with|toSorted|toSpliced|toReversed)\(|\bstatic \{/;

test('no file for browsers uses a copying array method or a static block', () => {
  const files = readdirSync('dist/esm', { recursive: true }).filter((file) => file.endsWith('.js'));
  expect(files).toContain('index.js');
  const lines = files.flatMap((file) => readFileSync(`dist/esm/${file}`, 'utf8').split('\n'));
  expect(lines.filter((line) => NEWER.test(line))).toEqual([]);
});
