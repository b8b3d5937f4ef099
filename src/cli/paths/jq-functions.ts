// What to write in place of jq's commonest functions.
import { commandLine } from '../shell.js';
import type { CommandPath } from './command-path.js';

/** Reads a path as jq spells it, or gives `undefined`. */
export type Readable = (text: string) => CommandPath | undefined;

/** The advice, and a command that does what was meant where that is certain. */
export type Advice = [advice: string, command?: string];

const ON_LISTS =
  /^(?:(sort|unique)|(sort|unique|group|min|max)_by\((.*)\))\s*(\|\s*reverse)?\s*(\|.*)?$/s;

function onList(list: string, call: string, readable: Readable): Advice | undefined {
  const [, bare, name = bare, inner = '.', reversed, more] = ON_LISTS.exec(call) ?? [];
  if (name === undefined) return undefined;
  if (name === 'group') {
    const example = "extract --each '[*]' --group-by url=req.url 'hits=count([*])'";
    return [`Group with --group-by, as in: stepwalk ${example}`];
  }
  const keys = inner.split(',').map((key) => key.trim());
  const flags = [
    ...(name === 'unique' ? ['--distinct-by', inner] : []),
    ...keys.flatMap((key) => ['--sort-by', key]),
    ...(name === 'max' || reversed ? ['--descending'] : []),
    ...(name === 'min' || name === 'max' ? ['--limit', '1'] : ['--format', 'json']),
  ];
  const advice =
    name === 'unique'
      ? 'Keep one result of each value with --distinct-by PATH'
      : 'Sort the results with --sort-by PATH, and perhaps --descending and --limit N';
  const paths = name === 'unique' ? [list, inner] : [list, ...keys];
  const isCertain = !more && paths.every((path) => readable(path)?.plan.plain);
  return isCertain ? [advice, commandLine(`${list === '$' ? '' : list}[*]`, ...flags)] : [advice];
}

/** For `PATH | CALL`, where `path` is in our spelling. `undefined` if the call is none of those known. */
export function adviceOnCall(path: string, call: string, readable: Readable): Advice | undefined {
  const isPlain = readable(path)?.plan.plain !== undefined;
  if (isPlain && call === 'length')
    return ['A function goes around its path', commandLine(`length(${path})`)];
  if (isPlain && (call === 'keys' || call === 'keys_unsorted'))
    return ['A ~ gives the key of each match', commandLine(`${path}.*~`)];
  if (/^keys/.test(call)) return ["A ~ gives the key of each match, as in 'items.*~'"];
  if (/^(?:select|map\(select)\b/.test(call))
    return ["Select with a filter, as in 'items[?@.price < 10]', or with --where '@.price < 10'"];
  return onList(path, call, readable);
}
