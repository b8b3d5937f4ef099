// `@FILE` in place of JSON.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const VALUE = '// note\r\n{"é": 1.50, "7": 12345678901234567890,}\r\n';
const WRITTEN = '{"é":1.50,"7":12345678901234567890}';

test.for([
  ['UTF-8', VALUE],
  ['UTF-8 with a mark', `\ufeff${VALUE}`],
  ['UTF-16', Buffer.from(`\ufeff${VALUE}`, 'utf16le')],
  ['gzip', gzipSync(VALUE)],
])('a file in %s gives its value, with exact numbers', async ([, content]) => {
  const run = (...args) => stepwalk(args, '{}\n', { files: { v: content } });
  expect(await run('a', '--set', '@v')).toEqual(printed(`{"a":${WRITTEN}}`));
  expect(await run('a', '--append', '@v')).toEqual(printed(`{"a":[${WRITTEN}]}`));
  expect(await run('.', '--merge', '@v')).toEqual(printed(WRITTEN));
});

test.for([
  [['id'], '12345678901234567891'],
  [['query', 'id'], '12345678901234567891'],
  [['extract', 'n=id'], '{"n":12345678901234567891}'],
  [['flatten'], '{"id":12345678901234567891}'],
])('--argjson reads a file for %j', async ([args, line]) => {
  const input = '{"id":12345678901234567890}\n{"id":12345678901234567891}\n';
  const flags = ['--where', '@.id == $id', '--argjson', 'id=@v'];
  const files = { v: '12345678901234567891\n' };
  expect(await stepwalk([...args, ...flags], input, { files })).toEqual(printed(line));
});

test.for([
  [['a', '--set-text', '@v'], '{"a":"@v"}'],
  [['b', '--append-text', '@v'], '{"a":"@v","b":["@v"]}'],
  [['a', '--rename', '@v'], '{"@v":"@v"}'],
  [['[?@ == $x]', '--arg', 'x=@v'], '"@v"'],
])('%j takes text as it is', async ([args, line]) => {
  expect(await stepwalk(args, '{"a":"@v"}\n', { files: { v: '1' } })).toEqual(printed(line));
});

test('@- is standard input', async () => {
  const outcome = await stepwalk(['a', '--set', '@-', 'f'], '[1.0]', { files: { f: '{}\n' } });
  expect(outcome).toEqual(printed('{"a":[1.0]}'));
});

test.for([
  [['a', '--set', '@ada'], /ada: no such file.*\n.*--set-text/],
  [['a', '--argjson', 'x=@ada'], /ada: no such file.*\n.*--arg\./],
  [['a', '--append', '@'], "--append needs a file's name"],
  [['a', '--set', '@.'], 'this is a folder'],
  [['a', '--merge', '@empty'], 'empty: the file is empty'],
  [['a', '--append', '@two'], 'two:2: --append takes one JSON value'],
  [['a', '--set', '@broken'], 'broken:2:1: '],
  [['a', '--set', '@nan'], 'nan: JSON has no NaN'],
  [['$.a', '--set', '@noted', '--strict'], 'noted:1:'],
  [['a', '--merge', 'noted'], '--merge @noted'],
  [['a', '--merge', '@operations'], 'this is a JSON Patch'],
  [['a', '--set', '@-'], 'standard input holds the value for --set'],
  [['a', '--set', '@-', '--argjson', 'x=@-', 'noted'], 'holds the value for --argjson'],
  [['check', '-', '--argjson', 'x=@-', 'noted'], 'holds the value for --argjson'],
])('%j is an error', async ([args, message]) => {
  const files = {
    empty: ' ',
    two: '1\n2\n',
    broken: '{"a":\n}',
    nan: '[NaN]',
    noted: '{} // note',
    operations: '[{"op":"remove","path":"/a"}]',
  };
  const stderr = expect.stringMatching(message);
  expect(await stepwalk(args, '{}', { files })).toEqual({ status: 2, stdout: '', stderr });
});
