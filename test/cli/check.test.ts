// `check`, and expectation files as people and spreadsheets save them.
import { expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const DATA = `{"name":"Café – €5, ok","ok":true,"price":1.5,"none":null,"zip":"007",
  "id":9007199254740993,"list":[{"n":1},{"n":2}],"empty":"","rate":1.234,"text":"a\\nb"}`;

const check = (table, flags = [], data = DATA) =>
  stepwalk(['check', 'e.csv', 'd.json', ...flags], '', {
    files: { 'e.csv': table, 'd.json': data },
  });

const COMMAS = 'name,"Café – €5, ok"\nok,true\nprice,1.5\n';
const SEMICOLONS = 'name;Café – €5, ok\r\nok;TRUE\r\nprice;1,5\r\n';
const windows1252 = (text) => Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1');

test.for([
  ['commas', COMMAS],
  ['semicolons, TRUE and a decimal comma', SEMICOLONS],
  ['tabs in UTF-16', Buffer.from(`\ufeff${SEMICOLONS.replaceAll(';', '\t')}`, 'utf16le')],
  ['Windows-1252', windows1252(SEMICOLONS)],
  ['a mark and a header', `\ufeffPATH,Expected\n${COMMAS}`],
  ['a title and empty rows', `Checks, spring;\r\n;\r\nPath;Expected\r\n\r\n${SEMICOLONS};\r\n`],
  ['accents as characters of their own', COMMAS.normalize('NFD')],
  ['a declared delimiter', `sep=;\n${SEMICOLONS}`],
  ['a declared delimiter below a comment', `# note\nsep=;\n${SEMICOLONS}`],
  ['a repeated header', `path,expected\n${COMMAS}path,expected\n`],
  ['returns alone, and comments', `# note\n${COMMAS}`.replaceAll('\n', '\r')],
  ['quotes in a comment', `# legacy, "a" was renamed\n  #\t"b\n#,"c\n${COMMAS}`],
  ['quotes in a comment among semicolons', `# legacy; "a" was renamed\n${SEMICOLONS}`],
  ['a comment saved as a quoted cell', `"# legacy, ""a""\nwas, renamed",\n${COMMAS}`],
  ['a note of two lines beside a comment', `# legacy,"a, ""b""\nwas renamed",\n${COMMAS}`],
  ['padded cells', ' name , "Café – €5, ok" \nok, true\nprice, 1.50 '],
  ['empty columns', ',ok,true,\n,price,"1,5",\n,zip,007,\n'],
  ['other columns', 'note,expected,path\nx,true,ok\n,1.5,price\ny,007,zip\n'],
  ['null and missing values', 'none,null\nabsent,NULL\nlist[*].absent,null'],
  ['JSON cells', 'list[*].n,"[1, 2.0]"\nlist[0],{"n":1}\nid,9007199254740993'],
  ['empty and long text', 'empty;\r\ntext;"a\r\nb"\r\nrate;1,234'],
])('passes with %s', async ([, table]) => {
  expect(await check(table)).toEqual(printed('3 checks passed'));
});

test('reports every mismatch with its line', async () => {
  const table =
    'text,"a\nb"\n\nzip,7\nid,9007199254740992\nok,yes\nlist[*].n,[1]\nempty,null\nnam,x';
  const { status, stdout } = await check(table);
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'e.csv:4: zip: expected "7", found "007" in d.json:1',
    'e.csv:5: id: expected 9007199254740992, found 9007199254740993 in d.json:1',
    'e.csv:6: ok: expected "yes", found true in d.json:1',
    'e.csv:7: list[*].n: expected [1], found [1,2] in d.json:1',
    'e.csv:8: empty: expected null, found "" in d.json:1',
    expect.stringMatching(/^e.csv:9: nam: expected "x", found nothing in d.json:1: .*name/),
    '6 of 7 checks failed',
    '',
  ]);
});

test.for([
  ['# from, "here', '# to here"'],
  ['# from,"here', '# to,"here'],
  ['# from,"here', 'empty,""'],
  ['# from,"here', 'name,"Café – €5, ok"'],
])('the quotes in %j hide no check between them', async ([above, below]) => {
  const { status, stdout } = await check(`price,1.5\n${above}\nok,false\n${below}\n`);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^e.csv:3: ok: .*\n1 of \d checks/)]);
});

