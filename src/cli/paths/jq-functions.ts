// What to write in place of jq's commonest functions.
import { commandLine } from '../shell.js';
import type { CommandPath } from './command-path.js';

/** Reads a path as jq spells it, or gives `undefined`. */
export type Readable = (text: string) => CommandPath | undefined;

/** The advice, and a command that does what was meant where that is certain. */
export type Advice = [advice: string, command?: string];

const ON_LISTS = /^(?:(sort|unique)|(sort|unique|min|max)_by\((.*)\))\s*(\|\s*reverse)?\s*$/s;
const MENTION = /(?:^|\|\s*)(?:(sort|group|unique|min|max)_by\(|(sort|unique)\b)/;

const SORTING = 'Sort the results with --sort-by PATH, and perhaps --descending and --limit N';
const WITH_FLAG: Readonly<Record<string, string>> = {
  unique: 'Keep one result of each value with --distinct-by PATH',
  group: "Group with --group-by, as in: stepwalk extract --group-by url=req.url 'hits=count([*])'",
};

/** For a program of jq that sorts, groups or drops repeats anywhere: the flag for that. */
export function adviceOnMention(program: string): Advice | undefined {
  const [, withPath, name = withPath] = MENTION.exec(program) ?? [];
  return name === undefined ? undefined : [WITH_FLAG[name] ?? SORTING];
}

function onList(list: string, call: string, readable: Readable): Advice | undefined {
  const [advice] = adviceOnMention(call) ?? [];
  const [, bare, name = bare, inner = '.', reversed] = ON_LISTS.exec(call) ?? [];
  if (advice === undefined) return undefined;
  const isNegated = name === 'sort' && /^-[^,]*$/.test(inner);
  const keys = inner
    .slice(Number(isNegated))
    .split(',')
    .map((key) => key.trim());
  const arePaths = keys.every((key) => key.startsWith('.') && readable(key)?.plan.plain);
  const isCertain =
    name && arePaths && readable(list)?.plan.plain && (name !== 'unique' || keys.length === 1);
  if (!isCertain) return [advice];
  const flags = [
    ...(name === 'unique' ? ['--distinct-by', inner] : []),
    ...keys.flatMap((key) => ['--sort-by', key]),
    ...(name === 'max' || isNegated !== Boolean(reversed) ? ['--descending'] : []),
    ...(name === 'min' || name === 'max' ? ['--limit', '1'] : ['--format', 'json']),
  ];
  return [advice, commandLine(`${list === '$' ? '' : list}[*]`, ...flags)];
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
