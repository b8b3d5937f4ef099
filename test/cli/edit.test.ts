// --set, --set-text, --delete and -i: the library's edit, with every other byte as it was.
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { removeIn, setIn } from 'stepwalk';
import { getJson } from 'stepwalk/json';
import { describe, expect, test } from 'vitest';
import { Cases } from '../released/cases.js';
import { runs } from '../support/seed.js';
import { scratchFolder, stepwalk } from './run.js';

const CONFIG =
  '// top\r\n{\r\n\t"10": 1.0, // ten\r\n\t"2": [1, 2, 3], /* é */\r\n\t"n": NaN // last\r\n}';

test.for([
  [['10', '--set-text', 'a"b'], CONFIG, CONFIG.replace('1.0', '"a\\"b"')],
  [['2[1]', '--set', '{"9": 1.50, "1": 0}'], CONFIG, CONFIG.replace(' 2,', ' {"9":1.50,"1":0},')],
  [['2[3]', '--set', '4'], CONFIG, CONFIG.replace('3]', '3, 4]')],
  [
    ['a.b', '--set', '1'],
    CONFIG,
    CONFIG.replace('N // last', 'N, // last\r\n\t"a": {\r\n\t\t"b": 1\r\n\t}'),
  ],
  [['2[?@ != 2]', '--delete'], CONFIG, CONFIG.replace('1, 2, 3', '2')],
  [['10', '--delete'], CONFIG, CONFIG.replace('"10": 1.0, ', '')],
  [['n', '--delete'], CONFIG, CONFIG.replace('],', ']').replace('"n": NaN ', '')],
  [['b', '--delete'], '{\n  "a": 1,\n  "b": [\n    2\n  ]\n}\n', '{\n  "a": 1\n}\n'],
  [['b', '--delete'], '{\n  "a": 1,\n  "b": 2,\n}', '{\n  "a": 1,\n}'],
  [['b', '--set', '2'], '{\n  "a": 1,\n}', '{\n  "a": 1,\n  "b": 2,\n}'],
  [['a.b', '--set', '2'], '{\n  "a": {}\n}', '{\n  "a": {\n    "b": 2\n  }\n}'],
  [
    ['a[0]', '--set', '2'],
    '{\n  "a": [\n    // none\n  ]\n}',
    '{\n  "a": [\n    // none\n    2\n  ]\n}',
  ],
  [['a[*].b', '--set', '2'], '{\n  "a": [{}, {}]\n}', '{\n  "a": [{"b": 2}, {"b": 2}]\n}'],
  [['a.b', '--set', '2'], '{"a":null}', '{"a":{"b":2}}'],
  [['a', '--set', '3'], '{"a":1,"a":2}', '{"a":1,"a":3}'],
  [['a', '--delete'], '{ "a": 1, "b": 0, "a": 2 }', '{ "b": 0 }'],
  [['..a', '--delete'], '{"a":{"a":1},"b":[{"a":2}]}', '{"b":[{}]}'],
  [['.', '--set', '[]'], ' {"a":1} // x', ' [] // x'],
  [["['__proto__']", '--set', '1'], '{}', '{"__proto__":1}'],
  [
    ['[?@ == 9007199254740993]', '--delete'],
    '[9007199254740992.0,9007199254740993]',
    '[9007199254740992.0]',
  ],
  [
    ['ok', '--set', '[1]', '--where', '@.n > 1'],
    '{"n":1}\n\x1e{"n":2}\n',
    '{"n":1}\n\x1e{"n":2,"ok":[1]}\n',
  ],
])('%j on %j', async ([args, input, stdout]) => {
  expect(await stepwalk(args, input)).toEqual({ status: 0, stdout, stderr: '' });
});

test('the result is what the library gives, in any layout, and keeps the comments beside it', async () => {
  const GAPS = ['', '', ' ', '\n', '\r\n  ', ' /* , */ ', ' // ]\n'];
  let edits = 0;
  const property = fc.asyncProperty(fc.noBias(fc.integer()), async (seed) => {
    const cases = new Cases(seed);
    const data = JSON.parse(JSON.stringify(cases.container()));
    const path = cases.oneIn(2) ? cases.plainPath(data) : cases.path(data);
    const spaced = (token) =>
      token[0] === '"' ? token : cases.pick(GAPS) + token + cases.pick(GAPS);
    const text = `/* kept */${JSON.stringify(data).replace(/"(?:[^"\\]|\\.)*"|[[\]{},:]/g, spaced)}`;
    const deletes = cases.oneIn(2);
    const flags = deletes ? ['--delete'] : ['--set', '{"v":[1]}'];
    const { status, stdout } = await stepwalk(['query', ...flags, '--', path], text);
    let expected = null;
    try {
      expected = deletes ? removeIn(data, path) : setIn(data, path, { v: [1] });
    } catch {}
    if (!expected) {
      expect([status, stdout]).toEqual([2, '']);
      return;
    }
    expect([stdout.slice(0, 10), getJson(stdout, '$', { lenient: true })]).toEqual([
      '/* kept */',
      expected,
    ]);
    if (stdout !== text) edits++;
  });
  await fc.assert(property, { numRuns: runs(300) });
  expect(edits).toBeGreaterThan(runs(300) / 4);
});

describe('-i', () => {
  test.for([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('keeps %s, the mode and a symbolic link', async ([, encode]) => {
    const cwd = scratchFolder({ real: encode('{"v": "é"}\r\n') });
    chmodSync(join(cwd, 'real'), 0o750);
    symlinkSync('real', join(cwd, 'link'));
    const outcome = await stepwalk(['v', '--set-text', '😀', '-i', 'link'], '', { cwd });
    expect(outcome).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(readFileSync(join(cwd, 'real'))).toEqual(encode('{"v": "😀"}\r\n'));
    expect(statSync(join(cwd, 'real')).mode & 0o777).toBe(0o750);
    expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
    expect(readdirSync(cwd).sort()).toEqual(['link', 'real']);
  });

  test.for([
    [['a', '--set', '[1]', 'f'], 0, ''],
    [['absent', '--delete', 'f'], 1, 'nothing was changed'],
    [['a[0].b', '--set', '2', 'f'], 2, 'f:1: a[0] is a number, which has no children\n'],
    [['a[5]', '--set', '2', 'f'], 2, /^[^{]*a[^{]*$/],
    [['a', '--set', '2', 'f', 'broken'], 2, 'broken:1:2'],
    [['a', '--set', '2', 'f', 'packed'], 2, 'gzip'],
    [['a', '--set', '2.0.0', 'f'], 2, '--set-text 2.0.0'],
    [['a', '--set', '2', '--delete', 'f'], 2, 'cannot be used with'],
    [['a', '--set', '2'], 2, 'needs a file'],
    [['.', '--delete', 'f'], 2, 'cannot be deleted'],
    [['a', '--set', '2', '--set', '3', 'f'], 2, 'one edit'],
    [['a[]', '--set', '2', 'f'], 2, 'write [*]'],
    [['--set', '2', 'a.json', 'f'], 2, 'the path is missing'],
    [['a', 'f'], 2, '-i needs --set'],
  ])('%j leaves the file untouched', async ([args, status, message]) => {
    const cwd = scratchFolder({
      f: '{"a": [ 1 ]}',
      broken: '{',
      'a.json': '{}',
      packed: gzipSync('{}'),
    });
    const { ino } = statSync(join(cwd, 'f'));
    const outcome = await stepwalk(['-i', ...args], '{}', { cwd });
    expect(outcome.stderr).toMatch(message);
    expect([outcome.status, statSync(join(cwd, 'f')).ino]).toEqual([status, ino]);
  });
});
