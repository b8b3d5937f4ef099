// Edits that the data shows to be mistakes. Each piece of advice is tested by following it.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, stepwalk } from './run.js';

/** The arguments of the command that a message suggests, as a shell reads them. */
function suggested(message) {
  const [, words] = /: stepwalk (.*)/.exec(message);
  const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${words}`], { encoding: 'utf8' });
  return printed.split('\0').slice(0, -1);
}

/** Runs the command on the file `f`, and gives the outcome with what the file then holds. */
async function onFile(args, content) {
  const cwd = scratchFolder({ f: content });
  const outcome = await stepwalk(args, '', { cwd });
  expect(readdirSync(cwd)).toEqual(['f']);
  return { ...outcome, file: readFileSync(join(cwd, 'f'), 'utf8') };
}

const saved = (file) => ({ status: 0, stdout: '', stderr: '', file });
const KEEPS = '[{"keep":true,"n":1},{"keep":false,"n":2}]';
const LOG = '{"level":"info","n":1.0}\n{"level":"error","n":2.0}\n';

test.for([
  [['[*]', '--where', '@.keep != true', '--delete'], KEEPS, '[{"keep":true,"n":1}]'],
  [['$[*]', '--where', '@.keep != true', '--delete', '--strict'], KEEPS, '[{"keep":true,"n":1}]'],
  [
    ['[*].n', '--where', '@.keep != $k', '--argjson', 'k=true', '--set', '0'],
    KEEPS,
    KEEPS.replace('2', '0'),
  ],
  [
    ['[?@.n > 1]', '--where', '!@.x || @.n == 1', '--delete'],
    '[{"n":1},{"n":2},{"n":3,"x":0}]',
    '[{"n":1},{"n":3,"x":0}]',
  ],
  [
    ['u', '--where', '@.id != 1', '--delete'],
    '{"u":{"id":1}}\n{"u":{"id":2}}',
    '{"u":{"id":1}}\n{}',
  ],
  [["[?@.level != 'error']", '--set', 'null'], LOG, 'null\n{"level":"error","n":2.0}\n'],
  [['u[?@.id != 1]', '--delete'], '{"u":{"id":1}}\n{"u":{"id":2}}', '{"u":{"id":1}}\n{}'],
  [['[*][?@.keep != true]', '--delete'], KEEPS, '[{"keep":true,"n":1}]'],
  [
    ['t[?@.id != 1]', '--delete'],
    '{"id":1,"t":[1]}{"id":2,"t":[1]}',
    '{"id":1,"t":[1]}{"id":2,"t":[]}',
  ],
  [['t', '--where', '@.keep != true', '--delete'], `{"t":${KEEPS}}`, '{"t":[{"keep":true,"n":1}]}'],
  [['editor.tabSize', '--set', '2'], '{"editor.tabSize": 4}', '{"editor.tabSize": 2}'],
  [['a.b', '--set-text', "it's"], '{"a":{},"a.b":4}', '{"a":{},"a.b":"it\'s"}'],
  [['a.b', '--set', '2'], '{"a":1,"a.b":null}', '{"a":1,"a.b":2}', 'fails when forced'],
  [['x.a.b.c.d', '--set', '2'], '{"x":{"a.b":{"c.d":4}}}', '{"x":{"a.b":{"c.d":2}}}'],
  [['a.b.new', '--set', '2'], '{"a.b":{}}', '{"a.b":{"new":2}}'],
  [['[*].t[0]', '--set', '2'], '[{"t[0]":4}]', '[{"t[0]":2}]'],
  [['a.b', '--set', '2', '--where', '@.n'], '{"a.b":4}{"a.b":4,"n":0}', '{"a.b":4}{"a.b":2,"n":0}'],
])('%j on %j is refused, with the edit that was meant', async ([args, input, meant, fails]) => {
  const refused = await onFile([...args, '-i', 'f'], input);
  expect(refused).toMatchObject({ status: 2, stdout: '', file: input });
  expect(refused.stderr).toMatch(/^stepwalk: f:1: .*\nWrite: .*\n.* --force\.\n$/);
  expect(await stepwalk(args, input)).toMatchObject({ status: 2, stdout: '' });
  expect(await onFile(suggested(refused.stderr), input)).toEqual(saved(meant));
  const forced = await onFile([...args, '-i', 'f', '--force'], input);
  expect([forced.status, forced.file === input]).toEqual(fails ? [2, true] : [0, false]);
});

test.for([
  [["[?@.level != 'error']"], LOG],
  [["..[?@.level != 'error']"], LOG],
  [["[?!(@.level == 'error')]"], LOG],
  [["[?@.level != 'error' && @.n != 0]", '--where', '@.n'], LOG],
  // That the first line has the name further down does not excuse the second.
  [["[?@.level != 'error']"], `{"level":"info","cause":{"level":"error"}}\n${LOG}`],
])('%j on JSON Lines points to --where, which drops the lines', async ([args, input]) => {
  const refused = await onFile([...args, '--delete', '-i', 'f'], input);
  expect(refused).toMatchObject({ status: 2, file: input });
  const followed = await onFile(suggested(refused.stderr), input);
  expect(followed).toMatchObject(saved('{"level":"error","n":2.0}\n'));
});

test.for([
  [['t[*]', '--where', '@.keep != true && @.id == 1'], 't[?@.keep != true && $.id == 1]'],
  [['t[0:]', '--where', '@.keep != true'], 't[?@.keep != true]'],
  [['t[*]', '--where', '$.keep != true'], 't[?@.keep != true]'],
  [['t[*]', '--where', '@.keep != true && @.n != $o', '--argjson', 'o={}'], 't[?@.keep != true]'],
])('%j gets the rule, since no command is sure to say it', async ([args, byTheRule]) => {
  const input = `{"id":1,"t":${KEEPS}}`;
  const { status, stderr } = await stepwalk([...args, '--delete'], input);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/\nA filter tests the children/)]);
  expect((await stepwalk([byTheRule, '--delete'], input)).stdout).toBe(
    '{"id":1,"t":[{"keep":true,"n":1}]}',
  );
});

test('a condition on the objects in which `..` finds its name is refused', async () => {
  const { status, stderr } = await stepwalk(
    ['..n', '--where', '@.keep != true', '--delete'],
    KEEPS,
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/\nA filter tests the children/)]);
});

test('the advice on a dotted key names only the file that has it', async () => {
  const cwd = scratchFolder({ nested: '{"a":{"b":1}}', dotted: '{"a.b":1}' });
  const { stderr } = await stepwalk(['a.b', '--set', '2', '-i', 'nested', 'dotted'], '', { cwd });
  expect(suggested(stderr)).toEqual(["['a.b']", '--set', '2', '-i', 'dotted']);
});

test.for([0, 50_000])(
  '--delete warns of a dotted key that it leaves, after %i lines',
  async (count) => {
    const first = await onFile(
      ['u.mail', '--delete', '-i', 'f'],
      `${'{"u":{"mail":1}}\n'.repeat(count + 1)}{"u.mail":2}\n`,
    );
    expect([first.status, first.stderr]).toEqual([0, expect.stringContaining(`f:${count + 2}: `)]);
    expect((await onFile(suggested(first.stderr), first.file)).file).not.toContain('mail');
  },
);

test.for([
  [['d', '--where', '@.final != true', '--delete'], '{"d":{"x":{"final":true}}}', '{}'],
  [['draft', '--where', '@.final != true', '--delete'], '{"draft":1}', '{}'],
  [
    ['u', '--where', '@.id != 1', '--delete'],
    '{"u":{"id":1}}\n{"id":1,"u":0}',
    '{}\n{"id":1,"u":0}',
  ],
  [
    ['t[?@.id != 1]', '--delete'],
    '{"id":1,"t":[{}]}{"t":[{"id":1}]}',
    '{"id":1,"t":[]}{"t":[{"id":1}]}',
  ],
  [['t[?@ == $.id]', '--delete'], '{"id":1,"t":[1,2]}', '{"id":1,"t":[2]}'],
  [['[?@.keep != true]', '--delete'], '[{"n":1}]', '[]'],
  [['..[?@.id == 1]', '--delete'], '{"id":0,"t":[{"id":1}]}', '{"id":0,"t":[]}'],
  [['a.b', '--set', '2'], '{"a":{"b":1},"a.b":4}', '{"a":{"b":2},"a.b":4}'],
  [['a.b.c', '--set', '2'], '{"a":{"b":{}},"a.b":{}}', '{"a":{"b":{"c":2}},"a.b":{}}'],
  [['sortBy', '--set-text', 'name'], '{"name":1}', '{"name":1,"sortBy":"name"}'],
  [['--set-text', 'name', 'sortBy'], '{"name":1,"sortBy":0}', '{"name":1,"sortBy":"name"}'],
  [['--set-text', 'Bob', 'name'], '{}', '{"name":"Bob"}'],
])('%j on %j is sound', async ([args, input, result]) => {
  expect(await onFile([...args, '-i', 'f'], input)).toEqual(saved(result));
});

test('each file is judged by its own data', async () => {
  const files = { sound: '{"keep":true}', list: KEEPS };
  const args = ['[*]', '--where', '@.keep != true', '--delete', 'sound', 'list'];
  expect(await stepwalk(args, '', { files })).toMatchObject({ status: 2, stdout: files.sound });
});

test('a misplaced condition that changes nothing has the status 1, and the same advice', async () => {
  const outcome = await onFile(['[*]', '--where', '@.keep == false', '--delete', '-i', 'f'], KEEPS);
  expect(outcome).toMatchObject({ status: 1, file: KEEPS });
  expect(await onFile(suggested(outcome.stderr), KEEPS)).toEqual(saved('[{"keep":true,"n":1}]'));
});

test.for([
  [['--set-text', 'version', '2.0.0'], '{"version":"1"}', 'swapped', '{"version":"2.0.0"}'],
  [['2.0.0', '--set-text', 'version'], '{"version":"1"}', 'swapped', '{"version":"2.0.0"}'],
  [['--set-text', 'version', '2.0.0'], '{}', 'swapped', '{"version":"2.0.0"}'],
  [['--set-text', 'a.name', 'Bob'], '{"a":{"name":0}}', 'swapped', '{"a":{"name":"Bob"}}'],
  [['x.a.c', '--set', '2'], '{"x":{"a.b":1}}', 'one key', '{"x":{"a.b":1,"a.c":2}}'],
])('%j on %j is made, with a warning', async ([args, input, warning, meant]) => {
  const { status, stdout, stderr } = await onFile([...args, 'f'], input);
  expect([status, stdout === input, stderr]).toEqual([0, false, expect.stringContaining(warning)]);
  expect(await onFile(suggested(stderr), input)).toMatchObject({ stdout: meant, stderr: '' });
  expect(await onFile([...args, '--force', 'f'], input)).toMatchObject({ stdout, stderr: '' });
});

test('--force needs an edit', async () => {
  expect((await stepwalk(['a', '--force'], '{}')).stderr).toContain('--force needs --set');
});

describe('--shape with several files', () => {
  const files = { 'x.har': '{"a":1}', 'y.har': '{"log":{"b":1}}', log: '{"c":1}' };
  const shape = (...args) =>
    stepwalk(['--shape', '--format', 'tsv', ...args], '{"d":1}', { files });

  test('needs no path', async () => {
    expect((await shape('x.har', 'y.har')).stdout).toMatch(/^a\t.*^log\.b\t/ms);
    expect((await shape('-', 'y.har')).stdout).toMatch(/^d\t.*^log\.b\t/ms);
  });

  test('says so when it takes the name of a file for the path', async () => {
    const { stdout, stderr } = await shape('log', 'y.har');
    expect(stdout).not.toMatch(/^c\t/m);
    const [, file] = /write (.*)/.exec(stderr);
    expect((await shape(file, 'y.har')).stdout).toMatch(/^c\t.*^log\.b\t/ms);
  });
});
