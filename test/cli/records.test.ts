// Logs and other files of many records: --where, --slurp, --arg, --skip-invalid and --with-filename.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { printed, stepwalk } from './run.js';

const LOG = [
  '{"level":"info","msg":"up","ms":1,"inner":{"level":"error","msg":"nested"}}',
  '{"level":"error","msg":"disk","ms":2.5}',
  '{"level":"error","msg":"net","ms":9007199254740993}',
].join('\n');
const ERRORS = "@.level == 'error'";
const ORDERS = '{"id":7,"lines":[{"n":1},{"n":2},null]}{"id":8,"lines":{"n":3}}';

test.for([
  [['msg', '--where', ERRORS], LOG, ['"disk"', '"net"']],
  [['msg', '--where', '$.ms > 9007199254740992'], LOG, ['"net"']],
  [['msg', '--where', '@.level == $l', '--arg', 'l=info'], LOG, ['"up"']],
  [['msg', '--where', '@.ms in $all', '--argjson', 'all=[1, 2.5]'], LOG, ['"up"', '"disk"']],
  [['msg', '--where', '@.ms < 2 || @.ms > 3', '--where', ERRORS], LOG, ['"net"']],
  [['[$key]', '--arg', "key=a']=b"], `{"a']=b":1}`, ['1']],
  [['[?@ == $n]', '--arg', 'n=1'], '[1,"1"]', ['"1"']],
  [['flatten', '--where', '@.ms == 2.5'], LOG, ['{"level":"error","msg":"disk","ms":2.5}']],
  [['extract', 'm=msg', '--where', `!(${ERRORS})`], LOG, ['{"m":"up"}']],
  [['extract', 'n=n', '--each', 'lines', '--where', '@.n > 1'], ORDERS, ['{"n":2}', '{"n":3}']],
  [['extract', 'n=n', '--each', 'lines.*', '--where', '@.n > 1'], ORDERS, ['{"n":2}']],
  [['extract', 'n=n', '--each', 'lines', '--where', '@^^.id == 7 && @~ == 1'], ORDERS, ['{"n":2}']],
  [['-s', `count([?${ERRORS}])`], LOG, ['2']],
  [
    ['extract', '--each', 'u.*~', 'v=@^^.v', 'k=@~'],
    '{"u":{"ann":1},"v":7}',
    ['{"v":7,"k":"ann"}'],
  ],
  [['-s', 'count([?@.absent])'], LOG, ['0']],
  [['-s', `[?${ERRORS}].msg`, '--paths'], LOG, ['[1].msg\t"disk"', '[2].msg\t"net"']],
  [['-s', '[-1].msg'], LOG, ['"net"']],
  [['-s', '[0].msg', '--where', ERRORS], LOG, ['"disk"']],
  [['-s', 'length($)'], LOG, ['3']],
  [['-s', '[?@ > avg($[*])]'], '1 2 6', ['6']],
  [['-s', '.'], '1 [2]', ['[1,[2]]']],
  [['-s', '.', '--where', '@ > 5'], '1 2', ['[]']],
  [['-s', '[1]', '--format', 'csv'], '1 [2,3]', ['value', '2', '3']],
  [['flatten', '-s'], '1 2', ['{"[0]":1,"[1]":2}']],
  [['extract', '-s', 'n=count([*])', 'most=max([*].ms)'], LOG, ['{"n":3,"most":9007199254740993}']],
])('%j', async ([args, input, lines]) => {
  expect(await stepwalk(args, input)).toEqual(printed(...lines));
});

test('--slurp counts on through the files, and streams', async () => {
  const files = { a: '1 2', empty: '', b: '3 4' };
  expect(await stepwalk(['-s', '[1::2]', 'a', 'empty', 'b'], '', { files })).toEqual(printed(2, 4));
  const events = [];
  const lines = ['1\n', '2\n'];
  const read = (buffer) => events.push('read') && buffer.write(lines.shift() ?? '');
  await stepwalk(['-s', '[*]'], read, { onWrite: (text) => events.push(text) });
  expect(events).toEqual(['read', '1\n', 'read', '2\n', 'read']);
});

test.for([
  [[`[?${ERRORS} && @.ms].msg`], `stepwalk --where "${ERRORS} && @.ms" msg`],
  [['msg', '--where', "@.levl == 'error'"], `Did you mean --where ${ERRORS}?`],
  [['msg', '--where', '@.ms == $n', '--arg', 'n=1'], 'use --argjson'],
  [['inner.mgs'], 'Did you mean inner.msg?'],
])('on a terminal, %j says why it has no match', async ([args, hint]) => {
  const outcome = await stepwalk(args, LOG, { terminal: ['stderr'] });
  expect(outcome).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(hint) });
});

