// `extract`, `flatten`, `unflatten` and the formats that shape their rows.
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const USERS = '[{"id":1,"to":{"city":"東京"},"tags":["a","b"]},{"id":20,"note":"x"}]';
const EACH = ['extract', '--each', '*'];

test.for([
  [
    [...EACH, '2=id', '1=to.city'],
    ['{"2":1,"1":"東京"}', '{"2":20,"1":null}'],
  ],
  [
    [...EACH, 'id=id', 't=tags[*]', '--format', 'csv'],
    ['id,t', '1,"[""a"",""b""]"', '20,[]'],
  ],
  [[...EACH, 'note=note', '--first'], ['{"note":"x"}']],
  [
    [...EACH, 'note=note', '--format', 'csv'],
    ['note', '""', 'x'],
  ],
  [
    ['extract', '--each', '$', '__proto__=id'],
    ['{"__proto__":1}', '{"__proto__":20}'],
  ],
  [['extract', 'ids=[?@.id == 20].id', '--', '-'], ['{"ids":[20]}']],
  [
    [...EACH, 'city=to.city', 'id=id', 'note=note', '--format', 'table'],
    ['city  id  note', '----  --  ----', '東京   1', '      20  x'],
  ],
  [
    ['flatten', '--format', 'csv'],
    ['id,to.city,tags[0],tags[1],note', '1,東京,a,b,', '20,,,,x'],
  ],
  [
    ['[*].id', '--format', 'tsv'],
    ['value', '1', '20'],
  ],
])('%j', async ([args, lines]) => {
  expect(await stepwalk(args, USERS)).toEqual(printed(...lines));
});

test('extract is status 1 when no field matches', async () => {
  expect(await stepwalk(['extract', 'a=a'], '{}')).toMatchObject({
    status: 1,
    stdout: '{"a":null}\n',
  });
  const none = await stepwalk([...EACH, 'a=a', '--format', 'csv'], '[]');
  expect(none).toMatchObject({ status: 1, stdout: 'a\n' });
});

test('--each gives no rows for null or a missing value, and one for any other single value', async () => {
  const rows = (input) => stepwalk(['extract', '--each', 'items', 'row=$'], input);
  for (const input of ['{"items":null}', '{}'])
    expect(await rows(input)).toEqual({ status: 1, stdout: '', stderr: '' });
  expect(await rows('{"items":{"id":1}} {"items":0} {"items":[null]}')).toEqual(
    printed('{"row":{"id":1}}', '{"row":0}', '{"row":null}'),
  );
});

test('a sheet has a row for an object, for null and for each element of an array', async () => {
  const input = '{"a":{"id":1}} {"a":null} {"a":[{"id":2},3]} {}';
  expect(await stepwalk(['a', '--format', 'csv'], input)).toEqual(
    printed('id,value', '1,', ',', '2,', ',3'),
  );
});

test.for([
  [[], '{"a.userID":1,"t[0]":"x"}'],
  [['--separator', '/', '--arrays', 'dots'], '{"a/userID":1,"t/0":"x"}'],
  [['--depth', '1'], '{"a":{"userID":1},"t":["x"]}'],
  [['--keys', 'leaf', '--arrays', 'keep'], '{"userID":1,"t":["x"]}'],
  [['--transform-key', 'snake'], '{"a.user_id":1,"t[0]":"x"}'],
  [['--transform-key', 'camel'], '{"a.userId":1,"t[0]":"x"}'],
])('flatten %j', async ([flags, flat]) => {
  expect(await stepwalk(['flatten', ...flags], '{"a":{"userID":1},"t":["x"]}')).toEqual(
    printed(flat),
  );
});

test('unflatten undoes flatten', async () => {
  const documents = [USERS, '{"__proto__":{"a.b":[]}}', '{}', '[]', '7'];
  const { stdout } = await stepwalk(['flatten'], documents.join('\n'));
  expect(await stepwalk(['unflatten'], stdout)).toEqual(printed(...documents));
});

test('unflatten takes a list of records, and names the place of what it refuses', async () => {
  expect(await stepwalk(['unflatten'], '[{"a.b":1}]')).toEqual(printed('[{"a":{"b":1}}]'));
  const conflict = '{"a":1,"a.b":2}';
  expect(await stepwalk(['unflatten', '--on-conflict', 'first'], conflict)).toEqual(
    printed('{"a":1}'),
  );
  expect((await stepwalk(['unflatten'], conflict)).stderr).toContain('--on-conflict');
  for (const refused of [conflict, '7']) {
    const stderr = expect.stringContaining('(standard input):2: ');
    expect(await stepwalk(['unflatten'], `{}\n${refused}`)).toEqual({
      status: 2,
      stdout: '{}\n',
      stderr,
    });
  }
});

test('a string that would run as a formula is guarded, in the header too', async () => {
  const formulas = ['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1', '"=1"'];
  const input = JSON.stringify([...formulas, '-1.5', -2].map((cell) => ({ '=name': cell })));
  const cells = [...['=name', ...formulas].map((cell) => `'${cell}`), '-1.5', '-2'];
  expect(parse((await stepwalk(['$', '--format', 'csv'], input)).stdout).flat()).toEqual(cells);
  expect(await stepwalk(['$', '--format', 'tsv'], input)).toEqual(printed(...cells));
});

test('delimiters and line breaks in a string stay inside its cell', async () => {
  const text = 'a,"b";\tc\r\n\\';
  const output = async (format) =>
    (await stepwalk(['$', '--format', format], JSON.stringify(text))).stdout;
  expect(parse(await output('csv'))).toEqual([['value'], [text]]);
  expect(await output('tsv')).toBe('value\na,"b";\\tc\\r\\n\\\\\n');
  expect((await output('table')).split('\n')[2]).toBe('a,"b";\\tc\\r\\n\\');
});

test('a long string is written whole, whatever falls on the edge of a slice', async () => {
  const text = `a${'😀'.repeat(70_000)}`;
  expect(await stepwalk(['$'], `"${text}"`)).toEqual(printed(`"${text}"`));
  expect(await stepwalk(['-r', '$'], `"${text}\\ud800"`)).toEqual(printed(`${text}\\ud800`));
});

test('a column may climb out of its row, and is a list only with a wildcard or filter', async () => {
  const input = '{"orders":[{"id":9007199254740993,"lines":[{"sku":"a"},{"sku":"b"}]}]}';
  const columns = ['order=@^^.id', 'n=@~', 'all=@^[*].sku', 'lines=count(*)'];
  expect(await stepwalk(['extract', '--each', 'orders[*].lines[*]', ...columns], input)).toEqual(
    printed(
      '{"order":9007199254740993,"n":0,"all":["a","b"],"lines":1}',
      '{"order":9007199254740993,"n":1,"all":["a","b"],"lines":1}',
    ),
  );
});

test.for([
  ['count([?@ > 1])', '2'],
  ['sum(*)', '10000000000000002'],
  ['max(*)', '10000000000000000'],
])('the call %s prints one value', async ([path, value]) => {
  expect(await stepwalk([path], '[0, 2, 10000000000000000]')).toEqual(printed(value));
});
