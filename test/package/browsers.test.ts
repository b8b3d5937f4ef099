// Safari before 16.4 cannot read a lookbehind. One in a literal makes the import throw, and one in a
// pattern built later makes that call throw. The command runs only in Node, and may have them.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const LOOKBEHIND = /\(\?<[=!]/;

test('no file for browsers holds a lookbehind', () => {
  const files = readdirSync('dist/esm', { recursive: true }).filter((file) => file.endsWith('.js'));
  expect(files).toContain('index.js');
  const lines = files.flatMap((file) => readFileSync(`dist/esm/${file}`, 'utf8').split('\n'));
  expect(lines.filter((line) => LOOKBEHIND.test(line))).toEqual([]);
});

test('no pattern built at run time holds a lookbehind', () => {
  // Between them the paths reach the scanner, the lexer, the automaton and every list of repairs.
  const script = String.raw`
    const sources = [];
    const record = (Native, args) => (sources.push(String(args[0])), new Native(...args));
    globalThis.RegExp = new Proxy(RegExp, {
      construct: record,
      apply: (Native, _, args) => record(Native, args),
    });
    const { compile, from } = await import('./dist/esm/index.js');
    const attempt = (run) => { try { run(); } catch (error) { if (!error.code) throw error; } };
    for (const path of [
      'a[0]', '[?@ =~ /\\b[a-c]\\p{L}$/i]', '/a', 'a,', '[?@ # 1]',
      '[?@.* == 1]', '[?a = 1 and @.b.some(x => x)', '$["\\ud800"]',
    ]) for (const strict of [false, true]) attempt(() => compile(path, { strict }).query(['ab']));
    attempt(() => from([]).where('[?@.a]'));
    console.log(JSON.stringify(sources));`;
  const sources = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((source) => LOOKBEHIND.test(source))).toEqual([]);
});
