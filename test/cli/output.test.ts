// The flags that shape the output, --shape, and help for what people type by habit.
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const ODD = '{"10":2,"08":1.0,"2":{"b":1E2,"1":-0.0}}';
const ROWS = '[{"a":"=1","b":"x|y"}]';

test.for([
  [['$', '--verbatim'], ODD, [ODD]],
  [['*~', '--verbatim', '-r'], ODD, ['10', '08', '2']],
  [['[?@ == 1 || @.b == 100]', '--verbatim'], ODD, ['1.0', '{"b":1E2,"1":-0.0}']],
  [['2.b', '--verbatim'], ODD, ['1E2']],
  [['$', '--verbatim'], '{"b":",\\"1\\":","\\u0031":0,"b":3}', ['{"b":3,"1":0}']],
  [['2', '--verbatim', '--format', 'csv'], ODD, ['b,1', '1E2,-0.0']],
  [['flatten', '--verbatim'], ODD, ['{"10":2,"08":1.0,"2.b":1E2,"2.1":-0.0}']],
  [['unflatten', '--verbatim'], '10,08,2.b,2.1\n2,1.0,1E2,-0.0', [ODD]],
  [['$', '--format', 'csv', '--no-header', '--no-escape'], ROWS, ['=1,x|y']],
  [['$', '--format', 'csv', '--delimiter', '|', '--bom'], ROWS, ['\ufeffa|b', `'=1|"x|y"`]],
  [['extract', 'b=[0].b', '--format', 'tsv', '--no-header', '--bom'], ROWS, ['\ufeffx|y']],
  [['$', '--format', 'table', '--no-header'], ROWS, ['=1  x|y']],
  [['[0].a', '--color'], ROWS, ['\x1b[32m"=1"\x1b[0m']],
  [['.', '--pretty', '-c'], ROWS, [ROWS]],
  [['--raw-output', '.[].b'], ROWS, ['x|y']],
  [['extract', '--each', '.[]', 'row=.'], '[1]', ['{"row":1}']],
  [["['[]'][][?@ in [] || @[]]"], '{"[]":[[[1],[]]]}', ['[1]']],
])('%j', async ([args, input, lines]) => {
  expect(await stepwalk(args, input)).toEqual(printed(...lines));
});

test('a column that never matched gets a warning with a suggestion, also in a pipe', async () => {
  const input = '{"id":1}\n{"id":2,"user":{"name":"x"}}';
  const { status, stdout, stderr } = await stepwalk(['extract', 'id=id', 'n=user.nmae'], input);
  expect([status, stdout]).toEqual([0, '{"id":1,"n":null}\n{"id":2,"n":null}\n']);
  expect(stderr).toMatch(/^stepwalk: the column n never matched: .*Did you mean user\.name\?\n$/);
  expect((await stepwalk(['extract', 'n=user.name'], input)).stderr).toBe('');
});

describe('--shape', () => {
  const DATA = '{"items":[{"id":1,"a b":null},{"id":"x","a b":[""," y"]},{"id":3}]}';
  const shape = async (args, input) => (await stepwalk([...args, '--format', 'tsv'], input)).stdout;

  test('lists each path with its types, count and an example', async () => {
    const rows = [
      'items[*]\tobject\t3\t',
      'items[*].id\tnumber, string\t3\t1',
      "items[*]['a b']\tnull, array\t2\t",
      "items[*]['a b'][*]\tstring\t2\t y\n",
    ].join('\n');
    const header = 'path\ttypes\tcount\texample\n';
    expect(await shape(['--shape'], DATA)).toBe(
      `${header}$\tobject\t1\t\nitems\tarray\t1\t\n${rows}`,
    );
    expect(await shape(['--shape', 'items[]'], DATA)).toBe(header + rows);
  });

  test('takes a file with no path, and is a table', async () => {
    const { stdout } = await stepwalk(['--shape', 'a.json'], '', { files: { 'a.json': DATA } });
    expect(stdout).toMatch(/^path +types +count +example\n-+ /);
  });

  test('puts keys that are ids under *', async () => {
    const users = Array.from({ length: 9000 }, (_, at) => [1e6 + at, { tags: ['a', 'b'] }]);
    const text = JSON.stringify({ users: Object.fromEntries(users), list: [[users]] });
    const counts = (await shape(['--shape', '--no-header'], text)).match(/^\S+|\d+(?=\t)/gm);
    expect(counts.join(' ')).toBe(
      '$ 1 users 1 users.* 9000 users.*.tags 9000 users.*.tags[*] 18000 list 1 list[*] 1 list[*][*] 1 ' +
        'list[*][*][*] 9000 list[*][*][*][*] 18000 list[*][*][*][*].tags 9000 list[*][*][*][*].tags[*] 18000',
    );
  });
});

