// Runs the entries of a path set over one document, within the limits of the set.

import { type Location, rootLocation } from '../engine/location.js';
import type { Run } from '../engine/run.js';
import { type Fork, SetWalk } from '../engine/set-walk.js';
import { QueryRun } from '../engine/walk.js';
import { LimitError } from '../errors.js';
import type { Limits } from '../limits/limits.js';
import { forksOf } from './forks.js';
import { namingEntry, type SetEntry } from './set-entries.js';

/** Entries that have the same limits, and so can share a walk. */
interface Group {
  readonly limits: Limits;
  readonly entries: readonly SetEntry[];
  readonly forks: readonly Fork[];
  /** Whether a path has `^` or `~`, so that the walk needs locations even to find values. */
  readonly isUpward: boolean;
}

/** Keeps the matches of one entry. */
export type Keeper = (match: unknown) => void;

function groupsOf(all: readonly SetEntry[], setLimits: Limits): Group[] {
  // A plain path ignores its limits when it is alone too.
  const limitsOf = ({ plan }: SetEntry) => (plan.plain ? setLimits : plan.limits);
  return [...new Set(all.map(limitsOf))].map((limits) => {
    const entries = all.filter((entry) => limitsOf(entry) === limits);
    const forks = forksOf(entries.map(({ plan }) => plan.steps));
    return { limits, entries, forks, isUpward: entries.some(({ plan }) => plan.upward) };
  });
}

/** A run that ends at a group's own limit on visits or at the set's, whichever comes first. */
function runWithin(data: unknown, own: Limits, set: Limits, spent: number): Run {
  if (own.maxVisits < set.maxVisits - spent) return new QueryRun(data, own);
  const run = new QueryRun(data, { maxDepth: own.maxDepth, maxVisits: set.maxVisits });
  run.left -= spent;
  return run;
}

export class SetSearch {
  private readonly groups: readonly Group[];

  constructor(
    entries: readonly SetEntry[],
    private readonly limits: Limits,
    private readonly wanted: 'values' | 'locations',
  ) {
    this.groups = groupsOf(entries, limits);
  }

  /** Asks for a keeper for each entry, and hands that the entry's matches in order. */
  run(data: unknown, keeperFor: (entry: SetEntry) => Keeper): void {
    let spent = 0;
    for (const group of this.groups) {
      const run = runWithin(data, group.limits, this.limits, spent);
      const before = run.left;
      this.walk(group, run, group.entries.map(keeperFor));
      // Without a limit there is nothing to count.
      if (before !== Infinity) spent += before - run.left;
    }
  }

  private walk({ entries, forks, isUpward }: Group, run: Run, keepers: readonly Keeper[]): void {
    const start = isUpward || this.wanted === 'locations' ? rootLocation(run.root) : undefined;
    const unwraps = isUpward && this.wanted === 'values';
    let keeping: number | undefined;
    const walk = new SetWalk(forks, run, start, (path, match) => {
      keeping = path;
      (keepers[path] as Keeper)(unwraps ? (match as Location).value : match);
      keeping = undefined;
    });
    try {
      walk.finish();
    } catch (error) {
      // What a getter or a custom function throws is the caller's own, and passes through unchanged.
      if (!(error instanceof LimitError)) throw error;
      throw namingEntry(error, (entries[keeping ?? walk.path] as SetEntry).name);
    }
  }
}
