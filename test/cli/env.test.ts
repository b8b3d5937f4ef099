// `flatten --format env`, as a real shell reads it.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { printed, stepwalk } from './run.js';

const env = (input, ...flags) => stepwalk(['flatten', '--format', 'env', ...flags], input);

test('sh reads every value back exactly, under a name that it accepts', async () => {
  const special = fc.constantFrom(
    ...'\'"\\$`\n\r\t !#*~;&|(){}=%\x01\x7f\x81\x88é😀\u2028\ufeff',
    ...['$(echo x)', "'\\''", '\\\n', '$HOME'],
  );
  const character = fc.string({ unit: 'binary', maxLength: 1 }).filter((text) => text !== '\0');
  const text = fc.string({ unit: fc.oneof(special, special, character) });
  const members = fc.array(fc.tuple(fc.string({ unit: 'binary-ascii' }), text), { minLength: 1 });
  async function check(entries) {
    // The number at its end keeps each name apart from the others.
    const data = Object.fromEntries(entries.map(([key, value], at) => [`${key}x${at}`, value]));
    const { status, stdout, stderr } = await env(JSON.stringify(data));
    expect([status, stderr]).toEqual([0, '']);
    const input = `set -ae\n${stdout}env -0`;
    const exported = execFileSync('sh', { input, env: { PATH: process.env.PATH } }).toString();
    const read = [];
    for (const variable of exported.split('\0')) {
      const [, at, value] = /^\w*X(\d+)=(.*)$/s.exec(variable) ?? [];
      if (at) read[at] = value;
    }
    expect(read).toEqual(entries.map(([, value]) => value));
  }
  await fc.assert(fc.asyncProperty(members, check), { numRuns: runs(200) });
});

test.for([
  ['{"db":{"pool":{"size":5}}}', [], "DB_POOL_SIZE='5'"],
  ['{"s3Url":1,"K8S__ID":2,"a-b.c d":3}', [], "S3_URL='1'", "K8S__ID='2'", "A_B_C_D='3'"],
  ['{"2fa":true,"t":[[1]]}', [], "_2FA='true'", "T_0_0='1'"],
  ['[{"id":12345678901234567890}]', [], "_0_ID='12345678901234567890'"],
  ['{"a":null,"b":[],"c":{},"d":""}', [], "A=''", "B='[]'", "C='{}'", "D=''"],
  ['{"a":{"b_c":1.50}}', ['--separator', '__', '--verbatim'], "A__B_C='1.50'"],
  [
    '{"apiKey":["it\'s"]}',
    ['--transform-key', 'upper', '--arrays', 'keep'],
    `APIKEY='["it'\\''s"]'`,
  ],
  ['{"a":{"b":1}}', ['--keys', 'leaf'], "B='1'"],
  ['{"a":1} {"b":2}', [], "A='1'", "B='2'"],
  ['{"a":1,"b":1} {"a":2}', ['--on-conflict', 'last'], "A='2'", "B='1'"],
  ['{"a":1,"A":2}', ['--on-conflict', 'first'], "A='1'"],
  ['{}', []],
])('%s with %j', async ([input, flags, ...lines]) => {
  expect(await env(input, ...flags)).toEqual(printed(...lines));
});

test.for([
  ['{"a":{"b":1},"a_b":2}', [], ':1: a.b and a_b both give A_B; --on-conflict'],
  ['{"a":{"b":1},"a.b":2}', ['--no-quote'], "a.b and ['a.b'] both give A_B"],
  ['{"a":1}\n{"a":2}', [], ':2: a gives A, which an earlier document has set'],
  ['{"a":1,"b":"\\u0000"}', [], 'b holds a NUL'],
  ['{"a":"\\ud800"}', [], 'a holds half a surrogate pair'],
  ['{"größe":1}', [], 'the key größe has ö'],
  ['{"":1}', [], 'gives no name'],
  ['{"$":1}', [], 'gives no name'],
  ['5', [], 'gives no name'],
  ['{"a":1}\n{', [], ':2:'],
  ['{"a":1}', ['--separator', ';'], '--separator is part of a name'],
  ['{"a":1}', ['--with-filename'], '--with-filename'],
])('%s with %j is an error, and prints nothing', async ([input, flags, message]) => {
  const stderr = expect.stringContaining(message);
  expect(await env(input, ...flags)).toEqual({ status: 2, stdout: '', stderr });
});

test("a name of the shell's own gets a warning", async () => {
  expect(await env('{"path":"/","uid":1,"paths":2}')).toEqual({
    ...printed("PATH='/'", "UID='1'", "PATHS='2'"),
    stderr: expect.stringContaining('its own use for PATH, UID;'),
  });
});

test.for([['a'], ['unflatten'], ['extract', 'a=a'], ['--shape']])(
  '%s has no such format',
  async (args) => {
    const stderr = expect.stringContaining('--format env is for flatten');
    const outcome = await stepwalk([...args, '--format', 'env'], '{"a":1}');
    expect(outcome).toEqual({ status: 2, stdout: '', stderr });
  },
);
