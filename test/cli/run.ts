// Runs the command inside the test's process, with text for its standard streams.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';
import { openInput } from '../../src/cli/process-io.js';
import { FileDraft } from '../../src/cli/replace-file.js';

export const { version: VERSION } = JSON.parse(readFileSync('package.json', 'utf8'));

/** A folder of the given files, which lasts as long as the test. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwalk-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

function inputOf(content) {
  const bytes = Buffer.from(content);
  let done = 0;
  const read = (buffer) => {
    const length = bytes.copy(buffer, 0, done);
    done += length;
    return length;
  };
  return { size: 0, read, close() {} };
}

/**
 * `input` is text, bytes or a function that reads. `terminal` names the streams that are one, and
 * `onWrite` hears each write as it happens. `draft` stands in for the drafts of `-i`.
 */
export async function stepwalk(args, input = '', options = {}) {
  const { files, cwd = files ? scratchFolder(files) : '.', terminal = [], env = {} } = options;
  const written = { stdout: '', stderr: '' };
  const output = (name) => ({
    isTerminal: terminal.includes(name),
    isPipe: () => !terminal.includes(name),
    columns: () => options.columns,
    write(text) {
      options.onWrite?.(text, name);
      // A real stream carries UTF-8, which has no half of a surrogate pair.
      written[name] += Buffer.from(text).toString();
    },
  });
  const stdin = typeof input === 'function' ? { ...inputOf(''), read: input } : inputOf(input);
  // `join` would drop a `..` before the system has followed the link in front of it.
  const pathTo = (file) => (isAbsolute(file) ? file : `${cwd}/${file}`);
  const status = await main(args, {
    version: VERSION,
    env,
    stdout: output('stdout'),
    stderr: output('stderr'),
    stdinIsTerminal: () => terminal.includes('stdin'),
    open: (file) => (file === '-' ? stdin : openInput(pathTo(file))),
    exists: (file) => existsSync(pathTo(file)),
    draft: (file) => (options.draft ?? ((path) => new FileDraft(path)))(pathTo(file)),
    playground: 'playground.html',
    browse: options.browse,
  });
  return { status, ...written };
}

/** The outcome of a run that succeeds and prints these lines. */
export const printed = (...lines) => ({
  status: 0,
  stdout: lines.map((line) => `${line}\n`).join(''),
  stderr: '',
});
