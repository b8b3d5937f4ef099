// A path set on a stream.
//
// The stream passes through every container that no path needs whole, and the sieve marks where each starts
// and ends. So the records come in the text's order, and the marks tell which passes apply to them.

import { LimitError } from '../errors.js';
import { allMatches } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { namingEntry, type SetEntry } from '../path/set-entries.js';
import type { Finder } from './finder.js';
import { foldingOf } from './fold.js';
import { readMarks } from './marks.js';
import type { JsonSettings } from './options.js';
import { addMatches, Reach } from './reach.js';
import type { Batch, Key } from './reader.js';
import { containerOf, readerFor } from './records.js';
import { MOST_PASSES, type Pass, Route } from './route.js';
import { tableOf } from './sieve/table.js';
import { documentsOf, tableOfEverything } from './whole-text.js';

/** One path of the set, and where it stands in an open container. */
type Active = readonly [path: SetPath, pass: Pass];

class SetPath {
  readonly name: string;
  /** For a call that folds, its query. */
  readonly plan: Plan;
  readonly fold;
  readonly #route: Route;
  /** The containers that the stream may pass through, from the root down. */
  readonly outer: Reach[];

  constructor({ name, plan }: SetEntry, root: Reach) {
    const folding = foldingOf(plan);
    this.name = name;
    this.plan = folding?.query ?? plan;
    this.fold = folding?.start();
    this.#route = new Route(this.plan, undefined, true);
    const trail = addMatches(this.plan.steps, [root], folding?.select);
    this.outer = trail.slice(0, this.#outerCount());
  }

  /**
   * A second `..`, or many unions, can select one value in a vast number of ways. From there on it is
   * left to the interpreter, which has limits for that.
   */
  #outerCount(): number {
    const { steps } = this.plan;
    const firstSearch = steps.findIndex(({ kind }) => kind === 'descendants');
    let ways = 1;
    for (const [position, step] of steps.entries()) {
      const passes = this.#route.passesAt(position, true);
      if (!passes || (step.kind === 'descendants' && position > firstSearch)) return position;
      if (step.kind === 'union') ways *= step.detail.length;
      if (ways > MOST_PASSES || passes.some(({ next }) => next === undefined)) return position + 1;
    }
    return steps.length;
  }

  activeAt(position: number, isArray: boolean): Active[] {
    return (this.#route.passesAt(position, isArray) as Pass[]).map((pass) => [this, pass]);
  }

  add(match: unknown, pairs: unknown[]): void {
    if (this.fold) this.fold.add(match);
    else pairs.push([this.name, match]);
  }

  addAll(plan: Plan, data: unknown, pairs: unknown[]): void {
    try {
      for (const match of allMatches(plan, data)) this.add(match, pairs);
    } catch (error) {
      throw error instanceof LimitError ? namingEntry(error, this.name) : error;
    }
  }
}

export function setFinder(entries: readonly SetEntry[], settings: JsonSettings): Finder {
  const { lines } = settings;
  const root = new Reach();
  const documents = documentsOf(root, lines);
  const paths = entries.map((entry) => new SetPath(entry, root));
  const isCut = paths.every(({ outer }) => outer.length > 0);
  for (const reach of isCut ? [documents, ...paths.flatMap(({ outer }) => outer)] : [])
    reach.isOuter = true;
  const table = tableOf(documents, { keepsAllKeys: true, keysRecords: isCut && 'marked' });
  const isUncut = !isCut || !table;
  const reader = readerFor({ table: table ?? tableOfEverything(), isUncut }, settings);

  const atRoot = (isArray: boolean) => paths.flatMap((path) => path.activeAt(0, isArray));
  /** For each open container. With lines, the root has no marks. */
  const open: Active[][] = lines && !isUncut ? [atRoot(true)] : [];

  function enter(key: Key, isArray: boolean): void {
    const selecting = open.at(-1)?.filter(([, pass]) => pass.selects(key));
    const inside = selecting?.flatMap(([path, { next }]) => path.activeAt(next as number, isArray));
    open.push(inside ?? atRoot(isArray));
  }

  function findInRecord(key: Key, value: unknown, pairs: unknown[]): void {
    for (const [path, { selects, next, rest }] of open.at(-1) as Active[]) {
      if (!selects(key)) continue;
      if (next === path.plan.steps.length) path.add(value, pairs);
      else path.addAll(rest, containerOf(key, value), pairs);
    }
  }

  function findAmongMarks(list: unknown[], pairs: unknown[]): void {
    readMarks(list, {
      enter: (key, empty) => enter(key, Array.isArray(empty)),
      leave: () => open.pop(),
      record: (key, value) => findInRecord(key, value, pairs),
    });
  }

  return {
    read: (chunk, isLast) => reader.read(chunk, isLast),
    find(batch, pairs): undefined {
      const { values } = batch as Batch;
      if (!isUncut) findAmongMarks(values, pairs);
      else for (const path of paths) path.addAll(path.plan, lines ? values : values[0], pairs);
    },
    finish(pairs) {
      for (const { name, fold } of paths) {
        const result = fold?.result();
        if (result !== undefined) pairs.push([name, result]);
      }
    },
  };
}
