// The flags that sort, thin out and cut short the results of `query` and `extract`.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../errors.js';
import { wholeNumber } from '../flags.js';

export interface SortBy {
  readonly path: string;
  /** Until a flag gives it one, it has none. */
  direction?: 1 | -1 | undefined;
}

export interface OrderOptions {
  readonly sortBy?: readonly SortBy[];
  readonly distinctBy?: string;
  readonly limit?: number;
}

/** Commander's names for them. */
export const ORDER_FLAGS = ['sortBy', 'descending', 'ascending', 'distinctBy', 'limit'];

export const asksForOrder = ({ sortBy, distinctBy, limit }: OrderOptions) =>
  (sortBy ?? distinctBy ?? limit) !== undefined;

function once(path: string, earlier?: string): string {
  if (earlier === undefined) return path;
  throw new InvalidArgumentError('It can be given only once.');
}

/** A direction is for the keys before it that have none yet. Before the first key, it is for all. */
export function withOrderFlags(command: Command): Command {
  const keys: SortBy[] = [];
  let forAll: SortBy['direction'];
  const order = (flags: string, description: string) =>
    new Option(flags, description).conflicts(['first', 'shape']);
  const directing = (direction: 1 | -1) => () => {
    if (keys.length === 0) forAll = direction;
    for (const key of keys) key.direction ??= direction;
  };
  function addKey(path: string): SortBy[] {
    keys.push({ path });
    return keys;
  }
  return command
    .optionsGroup('Sorting, in this order however they are typed:')
    .addOption(order('--distinct-by <path>', 'keep the first result of each value').argParser(once))
    .addOption(
      order('--sort-by <path>', 'sort the results; repeat it to break ties').argParser(addKey),
    )
    .addOption(order('--descending', 'greatest first, for each --sort-by before it'))
    .addOption(order('--ascending', 'least first, for each --sort-by before it (the default)'))
    .addOption(order('--limit <count>', 'print at most this many results').argParser(wholeNumber))
    .on('option:descending', directing(-1))
    .on('option:ascending', directing(1))
    .hook('preAction', () => {
      if (forAll && keys.length === 0)
        throw new InputError(`--${forAll < 0 ? 'de' : 'a'}scending needs --sort-by PATH`);
      for (const key of keys) key.direction ??= forAll;
    });
}
