// The `Io` of a real process: blocking reads and writes on its descriptors.
import { closeSync, existsSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import { builtin } from './builtin.js';
import { codeOf } from './errors.js';
import type { Input, Io, Output } from './io.js';
import { FileDraft } from './replace-file.js';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const LONGEST_PAUSE_MS = 20;

function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && builtin('node:tty').isatty(descriptor);
}

/** Waits for a read or write, also on a descriptor that another process has made non-blocking. */
function whenReady(transfer: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

export function openInput(file: string): Input {
  const descriptor = file === '-' ? STDIN : whenReady(() => openSync(file, 'r'));
  const stats = fstatSync(descriptor);
  return {
    size: stats.isFile() ? stats.size : 0,
    read: (buffer) => whenReady(() => readSync(descriptor, buffer)),
    close() {
      if (file !== '-') closeSync(descriptor);
    },
  };
}

/** Node's own stream knows how to give Unicode to a Windows console. */
function terminalOutput(name: 'stdout' | 'stderr'): Output {
  return {
    isTerminal: true,
    isPipe: () => false,
    columns: () => process[name].columns,
    write: (text) => process[name].write(text),
  };
}

function plainOutput(descriptor: number): Output {
  return {
    isTerminal: false,
    isPipe() {
      const stats = fstatSync(descriptor);
      return stats.isFIFO() || stats.isSocket();
    },
    columns: () => undefined,
    write(text) {
      const bytes = typeof text === 'string' ? Buffer.from(text) : text;
      for (let sent = 0; sent < bytes.length; )
        sent += whenReady(() => writeSync(descriptor, bytes, sent));
    },
  };
}

function browse(file: string): void {
  const { platform, env } = process;
  const opener = platform === 'darwin' ? 'open' : platform === 'win32' ? 'explorer' : 'xdg-open';
  // Without a display, xdg-open would start a text browser with no terminal to draw on.
  if (opener === 'xdg-open' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return;
  const child = builtin('node:child_process').spawn(opener, [file], {
    detached: true,
    stdio: 'ignore',
  });
  // The file's name has been printed, so the user can still open it.
  child.on('error', () => {}).unref();
}

/** `folder` is where the command's own file is. */
export function processIo(version: string, folder: string): Io {
  return {
    version,
    env: process.env,
    stdout: isTerminal(STDOUT) ? terminalOutput('stdout') : plainOutput(STDOUT),
    stderr: isTerminal(STDERR) ? terminalOutput('stderr') : plainOutput(STDERR),
    stdinIsTerminal: () => isTerminal(STDIN),
    open: openInput,
    exists: existsSync,
    draft: (file) => new FileDraft(file),
    playground: resolve(folder, '../playground.html'),
    browse,
  };
}
