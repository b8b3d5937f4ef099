// The built package, whose Chevrotain is trimmed and loads late, beside the source.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { compile } from 'stepwalk';
import { expect, test } from 'vitest';
import { pathParser } from '../fuzz/path-parser.js';
import { complianceTests } from '../support/compliance.js';
import { runs } from '../support/seed.js';
import { anyPath } from '../support/values.js';

const built = createRequire(import.meta.url)('../../dist/node/index.js');
const inNode = (code) => JSON.parse(execFileSync(process.execPath, ['-e', code]));

complianceTests(built.compile);

test('parses and refuses exactly as the source does', () => {
  const outcome = (parse, text) => {
    try {
      return parse(text).steps;
    } catch (error) {
      return `${error.name} ${error.message}`;
    }
  };
  const damaged = fc
    .tuple(anyPath, fc.nat(20), fc.constantFrom('', ...pathParser.pieces))
    .map(([text, at, piece]) => text.slice(0, at) + piece + text.slice(at + 1));
  fc.assert(
    fc.property(
      fc.oneof(anyPath, damaged),
      (text) => void expect(outcome(built.compile, text)).toEqual(outcome(compile, text)),
    ),
    { numRuns: runs(2000) },
  );
});

test('Chevrotain is loaded only when a path needs the parser', () => {
  const loaded = inNode(`
    const loaded = () => Object.keys(require.cache).some((file) => file.endsWith('parser.js'));
    const { get } = require('stepwalk');
    console.log(JSON.stringify(["a[0]['b c'][*]..b[1:]", 'a[?@]'].map((path) => (get({}, path), loaded()))))`);
  expect(loaded).toEqual([false, true]);
});

test('import and require share one engine', () => {
  const same = inNode(`import('stepwalk').then(({ LimitError, get }) => console.log(JSON.stringify([
    LimitError === require('stepwalk').LimitError, get({ a: 1 }, require('stepwalk/jit').compile('a'))])))`);
  expect(same).toEqual([true, 1]);
});

test('what is bundled has its licence notice', () => {
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
  for (const name of ['chevrotain', 'commander', 'csv-parse'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
});
