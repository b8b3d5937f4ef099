// What only a real process shows: its descriptors, its exit status and the parts that load late.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { printed, scratchFolder, VERSION } from './run.js';
import { COMMAND, spawnStepwalk } from './spawn.js';

const STEPWALK = `"${process.execPath}" "${COMMAND}"`;

test('runs by its name, and knows the version of the package', () => {
  const folder = scratchFolder();
  symlinkSync(COMMAND, join(folder, 'stepwalk'));
  const env = { PATH: [folder, dirname(process.execPath)].join(delimiter) };
  expect(spawnSync('stepwalk', ['--version'], { env, encoding: 'utf8' })).toMatchObject(
    printed(VERSION),
  );
});

test('loads the parser, the reader of expectations and the table when it needs them', () => {
  const file = join(scratchFolder({ 'e.csv': '*,[2]' }), 'e.csv');
  expect(spawnStepwalk(['check', file, '--format', 'table'], '[1]')).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^line +path.*\n.*\n +1 +\* +\[2\] +\[1\] /),
    stderr: '',
  });
});

test('a fault goes to standard error, with status 2', () => {
  expect(spawnStepwalk(['a', '-', 'absent.json'], '{"a":"é"}')).toEqual({
    status: 2,
    stdout: '"é"\n',
    stderr: 'stepwalk: absent.json: no such file\n',
  });
});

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

test('waits for a slow reader, also on a pipe that does not block', async () => {
  // Opening Node's own stream makes the pipe non-blocking, as a parent process may have done.
  const nonBlocking = '--import=data:text/javascript,process.stdout';
  const child = spawn(process.execPath, [nonBlocking, COMMAND, '$']);
  const input = `"${'x'.repeat(1000)}"\n`.repeat(8000);
  let received = 0;
  let receivedWhenAllWasSent = 0;
  child.stdin.end(input, () => {
    receivedWhenAllWasSent = received;
  });
  for await (const piece of child.stdout) {
    // Blocks this process, so that the pipe is full whenever the command writes.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    received += piece.length;
  }
  expect(received).toBe(input.length);
  expect(receivedWhenAllWasSent).toBeGreaterThan(input.length * 0.8);
});

// util-linux's `script` gives a command a terminal.
test.runIf(spawnSync('script', ['--version']).status === 0)('knows a terminal', () => {
  const cwd = scratchFolder({ 'a.json': '{"name":1}' });
  const env = { ...process.env, TERM: 'xterm', NO_COLOR: '' };
  const commands = `${STEPWALK} name a.json; NO_COLOR=1 ${STEPWALK} Name a.json; ${STEPWALK} name`;
  const { status, stdout } = spawnSync('script', ['-qec', commands, '/dev/null'], { cwd, env });
  expect(status).toBe(2);
  expect(String(stdout).split('\r\n').slice(0, 3)).toEqual([
    '\x1b[33m1\x1b[0m',
    expect.stringMatching(/^stepwalk: .*Did you mean name\?/),
    expect.stringContaining('Usage:'),
  ]);
});

test.for([
  ['b.json', 0o444, 'b.json: permission denied\n'],
  ['.', 0o555, 'a.json: permission denied for its folder, in which -i makes a copy\n'],
])('-i changes no file if the user may not write %s', ([locked, mode, message]) => {
  const cwd = scratchFolder({ 'a.json': '{"v":1}', 'b.json': '{"v":1}' });
  // Root may write anything, so it hands over to a user, who needs the command and Node within reach.
  const NOBODY = 65534;
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const installed = scratchFolder();
  cpSync(dirname(COMMAND), installed, { recursive: true });
  const node = user.uid ? join(installed, 'node') : process.execPath;
  if (user.uid) cpSync(process.execPath, node);
  chmodSync(installed, 0o755);
  if (user.uid)
    for (const name of ['.', 'a.json', 'b.json']) chownSync(join(cwd, name), NOBODY, NOBODY);
  chmodSync(join(cwd, locked), mode);
  const args = [join(installed, 'cli.js'), 'v', '--set', '2', '-i', 'a.json', 'b.json'];
  const outcome = spawnSync(node, args, { cwd, encoding: 'utf8', ...user });
  chmodSync(cwd, 0o700);
  expect(outcome).toMatchObject({ status: 2, stderr: `stepwalk: ${message}` });
  const contents = readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'utf8'));
  expect(contents).toEqual(['{"v":1}', '{"v":1}']);
});

test('an interrupted -i removes its drafts, and changes no file', async () => {
  const cwd = scratchFolder({ a: '{"v":1}' });
  // The command waits at the pipe, with the draft of the first file on the disk.
  spawnSync('mkfifo', ['pipe'], { cwd });
  const child = spawn(process.execPath, [COMMAND, 'v', '--delete', '-i', 'a', 'pipe'], { cwd });
  const pipe = await open(join(cwd, 'pipe'), 'w');
  expect(readdirSync(cwd)).toHaveLength(3);
  child.kill('SIGINT');
  await pipe.close();
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(cwd)).toEqual(['a', 'pipe']);
  expect(readFileSync(join(cwd, 'a'), 'utf8')).toBe('{"v":1}');
});
