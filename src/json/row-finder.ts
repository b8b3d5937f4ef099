// What `fromJson` runs on the chunks: it finds the rows, and feeds them to a pipeline.

import { type Location, rootLocation } from '../engine/location.js';
import { specRequires } from '../extract/entries.js';
import { holdingWithin } from '../limits/held-rows.js';
import type { Parents } from '../path/parents.js';
import { type Plan, planFor } from '../path/plan.js';
import { Feed } from '../rows/feed.js';
import type { Columns, Pass } from '../rows/pass.js';
import type { Pipeline } from '../rows/pipeline.js';
import { isColumn, type Read, readClimbs, WHOLE_ROW } from '../rows/reads.js';
import type { Ending } from '../rows/runner.js';
import type { CellPlan } from './cell-plan.js';
import { ELEMENTS } from './cut.js';
import { type Finder, finderOf } from './finder.js';
import type { JsonSettings } from './options.js';
import { addMatches } from './reach.js';
import { addReads, columnFillerOf, narrowToContenders, rowBuilderOf } from './row-reads.js';
import { type FindInCells, WHOLE_MATCHES } from './taking.js';

/** The path whose matches are the rows. A plain path names their array. */
export function pathToRows(path: Plan): Plan {
  return path.plain ? planFor([...path.steps, ELEMENTS], path.limits) : path;
}

export interface RowSource {
  readonly path: Plan;
  /** For `keepEmpty`. */
  readonly parents: Parents | undefined;
  readonly settings: JsonSettings;
}

/** Its matches are the rows that come out of the pipeline or, with an ending, that ending's one result. */
export function rowFinder(
  { path, parents, settings }: RowSource,
  pipeline: Pipeline,
  ending?: Ending<unknown>,
): Finder {
  let output: unknown[] = [];
  const use = ending ? ending.use : (row: unknown) => output.push(row);
  const feed = new Feed(pipeline, holdingWithin(settings.maxKeptBytes), use);
  const reads = pipeline.reads(ending?.reads ?? [WHOLE_ROW]);
  const rows = finderOf(parents?.outermost ?? path, settings, {
    locates: reads.some(readClimbs),
    requires: reads.some((read) => read.kind === 'spec' && specRequires(read.spec)),
    addTo: (trail, forErrors) =>
      addReads(reads, parents ? addMatches(parents.inside.steps, trail, {}) : trail, forErrors),
    inCells(plan) {
      plan.isRefused ||= parents !== undefined;
      return rowsInCells(plan, pipeline, reads, feed.pass, ending?.columns);
    },
  });

  function feedAll(matches: unknown[]): void {
    for (const match of matches) {
      if (!feed.wantsMore) return;
      const location = rows.locates ? (match as Location) : undefined;
      if (!parents) feed.add(location ? location.value : match, location);
      else
        for (const row of parents.rowsOf(location ?? rootLocation(match)))
          if (feed.wantsMore) feed.add(row.value, row);
    }
  }

  return {
    read: rows.read,
    wantsMore: () => feed.wantsMore,
    find(batch, results): undefined {
      const matches: unknown[] = [];
      output = results;
      try {
        rows.find(batch, matches);
      } catch (fault) {
        // A fault after the last row that is needed is as good as unread.
        feedAll(matches);
        if (feed.wantsMore) throw fault;
      }
      feedAll(matches);
    },
    finish(results) {
      const matches: unknown[] = [];
      output = results;
      rows.finish(matches);
      feedAll(matches);
      feed.end();
      if (ending) results.push(ending.result());
    },
  };
}

/**
 * Rows that fail the first conditions, or that a sort under a limit would drop, are never built. Nor is any
 * row, if only conditions come before an ending that takes columns.
 */
function rowsInCells(
  plan: CellPlan,
  pipeline: Pipeline,
  reads: readonly Read[],
  pass: Pass,
  columns: Columns | undefined,
): FindInCells {
  const conditions = pipeline.leadingConditions();
  const { contenders } = pass;
  const key = contenders?.key.reads.find(isColumn);
  if (conditions.length === 0 && !key && reads.includes(WHOLE_ROW))
    return WHOLE_MATCHES.inCells(plan);
  for (const condition of conditions) plan.require(condition, true);
  if (columns && conditions.length === pipeline.stages.length) {
    const fill = columnFillerOf(plan, columns, pass);
    return (cells): undefined => {
      cells.rows = cells.rowsWith(plan.match);
      fill(cells);
    };
  }
  const keyCell = key && plan.below(key.plan.steps);
  const rowsFrom = rowBuilderOf(plan, reads);
  return (cells, matches): undefined => {
    cells.rows = cells.rowsWith(plan.match);
    if (contenders && keyCell !== undefined) narrowToContenders(cells, keyCell, contenders);
    for (const row of rowsFrom(cells)) matches.push(row);
  };
}
