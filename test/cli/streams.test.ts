// How the command behaves in a pipe and on a terminal.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { printed, stepwalk } from './run.js';

const CONTROLS = '{"k\\u009b":"\\u001b[2J\\u202e\\u007f"}';

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test('a pipe gets the text as it is', async () => {
  expect(await stepwalk(['-r', '*'], CONTROLS)).toEqual(printed('\x1b[2J\u202e\x7f'));
});

test('a large result goes out in pieces, and nothing more is read until it has', async () => {
  const events = [];
  const lines = [`[${Array(1000).fill(0)}]\n`, '[1]\n'];
  const read = (buffer) => {
    events.push('read');
    return buffer.write(lines.shift() ?? '');
  };
  const onWrite = (text) => events.push(text.length);
  const { stdout } = await stepwalk([`[${Array(50).fill('*')}]`], read, { onWrite });
  expect(stdout).toBe('0\n'.repeat(50_000) + '1\n'.repeat(50));
  expect(events.join(' ')).toMatch(/^read (\d+ ){2,}read 100 read$/);
});

test('a failed check stands when the reader of its report has left', async () => {
  const options = { files: { 'e.csv': 'a,2' }, onWrite: failing('EPIPE') };
  expect((await stepwalk(['check', 'e.csv'], '{"a":1}\n', options)).status).toBe(1);
});

test('a full disk is a fault', async () => {
  const onWrite = (_, name) => name === 'stdout' && failing('ENOSPC')();
  expect(await stepwalk(['$'], '1', { onWrite })).toMatchObject({
    status: 2,
    stderr: 'stepwalk: (standard output): the disk is full\n',
  });
});

test('runs at the same time share nothing', async () => {
  const runs = [['a', '--format', 'table'], ['b'], ['a[']].map((args) => stepwalk(args, '{"a":1}'));
  expect(await Promise.all(runs)).toEqual([
    printed('value', '-----', '    1'),
    { status: 1, stdout: '', stderr: '' },
    { status: 2, stdout: '', stderr: expect.stringContaining('^') },
  ]);
});

describe('on a terminal', () => {
  const files = { 'a.json': '{"name":1}', 'c.json': CONTROLS, 'e.csv': '*,\x1b' };
  const terminal = ['stdin', 'stdout', 'stderr'];
  const onTerminal = (line, env = { NO_COLOR: '1' }) =>
    stepwalk(line.split(' '), '', { files, terminal, env });

  test('output is coloured unless NO_COLOR is set', async () => {
    expect(await onTerminal('name a.json', {})).toEqual(printed('\x1b[33m1\x1b[0m'));
    expect(await onTerminal('name a.json')).toEqual(printed('1'));
  });

  test.for([
    '$',
    '-r --paths *',
    '$ --format csv',
    '$ --format tsv',
    '$ --format table',
    'flatten',
    'check e.csv',
  ])('%s shows control characters escaped', async (line) => {
    const { stdout, stderr } = await onTerminal(`${line} c.json`);
    expect(stdout).toContain('\\u001b[2J\\u202e\\u007f');
    expect(stdout + stderr).toMatch(/^[ -~\t\n]*$/);
  });

  test('no match is explained', async () => {
    const stderr = expect.stringContaining('Did you mean name?');
    expect(await onTerminal('Name a.json')).toMatchObject({ status: 1, stderr });
  });

  test.for(['name', 'flatten', 'extract a=a', 'check e.csv'])(
    '%s without input gives help',
    async (line) => {
      const stderr = expect.stringContaining('Usage:');
      expect(await onTerminal(line)).toMatchObject({ status: 2, stderr });
    },
  );

  test('a long read shows its progress and erases it, unless the output is piped on', async () => {
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    const input = `${' '.repeat(2 ** 20)}1`;
    const { stderr } = await stepwalk(['$', '-'], input, { terminal });
    expect(stderr.split('\r\x1b[K').slice(-2)).toEqual(['(standard input): 1 MB', '']);
    expect(await stepwalk(['$'], input, { terminal: ['stderr'] })).toEqual(printed('1'));
  });
});
