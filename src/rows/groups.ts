// Sorts rows into groups by their keys, and keeps of each group its rows or only its summaries.

import type { Fold } from '../engine/functions.js';
import { heldSizeOf } from '../limits/held-rows.js';
import { COMPARED_PER_VISIT } from '../limits/visits.js';
import { ValueIndex } from '../model/value-index.js';
import type { HeldRows, Pass } from './pass.js';
import type { Key } from './reads.js';
import type { Summary } from './summary.js';

/** What a group, and each of its folds, counts for against the limit on what is held. */
const BYTES_PER_PART = 48;

export interface Group {
  /** For each key, its value in the group's first row. */
  readonly keys: readonly unknown[];
  /** One for each summary. */
  readonly folds: readonly Fold[];
  /** Its rows, unless there are summaries. */
  readonly held: HeldRows | undefined;
}

/** A Map for each key, by its value. The last one holds the groups. */
type Branches = Map<unknown, Branches | Group>;

export class Grouping {
  /** In the order first seen. */
  readonly groups: Group[] = [];
  readonly #branches: Branches = new Map();
  readonly #values: unknown[] = [];
  #equalValues: ValueIndex | undefined;

  constructor(
    private readonly keys: readonly Key[],
    private readonly summaries: readonly Summary[] | undefined,
  ) {}

  add(row: unknown, pass: Pass): void {
    const { run, holding } = pass;
    const { summaries } = this;
    const known = this.groups.length;
    const { keys, folds, held } = this.#groupOf(row, pass);
    for (let at = 0; at < folds.length; at++) summaries?.[at]?.add(folds[at] as Fold, row, run);
    held?.rows.push(row);
    held?.whereEachWas.push(run.row);
    if (held) holding?.add(heldSizeOf(row), 0);
    if (!holding || this.groups.length === known) return;
    const bytes = heldSizeOf([keys, folds.map((fold) => fold.result())]);
    holding.add(bytes + BYTES_PER_PART * (1 + folds.length), 1);
  }

  #groupOf(row: unknown, { run }: Pass): Group {
    const { keys, summaries } = this;
    const values = this.#values;
    let found: Branches | Group = this.#branches;
    for (let at = 0; at < keys.length; at++) {
      const branches = found as Branches;
      const value = (keys[at] as Key).valueIn(row, run);
      values[at] = value;
      this.#equalValues ??= new ValueIndex(run);
      // Short text is the usual key, and a Map finds it without help.
      const isText = typeof value === 'string' && value.length < COMPARED_PER_VISIT;
      const first = isText ? value : this.#equalValues.first(value);
      const known = branches.get(first);
      if (known) found = known;
      else if (at < keys.length - 1) found = new Map();
      else {
        const folds = summaries?.map((summary) => summary.start(run)) ?? [];
        const held = summaries ? undefined : { rows: [], whereEachWas: [] };
        found = { keys: values.slice(), folds, held };
        this.groups.push(found);
      }
      if (!known) branches.set(first, found);
    }
    return found as Group;
  }
}
