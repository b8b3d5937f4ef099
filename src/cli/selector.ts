// Runs a path on a document, paying for exact numbers only where a filter or a result needs them.
import { type CompiledPath, compile, get, toPath } from '../index.js';
import type { Document } from './input/document.js';
import { comparableNumber } from './json/numbers.js';
import { parseJson } from './json/parse.js';
import { isContainer } from './json/values.js';
import { jsonText } from './json/write.js';
import type { Row } from './output/printer.js';

/**
 * Rounding cannot change how a number compares with a short literal. It can beside a long one,
 * a query or a function. Text inside quotes may match too, which costs only time.
 */
const FINE_COMPARISON = /\d{16}|\d[eE]|(?:[=<>]|in)\s*(?:[@$]|\w+\()/;
const ENDS_IN_KEY = /(?<!\\)(?:\\\\)*~\s*$/;
/** A node with its location, as `nodes` holds it. */
const BYTES_PER_NODE = 160;

export class Selector {
  readonly path: CompiledPath;
  private readonly hasFilter: boolean;
  private readonly comparesFinely: boolean;
  private readonly givesKeys: boolean;

  constructor(
    text: string,
    private readonly strict = false,
  ) {
    this.path = compile(text, { strict });
    this.hasFilter = !this.path.singular && text.includes('?');
    this.comparesFinely = FINE_COMPARISON.test(text);
    this.givesKeys = ENDS_IN_KEY.test(text);
  }

  needsExactNumbers(document: Document): boolean {
    return this.hasFilter && (this.comparesFinely || document.mayHaveFalseZeros());
  }

  /** The matches in `root`, which is the document's value or a part of it. */
  matches(root: unknown, document: Document): Iterable<unknown> {
    if (this.path.singular) {
      const value = this.path.get(root);
      return value === undefined ? [] : [value];
    }
    if (!this.meetsDecimals(document)) return this.path.iterate(root);
    return this.nodes(root, document).map((node) => this.original(root, node));
  }

  /** The same, except that the one array that a singular path finds gives its elements. */
  records(root: unknown, document: Document): Iterable<unknown> {
    const only = this.path.singular && this.path.get(root);
    return Array.isArray(only) ? only : this.matches(root, document);
  }

  /** The value of a singular path, or the list of any other path's matches. */
  answer(root: unknown, document: Document): unknown {
    if (this.path.singular) return this.path.get(root);
    return this.meetsDecimals(document) ? this.matches(root, document) : this.path.query(root);
  }

  /** Each match as a row of its path and its value. */
  *located(root: unknown, document: Document): Iterable<Row> {
    for (const node of this.nodes(root, document)) {
      const row: Row = new Map().set('path', this.strict ? node.path : toPath(node.keys));
      yield row.set('value', this.meetsDecimals(document) ? this.original(root, node) : node.value);
    }
  }

  private meetsDecimals(document: Document): boolean {
    return this.hasFilter && document.hasDecimals;
  }

  /** A filter runs on a copy that has a double for each Decimal. */
  private nodes(root: unknown, document: Document) {
    const copied = this.meetsDecimals(document);
    const comparable = copied ? parseJson(jsonText(root), comparableNumber) : root;
    if (comparable === undefined) throw document.tooLargeForHeap();
    if (!this.path.singular && root === document.value) document.reserve(BYTES_PER_NODE);
    return this.path.nodes(comparable);
  }

  private original(root: unknown, node: { value: unknown; keys: unknown[] }): unknown {
    const mayDiffer = typeof node.value === 'number' || isContainer(node.value);
    return mayDiffer && !this.givesKeys ? get(root, node.keys) : node.value;
  }
}

function unrounded(result: unknown, document: Document): unknown {
  if (!(result instanceof Map)) return document.unrounded(result);
  for (const [name, cell] of result) {
    const exact = document.unrounded(cell);
    if (exact === undefined && cell !== undefined) return undefined;
    if (exact !== cell) result.set(name, exact);
  }
  return result;
}

/**
 * Hands `take` the values or rows that `find` gives, with exact numbers, until it returns false.
 * At the first result that may be rounded, the search starts over and skips what it has handed on.
 */
export function eachExactResult(
  document: Document,
  selectors: readonly Selector[],
  find: (root: unknown) => Iterable<unknown>,
  take: (result: unknown) => boolean,
): void {
  let taken = 0;
  const search = (): boolean => {
    let position = 0;
    for (const result of find(document.value)) {
      if (position++ < taken) continue;
      const exact = unrounded(result, document);
      if (exact === undefined) return false;
      taken++;
      if (!take(exact)) break;
    }
    return true;
  };
  if (selectors.some((selector) => selector.needsExactNumbers(document))) document.exactValue();
  if (search()) return;
  document.exactValue();
  search();
}
