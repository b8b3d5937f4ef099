// --set, --set-text, --delete and -i: the library's edit, with every other byte as it was.
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { FileDraft } from '../../src/cli/replace-file.js';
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
  [['b', '--set', '2'], '{\n  "a": 1 \r\n}', '{\n  "a": 1, \r\n  "b": 2\r\n}'],
  [['a.b', '--set', '2'], '{"a":null}', '{"a":{"b":2}}'],
  [['a', '--set', '1'], '{ // c\u00a0\n}', '{ // c\u00a0\n  "a":1\n}'],
  [['[0]', '--set', '1'], '[ // c\u2028\r]', '[ // c\u2028\r  1\r]'],
  [['.', '--set', '1'], '{}[]2 {}\x1a', '1\n1\n\n1 1\x1a'],
  [['a', '--set', '["é",1]'], '{"a":[ "\\u00e9", /**/ 1, ]}', '{"a":[ "\\u00e9", /**/ 1, ]}'],
  [['a', '--set', '12'], '{"a":1}{"a":12.0}', '{"a":12}{"a":12}'],
  [['..p', '--delete'], '{"d":{"p":"s1"},"d":{"p":"s2"}}', '{"d":{},"d":{}}'],
  [['d.p', '--delete'], '{"d":{"p":1,"q":2},"d":{"p":3},"d":0}', '{"d":{"q":2},"d":{},"d":0}'],
  [['..p', '--delete'], '{"d":{"e":[{"p":1,"p":2}],"e":1},"d":0}', '{"d":{"e":[{}],"e":1},"d":0}'],
  [['[?@ == 1]', '--delete'], '{"a":1,"a":2,"b":3,"b":1}', '{"a":2}'],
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

test.for([
  ['a', '{"a":1,\n"a":2}', '{"a":1,\n"a":3}', ':1: this a keeps'],
  [
    '..p',
    '{"x":0,\n"d":{"p":1},"d":{"p":2}}',
    '{"x":0,\n"d":{"p":1},"d":{"p":3}}',
    ':2: this d.p ',
  ],
  ['d.p', '{"d":{"p":3,"q":1},"d":{"p":2}}', '{"d":{"p":3,"q":1},"d":{"p":3}}', /^$/],
])('setting %s in %j warns of an old value that a repeated key hides', async (row) => {
  const [path, input, stdout, warning] = row;
  expect(await stepwalk([path, '--set', '3'], input)).toEqual({
    status: 0,
    stdout,
    stderr: expect.stringMatching(warning),
  });
});

test.for([
  [['{"a":1} // c', '{"a":2}'], '{"a":3} // c\n{"a":3}'],
  [['{"a":1}\n', '', '\ufeff{"a":2}', '{"a":2}\n'], '{"a":3}\n{"a":3}\n{"a":3}\n'],
  [['{"a":1}', Buffer.from('\ufeff{"a":2,"é":0}', 'utf16le')], '{"a":3}\n{"a":3,"é":0}'],
])('the files %j stay apart on standard output', async ([contents, stdout]) => {
  const files = { ...contents };
  const outcome = await stepwalk(['a', '--set', '3', ...Object.keys(files)], '', { files });
  expect(outcome).toEqual({ status: 0, stdout, stderr: '' });
});

test.for([
  ['UTF-8', Buffer.from('{"a":1,"b":"\xe9"}', 'latin1')],
  ['UTF-16', Buffer.from('{"a":1,"b":"\ud800"}', 'utf16le')],
  ['UTF-16', Buffer.from('{"a":1}\n', 'utf16le').subarray(0, -1)],
])('invalid %s is refused, and not repaired', async ([encoding, input]) => {
  expect(await stepwalk(['a', '--set', '3'], input)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(`invalid ${encoding}`),
  });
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
    [['a', '--set', '2', 'f', 'absent'], 2, 'absent: no such file'],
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
    expect(readdirSync(cwd)).toHaveLength(4);
  });

  test('writes the file that it read, where .. follows a link', async () => {
    const cwd = scratchFolder({ 'app.json': '{"other":1}' });
    mkdirSync(join(cwd, 'releases/v2'), { recursive: true });
    writeFileSync(join(cwd, 'releases/app.json'), '{"port":1}');
    symlinkSync('releases/v2', join(cwd, 'current'));
    await stepwalk(['port', '--set', '2', '-i', 'current/../app.json'], '', { cwd });
    expect(readFileSync(join(cwd, 'releases/app.json'), 'utf8')).toBe('{"port":2}');
    expect(readFileSync(join(cwd, 'app.json'), 'utf8')).toBe('{"other":1}');
  });

  test.for([
    ['write', 'b', '111', 'b: the disk is full\n'],
    ['finish', 'c', '111', 'c: the disk is full\n'],
    ['commit', 'a', '111', 'a: the disk is full\nNo file was changed.\n'],
    ['commit', 'c', '221', 'c: the disk is full\nOnly these were changed: a, b\n'],
  ])('leaves no draft when %s fails for %s', async ([method, failing, after, message]) => {
    const cwd = scratchFolder({ a: '1', b: '1', c: '1' });
    const fail = () => {
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    };
    const draft = (path) =>
      Object.assign(new FileDraft(path), path.endsWith(`/${failing}`) && { [method]: fail });
    const outcome = await stepwalk(['.', '--set', '2', '-i', 'a', 'b', 'c'], '', { cwd, draft });
    expect(outcome).toEqual({ status: 2, stdout: '', stderr: `stepwalk: ${message}` });
    const contents = readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'utf8'));
    expect(contents.join('')).toBe(after);
  });
});
