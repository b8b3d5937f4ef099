// A path as the commands use it: for its matches, its rows, or a column's value.

import { spellKeys } from '../../../grammar/spelling.js';
import type { Step } from '../../../grammar/steps.js';
import type { Location } from '../../engine/location.js';
import { holdEachLocation } from '../../engine/matches.js';
import { WILDCARD } from '../../json/cut.js';
import { runOnPart } from '../../json/level.js';
import { sizeGuardFor } from '../../model/size.js';
import { type Compiled, PlannedPath } from '../../path/compiled.js';
import { locate, sharedRun } from '../../path/execute.js';
import { isUpward } from '../../path/facts.js';
import { normalizedPath } from '../../path/nodes.js';
import { type Plan, planFor } from '../../path/plan.js';
import { printSteps } from '../../path/print.js';
import { locatedRowsOf, rowsOf } from '../../path/rows.js';
import type { Document } from '../input/document.js';
import type { Row } from '../output/printer.js';

/** The memory of one node with its location. */
const BYTES_PER_NODE = 160;

export class CommandPath {
  readonly compiled: Compiled;
  /** Whether the path gives one value, and not a list. */
  readonly singular: boolean;
  /** Whether it is a column that starts with `@^` or `@~`. */
  readonly climbs: boolean;
  readonly #rests = new Map<Plan | undefined, CommandPath>();

  constructor(
    readonly plan: Plan,
    text: string,
    private readonly strict = false,
    isColumn = false,
  ) {
    this.compiled = new PlannedPath(plan, () => text);
    this.climbs = isColumn && plan.climbs;
    const climbsToOne =
      this.climbs && plan.steps.every((step) => step.kind === 'key' || isUpward(step));
    this.singular = this.compiled.singular || climbsToOne;
  }

  /** Its steps, or for a call those of the path that the function is given. */
  get querySteps(): readonly Step[] {
    const operand = this.plan.call?.operands[0];
    return operand && 'steps' in operand ? operand.steps : this.plan.steps;
  }

  toString(): string {
    return String(this.compiled);
  }

  withSteps(steps: readonly Step[]): CommandPath {
    return new CommandPath(planFor(steps, this.plan.limits), printSteps(steps), this.strict);
  }

  /** The path to run on a document's value: this one, or on a part what is left of it. */
  on({ part }: Document): CommandPath {
    if (!part) return this;
    const { rest } = part;
    const known = this.#rests.get(rest) ?? this.withSteps(rest?.steps ?? [WILDCARD]);
    this.#rests.set(rest, known);
    return known;
  }

  /** The matches in `root`, which is a document's value or a part of it. */
  matches(root: unknown): Iterable<unknown> {
    return this.singular ? this.compiled.query(root) : this.compiled.iterate(root);
  }

  /** The rows that the library's `each` takes. */
  rows(root: unknown): Iterable<unknown> {
    return rowsOf(this.plan, root, 'one-row');
  }

  /** The same rows with their places in the document, for columns that climb. */
  locatedRows({ value, part }: Document): Iterable<Location> {
    const run = part?.location && runOnPart(part.location);
    return locatedRowsOf(this.plan, value, 'one-row', run);
  }

  /** The value of a singular path, or the list of any other path's matches. */
  answer(root: unknown): unknown {
    return this.singular ? this.compiled.get(root) : this.compiled.query(root);
  }

  /** `answer` for a path that climbs out of a row. */
  answerAt(row: Location, document: Document): unknown {
    const run = Object.assign(sharedRun(), { row });
    const guard = sizeGuardFor('locations', document.value);
    const matches: unknown[] = [];
    holdEachLocation(locate(this.plan, row.value, run), guard, ({ value }) => matches.push(value));
    return this.singular ? matches[0] : matches;
  }

  /** Each match as a row of its path and its value. */
  *located(document: Document): Iterable<Row> {
    const { value: root, part } = document;
    if (!this.singular) document.requireHeap(BYTES_PER_NODE);
    for (const node of this.compiled.nodes(root)) {
      const keys = part ? [...part.trail, ...node.keys] : node.keys;
      yield new Map([
        ['path', this.strict ? normalizedPath(keys) : spellKeys(keys)],
        ['value', node.value],
      ]);
    }
  }
}