test.for([
  [['[?@ == $id]'], '--arg NAME=TEXT'],
  [['a', '--arg', 'id'], 'as in id=7'],
  [['a', '--argjson', 'id=x'], 'use --arg'],
  [['a', '--arg', 'x=1', '--argjson', 'x=1'], '$x is given two values'],
  [['a', '--where', '@~ == 1'], 'rows of --each'],
  [['a', '-s', '--with-filename'], 'none to name'],
  [['check', 'e.csv', '--where', '@.absent'], 'nothing was checked'],
])('%j is refused', async ([args, message]) => {
  const outcome = await stepwalk(args, LOG, { files: { 'e.csv': 'a,1' } });
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

describe('--skip-invalid', () => {
  test.for([
    ['plain text', '{"a":1}\nstarting up\n{"a":2}\n', 1, 2],
    ['text that starts as JSON', '{"a":1}\n200 OK\n{"a":9} done\n[INFO] x\n{"a":2}', 3, 2],
    ['a record cut in a string', '{"a":"x\n{"a":1}\n{"a":2}\n', 1, 1],
    ['a record cut after a key', '{"a":\n{"a":1}\n{"a":2}\n', 1, 1],
    ['a record cut in an array', '{"a":1}\n{"a":[\n{"a":2}\n', 1, 2],
    ['a last record cut short', '{"a":1}\r\n{"a":2}\r\n{"a":3', 1, 3],
    ['bytes that are not text', Buffer.from('{"a":1}\n{"a":"\xff"}\n{"a":2}', 'latin1'), 1, 2],
    ['the start of a comment', '/*.js\n{"a":1}\n{"a":2}\n*/\n', 2, 1],
    ['a broken indented record', '{\n "a": 1\n}\n{\n "b": x,\n {"a":9}\n}\n{\n "a": 2\n}', 4, 4],
    ['a cut record among indented lines', ' {"a":\n {"a":1}\n {"a":2}\n', 1, 1],
    ['a cut record before an indented one', '{\n "a":\n{\n "a":1\n}\n{\n "a":2\n}\n', 2, 1],
    ['the zeros of a rotated log', '\0\0\0\0\0{"a":0}\n{"a":1}\n{"a":2}\n', 1, 1],
    ['a comment that is never closed', '{"a":1}\n/*\n{"a":0}\n*/\n/* x\n{"a":2}\n', 1, 5],
    ['text in UTF-16', Buffer.from('\ufeff{"a":1}\nno\n{"a":2}', 'utf16le'), 1, 2],
  ])('passes over %s', async ([, input, count, line]) => {
    const stderr = expect.stringMatching(new RegExp(`skipped ${count} line.* on line ${line}\n$`));
    const outcome = await stepwalk(['a', '--skip-invalid'], input);
    expect(outcome).toEqual({ status: 0, stdout: '1\n2\n', stderr });
    const bytes = [...Buffer.from(input)];
    const oneByOne = (buffer) => buffer.set(bytes.slice(0, 1)) ?? bytes.splice(0, 1).length;
    expect(await stepwalk(['a', '--skip-invalid'], oneByOne)).toEqual(outcome);
  });

  test('is named by the error, with the line where the record began', async () => {
    const { stderr } = await stepwalk(['a'], '{"a":1}\n{"a":\n{"a":2}\n{"a":3}\n');
    expect(stderr).toMatch(/:4:1: .*\nThis record began on line 2\. --skip-invalid/);
    expect((await stepwalk(['a'], '{\n "a": 1\n "b": 2\n}')).stderr).not.toContain('--skip');
  });

  test('keeps the numbers of later lines, and needs one document', async () => {
    const files = { 'e.csv': 'a,1' };
    const { stdout } = await stepwalk(['check', 'e.csv', '--skip-invalid'], 'x\n{"a":2}', {
      files,
    });
    expect(stdout).toContain('(standard input):2');
    expect((await stepwalk(['a', '--skip-invalid'], 'x\n')).status).toBe(2);
  });
});

test.for([
  [['a'], ['one\t{"file":1}', 'two\t2']],
  [
    ['a', '--paths'],
    ['one\ta\t{"file":1}', 'two\ta\t2'],
  ],
  [
    ['a', '--format', 'jsonl'],
    ['{"file":"one","value":{"file":1}}', '{"file":"two","value":2}'],
  ],
  [
    ['a', '--format', 'csv'],
    ['file,value.file,value', 'one,1,', 'two,,2'],
  ],
  [
    ['flatten', '--format', 'csv'],
    ['file,a.file,a', 'one,1,', 'two,,2'],
  ],
  [
    ['extract', 'n=type(a)', '--format', 'csv', '--'],
    ['file,n', 'one,object', 'two,number'],
  ],
])('%j with --with-filename', async ([args, lines]) => {
  const files = { one: '{"a":{"file":1}}', two: gzipSync('{"a":2}') };
  const outcome = await stepwalk(['--with-filename', ...args, 'one', 'two'], '', { files });
  expect(outcome).toEqual(printed(...lines));
});
