// What a client takes of each match in a stream: all of it, a spec's fields, or what a pipeline reads.

import { specClimbs, specRequires } from '../extract/entries.js';
import type { Plan } from '../path/plan.js';
import type { CellPlan } from './cell-plan.js';
import type { Cells } from './cells.js';
import { addMatches, addSpec, type ForErrors, type Reach } from './reach.js';

/** Makes a result of a match. */
export type Select = ((match: unknown) => unknown) | undefined;

/** Adds the matches in some cells. It may add stand-ins, and give the function that makes a result of one. */
export type FindInCells = (cells: Cells, matches: unknown[]) => Select;

export interface Taking {
  /** Whether the matches are wanted as locations, for a path that climbs from them. */
  readonly locates: boolean;
  /** Whether a field is `required`, so that its error needs the match's way from the root. */
  readonly requires: boolean;
  /** Adds what is read of the matches at the end of this trail. */
  addTo(trail: readonly Reach[], forErrors?: ForErrors): void;
  /** Asks the plan for the cells that it needs, or refuses it. */
  inCells(plan: CellPlan): FindInCells;
}

export const WHOLE_MATCHES: Taking = {
  locates: false,
  requires: false,
  addTo(trail) {
    (trail.at(-1) as Reach).isWhole = true;
  },
  inCells(plan) {
    // Where whole records are wanted, there is nothing to leave unbuilt.
    plan.isRefused ||= plan.match === 0;
    return (cells, matches): undefined => {
      for (const match of cells.values([plan.match], cells.rowsWith(plan.match)))
        matches.push(match);
    };
  },
};

/** The trail to a path's matches, with all that is read of them added. */
export function trailTaken(
  plan: Plan,
  root: Reach,
  taking: Taking,
  forErrors?: ForErrors,
): Reach[] {
  const trail = addMatches(plan.steps, [root], {});
  taking.addTo(trail, forErrors);
  return trail;
}

export function takingOf(spec: unknown): Taking {
  if (spec === undefined) return WHOLE_MATCHES;
  return {
    locates: specClimbs(spec),
    requires: specRequires(spec),
    addTo: (trail, forErrors) => addSpec(spec, trail, forErrors),
    inCells(plan) {
      const wanted: number[] = [];
      const build = plan.builderOf(spec, wanted);
      const slots: unknown[] = [];
      return (cells, matches) => {
        const rows = cells.rowsWith(plan.match);
        const values = cells.values(wanted, rows);
        for (let at = 0; at < rows.length; at++) matches.push(at * wanted.length);
        return (start) => {
          for (let at = 0; at < wanted.length; at++) slots[at] = values[(start as number) + at];
          return build?.(slots);
        };
      };
    },
  };
}
