// Works out whether a job on records reads only plain paths, and if so does it on cells.
//
// A condition is still run by the interpreter. Each of its paths is replaced by an index into a list of
// the record's cell values, so `@.res.ms > 100 && @.user` runs as `@[0] > 100 && @[1]`.

import type { Expression, KeyStep, Step } from '../../grammar/steps.js';
import { isPlain, keyStep } from '../../grammar/steps.js';
import { test } from '../engine/filter.js';
import { FUNCTIONS } from '../engine/functions.js';
import { type BuildFromSlots, builderFromMatches } from '../extract/builders.js';
import { sharedRun } from '../path/execute.js';
import { readsKey } from '../path/facts.js';
import type { Cells } from './cells.js';
import { encoder } from './encoding.js';
import { quickTestsOf } from './quick-tests.js';
import { WantedCells } from './sieve/wanted-cells.js';

/**
 * A user's function must not notice the batches, `length` needs less than a whole value, and an
 * aggregate's warning names its path.
 */
function runsOnCells(call: Extract<Expression, { kind: 'call' }>): boolean {
  const builtIn = FUNCTIONS[call.name];
  return !call.custom && !readsKey(call) && builtIn?.reads !== 'children' && !builtIn?.fold;
}

export class CellPlan extends WantedCells {
  /** The cells that the conditions read, in the order of the indexes that stand for them. */
  readonly #operands: number[] = [];
  readonly #conditions: Expression[] = [];
  /** Cells that must have a certain text. Comparing bytes rules rows out before any value is made. */
  readonly #quickTests: [cell: number, text: Uint8Array, isWholeCondition: boolean][] = [];
  /** The steps from a record to its match, and that match's cell. */
  #toMatch: readonly KeyStep[] = [];
  match = 0;

  /** Only the records that pass this condition count. With `isOfMatch`, its `@` is the record's match. */
  require(condition: Expression, isOfMatch = false): void {
    const start = isOfMatch ? this.#toMatch : [];
    this.#conditions.push(this.#onCells(condition, true, start));
    const [need, another] = quickTestsOf(condition);
    if (typeof need?.[1] === 'string' && !another)
      this.#quickTests.push([
        this.at([...start, ...(need[0] as KeyStep[])]),
        encoder.encode(need[1]),
        condition.kind === '==',
      ]);
  }

  /** `steps` start at the records' array: a wildcard or a filter, and then plain steps to the match. */
  select([selector, ...rest]: readonly Step[]): void {
    if (selector?.kind === 'filter') this.require(selector.detail);
    else if (selector?.kind !== 'wildcard') this.isRefused = true;
    this.match = this.below(rest);
    this.#toMatch = rest as KeyStep[];
  }

  /** The cell that these steps lead to from the match. */
  below(steps: readonly Step[]): number {
    this.isRefused ||= !isPlain(steps);
    return this.isRefused ? 0 : this.at([...this.#toMatch, ...(steps as KeyStep[])]);
  }

  /** Adds the cells that a spec reads of the match to `slots`, and gives what builds its result from them. */
  builderOf(spec: unknown, slots: number[]): BuildFromSlots | undefined {
    const build = builderFromMatches(spec, ({ steps }) => slots.push(this.below(steps)) - 1);
    this.isRefused ||= !build;
    return build;
  }

  /** Takes out the rows that fail a condition. */
  narrow(cells: Cells): void {
    const conditions = this.#conditions;
    let settled = 0;
    for (const [cell, text, isWholeCondition] of this.#quickTests)
      if (cells.narrowTo(cell, text) && isWholeCondition) settled++;
    if (settled === conditions.length) return;
    const { length } = this.#operands;
    const values = cells.values(this.#operands);
    const operands: unknown[] = [];
    const run = sharedRun();
    const holds = (condition: Expression) => test(condition, operands, undefined, run);
    cells.rows = cells.rows.filter((_, position) => {
      for (let at = 0; at < length; at++) operands[at] = values[position * length + at];
      return conditions.every(holds);
    });
  }

  /** `isTest` says that only the existence of a query's match counts, so its value need not be made. */
  #onCells(part: Expression, isTest: boolean, start: readonly KeyStep[]): Expression {
    if (part.kind === 'singular') {
      this.isRefused ||= part.absolute || part.steps.length === 0;
      const cell = this.at([...start, ...part.steps]);
      const index = this.#operands.push(isTest ? ~cell : cell) - 1;
      return { ...part, steps: [keyStep(undefined, index, index)] };
    }
    this.isRefused ||= part.kind === 'query' || (part.kind === 'call' && !runsOnCells(part));
    if (!('operands' in part)) return part;
    const joinsTests = part.kind === 'and' || part.kind === 'or' || part.kind === 'not';
    const operands = part.operands.map((operand) => this.#onCells(operand, joinsTests, start));
    return { ...part, operands } as Expression;
  }
}
