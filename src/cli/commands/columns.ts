// The `NAME=PATH` arguments of `extract`.
import { nameStep } from '../../../grammar/names.js';
import { InputError } from '../errors.js';
import type { CommandPath } from '../paths/command-path.js';
import { type PathOptions, readPath } from '../paths/read-path.js';

export type Columns = ReadonlyMap<string, CommandPath>;

/** The name and the path of `NAME=PATH`. An `=` after `[?` belongs to a filter. */
export const splitColumn = (column: string) =>
  /^((?:(?!\[\s*\?)[^=])+)=(.*)$/s.exec(column)?.slice(1) as [string, string] | undefined;

export function columnsFrom(columns: readonly string[], options: PathOptions): Columns {
  const paths = new Map<string, CommandPath>();
  for (const column of columns) {
    const [name, path] = splitColumn(column) ?? [];
    if (name === undefined || path === undefined)
      throw new InputError(
        `expected NAME=PATH but found '${column}'; write ${column}=${column} for a column, or put a file after --`,
      );
    if (paths.has(name)) throw new InputError(`two columns are named '${name}'`);
    paths.set(name, readPath(path, options, true));
  }
  return paths;
}

export const hasMatch = (column: CommandPath, answer: unknown) =>
  column.singular ? answer !== undefined : (answer as unknown[]).length > 0;

/** Reads the path of a flag such as --sort-by on rows. It is a column's name, or starts with one. */
export function pathInRows(columns: Columns, options: PathOptions) {
  return (text: string, flag: string): CommandPath => {
    const named = columns.get(text)?.withSteps([nameStep(text)]);
    const path = named ?? readPath(text, options);
    const [first] = path.querySteps;
    if (first?.kind !== 'key' || columns.has(first.name as string)) return path;
    const names = [...columns.keys()].join(', ');
    throw new InputError(`${flag} ${text} names no column; there are ${names}`);
  };
}
