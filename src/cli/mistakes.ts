// Command lines that are probably mistakes, and what was meant.
import { nearKeys } from '../explain/near-keys.js';
import { splitColumn } from './commands/columns.js';
import type { EditOptions } from './edit/options.js';
import { InputError } from './errors.js';
import { SUBCOMMANDS } from './help.js';
import type { Invocation } from './invocation.js';
import type { Io } from './io.js';
import { commandLine, shellWord } from './shell.js';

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

/** Whether the operands of `--shape` have no path. A bare word before a file is one, even if it names a file too. */
export function startsWithFile(run: Invocation, [first = '-', second]: readonly string[]): boolean {
  if (first === '-') return true;
  if (first === '.' || !run.io.exists(first)) return false;
  if (second === undefined) return true;
  const isFolder = run.io.exists(`${first}/`);
  if (isFolder) return false;
  if (/[./\\]/.test(first)) return true;
  run.warn(`${first} is taken as the path; for the file, write ${shellWord(`./${first}`)}`);
  return false;
}

/** In a read these cost a wrong answer at worst, but an edit would damage the file. */
export function refuseDoubtfulEdit(io: Io, path: string, options: EditOptions): void {
  if (JSON_FILE.test(path) && io.exists(path))
    throw new InputError(
      `the path is missing before ${path}; if that is the path, write $.${path}`,
    );
  const { set, setText, append, appendText } = options;
  if ((set ?? setText ?? append ?? appendText) !== undefined && /(?<!\\)\[\]\s*$/.test(path))
    throw new InputError(
      "to change every element write [*], and to add one, the array's own path with --append",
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
