// `from`: lazy, immutable rows that are filtered, ordered, paged, summed and grouped by path.

import { omitPlans } from '../edit/omit.js';
import { sharingExtractor, specClimbs } from '../extract/extractor.js';
import type { Extracted, Extractor, Spec } from '../extract/spec.js';
import { Extreme, Total } from '../model/aggregates.js';
import { compareText, sortable } from '../model/order.js';
import { ValueIndex } from '../model/value-index.js';
import { checkOptions, isCount } from '../options.js';
import { allMatches, firstMatch } from '../path/execute.js';
import { planOf, plansOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import type { ListIn, PathIn, SpecIn } from '../types/parameters.js';
import type { Omitted } from '../types/shape.js';
import type { MatchAt, RowAt, ValueAt } from '../types/value.js';
import { type Condition, predicateOf } from './condition.js';
import type { PassRun } from './pass-run.js';
import { keeping, mapping, Pipeline } from './pipeline.js';
import type { HeldRows } from './source.js';
import { groupSource, sourceOf } from './source.js';

/** The options of `orderBy`. */
export interface OrderOptions {
  readonly descending?: boolean | undefined;
  /** Order text as this language does, such as `'de'`. Without it, text is ordered by code point. */
  readonly locale?: string | undefined;
}

/** A Map with typed keys, in which a value of any type may be looked up. */
export interface Groups<Key, Group> extends Map<Key, Group> {
  get(key: unknown): Group | undefined;
  has(key: unknown): boolean;
  delete(key: unknown): boolean;
  set(key: unknown, group: Group): this;
}

const ROW_ITSELF: Path = [];

function count(value: number, what: string, least = 0): number {
  if (isCount(value) && value >= least) return value;
  throw new TypeError(`${what} must be a whole number from ${least} up`);
}

/** Rows on their way through a query. In its paths and conditions, `$` and `@` are both the row,
 * `@^` is its parent in the document and `@~` its key. */
export class Rows<out Row = unknown, out Checks = boolean> implements Iterable<Row> {
  readonly #pipeline: Pipeline;

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.#pipeline.rows() as Iterator<Row>;
  }

  /** The rows that pass a condition: filter text, a tagged template or a function. */
  where(...condition: Condition<Row>): Rows<Row, Checks> {
    const predicate = predicateOf(condition);
    return new Rows(this.#pipeline.located(predicate.climbs).filter(predicate));
  }

  /** A stable sort, with `null` and missing values last. An `orderBy` right after it breaks ties. */
  orderBy<const P extends Path>(
    path: PathIn<Row, P, Checks>,
    options?: OrderOptions,
  ): Rows<Row, Checks>;
  orderBy(path: Path, options: OrderOptions = {}): Rows<Row, Checks> {
    const plan = planOf(path);
    checkOptions(options, { descending: 'boolean', locale: 'string' });
    const direction = options.descending ? -1 : 1;
    const texts =
      options.locale === undefined ? compareText : new Intl.Collator(options.locale).compare;
    return new Rows(
      this.#pipeline.located(plan.climbs).orderBy((run) => ({
        read: (row) => sortable(firstMatch(plan, row, run)),
        direction,
        compareText: texts,
      })),
    );
  }

  /** The first row of each value at a path, or of each deeply equal row. */
  distinct<const P extends Path = readonly []>(path?: PathIn<Row, P, Checks>): Rows<Row, Checks>;
  distinct(path: Path = ROW_ITSELF): Rows<Row, Checks> {
    const plan = planOf(path);
    return new Rows(
      this.#pipeline.located(plan.climbs).through((next, run) => {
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
  offset(rows: number): Rows<Row, Checks> {
    return new Rows(this.#pipeline.window(count(rows, 'An offset'), Infinity));
  }

  /** The first `rows` at most. */
  limit(rows: number): Rows<Row, Checks> {
    return new Rows(this.#pipeline.window(0, count(rows, 'A limit')));
  }

  /** One page of `size` rows. Pages count from 1. */
  page(number: number, size: number): Rows<Row, Checks> {
    const before = count(number, 'A page number', 1) - 1;
    count(size, 'A page size', 1);
    return this.offset(before > 0 ? before * size : 0).limit(size);
  }

  /** Each row through a spec, as `extract` takes it. */
  select<Value>(extractor: Extractor<Value>): Rows<Value, Checks>;
  select<const S extends Spec>(spec: SpecIn<Row, S, Spec, Checks>): Rows<Extracted<S, Row>, Checks>;
  select(spec: unknown): unknown {
    const take = sharingExtractor(spec);
    return new Rows(
      this.#pipeline
        .located(specClimbs(spec))
        .through((next, run) => mapping(next, (row) => take(row, run))),
    );
  }

  /** A copy of each row without the matches of the paths. */
  omit<const Paths extends readonly Path[]>(
    paths: ListIn<Row, Paths, readonly Path[], Checks>,
  ): Rows<Omitted<Row, Paths>, Checks>;
  omit(...paths: unknown[]): unknown {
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

  /**
   * The sum of the numbers and bigints that a path matches in the rows; 0 for none. Where bigints
   * add up to more than a safe integer it is a bigint, though its type is `number`.
   */
  sum<const P extends Path = readonly []>(path?: PathIn<Row, P, Checks>): number;
  sum(path: Path = ROW_ITSELF): number | bigint {
    return this.#total(path).sum;
  }

  /** The mean of the numbers and bigints that a path matches in the rows. */
  avg<const P extends Path = readonly []>(path?: PathIn<Row, P, Checks>): number | undefined;
  avg(path: Path = ROW_ITSELF): number | undefined {
    return this.#total(path).mean;
  }

  /** The least value that a path matches in the rows, in the order of `orderBy`. */
  min<const P extends Path = readonly []>(
    path?: PathIn<Row, P, Checks>,
  ): Exclude<MatchAt<Row, P>, null> | undefined;
  min(path: Path = ROW_ITSELF): unknown {
    return this.#extreme(path, 1).value;
  }

  /** The greatest value that a path matches in the rows. */
  max<const P extends Path = readonly []>(
    path?: PathIn<Row, P, Checks>,
  ): Exclude<MatchAt<Row, P>, null> | undefined;
  max(path: Path = ROW_ITSELF): unknown {
    return this.#extreme(path, -1).value;
  }

  /** The first row that has the least value. */
  minBy<const P extends Path>(path: PathIn<Row, P, Checks>): Row | undefined;
  minBy(path: Path): Row | undefined {
    return this.#extreme(path, 1).row;
  }

  /** The first row that has the greatest value. */
  maxBy<const P extends Path>(path: PathIn<Row, P, Checks>): Row | undefined;
  maxBy(path: Path): Row | undefined {
    return this.#extreme(path, -1).row;
  }

  /** Whether any row passes a condition. */
  some(...condition: Condition<Row>): boolean {
    const { passes, climbs } = predicateOf(condition);
    return this.#pipeline.located(climbs).until(passes, true);
  }

  /** Whether every row passes a condition. */
  every(...condition: Condition<Row>): boolean {
    const { passes, climbs } = predicateOf(condition);
    return !this.#pipeline.located(climbs).until((row, run) => !passes(row, run), true);
  }

  /** Whether no row passes a condition. */
  none(...condition: Condition<Row>): boolean {
    return !this.some(...condition);
  }

  /** The rows by their value at a path, in order of first appearance. Rows without one are under `undefined`. */
  groupBy<const P extends Path>(
    path: PathIn<Row, P, Checks>,
  ): Groups<ValueAt<Row, P>, Rows<Row, Checks>>;
  groupBy(path: Path): Map<unknown, Rows<Row, Checks>> {
    const plan = planOf(path);
    const held = new Map<unknown, HeldRows>();
    let keys: ValueIndex | undefined;
    let locateList: PassRun['locateList'];
    // Whether a path will climb out of a group's rows is not known yet.
    this.#pipeline.located(true).until((row, run) => {
      keys ??= new ValueIndex(run);
      locateList = run.locateList;
      const key = keys.first(firstMatch(plan, row, run));
      const group = held.get(key);
      if (!group) held.set(key, { rows: [row], whereEachWas: [run.row] });
      group?.rows.push(row);
      group?.whereEachWas.push(run.row);
    });
    const groups = new Map<unknown, Rows<Row, Checks>>();
    for (const [key, group] of held)
      groups.set(key, new Rows(new Pipeline(groupSource(group, locateList))));
    return groups;
  }

  #eachValue(path: Path, use: (value: unknown, row: Row) => void): void {
    const plan = planOf(path);
    this.#pipeline.located(plan.climbs).until((row, run) => {
      if (!plan.plain) for (const value of allMatches(plan, row, run)) use(value, row as Row);
      else {
        const value = firstMatch(plan, row);
        if (value !== undefined) use(value, row as Row);
      }
    });
  }

  #total(path: Path): Total {
    const total = new Total();
    this.#eachValue(path, (value) => total.add(value));
    return total;
  }

  #extreme(path: Path, direction: 1 | -1): { value: unknown; row: Row | undefined } {
    const extreme = new Extreme(direction);
    let holder: Row | undefined;
    this.#eachValue(path, (value, row) => {
      if (extreme.add(value)) holder = row;
    });
    return { value: extreme.value, row: holder };
  }
}

/**
 * Rows to query: a path's matches or, for a plain path or none, the elements of that array, Set or
 * generator. A promise or an async iterable is a `TypeError`, and anything else gives no rows.
 *
 * @example from(data, 'orders').where('@.total > 100').orderBy('total').limit(10).toArray()
 */
export function from<Row>(
  rows: readonly Row[] | ReadonlySet<Row> | IterableIterator<Row> | Rows<Row>,
): Rows<unknown extends Row ? unknown : Exclude<Row, undefined>>;
export function from<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
): Rows<RowAt<Data, P>>;
export function from(data: unknown, path?: Path): Rows;
export function from(data: unknown, path?: Path): Rows {
  if (path === undefined && data instanceof Rows) return data;
  return new Rows(new Pipeline(sourceOf(planOf(path === undefined ? ROW_ITSELF : path), data)));
}
