// Runs a path on a document whose numbers may be Decimals: filters see a comparable copy, and the results
// come from the document itself.

import { spellKeys } from '../../../grammar/spelling.js';
import type { Step } from '../../../grammar/steps.js';
import { keysTo, type Location } from '../../engine/location.js';
import { firstOf, holdEachLocation } from '../../engine/matches.js';
import type { Run } from '../../engine/run.js';
import { isNumeric } from '../../model/kinds.js';
import { sizeGuardFor } from '../../model/size.js';
import { type Compiled, PlannedPath } from '../../path/compiled.js';
import { locate, sharedRun } from '../../path/execute.js';
import { isUpward } from '../../path/facts.js';
import { normalizedPath } from '../../path/nodes.js';
import { type Plan, planFor } from '../../path/plan.js';
import { printSteps } from '../../path/print.js';
import { planOf } from '../../path/resolve.js';
import { locatedRowsOf, rowsOf } from '../../path/rows.js';
import { get } from '../../read/getters.js';
import type { Document } from '../input/document.js';
import { isContainer } from '../json/values.js';
import type { Row } from '../output/printer.js';

/** The memory of one node with its location. */
const BYTES_PER_NODE = 160;

const locationAt = (root: unknown, keys: unknown[]) =>
  firstOf(locate(planOf(keys), root)) as Location;

/** A run in which `@^` and `@~` start at a row, in the comparable copy if there is one. */
export function runAt(row: Location, document: Document): Run & { row: Location } {
  const root = document.comparable(document.value);
  return Object.assign(sharedRun(), {
    row: root === document.value ? row : locationAt(root, keysTo(row)),
  });
}

export class ExactPath {
  readonly compiled: Compiled;
  /** Whether the path gives one value, and not a list. */
  readonly singular: boolean;
  /** Whether it is a column that starts with `@^` or `@~`. */
  readonly climbs: boolean;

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

  toString(): string {
    return String(this.compiled);
  }

  withSteps(steps: readonly Step[]): ExactPath {
    return new ExactPath(planFor(steps, this.plan.limits), printSteps(steps), this.strict);
  }

  /** The matches in `root`, which is the document's value or a part of it. */
  matches(root: unknown, document: Document): Iterable<unknown> {
    if (this.singular) {
      const value = this.answer(root, document);
      return value === undefined ? [] : [value];
    }
    if (!this.filtersDecimals(document)) return this.compiled.iterate(root);
    return this.nodes(root, document).map((node) => this.original(root, node));
  }

  /** The rows that the library's `each` takes. */
  rows(root: unknown, document: Document): Iterable<unknown> {
    return rowsOf(this.plan, root, 'one-row', () => this.matches(root, document));
  }

  /** The same rows with their places in the document, for columns that climb. */
  locatedRows(document: Document): Iterable<Location> {
    const root = document.value;
    if (!this.filtersDecimals(document) || this.singular)
      return locatedRowsOf(this.plan, root, 'one-row');
    return this.nodes(root, document).map((node) => ({
      ...locationAt(root, node.keys),
      value: this.original(root, node),
    }));
  }

  /** `answer` for a path that climbs out of a row. */
  answerAt(row: Location, document: Document): unknown {
    const root = document.value;
    const isCopied = this.filtersDecimals(document);
    const run = isCopied ? runAt(row, document) : Object.assign(sharedRun(), { row });
    const matches: unknown[] = [];
    holdEachLocation(
      locate(this.plan, run.row.value, run),
      sizeGuardFor('locations', root),
      (found) =>
        matches.push(
          isCopied ? this.original(root, { value: found.value, keys: keysTo(found) }) : found.value,
        ),
    );
    return this.singular ? matches[0] : matches;
  }

  /** The value of a singular path, or the list of any other path's matches. */
  answer(root: unknown, document: Document): unknown {
    if (this.singular) return this.compiled.get(this.comparable(root, document));
    return this.filtersDecimals(document)
      ? this.matches(root, document)
      : this.compiled.query(root);
  }

  /** Each match as a row of its path and its value. */
  *located(document: Document): Iterable<Row> {
    const { value: root, part } = document;
    for (const node of this.nodes(root, document)) {
      const keys = part ? [...part.trail, ...node.keys] : node.keys;
      const path = this.strict ? normalizedPath(keys) : spellKeys(keys);
      const value = this.filtersDecimals(document) ? this.original(root, node) : node.value;
      yield new Map([
        ['path', path],
        ['value', value],
      ]);
    }
  }

  private filtersDecimals(document: Document): boolean {
    return this.plan.hasFilter && document.batch.hasDecimals;
  }

  private comparable(root: unknown, document: Document): unknown {
    return this.plan.hasFilter ? document.comparable(root) : root;
  }

  private nodes(root: unknown, document: Document) {
    const comparable = this.comparable(root, document);
    if (!this.singular && root === document.value) document.requireHeap(BYTES_PER_NODE);
    return this.compiled.nodes(comparable);
  }

  /** The value in `root` of a node that was found in the copy. */
  private original(root: unknown, node: { value: unknown; keys: unknown[] }): unknown {
    const mayDiffer = isNumeric(node.value) || isContainer(node.value);
    return mayDiffer && !this.plan.endsInKey ? get(root, node.keys) : node.value;
  }
}
