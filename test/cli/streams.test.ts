// How the command behaves in a pipe and on a terminal.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { COMMAND, printed, scratchFolder, stepwalk } from './run.js';

const STEPWALK = `"${process.execPath}" "${COMMAND}"`;
const CONTROLS = '{"k\\u009b":"\\u001b[2J\\u202e\\u007f"}';

test('ends quietly when its reader leaves, though the input is endless', () => {
  const pipeline = `yes '{"a":1}' | { ${STEPWALK} a; echo "status $?" >&2; } | head -n 1`;
  const { stdout, stderr } = spawnSync('sh', ['-c', pipeline], { encoding: 'utf8' });
  expect([stdout, stderr]).toEqual(['1\n', 'status 0\n']);
});

test('answers each document before the next arrives', async () => {
  const child = spawn(process.execPath, [COMMAND, '$']);
  for (const line of ['1\n', '{"a":2}\n']) {
    child.stdin.write(line);
    expect(String(await once(child.stdout, 'data'))).toBe(line);
  }
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a pipe gets the text as it is', () => {
  expect(stepwalk(['-r', '*'], CONTROLS)).toEqual(printed('\x1b[2J\u202e\x7f'));
});

// util-linux's `script` gives a command a terminal.
describe.runIf(spawnSync('script', ['--version']).status === 0)('on a terminal', () => {
  function onTerminal(args, NO_COLOR = '1') {
    const cwd = scratchFolder({ 'a.json': '{"name":1}', 'c.json': CONTROLS, 'e.csv': '*,\x1b' });
    const env = { ...process.env, TERM: 'xterm', NO_COLOR };
    const command = ['-qec', `${STEPWALK} ${args}`, '/dev/null'];
    return spawnSync('script', command, { cwd, env, encoding: 'utf8' });
  }

  test('output is coloured unless NO_COLOR is set', () => {
    expect(onTerminal('name a.json', '').stdout).toBe('\x1b[33m1\x1b[0m\r\n');
    expect(onTerminal('name a.json').stdout).toBe('1\r\n');
  });

  test.for([
    "'$'",
    "-r --paths '*'",
    "'$' --format csv",
    "'$' --format tsv",
    "'$' --format table",
    'flatten',
    'check e.csv',
  ])('%s shows control characters escaped', (args) => {
    const { stdout } = onTerminal(`${args} c.json`);
    expect(stdout).toContain('\\u001b[2J\\u202e\\u007f');
    expect(stdout).toMatch(/^[ -~\t\r\n]*$/);
  });

  test('no match is explained', () => {
    const stdout = expect.stringContaining('Did you mean name?');
    expect(onTerminal('Name a.json')).toMatchObject({ status: 1, stdout });
  });

  test.for(['name', 'flatten', 'extract a=a', 'check e.csv'])(
    '%s without input gives help',
    (args) => {
      expect(onTerminal(args)).toMatchObject({
        status: 2,
        stdout: expect.stringContaining('Usage:'),
      });
    },
  );
});
