// The command's own error, for anything that the user can put right.
import { PathSyntaxError } from '../../grammar/syntax-error.js';
import { ConflictError, LimitError } from '../errors.js';
import { terminalLine } from './terminal-text.js';
import { messageOf } from './wording.js';

/** Bad usage or bad input. The message is a line and perhaps one of advice. The exit status is 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(problem: string, place?: string, advice?: string) {
    const line = terminalLine(place === undefined ? problem : `${place}: ${problem}`);
    super(advice === undefined ? line : `${line}\n${advice}`);
  }
}

/** An error of the library about the user's data or path, with the place where that is. Any other stays. */
export function atPlace(error: unknown, place: string): unknown {
  if (error instanceof ConflictError || error instanceof LimitError)
    return new InputError(messageOf(error), place);
  if (!(error instanceof PathSyntaxError)) return error;
  const [problem = '', ...below] = messageOf(error).split('\n');
  return new InputError(problem, place, below.join('\n'));
}

const SYSTEM_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  ENAMETOOLONG: 'the name is too long for a file',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
};

export const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

export function fileError(error: unknown, name: string): InputError {
  if (error instanceof InputError) return error;
  return new InputError(SYSTEM_PROBLEMS[codeOf(error)] ?? (error as Error).message, name);
}

export const count = (number: number) => number.toLocaleString('en-US');
export const megabytes = (bytes: number) => `${count(Math.round(bytes / 2 ** 20))} MB`;
export const counted = (number: number, noun: string) =>
  `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
