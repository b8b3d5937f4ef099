// What a pipeline reads of each row, as the reader needs it: as a Reach, or as cells.

import { isPlain, type KeyStep, type Step, unknownKind } from '../../grammar/steps.js';
import { entryOf, specRequires } from '../extract/entries.js';
import { EachField, OneField } from '../extract/spec.js';
import { DEFAULT_LIMITS, MAX_SPEC_DEPTH } from '../limits/limits.js';
import { partsOf } from '../path/facts.js';
import { planFor } from '../path/plan.js';
import type { Columns, Contenders, Pass } from '../rows/pass.js';
import type { Read } from '../rows/reads.js';
import type { CellPlan } from './cell-plan.js';
import type { Cells } from './cells.js';
import { addCondition, addMatches, addSpec, elementOf, type ForErrors, Reach } from './reach.js';

/** `trail` leads to the rows. */
export function addReads(
  reads: readonly Read[],
  trail: readonly Reach[],
  forErrors?: ForErrors,
): void {
  for (const read of reads) {
    switch (read.kind) {
      case 'values':
      case 'count':
        addMatches(read.plan.steps, trail, read.kind === 'count' ? {} : undefined);
        break;
      case 'condition':
        addCondition(read.condition, trail);
        break;
      case 'spec':
        addSpec(read.spec, trail, forErrors);
        break;
      case 'list': {
        const list = new Reach();
        addSpec(read.spec, [list]);
        trail.at(-1)?.also.push(elementOf(list));
        break;
      }
      default:
        unknownKind(read);
    }
  }
}

/** `undefined` stands for something that is read in another way than by a path from the row. */
type Paths = (readonly Step[] | undefined)[];

function pathsInSpec(spec: unknown): Paths {
  const entry = entryOf(spec);
  if (entry instanceof OneField) return [entry.plan.steps];
  return entry instanceof EachField ? [undefined] : Object.values(entry).flatMap(pathsInSpec);
}

function pathsOf(read: Read): Paths {
  if ('plan' in read)
    return read.kind === 'count' && read.plan.steps.length === 0 ? [] : [read.plan.steps];
  if ('condition' in read)
    return partsOf(read.condition).flatMap((part) => ('steps' in part ? [part.steps] : []));
  return read.kind === 'spec' && !specRequires(read.spec) ? pathsInSpec(read.spec) : [undefined];
}

const isOfNames = (steps: readonly Step[] | undefined): steps is readonly KeyStep[] =>
  steps !== undefined &&
  steps.length < MAX_SPEC_DEPTH &&
  isPlain(steps) &&
  steps.every(({ name, index }) => typeof name === 'string' && index === undefined);

/** A spec that copies what the paths read, each value to where it was: `{ req: { url: 'req.url' } }`. */
function copyingSpec(paths: readonly (readonly KeyStep[])[], depth = 0): unknown {
  const whole = paths.find(({ length }) => length === depth);
  if (whole) return new OneField(planFor(whole, DEFAULT_LIMITS), undefined, undefined);
  const names = new Set(paths.map((steps) => steps[depth]?.name));
  const below = (name: unknown) => paths.filter((steps) => steps[depth]?.name === name);
  return Object.fromEntries([...names].map((name) => [name, copyingSpec(below(name), depth + 1)]));
}

/**
 * Gives what makes rows from cells, with only the members that are read. Unless the whole row is read,
 * that takes paths of names alone, and any other refuses the plan.
 */
export function rowBuilderOf(plan: CellPlan, reads: readonly Read[]): (cells: Cells) => unknown[] {
  const paths = reads.flatMap(pathsOf);
  const isWhole = paths.some((steps) => steps?.length === 0);
  plan.isRefused ||= !(isWhole || paths.every(isOfNames));
  if (isWhole || plan.isRefused) return (cells) => cells.values([plan.match]);
  const wanted: number[] = [];
  const build = plan.builderOf(copyingSpec(paths as KeyStep[][]), wanted);
  const slots: unknown[] = [];
  return (cells) => {
    const values = cells.values(wanted);
    const rows = new Array<unknown>(cells.rows.length);
    for (let row = 0, next = 0; row < rows.length; row++) {
      for (let at = 0; at < wanted.length; at++) slots[at] = values[next++];
      rows[row] = build?.(slots);
    }
    return rows;
  };
}

/** Gives what hands the values of cells to these columns. */
export function columnFillerOf(
  plan: CellPlan,
  columns: Columns,
  pass: Pass,
): (cells: Cells) => void {
  const wanted = columns.reads.map(({ kind, plan: { steps } }) =>
    kind === 'count' ? ~plan.below(steps) : plan.below(steps),
  );
  return (cells) => columns.add(cells.values(wanted), pass);
}

/** Takes out the rows that a sort under a limit has no use for, by the cell of its first key. */
export function narrowToContenders(cells: Cells, keyCell: number, contenders: Contenders): void {
  const { rows } = cells;
  cells.rows = contenders.among(cells.values([keyCell])).map((at) => rows[at] as number);
}
