// `pathSet`: many named paths over one document. To recognise a set and read its names and plans,
// use `entriesOfSet` of set-entries.ts.

import { LimitError } from '../errors.js';
import { describe } from '../model/describe.js';
import { isInstance, kindOf } from '../model/kinds.js';
import type { MatchAt } from '../types/value.js';
import { allMatches, sharedRun } from './execute.js';
import { nodesOf } from './nodes.js';
import type { Plan } from './plan.js';
import { planOf } from './resolve.js';
import { entriesOfSet, namingEntry, registerSet, type SetEntry } from './set-entries.js';
import type { Path, PathNode } from './types.js';

/** Named paths, made by `pathSet`. Its functions take only the data and need no `this`. */
export interface PathSet<Paths = Record<string, Path>> {
  /** For each name, every match of its path. */
  readonly query: <Data>(data: Data) => {
    -readonly [Name in keyof Paths]: MatchAt<Data, Paths[Name]>[];
  };
  /** For each name, every match of its path with its location. */
  readonly nodes: (data: unknown) => { -readonly [Name in keyof Paths]: PathNode[] };
}

function entriesOf(paths: unknown): readonly SetEntry[] {
  const known = entriesOfSet(paths);
  if (known) return known;
  if (kindOf(paths) !== 'object' || isInstance(paths as object)) {
    throw new TypeError(
      `pathSet() takes an object of paths, such as { ids: '..id' }, but found ${describe(paths)}`,
    );
  }
  return Object.entries(paths as Record<string, Path>).map(([name, path]) => {
    try {
      return { name, plan: planOf(path) };
    } catch (error) {
      throw namingEntry(error as Error, name);
    }
  });
}

function byName(entries: readonly SetEntry[], find: (plan: Plan) => unknown[]): object {
  return Object.fromEntries(
    entries.map(({ name, plan }) => {
      try {
        return [name, find(plan)];
      } catch (error) {
        throw error instanceof LimitError ? namingEntry(error, name) : error;
      }
    }),
  );
}

/**
 * Named paths that run together. Each name gets what `query` or `nodes` gives for its path alone.
 *
 * @example pathSet({ ids: '..id', total: 'sum(items[*].price)' }).query(order)
 */
export function pathSet<const Paths extends { readonly [Name in keyof Paths]: Path }>(
  paths: Paths,
): PathSet<Paths> {
  const entries = entriesOf(paths);
  const set = {
    query(data: unknown) {
      const run = sharedRun();
      return byName(entries, (plan) => allMatches(plan, data, run));
    },
    nodes: (data: unknown) => byName(entries, (plan) => nodesOf(plan, data)),
  };
  registerSet(set, entries);
  return set as PathSet<Paths>;
}
