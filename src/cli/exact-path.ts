// Runs a path on a document, paying for exact numbers only where a filter or a result needs them.

import { type CompiledPath, compile, get, toPath } from '../index.js';
import type { Plan } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import { rowsOf } from '../path/rows.js';
import type { Document } from './input/document.js';
import { comparesFinely } from './json/fine-comparison.js';
import { comparableNumber } from './json/numbers.js';
import { parseJson } from './json/parse.js';
import { isContainer } from './json/values.js';
import { jsonText } from './json/write.js';
import type { Row } from './output/printer.js';

/** The memory of one node with its location. */
const BYTES_PER_NODE = 160;

export class ExactPath {
  readonly compiled: CompiledPath;
  /** Whether the path holds only names and indexes. */
  readonly singular: boolean;
  private readonly plan: Plan;
  private readonly comparesFinely: boolean;

  constructor(
    text: string,
    private readonly strict = false,
  ) {
    this.compiled = compile(text, { strict });
    this.singular = this.compiled.singular;
    this.plan = planOf(this.compiled);
    this.comparesFinely = comparesFinely(this.plan);
  }

  toString(): string {
    return String(this.compiled);
  }

  /** Whether a filter could select other values if the document's numbers were left rounded. */
  needsExactNumbers(document: Document): boolean {
    return this.plan.hasFilter && (this.comparesFinely || document.mayHaveFalseZeros());
  }

  /** The matches in `root`, which is the document's value or a part of it. */
  matches(root: unknown, document: Document): Iterable<unknown> {
    if (this.singular) {
      const value = this.compiled.get(root);
      return value === undefined ? [] : [value];
    }
    if (!this.filtersDecimals(document)) return this.compiled.iterate(root);
    return this.nodes(root, document).map((node) => this.original(root, node));
  }

  /** The rows that the library's `each` takes. */
  rows(root: unknown, document: Document): Iterable<unknown> {
    return rowsOf(this.plan, root, 'one-row', () => this.matches(root, document));
  }

  /** The value of a singular path, or the list of any other path's matches. */
  answer(root: unknown, document: Document): unknown {
    if (this.singular) return this.compiled.get(root);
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
  private nodes(root: unknown, document: Document) {
    const copied = this.filtersDecimals(document);
    const comparable = copied ? parseJson(jsonText(root), comparableNumber) : root;
    if (comparable === undefined) throw document.tooLargeForHeap();
    if (!this.singular && root === document.value) document.requireHeap(BYTES_PER_NODE);
    return this.compiled.nodes(comparable);
  }

  /** The value in `root` of a node that was found in the copy. */
  private original(root: unknown, node: { value: unknown; keys: unknown[] }): unknown {
    const mayDiffer = typeof node.value === 'number' || isContainer(node.value);
    return mayDiffer && !this.plan.endsInKey ? get(root, node.keys) : node.value;
  }
}