describe('on a narrow terminal', () => {
  const narrow = (columns) => ({ terminal: ['stdout'], env: { NO_COLOR: '1' }, columns });
  const widest = (text) => Math.max(...text.split('\n').map((line) => stringWidth(line)));

  test.for(['query', 'flatten', 'extract', 'check', '-h'])('the help of %s fits', async (name) => {
    for (const columns of [50, 80])
      expect(
        widest((await stepwalk([name, '--help'], '', narrow(columns))).stdout),
      ).toBeLessThanOrEqual(columns);
  });

  test('a table cuts its text and never its numbers, but is whole in a pipe', async () => {
    const input = JSON.stringify({
      id: 123456789012,
      text: '日本語'.repeat(9),
      more: 'x'.repeat(40),
    });
    const { stdout } = await stepwalk(['$', '--format', 'table'], input, narrow(32));
    expect(stdout.split('\n')[2]).toBe('123456789012  日本語…   xxxxxxx…');
    expect(
      (await stepwalk(['$', '--format', 'table'], input, { columns: 32 })).stdout,
    ).not.toContain('…');
  });
});

test.for([
  [['.items[] | .id'], "Write: stepwalk '.items[*].id'"],
  [['.items | length'], "Write: stepwalk 'length(.items)'"],
  [['.items[] | select(.id == 1)'], '--where'],
  [['.a | tostring'], "Use the shell's"],
  [['.name?'], 'Write: stepwalk .name'],
  [['.a[]?.b?'], "Write: stepwalk '.a[*].b'"],
  [['.name // "x"'], '|| echo DEFAULT'],
  [['.version = "2"'], `Write: stepwalk .version --set '"2"'`],
  [['.name//"x"'], '|| echo DEFAULT'],
  [['del(.a)'], '--delete'],
  [['.a, .b'], 'stepwalk extract'],
  [['.n += 1'], '--set JSON'],
  [['[?@.a = 1]'], '=='],
  [['a.json'], 'stepwalk . a.json'],
  [['flaten', 'a.json'], 'Did you mean: stepwalk flatten a.json'],
  [['extrct', 'a=b', '--', 'a.json'], 'Did you mean: stepwalk extract a=b -- a.json'],
  [['help', 'flatten'], 'stepwalk flatten --help'],
  [['extract', 'a=b', 'a.json', '--pretty'], 'stepwalk extract a=b --pretty -- a.json'],
  [['a', '--no-header'], '--no-header needs --format csv, tsv or table'],
  [['a', '--format', 'csv', '--delimiter', '"'], 'one sign'],
])('%j says what was probably meant', async ([args, advice]) => {
  const { stderr } = await stepwalk(args, '', { files: { 'a.json': '{}' }, terminal: ['stdin'] });
  expect(stderr).toContain(advice);
  expect(stderr).not.toMatch(/\b(update|append|get)\(\)/);
});

test('--playground prints where the page is, and opens it', async () => {
  const opened = [];
  const options = { files: { 'playground.html': '' }, browse: (file) => opened.push(file) };
  expect(await stepwalk(['--playground'], '', options)).toEqual(printed('playground.html'));
  expect(opened).toEqual(['playground.html']);
});
