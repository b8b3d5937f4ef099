// `streamJson`.

import type { Extracted, Field, Spec } from '../extract/spec.js';
import { checkOptions } from '../options.js';
import type { PathSet } from '../path/path-set.js';
import { planOf } from '../path/resolve.js';
import { entriesOfSet } from '../path/set-entries.js';
import type { Path } from '../path/types.js';
import type { MatchAt } from '../types/value.js';
import { pathFinder } from './finder.js';
import { matchStream, STREAM_OPTION_RULES, type StreamOptions } from './match-stream.js';
import { jsonSettingsOf } from './options.js';
import { setFinder } from './set-finder.js';
import type { JsonSource } from './sources.js';

/**
 * The matches of a path in a stream of JSON, each given as soon as its record has arrived. With `select`,
 * each match goes through a spec, and only the spec's fields are built. Leaving the loop cancels the source.
 *
 * @example for await (const order of streamJson(response, 'orders[?@.total > 100]')) save(order);
 */
export function streamJson<Value>(
  source: JsonSource,
  path: Path,
  options: StreamOptions & { readonly select: Field<Value> },
): AsyncIterableIterator<Value>;
export function streamJson<S extends Spec>(
  source: JsonSource,
  path: Path,
  options: StreamOptions & { readonly select: S },
): AsyncIterableIterator<Extracted<S>>;
/** With a path set, each match is a pair of its path's name and its value, in the order of the text. */
export function streamJson<Paths>(
  source: JsonSource,
  paths: PathSet<Paths>,
  options?: StreamOptions,
): AsyncIterableIterator<
  {
    [Name in keyof Paths]: [name: `${Exclude<Name, symbol>}`, value: MatchAt<unknown, Paths[Name]>];
  }[keyof Paths]
>;
export function streamJson(
  source: JsonSource,
  path: Path,
  options?: StreamOptions & { readonly select?: Spec | Field | undefined },
): AsyncIterableIterator<unknown>;
export function streamJson(
  source: JsonSource,
  path: Path | PathSet<unknown>,
  options: StreamOptions & { readonly select?: unknown } = {},
): AsyncIterableIterator<unknown> {
  checkOptions(options, { ...STREAM_OPTION_RULES, select: 'anything' });
  const { select } = options;
  const settings = jsonSettingsOf(options);
  const entries = entriesOfSet(path);
  if (entries && select !== undefined)
    throw new TypeError('The option select is for one path, and not for a path set');
  const finder = entries
    ? setFinder(entries, settings)
    : pathFinder(planOf(path as Path), select, settings);
  return matchStream(source, finder, options);
}
