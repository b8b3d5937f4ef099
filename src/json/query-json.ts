// `getJson` and `queryJson`.

import { checkOptions } from '../options.js';
import { allMatches, firstMatch } from '../path/execute.js';
import type { PathSet } from '../path/path-set.js';
import type { Plan } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import { entriesOfSet, type SetEntry } from '../path/set-entries.js';
import type { Path } from '../path/types.js';
import type { MatchAt, ValueAt } from '../types/value.js';
import { WINDOW_SIZE } from './core/layout.js';
import { foldingOf, foldText } from './fold.js';
import type { JsonOptions } from './options.js';
import { JSON_RULES, jsonSettingsOf } from './options.js';
import { addMatches, Reach } from './reach.js';
import type { Json } from './whole-text.js';
import { chunkOf, keptPart, Tables } from './whole-text.js';

const knownTables = new WeakMap<object, Tables>();

function tablesOf(paths: Plan | readonly SetEntry[]): Tables {
  let tables = knownTables.get(paths);
  if (!tables) {
    const root = new Reach();
    for (const { plan } of 'steps' in paths ? [{ plan: paths }] : paths)
      addMatches(plan.steps, [root]);
    tables = new Tables(root);
    knownTables.set(paths, tables);
  }
  return tables;
}

/** The value of a call such as `count(…)` in a list, if the text is large and can be folded as it is read. */
function folded(input: Json, plan: Plan, options: JsonOptions = {}): [unknown] | undefined {
  const folding = foldingOf(plan);
  const json = chunkOf(input);
  if (!folding || json === undefined || json.length <= WINDOW_SIZE) return undefined;
  checkOptions(options, JSON_RULES);
  if (options.events || options.partial) return undefined;
  return foldText(json, folding, jsonSettingsOf(options));
}

/**
 * The first match of a path in JSON text, or `undefined`. All of the text is checked, but only what the
 * path can reach is parsed.
 *
 * @example getJson(await response.arrayBuffer(), 'meta.next')
 */
export function getJson<const P extends Path>(
  json: Json,
  path: P,
  options?: JsonOptions,
): ValueAt<unknown, P>;
export function getJson(json: Json, path: Path, options?: JsonOptions): unknown {
  const plan = planOf(path);
  const value = plan.call && folded(json, plan, options);
  if (value) return value[0];
  return firstMatch(plan, keptPart(json, tablesOf(plan), options));
}

/**
 * Every match of a path in JSON text: what `query(JSON.parse(text), path)` gives, but sooner.
 *
 * @example queryJson(await readFile('orders.json'), 'orders[?@.total > 100].id')
 */
export function queryJson<const P extends Path>(
  json: Json,
  path: P,
  options?: JsonOptions,
): MatchAt<unknown, P>[];
/** With a path set, the text is read once, and each name has the matches of its path. */
export function queryJson<Paths>(
  json: Json,
  paths: PathSet<Paths>,
  options?: JsonOptions,
): { -readonly [Name in keyof Paths]: MatchAt<unknown, Paths[Name]>[] };
export function queryJson(json: Json, path: Path | PathSet, options?: JsonOptions): unknown {
  const entries = entriesOfSet(path);
  if (entries) return (path as PathSet).query(keptPart(json, tablesOf(entries), options));
  const plan = planOf(path as Path);
  if (plan.call)
    return [getJson(json, path as Path, options)].filter((value) => value !== undefined);
  return allMatches(plan, keptPart(json, tablesOf(plan), options));
}
