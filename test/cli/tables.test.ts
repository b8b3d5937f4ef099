// `unflatten` of CSV and TSV, as people, spreadsheets and other programs write them.
import { expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const refused = (message) => ({ status: 2, stderr: expect.stringContaining(message) });
/** The outcome of a run that prints these rows, with the warning if there is one. */
const read = (rows, warning = '') => ({
  ...printed(...rows.map((row) => JSON.stringify(row))),
  stderr: warning && expect.stringContaining(warning),
});
const unflatten = (input, ...flags) => stepwalk(['unflatten', ...flags], input);

const ROW = '{"id":1,"a":{"on":true,"zip":"007"},"t":["é"]}';

test.for([
  ['commas', 'id,a.on,a.zip,t[0],gone\n1,true,007,é,\n'],
  ['semicolons from Excel', '\ufeffsep=;\r\nid;a.on;a.zip;t[0]\r\n1,0;WAHR;007;é\r\n'],
  [
    'tabs in UTF-16',
    Buffer.from('\ufeffid\ta.on\ta.zip\tt[0]\r\n1\tTRUE\t007\t"é"\r\n', 'utf16le'),
  ],
  ['blanks and comments', '# an "export\n\nid, a.on, a.zip, t[0]\n# first\n1, true, 007, "é"\n\n'],
  ['a block of comments', '# an export\n#\n# of,"this\nid|a.on|a.zip|t[0]\n1|true|007|é'],
  ['blanks in the header', 'id \ta.on \ta.zip \tt[0] \n1\ttrue\t007\té'],
  ['quotes everywhere', '"id","a.on","a.zip","t[0]"\n"1","true","007","é"'],
  ['bars', 'id|a.on|a.zip|t[0]\n1|true|007|é'],
  ['empty columns', ',id,a.on,a.zip,t[0],\n,1,true,007,é,'],
])('reads %s', async ([, input]) => {
  expect(await stepwalk(['unflatten'], input)).toEqual(printed(ROW));
});

test.for([
  ['Windows-1252', Buffer.from('id,a.on,a.zip,t[0]\n1,true,007,é', 'latin1')],
  [':3: skipped 1 row', 'id;a.on;a.zip;t[0]\r\n1;true;007;é\r\n;;;\r\n'],
  [':2: skipped 1 row', 'id,a.on,a.zip,t[0]\n# 5,x\n1,true,007,é'],
  ['the # line above it as a comment', '# of items,b,c,d\nid,a.on,a.zip,t[0]\n1,true,007,é'],
  ['as a title', 'Export\nid;a.on;a.zip;t[0];note\n1;true;007;é'],
  [
    ':4: this line was taken as the header',
    'Export\nof May\nby Ada\nid,a.on,a.zip,t[0]\n1,true,007,é',
  ],
  [':4: skipped 1 row', '# an export\nid,a.on,a.zip,t[0]\n1,true,007,é\n,,,\n'],
  ['column 1 has no name', ',id,a.on,a.zip,t[0]\n0,1,true,007,é'],
  ['column 2 has no name', '"id","","a.on","a.zip","t[0]"\n1,x,true,007,é'],
  ['as a title', 'Export,,,\nid,a.on,a.zip,t[0]\n1,true,007,é'],
])('says that it reads something %s', async ([warning, input]) => {
  const stderr = expect.stringContaining(warning);
  expect(await stepwalk(['unflatten'], input)).toEqual({ ...printed(ROW), stderr });
});

test.for(['csv', 'tsv'])('reads back one column of %s, whatever is in it', async (format) => {
  const lines = ['ls', 'ls | wc', 'a, b', 'a;b', '26E9', 'pwd'].map((cmd) =>
    JSON.stringify({ cmd }),
  );
  const { stdout } = await stepwalk(['flatten', '--format', format], lines.join('\n'));
  expect(await stepwalk(['unflatten'], stdout)).toEqual(printed(...lines));
});

test.for([
  ['a,b\n1,2,3\n', ':2: this row has a cell with no header'],
  ['a,b,\n1,2,3\n', ':2: this row has a cell with no header'],
  ['sku,size\nA,"12\nB,14\nC,"16"', ':2: a quoted cell is not closed'],
  ['sku;size\r\nA;"12\r\nB;14\r\nC;"16"\r\n', ':2: a quoted cell is not closed'],
  ['Title\nsku;size\nA;"12\nB;14', ':3: a quoted cell is not closed'],
  ['a,b,c\n1,"12,"16"\n', ':2: a quoted cell is not closed'],
  ['a,b\n"é\né","3\n4,5\n', ':3: a quoted cell is not closed'],
  ['a,b\r"1\r2","3\r4,"5"\r', ':3: a quoted cell is not closed'],
  ['a,a\n1,2\n', "two columns are named 'a'"],
  ['a,b\n"1\n2",3\n"4,5\n', ':4: a quoted cell is not closed'],
  ['a,a.b\n1,2\n', '--on-conflict'],
  ['42', 'neither JSON nor a table'],
  ['[1,2]', 'needs an object'],
])('refuses %j', async ([input, message]) => {
  expect(await stepwalk(['unflatten'], input)).toMatchObject(refused(message));
});

test.for([
  [
    '#\ttitle\n7\tx\n8\ty\n',
    [
      { '#': 7, title: 'x' },
      { '#': 8, title: 'y' },
    ],
  ],
  ['#\na|b\n', [{ '#': 'a|b' }]],
  ['#\n7\n# 8\n', [{ '#': 7 }, { '#': '# 8' }]],
  [
    'yes,no\nyes,no\noui,non',
    [
      { yes: 'yes', no: 'no' },
      { yes: 'oui', no: 'non' },
    ],
    ':2: this row repeats',
  ],
  ['a,b\n,\n1,2\n,\n', [{}, { a: 1, b: 2 }, {}]],
  ['a\tb\n\t\n\n1\t2\n', [{}, { a: 1, b: 2 }]],
  ['a\n""\n1\n', [{}, { a: 1 }]],
  ['cmd\nsep=;\na;b', [{ cmd: 'sep=;' }, { cmd: 'a;b' }]],
  ['a,b\n1,"\nsep=;\n"\n', [{ a: 1, b: '\nsep=;\n' }]],
  ['a,b\n5" pipe,"Hi" she said\n', [{ a: '5" pipe', b: '"Hi" she said' }]],
  ['a;b;c\n1;2\n3;4\n5\n6;7;8', [{ a: 1, b: 2 }, { a: 3, b: 4 }, { a: 5 }, { a: 6, b: 7, c: 8 }]],
  [
    'a|b|c\n1|2\n3|4\n',
    [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ],
  ],
  ['a;b\n1\n2\n', [{ 'a;b': 1 }, { 'a;b': 2 }]],
  ['a,b\n1,"x;y\np;q\nr;s"\n', [{ a: 1, b: 'x;y\np;q\nr;s' }]],
  ['"[\'x;y\']",b\n"p;q",1\n', [{ 'x;y': 'p;q', b: 1 }]],
])('keeps the rows of %j', async ([input, rows, warning]) => {
  expect(await unflatten(input)).toEqual(read(rows, warning));
});

test('in one column, a blank line is a row only where it may be the null of TSV', async () => {
  const text = 'a\n1\n\n2\n';
  const rows = [{ a: 1 }, { a: 2 }];
  expect(await unflatten(text)).toEqual(read([{ a: 1 }, {}, { a: 2 }]));
  expect(await unflatten(text.replaceAll('\n', '\r\n'))).toEqual(read(rows));
  const files = { 'a.csv': text };
  expect(await stepwalk(['unflatten', 'a.csv'], '', { files })).toEqual(read(rows));
});

test('one column of TSV that looks like a title and CSV names the flag that reads it', async () => {
  const text = 'name\nDoe,Jo\nRoe,Al\n';
  expect(await unflatten(text)).toEqual(read([{ Doe: 'Roe', Jo: 'Al' }], '--tsv-style escaped'));
  const rows = [{ name: 'Doe,Jo' }, { name: 'Roe,Al' }];
  expect(await unflatten(text, '--tsv-style', 'escaped')).toEqual(read(rows));
});

test.for(['csv', 'tsv'])('reads back every digit of a number in %s', async (format) => {
  const line = '{"a":9007199254740993,"b":0.10000000000000000001,"c":1e+999}';
  const { stdout } = await stepwalk(['flatten', '--format', format], line);
  expect(await unflatten(stdout)).toEqual(printed(line));
});

test('with --format csv, --delimiter need not be that of the input', async () => {
  const flags = ['--format', 'csv', '--delimiter', ':'];
  for (const text of ['a,b\n1,2\n', 'a:b\n1:2\n'])
    expect(await unflatten(text, ...flags)).toEqual(printed('a:b', '1:2'));
});

test('a header and a row may be very long', async () => {
  const row = Object.fromEntries(Array.from({ length: 9000 }, (_, at) => [`column${at}`, at]));
  const text = `${Object.keys(row).join(';')}\n${Object.values(row).join(';')}\n`;
  expect(await unflatten(text)).toEqual(read([row]));
});

test.for([
  ['"a""b"', '"a""b"', 'a"b'],
  ['C:\\new\\table', 'C:\new\table', 'C:\\new\\table'],
  ['\\\\host', '\\host', '\\\\host'],
])('the cell %s of TSV has two readings, and a flag chooses', async ([cell, escaped, quoted]) => {
  const text = `a\tb\n${cell}\t1\n`;
  expect(await unflatten(text)).toEqual(read([{ a: escaped, b: 1 }], ':2: backslashes were read'));
  expect(await unflatten(text, '--tsv-style', 'escaped')).toEqual(read([{ a: escaped, b: 1 }]));
  expect(await unflatten(text, '--tsv-style', 'quoted')).toEqual(read([{ a: quoted, b: 1 }]));
  expect(await unflatten(text.replaceAll('\n', '\r\n'))).toEqual(read([{ a: quoted, b: 1 }]));
  const column = `a\n${cell}\n`;
  expect(await unflatten(column)).toEqual(read([{ a: quoted }], 'add --tsv-style escaped'));
  expect(await unflatten(column, '--tsv-style', 'escaped')).toEqual(read([{ a: escaped }]));
  const files = { 'a.csv': column };
  expect(await stepwalk(['unflatten', 'a.csv'], '', { files })).toEqual(read([{ a: quoted }]));
});

test.for([
  ['a\tb\nC:\\new\\users\t1\n', 'C:\\new\\users'],
  ['"a"\t"b"\n"C:\\new"\t1\n', 'C:\\new'],
  ['a\tb\n"x\ny"\t1\n', 'x\ny'],
])('the command cannot have written %j, so it has no escapes', async ([text, a]) => {
  expect(await unflatten(text)).toEqual(read([{ a, b: 1 }]));
});

test.for([[[]], [['--pretty']]])('the output of --paths %j is refused by name', async ([flags]) => {
  for (const document of ['{"x":1,"y":2}', '{"x":"a\\"b"}', '[{"a":[1]},null]']) {
    const { stdout } = await stepwalk(['*', '--paths', ...flags], document);
    expect(await unflatten(stdout)).toMatchObject({ ...refused('output of --paths'), stdout: '' });
  }
});

test('a table that looks like paths is read on request, and one that does not at once', async () => {
  const rows = [{ 2024: 2, x: 'y' }];
  expect(await unflatten('x\t2024\ny\t2\n', '--delimiter', 'tab')).toEqual(read(rows));
  expect(await unflatten('x\t2024\ny\tz\n')).toEqual(read([{ 2024: 'z', x: 'y' }]));
});

test.for([
  ['1,5 2,25', [1.5, 2.25]],
  ['1,5 1,234 1.234,5', [1.5, 1.234, 1234.5]],
  ['1\xa0234,5 2\u202f000\u202f000,5', [1234.5, 2000000.5]],
  ['2.5 1.234', [2.5, 1.234]],
  ['1,5 10.100.200.250 007,5', [1.5, '10.100.200.250', '007,5']],
  ['1,5 1.234', [1.5, 1234], "'1.234' was read as 1234"],
  ['1,5 1.234 2.5', ['1,5', 1.234, 2.5], ":2: '1,5' was read as text"],
  ['1,5 2,5 3.1', [1.5, 2.5, '3.1'], ":4: '3.1' was read as text"],
  ['1.234', [1.234], "'1.234' was read as 1.234"],
  ['1,234', [1.234], "'1,234' was read as 1.234"],
  ['1,5 1.234 2.5', [1.5, 1234, '2.5'], '', ['--decimal-mark', 'comma']],
  ['1,5 1.234', ['1,5', 1.234], '', ['--decimal-mark', 'point']],
])(
  'the numbers %s among semicolons have one style',
  async ([cells, values, warning, flags = []]) => {
    const text = `n;a\n${cells.replaceAll(' ', ';x\n')};x\n`;
    const rows = values.map((n) => ({ n, a: 'x' }));
    expect(await unflatten(text, ...flags)).toEqual(read(rows, warning));
  },
);

test('among commas, a decimal comma is text unless the flag says otherwise', async () => {
  const text = 'a,b\n"1,5",1.234\n';
  expect(await unflatten(text)).toEqual(read([{ a: '1,5', b: 1.234 }]));
  expect(await unflatten(text, '--decimal-mark', 'comma')).toEqual(read([{ a: 1.5, b: 1234 }]));
});
