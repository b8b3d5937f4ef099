// The layout and the refusals of --append, --merge, --rename and dropping records.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, stepwalk } from './run.js';

async function inPlace(args, content) {
  const cwd = scratchFolder({ f: content });
  const { status, stderr } = await stepwalk([...args, '-i', 'f'], '', { cwd });
  return { status, stderr, file: readFileSync(join(cwd, 'f'), 'utf8') };
}

const DROP = ['.', '--delete', '--where', '@.x'];

test.for([
  [['t', '--append', '1.0'], '{"t": [1, 2]}', '{"t": [1, 2, 1.0]}'],
  [['t', '--append', '[3]'], '{"t":[]}', '{"t":[[3]]}'],
  [['[*].t', '--append-text', 'a'], '[{},{"t":null}]', '[{"t":["a"]},{"t":["a"]}]'],
  [['.', '--append', '2'], '[\r\n\t1 // one\r\n]', '[\r\n\t1, // one\r\n\t2\r\n]'],
  [['t', '--append', '2', '--where', '@.t'], '{"t":[1]}\n{}\n', '{"t":[1,2]}\n{}\n'],
  [['a', '--rename', 'b"'], '{"\\u0061" /**/ : 1.0, "z":0}', '{"b\\"" /**/ : 1.0, "z":0}'],
  [['..a', '--rename', '__proto__'], '{"a":{"a":1}}', '{"__proto__":{"__proto__":1}}'],
  [['a', '--rename', 'b'], '{"a":1,"a":2}', '{"b":1,"b":2}'],
  [['a', '--rename', 'a'], '{"\\u0061":1}', '{"\\u0061":1}'],
  [['a', '--rename', ''], '{"a":1}', '{"":1}'],
  [['.', '--merge', '{"b":{"z":1.0,"3":2,"n":null},"7":0}'], '{}', '{"b":{"z":1.0,"3":2},"7":0}'],
  [['.', '--merge', '{"a":[1],"b":{}}'], '{"a":[ 1 ],"b":{ }}', '{"a":[ 1 ],"b":{ }}'],
  [['.', '--merge', '{"a":[2],"b":{"c":1}}'], '{"a":[1,2],"b":[0]}', '{"a":[2],"b":{"c":1}}'],
  [['.', '--merge', '{"a":null}'], '{"a":1,"b":2,"a":3}', '{"b":2}'],
  [['.', '--merge', '{"a":null,"b":1,"c":2}'], '{ "a": 0 }', '{ "b": 1, "c": 2 }'],
  [['.', '--merge', '{"a":null,"b":1,"c":2}'], '{\n\t"a": 0\n}', '{\n\t"b": 1,\n\t"c": 2\n}'],
  [['.', '--merge', '{"a":null,"b":1}'], '{\n  "a": 0 // a\n}', '{\n  // a\n  "b": 1\n}'],
  [['a.b', '--merge', '{"c":1}'], '{}', '{"a":{"b":{"c":1}}}'],
  [['[*].a', '--merge', '{"c":1}'], '[{},{"a":{}}]', '[{},{"a":{"c":1}}]'],
  [['a', '--merge', 'null'], '{"a":{}}', '{"a":null}'],
  [DROP, '\ufeff{"x":1}\r\n{ }\r\n\r\n {"x":1} \r\n{"x":1}', '\ufeff{ }\r\n\r\n'],
  [DROP, '// a\n{"x":1} // b\n{}', '// a\n // b\n{}'],
  [DROP, '{\n "x": 1\n}\n{\n}\n', '{\n}\n'],
  [DROP, '\x1e{"x":1}\n\x1e{}\n', '\x1e{}\n'],
  [['.', '--delete', '--where', '@.x || @.y'], '{"x":1}\n{"x":2}\n', ''],
  [['.', '--delete', '--where', '!@.y', '--force'], '{}\n{}\n', ''],
  [DROP, '1{"x":1}2', '1\n2'],
  [DROP, '{"x":1}\n', ''],
  [[...DROP, '--force'], '{\n"x":1}\n', ''],
])('%j on %j', async ([args, input, file]) => {
  expect(await inPlace(args, input)).toEqual({ status: 0, stderr: '', file });
});

