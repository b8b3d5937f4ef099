// Runs a path on a document, paying for exact numbers only where a filter or a result needs them.

import type { Location } from '../engine/location.js';
import { keysTo } from '../engine/location.js';
import { firstOf, holdEachLocation } from '../engine/matches.js';
import { type CompiledPath, compile, get, toPath } from '../index.js';
import { sizeGuardFor } from '../model/size.js';
import { locate, sharedRun } from '../path/execute.js';
import { isUpward } from '../path/facts.js';
import type { Plan } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import { locatedRowsOf, rowsOf } from '../path/rows.js';
import type { Document } from './input/document.js';
import { EXACT_FUNCTIONS, readsNumbers } from './json/exact-functions.js';
import { comparesFinely } from './json/fine-comparison.js';
import { comparableNumber } from './json/numbers.js';
import { parseJson } from './json/parse.js';
import { isContainer } from './json/values.js';
import { jsonText } from './json/write.js';
import type { Row } from './output/printer.js';

/** The memory of one node with its location. */
const BYTES_PER_NODE = 160;

const locationAt = (root: unknown, keys: unknown[]) =>
  firstOf(locate(planOf(keys), root)) as Location;

export class ExactPath {
  readonly compiled: CompiledPath;
  /** Whether the path gives one value, and not a list. */
  readonly singular: boolean;
  /** Whether it starts with `@^` or `@~`. */
  readonly climbs: boolean;
  private readonly plan: Plan;
  private readonly comparesFinely: boolean;
  private lastCopy: { root: unknown; copy: unknown } | undefined;

  constructor(
    text: string,
    private readonly strict = false,
    isColumn = false,
  ) {
    const usual = compile(text, { strict });
    this.compiled = readsNumbers(planOf(usual))
      ? compile(text, { functions: EXACT_FUNCTIONS })
      : usual;
    this.plan = planOf(this.compiled);
    this.climbs = isColumn && this.plan.climbs;
    const climbsToOne =
      this.climbs && this.plan.steps.every((step) => step.kind === 'key' || isUpward(step));
    this.singular = this.compiled.singular || climbsToOne;
    this.comparesFinely = comparesFinely(this.plan);
  }

  toString(): string {
    return String(this.compiled);
  }

  /** Whether a filter could select other values if the document's numbers were left rounded. */
  needsExactNumbers(document: Document): boolean {
    return (
      this.plan.hasFilter &&
      (this.plan.call !== undefined || this.comparesFinely || document.mayHaveFalseZeros())
    );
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
    const run = sharedRun();
    const isCopied = this.filtersDecimals(document);
    run.row = isCopied ? locationAt(this.comparable(root, document), keysTo(row)) : row;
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
  *located(root: unknown, document: Document): Iterable<Row> {
    for (const node of this.nodes(root, document)) {
      const row: Row = new Map().set('path', this.strict ? node.path : toPath(node.keys));
      yield row.set(
        'value',
        this.filtersDecimals(document) ? this.original(root, node) : node.value,
      );
    }
  }

  private filtersDecimals(document: Document): boolean {
    return this.plan.hasFilter && document.hasDecimals;
  }

  /** A filter runs on a copy that has a double for each Decimal. */
  private comparable(root: unknown, document: Document): unknown {
    if (!this.filtersDecimals(document)) return root;
    // A column that climbs asks for the whole document's copy at each row.
    if (this.lastCopy?.root === root) return this.lastCopy?.copy;
    const copy = parseJson(jsonText(root), comparableNumber);
    if (copy === undefined) throw document.tooLargeForHeap();
    this.lastCopy = this.climbs ? { root, copy } : undefined;
    return copy;
  }

  private nodes(root: unknown, document: Document) {
    const comparable = this.comparable(root, document);
    if (!this.singular && root === document.value) document.requireHeap(BYTES_PER_NODE);
    return this.compiled.nodes(comparable);
  }

  /** The value in `root` of a node that was found in the copy. */
  private original(root: unknown, node: { value: unknown; keys: unknown[] }): unknown {
    const mayDiffer = typeof node.value === 'number' || isContainer(node.value);
    return mayDiffer && !this.plan.endsInKey ? get(root, node.keys) : node.value;
  }
}
