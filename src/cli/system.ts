// Blocking access to the process's descriptors, and Node's modules that are too slow to load at start.
import { fstatSync } from 'node:fs';
import { createRequire } from 'node:module';
import { codeOf } from './errors.js';

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

interface Builtins {
  'node:os': typeof import('node:os');
  'node:tty': typeof import('node:tty');
  'node:v8': typeof import('node:v8');
  'node:vm': typeof import('node:vm');
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return createRequire(process.execPath)(name);
}

export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && builtin('node:tty').isatty(descriptor);
}

export function isPipe(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket();
}

const LONGEST_PAUSE_MS = 20;

/** Waits for a read or write, also on a descriptor that another process has made non-blocking. */
export function whenReady(transfer: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