test('a `#` inside a cell or a name is text, and comments keep their lines', async () => {
  const table = '# one,"two\nthree"\na, "x ""y""\n# z, ""\n"\n# "\n#b,# 1\nc,1';
  const data = JSON.stringify({ a: 'x "y"\n# z, "\n', '#b': '# 1', c: 2 });
  expect((await check(table, [], data)).stdout).toBe(
    'e.csv:8: c: expected 1, found 2 in d.json:1\n1 of 3 checks failed\n',
  );
});

test.for([
  ['a,31/01/2024', '"2024-01-31"', 'a spreadsheet may have rewritten'],
  ['a,45322', '"2024-01-31"', 'a spreadsheet may have rewritten'],
  ['a,9.0072E+15', '9007199254740993', 'a spreadsheet may have rewritten'],
  ['a,x\u00a0y', '"x y"', 'expected "x\\u00a0y", found "x y"'],
])('the mismatch of %j shows its cause', async ([table, value, cause]) => {
  const stdout = expect.stringContaining(cause);
  expect(await check(table, [], `{"a":${value}}`)).toMatchObject({ status: 1, stdout });
});

test('checks every document, and gives mismatches as rows on request', async () => {
  const data = '{"a":1}\n{"a":2}\n';
  expect((await check('a,1', [], data)).stdout).toContain('1 of 2 checks failed in 2 documents');
  expect(await check('a,1', ['--format', 'csv'], data)).toMatchObject({
    status: 1,
    stdout: 'line,path,expected,found,document\n1,a,1,2,d.json:2\n',
  });
});

test('a mismatch in a file of an older code page says how it was read', async () => {
  const stderr = expect.stringContaining('read as Windows-1252');
  expect(await check(Buffer.from('name,Caf\x82', 'latin1'))).toMatchObject({ status: 1, stderr });
});

test.for([
  ['', 'e.csv: there are no expectations'],
  ['Title\npath,expected\n,\n', 'e.csv: there are no expectations'],
  ['ok,true\nprice\n', "e.csv:2: 'price' has no expected value"],
  ['ok,true\n,1\n', 'e.csv:2: this row has no path'],
  ['ok,true\nprice,1,5\n', 'e.csv:2: this row has too many cells'],
  ['ok,true\nname,"Café\nprice,1.5\n', 'e.csv:2: a quoted cell is not closed'],
  ['ok,true\nname,"12\nprice,0\nzip,"16"', 'e.csv:2: a quoted cell is not closed'],
  ['Author,Ada\npath,expected\n', 'e.csv: there are no expectations'],
  ['ok,true\nlist[,1\n', 'e.csv:2: '],
  ['rate,"1,234"', "e.csv:1: '1,234' could be 1.234 or 1234"],
  [Buffer.concat([Buffer.from('a,é\n'), Buffer.of(0xe9)]), 'e.csv:2: invalid UTF-8'],
  [
    Buffer.concat([Buffer.from('a,\xe9\n', 'latin1'), Buffer.from('b,éé')]),
    'e.csv:1: invalid UTF-8',
  ],
  ['```csv\npath,expected\nok,true\n```', 'Markdown code fence'],
  [DATA, 'e.csv: this is JSON'],
])('refuses %j', async ([table, message]) => {
  expect(await check(table)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.for([
  'x,0\npath,expected\ny,2',
  'x,0\nexpected,note,path\n2,,y',
  '0,x\nexpected,path\n2,y',
  'absent,0\npath,expected\ny,2',
  'X,0\npath,expected\ny,2',
  'x,\npath,expected\ny,2',
])('a check above the header of %j counts', async (table) => {
  const stdout = expect.stringMatching(/^e.csv:1: .*\n1 of 2 checks failed/);
  expect(await check(table, [], '{"x":1,"X":1,"y":2}')).toEqual({ status: 1, stdout, stderr: '' });
});

test.for([
  ['Author,Ada', true],
  ['Checked on,2024-01-31', true],
  ['list[,1', true],
  ['report,2024,draft', true],
  ['checks,', false],
  ['Checks of the spring,', false],
])('%j above the header is a title', async ([title, warns]) => {
  const stderr = warns ? expect.stringContaining('e.csv:1: this row above the header') : '';
  const outcome = await check(`${title}\npath,expected\n${COMMAS}`);
  expect(outcome).toEqual({ ...printed('3 checks passed'), stderr });
});

test.for(['1234,5', '1.234,5', '1\xa0234,5', '1,2345E3'])('%s is 1234.5', async (cell) => {
  expect(await check(`n;${cell}`, [], '{"n":1234.5}')).toEqual(printed('1 check passed'));
});

test('empty data is an error, not a pass', async () => {
  expect(await check('a,null', [], '')).toMatchObject({ status: 2, stdout: '' });
});
