// Sorts rows into groups by their keys, and keeps of each group its rows or only its summaries.

import type { Fold } from '../engine/functions.js';
import { heldSizeOf } from '../limits/held-rows.js';
import { COMPARED_PER_VISIT } from '../limits/visits.js';
import { ValueIndex } from '../model/value-index.js';
import type { Columns, HeldRows, Pass } from './pass.js';
import { isColumn, type Key, type Read } from './reads.js';
import type { Summary } from './summary.js';

/** What a group, and each of its folds, counts for against the limit on what is held. */
const BYTES_PER_PART = 48;

/** A Map for each key, by its value. The last one holds the groups' numbers. */
type Branches = Map<unknown, Branches | number>;

/** Groups are numbered in the order first seen. */
export class Grouping {
  /** For each group, the keys' values in its first row. */
  readonly keysOfGroups: unknown[][] = [];
  /** For each group, its rows. It stays empty if there are summaries. */
  readonly held: HeldRows[] = [];
  /** For each summary, a fold for each group. */
  readonly #folds: Fold[][];
  readonly #branches: Branches = new Map();
  readonly #keysOfRow: unknown[] = [];
  #equalValues: ValueIndex | undefined;

  /** `missingKey` stands for a key that has no value. */
  constructor(
    private readonly keys: readonly Key[],
    private readonly summaries: readonly Summary[] | undefined,
    private readonly missingKey?: null,
  ) {
    this.#folds = summaries?.map(() => []) ?? [];
  }

  /** What the keys and the summaries read. */
  get reads(): Read[] {
    return [...this.keys, ...(this.summaries ?? [])].flatMap(({ reads }) => reads);
  }

  /** If each key and summary reads one plain path, a way to add rows that is far faster; bench/log.ts measures it. */
  get columns(): Columns | undefined {
    const { reads, summaries } = this;
    if (!summaries || !reads.every(isColumn)) return undefined;
    return { reads, add: (values, pass) => this.#addColumns(values, summaries, pass) };
  }

  resultsOf(group: number): unknown[] {
    return this.#folds.map((folds) => folds[group]?.result());
  }

  add(row: unknown, pass: Pass): void {
    const { run, holding } = pass;
    const { keys, summaries } = this;
    const values = this.#keysOfRow;
    for (let at = 0; at < keys.length; at++) values[at] = (keys[at] as Key).valueIn(row, run);
    const next = this.keysOfGroups.length;
    const group = this.#groupOf(values, 0, pass);
    if (summaries) {
      for (let at = 0; at < summaries.length; at++)
        summaries[at]?.add(this.#folds[at]?.[group] as Fold, row, run);
    } else {
      this.held[group]?.rows.push(row);
      this.held[group]?.whereEachWas.push(run.row);
      holding?.add(heldSizeOf(row), 0);
    }
    if (group === next) this.#hold(group, pass);
  }

  #addColumns(values: readonly unknown[], summaries: readonly Summary[], pass: Pass): void {
    const first = this.keys.length;
    const width = first + summaries.length;
    const next = this.keysOfGroups.length;
    pass.run.admit(values);
    const groups = new Int32Array(values.length / width);
    for (let row = 0; row < groups.length; row++)
      groups[row] = this.#groupOf(values, row * width, pass);
    for (const [at, { addValue }] of summaries.entries()) {
      const folds = this.#folds[at] as Fold[];
      for (let row = 0; row < groups.length; row++)
        addValue(folds[groups[row] as number] as Fold, values[row * width + first + at]);
    }
    for (let group = next; group < this.keysOfGroups.length; group++) this.#hold(group, pass);
  }

  /** The keys' values stand in `values` from `start` on. */
  #groupOf(values: readonly unknown[], start: number, pass: Pass): number {
    const end = start + this.keys.length;
    let found: Branches | number = this.#branches;
    for (let at = start; at < end; at++) {
      const branches = found as Branches;
      const key = this.#firstEqualTo(values[at], pass);
      const known = branches.get(key);
      found = known ?? (at < end - 1 ? new Map() : this.#start(values.slice(start, end), pass));
      if (known === undefined) branches.set(key, found);
    }
    return found as number;
  }

  #firstEqualTo(value: unknown, { run }: Pass): unknown {
    // Short text is the usual key, and a Map finds it without help.
    if (typeof value === 'string' && value.length < COMPARED_PER_VISIT) return value;
    if (value === undefined) return this.missingKey;
    this.#equalValues ??= new ValueIndex(run);
    return this.#equalValues.first(value);
  }

  #start(keys: unknown[], { run }: Pass): number {
    if (!this.summaries) this.held.push({ rows: [], whereEachWas: [] });
    for (const [at, summary] of this.summaries?.entries() ?? [])
      this.#folds[at]?.push(summary.start(run));
    return this.keysOfGroups.push(keys) - 1;
  }

  #hold(group: number, { holding }: Pass): void {
    if (!holding) return;
    const bytes = heldSizeOf([this.keysOfGroups[group], this.resultsOf(group)]);
    holding.add(bytes + BYTES_PER_PART * (1 + this.#folds.length), 1);
  }
}
