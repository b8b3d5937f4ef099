// `pathSet`: many named paths in one walk. `entriesOfSet` in set-entries.ts recognises a set.

import { DEFAULT_LIMITS, type Limits } from '../limits/limits.js';
import { describe } from '../model/describe.js';
import { isInstance, kindOf } from '../model/kinds.js';
import { sizeGuardFor } from '../model/size.js';
import { checkOptions } from '../options.js';
import type { MatchAt } from '../types/value.js';
import { withLimits } from './compile.js';
import { checkHasLocations } from './locations.js';
import { NodeMaker } from './nodes.js';
import { planFor } from './plan.js';
import { planOf } from './resolve.js';
import { entriesOfSet, forEntry, registerSet, type SetEntry } from './set-entries.js';
import { type Keeper, SetSearch } from './set-search.js';
import type { CompileOptions, Path, PathNode } from './types.js';

/** Named paths, made by `pathSet`. Its functions take only the data and need no `this`. */
export interface PathSet<Paths = Record<string, Path>> {
  /** For each name, every match of its path. */
  readonly query: <Data>(data: Data) => {
    -readonly [Name in keyof Paths]: MatchAt<Data, Paths[Name]>[];
  };
  /** For each name, every match of its path with its location. */
  readonly nodes: (data: unknown) => { -readonly [Name in keyof Paths]: PathNode[] };
}

function entriesOf(paths: unknown, limits: Limits): SetEntry[] {
  if (kindOf(paths) !== 'object' || isInstance(paths as object) || entriesOfSet(paths)) {
    const found = entriesOfSet(paths) ? 'a path set' : describe(paths);
    throw new TypeError(
      `pathSet() takes an object of paths, such as { ids: '..id' }, but found ${found}`,
    );
  }
  return Object.entries(paths as Record<string, Path>).map(([name, path]) => {
    const plan = forEntry(name, () => planOf(path));
    const takesSetLimits = plan.limits === DEFAULT_LIMITS && limits !== DEFAULT_LIMITS;
    return { name, plan: takesSetLimits ? planFor(plan.steps, limits) : plan };
  });
}

/** An empty list for each name. `fromEntries` makes even `__proto__` a member of its own. */
function listsFor<Match>(entries: readonly SetEntry[]): Record<string, Match[]> {
  return Object.fromEntries(entries.map(({ name }) => [name, []]));
}

function querying(entries: readonly SetEntry[], limits: Limits) {
  const search = new SetSearch(entries, limits, 'values');
  return (data: unknown) => {
    const lists = listsFor<unknown>(entries);
    const sizeGuard = sizeGuardFor('values', data);
    search.run(data, ({ name }) => {
      const list = lists[name] as unknown[];
      return (match) => {
        sizeGuard.hold(1);
        list.push(match);
      };
    });
    return lists;
  };
}

function locating(entries: readonly SetEntry[], limits: Limits) {
  const calls = entries.filter(({ plan }) => plan.call);
  const others = entries.filter(({ plan }) => !plan.call);
  const search = new SetSearch(others, limits, 'locations');
  return (data: unknown) => {
    const lists = listsFor<PathNode>(entries);
    const maker = new NodeMaker(data);
    search.run(data, ({ name }) => maker.adderTo(lists[name] as PathNode[]) as Keeper);
    // A call has no location. Only reading its entry throws, so that the other entries can be used.
    for (const { name, plan } of calls) {
      const get = () => forEntry(name, () => checkHasLocations(plan, 'nodes()'));
      Object.defineProperty(lists, name, { get });
    }
    return lists;
  };
}

/**
 * Named paths that share one walk. Each name gets what `query` or `nodes` gives for its path alone.
 * The limits hold for all of them together.
 *
 * A compiled path brings its own functions and values. If it has limits, those hold too, and it is
 * walked separately. A `PathSyntaxError` or `LimitError` names the entry, or the first of those that
 * share the step. A call such as `count(…)` has no location, so reading its entry from `.nodes`
 * throws.
 *
 * @example pathSet({ ids: '..id', total: 'sum(items[*].price)' }).query(order)
 */
export function pathSet<const Paths extends { readonly [Name in keyof Paths]: Path }>(
  paths: Paths,
  options: Pick<CompileOptions, 'limits'> = {},
): PathSet<Paths> {
  checkOptions(options, { limits: 'object' });
  const limits = options.limits ? withLimits(DEFAULT_LIMITS, options.limits) : DEFAULT_LIMITS;
  const entries = entriesOf(paths, limits);
  const set = { query: querying(entries, limits), nodes: locating(entries, limits) };
  registerSet(set, entries);
  return set as PathSet<Paths>;
}