test.for([
  [['a', '--append', '1'], '{"a":[]}\n{"a":1}', 2, 'f:2: a is a number; append needs an array'],
  [['a', '--append', 'x'], '{}', 2, '--append-text x'],
  [['a[]', '--append', '1'], '{"a":[[]]}', 2, "the array's own path with --append"],
  [['a.b', '--append', '1'], '{"a.b":[]}', 2, `Write: stepwalk "['a.b']" --append 1 -i f`],
  [['a.b', '--merge', '{}'], '{"a.b":{}}', 2, `Write: stepwalk "['a.b']" --merge '{}' -i f`],
  [['a', '--merge', '{a:1}'], '{}', 2, '--merge takes one JSON value'],
  [['a', '--merge', '{}', '--rename', 'b'], '{}', 2, 'cannot be used with'],
  [['[*].a', '--merge', '{}'], '[{}]', 1, 'nothing was changed'],
  [['a', '--rename', 'b'], '{"a":1,"b":2}', 2, 'f:1: Cannot rename a to b'],
  [['.', '--rename', 'b'], '{}', 2, 'The root has no key'],
  [['[0]', '--rename', 'b'], '[1]', 1, 'have no key to rename'],
  [['a', '--rename', 'b'], '{}', 1, 'nothing was changed'],
  [['.', '--delete'], '{}\n{}\n', 2, 'add --where'],
  [['.', '--delete', '--where', '@.y != 1'], '{"x":1}\n{"x":2}\n', 2, 'f: no record has @.y'],
  [DROP, '', 1, 'no records'],
  [DROP, '{}\n{}\n', 1, 'no document passes --where'],
  [DROP, '{"x":1}\n{"x"', 2, 'f:2:'],
  [DROP, '{\n"x":1}\n', 2, 'f: this is one document and not JSON Lines'],
  [['.', '--delete', '--where', '@.x != 1'], '[{"x":1},{"x":2}]', 2, "'[?@.x != 1]' --delete"],
])('%j on %j changes nothing', async ([args, file, status, message]) => {
  const stderr = expect.stringContaining(message);
  expect(await inPlace(args, file)).toEqual({ status, stderr, file });
});

test('--merge warns of an old value that a repeated key hides', async () => {
  expect(await inPlace(['.', '--merge', '{"d":{"p":null}}'], '{"d":{"p":1},"d":{"p":2}}')).toEqual({
    status: 0,
    stderr: expect.stringContaining('this d keeps its old value'),
    file: '{"d":{"p":1},"d":{}}',
  });
});

test.for([
  [['a', '--merge', '{"b":1}'], '{"a":[1]}\n', '{"a":{"b":1}}\n', /a match is an array/],
  [['.', '--merge', 'null'], '{"a":1}\n', 'null\n', /not an object/],
  [
    ['.', '--delete', '--where', '@.n && @.done'],
    `${'{"n":1,"done":true}\n'.repeat(40_000)}{"n":1,"done":false}\n{"n":1}\n`,
    '{"n":1}\n',
    /@.done only tests that the name exists/,
  ],
])('%j gets a warning, and with -i is refused', async ([args, text, edited, message]) => {
  const stderr = expect.stringMatching(message);
  expect(await stepwalk(args, text)).toEqual({ status: 0, stdout: edited, stderr });
  expect(await inPlace(args, text)).toMatchObject({ status: 2, stderr, file: text });
  expect(await inPlace([...args, '--force'], text)).toMatchObject({ status: 0, file: edited });
});

test('a .json file of one line is not taken for a log', async () => {
  const files = { 'a.json': '{"x":1}\n', 'a.jsonl': '{"x":1}\n' };
  const drop = (file) => stepwalk(['.', '--delete', '--where', '@.x', '-i', file], '', { files });
  expect([(await drop('a.json')).status, (await drop('a.jsonl')).status]).toEqual([2, 0]);
});
