// The command's own error, for anything that the user can put right.
import { terminalLine } from './terminal-text.js';

/** Bad usage or bad input. The message is one line, and the exit status is 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(problem: string, place?: string) {
    super(terminalLine(place === undefined ? problem : `${place}: ${problem}`));
  }
}

const SYSTEM_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  ENAMETOOLONG: 'the name is too long for a file',
  ENOSPC: 'the disk is full',
};

export const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

export function fileError(error: unknown, name: string): InputError {
  return new InputError(SYSTEM_PROBLEMS[codeOf(error)] ?? (error as Error).message, name);
}

export const count = (number: number) => number.toLocaleString('en-US');
export const megabytes = (bytes: number) => `${count(Math.round(bytes / 2 ** 20))} MB`;
