// The default subcommand, the command line and the exit statuses.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const DATA = '{"a":[{"b":"x"},{"b":"y\\n"}],"check":null,"query":1}';

test.for([
  [['a[*].b'], ['"x"', '"y\\n"']],
  [['query', 'a[0]', '-'], ['{"b":"x"}']],
  [
    ['-r', 'a[*].b'],
    ['x', 'y', ''],
  ],
  [['a[*].b', '--first'], ['"x"']],
  [['--paths', '-r', 'a[0].*'], ['a[0].b\tx']],
  [['--paths', '--strict', '$.a[0].b'], [`$['a'][0]['b']\t"x"`]],
  [['--paths', '--format', 'jsonl', 'a[0].b'], ['{"path":"a[0].b","value":"x"}']],
  [
    ['--pretty', 'a[0]'],
    ['{', '  "b": "x"', '}'],
  ],
  [['--format', 'json', 'a[*].b'], ['["x","y\\n"]']],
  [['.check'], ['null']],
  [['query', 'query'], ['1']],
  [['--format', 'json', 'query', 'query'], ['[1]']],
])('%j', async ([args, lines]) => {
  expect(await stepwalk(args, DATA)).toEqual(printed(...lines));
});

test('--pretty indents as JSON.stringify does', async () => {
  const values = [{ a: [], b: {}, c: [1, { d: null }] }, 'x'];
  expect(await stepwalk(['*', '--format', 'json', '--pretty'], JSON.stringify(values))).toEqual(
    printed(JSON.stringify(values, null, 2)),
  );
});

test('no match is status 1, and silent in a pipe', async () => {
  expect(await stepwalk(['b'], DATA)).toEqual({ status: 1, stdout: '', stderr: '' });
  expect(await stepwalk(['b', '--format', 'json'], DATA)).toMatchObject({
    status: 1,
    stdout: '[]\n',
  });
});

test('files are read in order, and --first stops at its match', async () => {
  const files = { one: '{"a":1}', two: '{"a":3} broken' };
  expect(await stepwalk(['a', 'one', '-', 'two'], '{"a":2}', { files })).toEqual({
    status: 2,
    stdout: '1\n2\n3\n',
    stderr: expect.stringContaining('stepwalk: two:1:9: '),
  });
  expect(await stepwalk(['--first', 'a', 'two', 'absent'], '', { files })).toEqual(printed('3'));
});

test.for([
  ['json', '[{"a":1}]\n'],
  ['csv', 'a\n1\n'],
  ['table', 'a\n-\n1\n'],
])('results before a fault are whole in %s', async ([format, stdout]) => {
  expect(await stepwalk(['$', '--format', format], '{"a":1}\n{')).toMatchObject({
    status: 2,
    stdout,
  });
});

test.for([
  [[], 'Usage: stepwalk'],
  [['a['], '^'],
  [['--strict', 'a'], '^'],
  [['a', '--prety'], 'Did you mean --pretty?'],
  [['a', '--format', 'xml'], 'jsonl, json, csv, tsv, table'],
  [['a', 'no\x1b[2J\nfile'], 'no\\u001b[2J\\nfile: no such file'],
  [['a', '.'], 'a folder'],
  [['flatten', '--depth', 'x'], 'whole number'],
  [['extract', 'a=a', 'data.json'], 'put a file after --'],
  [['package.json', 'name'], "the path comes before the file: stepwalk 'name' package.json"],
  [['extract', 'a=a', 'a=b'], "two columns are named 'a'"],
  [['extract', '--', 'data.json'], 'NAME=PATH'],
  [['check', '-'], 'standard input cannot hold both'],
])('%j is status 2', async ([args, message]) => {
  const stderr = expect.stringContaining(message);
  expect(await stepwalk(args, DATA)).toEqual({ status: 2, stdout: '', stderr });
});

test.for(['', 'query', 'flatten', 'unflatten', 'extract', 'check'])('%j has help', async (name) => {
  const { status, stdout } = await stepwalk([name, '--help'].filter(Boolean));
  expect(status).toBe(0);
  expect(stdout).toContain(`Usage: stepwalk ${name}`);
  expect(stdout.match(/Examples:/g)).toHaveLength(1);
});

test('--version is the version of the package', async () => {
  expect(await stepwalk(['--version'])).toEqual(
    printed(JSON.parse(readFileSync('package.json')).version),
  );
});
