// Command lines that are probably mistakes, and what was meant.
import { nearKeys } from '../explain/near-keys.js';
import { splitColumn } from './commands/extract.js';
import { InputError } from './errors.js';
import { SUBCOMMANDS } from './help.js';
import type { Io } from './io.js';
import { commandLine } from './shell.js';

const JSON_FILE = /\.\w*json\w*(?:\.gz)?$/i;

/** A file's name is often a valid path, so swapped arguments would only give a puzzling error. */
export function refuseSwappedArguments(io: Io, path: string, [file]: readonly string[]): void {
  if (file === undefined || file === '-' || !JSON_FILE.test(path)) return;
  if (io.exists(path) && !io.exists(file))
    throw new InputError(`the path comes before the file: stepwalk '${file}' ${path}`);
}

export function refuseFileAsPath(io: Io, path: string, files: readonly string[]): void {
  if (files.length > 0 || !io.stdinIsTerminal() || !io.exists(path)) return;
  const advice = `To print it: ${commandLine('.', path)}\nTo see its paths: ${commandLine('--shape', path)}`;
  throw new InputError('a path comes before the file', undefined, advice);
}

/** In a read these cost a wrong answer at worst, but an edit would damage the file. */
export function refuseDoubtfulEdit(io: Io, path: string, sets: boolean): void {
  if (JSON_FILE.test(path) && io.exists(path))
    throw new InputError(
      `the path is missing before ${path}; if that is the path, write $.${path}`,
    );
  if (sets && /(?<!\\)\[\]\s*$/.test(path))
    throw new InputError(
      "to change every element write [*], and to add one, the array's length as its index",
      path,
    );
}

export function refuseFilesAsColumns(io: Io, args: readonly string[], columns: readonly string[]) {
  const files = columns.filter((column) => !splitColumn(column) && io.exists(column));
  if (files.length === 0 || files.length === columns.length || args.includes('--')) return;
  const others = args.filter((arg) => !files.includes(arg));
  throw new InputError(`files come after --: ${commandLine(...others, '--', ...files)}`);
}

/** After a failure: the subcommand that the first argument may have been meant for. */
export function misspeltSubcommand([first = '', ...rest]: readonly string[]): string | undefined {
  if (Object.hasOwn(SUBCOMMANDS, first) || !/^[a-z]+$/i.test(first)) return undefined;
  const [meant] = nearKeys(first, Object.keys(SUBCOMMANDS));
  return meant && `${first} is not a subcommand. Did you mean: ${commandLine(meant, ...rest)}`;
}
