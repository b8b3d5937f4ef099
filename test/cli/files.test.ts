// The files that people have: with comments, with NaN, packed, empty, or saved from a spreadsheet.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const refused = (message) => ({ status: 2, stderr: expect.stringContaining(message) });

test('comments and trailing commas are read, except with --strict', async () => {
  const text = '// top\n{"a": [1, /* two */ 2,], // é\n "b": "// /* ,]",}';
  expect(await stepwalk(['$'], text)).toEqual(printed('{"a":[1,2],"b":"// /* ,]"}'));
  expect(await stepwalk(['a[*]'], text)).toEqual(printed(1, 2));
  for (const command of ['$', 'flatten', 'unflatten'])
    expect(await stepwalk([command, '--strict'], text)).toMatchObject(
      refused(':1:1: found a comment'),
    );
});

test('NaN and Infinity are read, and are null in JSON with one warning', async () => {
  const text = '{"loss":NaN,"s":"NaN"}\n{"loss":-Infinity,"all":[Infinity]}';
  const stderr = 'stepwalk: JSON has no NaN or Infinity, so null was written in their place\n';
  const stdout = '{"loss":null,"s":"NaN"}\n{"loss":null,"all":[null]}\n';
  expect(await stepwalk(['$'], text)).toEqual({ status: 0, stdout, stderr });
  expect(await stepwalk(['loss', '--format', 'csv'], text)).toEqual(
    printed('value', NaN, -Infinity),
  );
  expect(await stepwalk(['[?@ < 0]~'], text)).toEqual(printed('"loss"'));
  expect(await stepwalk(['$', '--strict'], text)).toMatchObject(refused('write null'));
});

describe('gzip', () => {
  const lines = Array.from({ length: 30_000 }, (_, at) => `{"n":${at * 7919}}\n`).join('');
  const packed = gzipSync(lines);

  test('is told by its content, also in several members or with padding', async () => {
    const input = Buffer.concat([packed, gzipSync('{"n":1}'), Buffer.alloc(20_000)]);
    expect(await stepwalk(['-s', 'count([*].n)'], input)).toEqual(printed(30_001));
  });

  test.for([
    ['cut short', packed.subarray(0, -9)],
    ['damaged', Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8, 1)])],
    ['other data follows', Buffer.concat([packed, Buffer.from('\0{"n":1}')])],
  ])('is refused after its first results: %s', async ([message, input]) => {
    const stdout = expect.stringMatching(/^0\n7919\n/);
    expect(await stepwalk(['n'], input)).toMatchObject({ ...refused(message), stdout });
  });
});

test('an empty file is skipped, but some file must have a document', async () => {
  const files = { empty: '', blank: '\ufeff \r\n// nothing\n', one: '{"a":1}' };
  expect(await stepwalk(['a', 'empty', 'one', 'blank'], '', { files })).toEqual(printed(1));
  for (const args of [['a', 'empty', 'blank'], ['-s', 'a'], ['unflatten']])
    expect(await stepwalk(args, '', { files })).toMatchObject(refused('the input is empty'));
});

describe('unflatten of a table', () => {
  const ROW = '{"id":1,"a":{"on":true,"zip":"007"},"t":["é"]}';

  test.for([
    ['commas', 'id,a.on,a.zip,t[0],gone\n1,true,007,é,\n'],
    ['semicolons from Excel', '\ufeffsep=;\r\nid;a.on;a.zip;t[0]\r\n1,0;WAHR;007;é\r\n;;;\r\n'],
    [
      'tabs in UTF-16',
      Buffer.from('\ufeffid\ta.on\ta.zip\tt[0]\r\n1\tTRUE\t007\t"é"\r\n', 'utf16le'),
    ],
    [
      'blanks and comments',
      '# an "export\n\nid, a.on, a.zip, t[0]\n# first\n1, true, 007, "é"\n\n',
    ],
    ['blanks in the header', 'id \ta.on \ta.zip \tt[0] \n1\ttrue\t007\té'],
    ['quotes everywhere', '"id","a.on","a.zip","t[0]"\n"1","true","007","é"'],
    ['a repeated header', 'id|a.on|a.zip|t[0]\nid|a.on|a.zip|t[0]\n1|true|007|é'],
    ['empty columns', ',id,a.on,a.zip,t[0],\n,1,true,007,é,'],
  ])('reads %s', async ([, input]) => {
    expect(await stepwalk(['unflatten'], input)).toEqual(printed(ROW));
  });

  test.for([
    ['Windows-1252', Buffer.from('id,a.on,a.zip,t[0]\n1,true,007,é', 'latin1')],
    ['as a title', 'Export,,,\nid,a.on,a.zip,t[0]\n1,true,007,é'],
  ])('says that it reads something %s', async ([warning, input]) => {
    const stderr = expect.stringContaining(warning);
    expect(await stepwalk(['unflatten'], input)).toEqual({ ...printed(ROW), stderr });
  });

  test.for([['csv'], ['tsv'], ['csv', '--delimiter', ';', '--bom']])(
    'reads back its own %j',
    async (format) => {
      const texts = [
        '=1+1',
        '-x',
        ' a ',
        'a,b;c',
        '"q"',
        'a\tb\nc\r\n',
        'C:\\new',
        '# x',
        "'",
        'faux',
      ];
      const rows = texts.map((text) => ({ text, 'a.b': { '=': [[], {}, -1.5] } }));
      const lines = [...rows.map((row) => JSON.stringify(row)), '{"text":9007199254740993}'];
      const { stdout } = await stepwalk(['flatten', '--format', ...format], lines.join('\n'));
      expect(await stepwalk(['unflatten'], stdout)).toEqual(printed(...lines));
    },
  );

  test.for(['csv', 'tsv'])('reads back one column of %s, whatever is in it', async (format) => {
    const lines = ['ls', 'ls | wc', 'a, b', 'a;b', '26E9', 'pwd'].map((cmd) =>
      JSON.stringify({ cmd }),
    );
    const { stdout } = await stepwalk(['flatten', '--format', format], lines.join('\n'));
    expect(await stepwalk(['unflatten'], stdout)).toEqual(printed(...lines));
  });

  test.for([
    ['a,b\n1,2,3\n', ':2: this row has a cell with no header'],
    ['a,a\n1,2\n', "two columns are named 'a'"],
    ['a,b\n"1\n2",3\n"4,5\n', ':4: a quoted cell is not closed'],
    ['a,a.b\n1,2\n', '--on-conflict'],
    ['42', 'neither JSON nor a table'],
    ['[1,2]', 'needs an object'],
  ])('refuses %j', async ([input, message]) => {
    expect(await stepwalk(['unflatten'], input)).toMatchObject(refused(message));
  });
});
