// `from`: lazy, immutable rows that are filtered, ordered, paged, summed and grouped by path.

import { omitPlans } from '../edit/omit.js';
import { sharingExtractor } from '../extract/extractor.js';
import type { Extracted, Extractor, Spec } from '../extract/spec.js';
import { compareText, compareValues, sortable } from '../model/order.js';
import { ValueIndex } from '../model/value-index.js';
import { checkOptions, isCount } from '../options.js';
import { allMatches, firstMatch } from '../path/execute.js';
import { planOf, plansOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { RowAt } from '../types/value.js';
import { type Condition, predicateOf } from './condition.js';
import { keeping, mapping, Pipeline } from './pipeline.js';
import { sourceOf } from './source.js';

/** The options of `orderBy`. */
export interface OrderOptions {
  readonly descending?: boolean | undefined;
  /** Order text as this language does, such as `'de'`. Without it, text is ordered by code point. */
  readonly locale?: string | undefined;
}

const ROW_ITSELF: Path = [];

function count(value: number, what: string, least = 0): number {
  if (isCount(value) && value >= least) return value;
  throw new TypeError(`${what} must be a whole number from ${least} up`);
}

/** Rows on their way through a query. In its paths and conditions, `$` and `@` are both the row. */
export class Rows<Row = unknown> implements Iterable<Row> {
  readonly #pipeline: Pipeline;

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.#pipeline.rows() as Iterator<Row>;
  }

  /** The rows that pass a condition: filter text, a tagged template or a function. */
  where(...condition: Condition<Row>): Rows<Row> {
    return new Rows(this.#pipeline.filter(predicateOf(condition)));
  }

  /** A stable sort, with `null` and missing values last. An `orderBy` right after it breaks ties. */
  orderBy(path: Path, options: OrderOptions = {}): Rows<Row> {
    const plan = planOf(path);
    checkOptions(options, { descending: 'boolean', locale: 'string' });
    const direction = options.descending ? -1 : 1;
    const texts =
      options.locale === undefined ? compareText : new Intl.Collator(options.locale).compare;
    return new Rows(
      this.#pipeline.orderBy((run) => ({
        read: (row) => sortable(firstMatch(plan, row, run)),
        direction,
        compareText: texts,
      })),
    );
  }

  /** The first row of each value at a path, or of each deeply equal row. */
  distinct(path: Path = ROW_ITSELF): Rows<Row> {
    const plan = planOf(path);
    return new Rows(
      this.#pipeline.through((next, run) => {
        const seen = new ValueIndex(run);
        return keeping(next, run, (row) => {
          const before = seen.size;
          seen.first(firstMatch(plan, row, run));
          return seen.size > before;
        });
      }),
    );
  }

  /** All but the first `rows`. */
  offset(rows: number): Rows<Row> {
    return new Rows(this.#pipeline.window(count(rows, 'An offset'), Infinity));
  }

  /** The first `rows` at most. */
  limit(rows: number): Rows<Row> {
    return new Rows(this.#pipeline.window(0, count(rows, 'A limit')));
  }

  /** One page of `size` rows. Pages count from 1. */
  page(number: number, size: number): Rows<Row> {
    const before = count(number, 'A page number', 1) - 1;
    count(size, 'A page size', 1);
    return this.offset(before > 0 ? before * size : 0).limit(size);
  }

  /** Each row through a spec, as `extract` takes it. */
  select<Value>(extractor: Extractor<Value>): Rows<Value>;
  select<const S extends Spec>(spec: S): Rows<Extracted<S, Row>>;
  select(spec: unknown): Rows {
    const take = sharingExtractor(spec);
    return new Rows(this.#pipeline.through((next, run) => mapping(next, (row) => take(row, run))));
  }

  /** A copy of each row without the matches of the paths. */
  omit(paths: readonly Path[]): Rows;
  omit(...paths: unknown[]): Rows {
    const plans = plansOfEdit(paths);
    return new Rows(
      this.#pipeline.through((next, run) => mapping(next, (row) => omitPlans(row, plans, run))),
    );
  }

  /** All the rows. */
  toArray(): Row[] {
    const rows: Row[] = [];
    this.#pipeline.until((row) => rows.push(row as Row));
    return rows;
  }

  /** The first row, if there is one. */
  first(): Row | undefined {
    return this.limit(1).toArray().at(0);
  }

  /** How many rows there are. */
  count(): number {
    let rows = 0;
    this.#pipeline.until(() => rows++);
    return rows;
  }

  /** The sum of the numbers that a path matches in the rows; 0 for none. */
  sum(path: Path = ROW_ITSELF): number {
    return this.#total(path).sum;
  }

  /** The mean of the numbers that a path matches in the rows. */
  avg(path: Path = ROW_ITSELF): number | undefined {
    const { sum, numbers } = this.#total(path);
    return numbers > 0 ? sum / numbers : undefined;
  }

  /** The least value that a path matches in the rows, in the order of `orderBy`. */
  min(path: Path = ROW_ITSELF): unknown {
    return this.#extreme(path, 1).value;
  }

  /** The greatest value that a path matches in the rows. */
  max(path: Path = ROW_ITSELF): unknown {
    return this.#extreme(path, -1).value;
  }

  /** The first row that has the least value. */
  minBy(path: Path): Row | undefined {
    return this.#extreme(path, 1).row;
  }

  /** The first row that has the greatest value. */
  maxBy(path: Path): Row | undefined {
    return this.#extreme(path, -1).row;
  }

  /** Whether any row passes a condition. */
  some(...condition: Condition<Row>): boolean {
    return this.#pipeline.until(predicateOf(condition));
  }

  /** Whether every row passes a condition. */
  every(...condition: Condition<Row>): boolean {
    const passes = predicateOf(condition);
    return !this.#pipeline.until((row, run) => !passes(row, run));
  }

  /** Whether no row passes a condition. */
  none(...condition: Condition<Row>): boolean {
    return !this.some(...condition);
  }

  /** The rows by their value at a path, in order of first appearance. Rows without one are under `undefined`. */
  groupBy(path: Path): Map<unknown, Rows<Row>> {
    const plan = planOf(path);
    const groups = new Map<unknown, unknown>();
    let keys: ValueIndex | undefined;
    this.#pipeline.until((row, run) => {
      keys ??= new ValueIndex(run);
      const key = keys.first(firstMatch(plan, row, run));
      const group = groups.get(key) as unknown[] | undefined;
      if (group) group.push(row);
      else groups.set(key, [row]);
    });
    for (const [key, group] of groups) groups.set(key, from(group));
    return groups as Map<unknown, Rows<Row>>;
  }

  #eachValue(path: Path, use: (value: unknown, row: Row) => void): void {
    const plan = planOf(path);
    this.#pipeline.until((row, run) => {
      for (const value of allMatches(plan, row, run)) use(value, row as Row);
    });
  }

  #total(path: Path): { sum: number; numbers: number } {
    const total = { sum: 0, numbers: 0 };
    this.#eachValue(path, (value) => {
      if (typeof value !== 'number' || Number.isNaN(value)) return;
      total.sum += value;
      total.numbers++;
    });
    return total;
  }

  #extreme(path: Path, direction: 1 | -1): { value?: unknown; row?: Row } {
    let best = {} as { value?: unknown; row?: Row; sorted?: unknown };
    this.#eachValue(path, (value, row) => {
      const sorted = sortable(value);
      if (compareValues(sorted, best.sorted, direction) < 0) best = { value, row, sorted };
    });
    return best;
  }
}

/**
 * Rows to query: a path's matches or, for a plain path or none, the elements of that array, Set or
 * generator. Anything else gives no rows.
 *
 * @example from(data, 'orders').where('@.total > 100').orderBy('total').limit(10).toArray()
 */
export function from<Row>(
  rows: readonly Row[] | ReadonlySet<Row> | IterableIterator<Row> | Rows<Row>,
): Rows<unknown extends Row ? unknown : Exclude<Row, undefined>>;
export function from<Data, const P extends Path>(data: Data, path: P): Rows<RowAt<Data, P>>;
export function from(data: unknown, path?: Path): Rows;
export function from(data: unknown, path?: Path): Rows {
  if (path === undefined && data instanceof Rows) return data;
  return new Rows(new Pipeline(sourceOf(planOf(path === undefined ? ROW_ITSELF : path), data)));
}
