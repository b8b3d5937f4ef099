// Lazy, immutable rows that are filtered, ordered, paged, summed and grouped by path.

import { omitPlans } from '../edit/omit.js';
import type { Run } from '../engine/run.js';
import { entryOf } from '../extract/entries.js';
import { sharingExtractor } from '../extract/extractor.js';
import { OneField } from '../extract/spec.js';
import type { Extracted, Extractor, Spec } from '../extract/types.js';
import { compareText } from '../model/order.js';
import { checkOptions, isCount } from '../options.js';
import { planOf, plansOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { ListIn, PathIn, SpecIn } from '../types/parameters.js';
import type { Omitted } from '../types/shape.js';
import type { MatchAt, ValueAt } from '../types/value.js';
import { type Condition, predicateOf } from './condition.js';
import {
  collecting,
  counting,
  findingExtreme,
  grouping,
  seekingRow,
  summarising,
  totalling,
} from './endings.js';
import { Pipeline, type Stage } from './pipeline.js';
import { keyAt, WHOLE_ROW } from './reads.js';
import { type Ending, type Runner, runnerOf } from './runner.js';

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
  readonly #runner: Runner;
  readonly #pipeline: Pipeline;

  constructor(runner: Runner, pipeline = new Pipeline()) {
    this.#runner = runner;
    this.#pipeline = pipeline;
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.#runner.iterate(this.#pipeline) as Iterator<Row>;
  }

  /** The rows that pass a condition: filter text, a tagged template or a function. */
  where(...condition: Condition<Row>): Rows<Row, Checks> {
    return this.#with({ kind: 'where', ...predicateOf(condition) });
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
    return this.#with({ kind: 'order', keys: [{ ...keyAt(plan), direction, compareText: texts }] });
  }

  /** The first row of each value at a path, or of each deeply equal row. */
  distinct<const P extends Path = readonly []>(path?: PathIn<Row, P, Checks>): Rows<Row, Checks>;
  distinct(path: Path = ROW_ITSELF): Rows<Row, Checks> {
    return this.#with({ kind: 'distinct', ...keyAt(planOf(path)) });
  }

  /** All but the first `rows`. */
  offset(rows: number): Rows<Row, Checks> {
    return this.#with({ kind: 'window', skip: count(rows, 'An offset'), most: Infinity });
  }

  /** The first `rows` at most. */
  limit(rows: number): Rows<Row, Checks> {
    return this.#with({ kind: 'window', skip: 0, most: count(rows, 'A limit') });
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
    const apply = sharingExtractor(spec);
    const reads = [{ kind: 'spec', spec } as const];
    // One field that is missing gives no row, as it gives no match.
    const keepsAll = !(entryOf(spec) instanceof OneField);
    return this.#with({ kind: 'change', reads, apply, keepsAll });
  }

  /** A copy of each row without the matches of the paths. */
  omit<const Paths extends readonly Path[]>(
    paths: ListIn<Row, Paths, readonly Path[], Checks>,
  ): Rows<Omitted<Row, Paths>, Checks>;
  omit(...paths: unknown[]): unknown {
    const plans = plansOfEdit(paths);
    const apply = (row: unknown, run: Run) => omitPlans(row, plans, run);
    const keepsAll = plans.every(({ steps, upward }) => steps.length > 0 && !upward);
    return this.#with({ kind: 'change', reads: [WHOLE_ROW], apply, keepsAll });
  }

  /** All the rows. */
  toArray(): Row[] {
    return this.#finish(collecting((rows) => rows as Row[]));
  }

  /** The first row, if there is one. */
  first(): Row | undefined {
    return this.limit(1).#finish(collecting(([row]) => row as Row | undefined));
  }

  /** How many rows there are. */
  count(): number {
    return this.#finish(counting());
  }

  /**
   * The sum of the numbers and bigints that a path matches in the rows; 0 for none. Where bigints
   * add up to more than a safe integer it is a bigint, though its type is `number`.
   */
  sum<const P extends Path = readonly []>(path?: PathIn<Row, P, Checks>): number;
  sum(path: Path = ROW_ITSELF): number | bigint {
    return this.#finish(totalling(planOf(path), 'sum'));
  }

  /** The mean of the numbers and bigints that a path matches in the rows. */
  avg<const P extends Path = readonly []>(path?: PathIn<Row, P, Checks>): number | undefined;
  avg(path: Path = ROW_ITSELF): number | undefined {
    return this.#finish(totalling(planOf(path), 'mean'));
  }

  /** The least value that a path matches in the rows, in the order of `orderBy`. */
  min<const P extends Path = readonly []>(
    path?: PathIn<Row, P, Checks>,
  ): Exclude<MatchAt<Row, P>, null> | undefined;
  min(path: Path = ROW_ITSELF): unknown {
    return this.#finish(findingExtreme(planOf(path), 1, 'value'));
  }

  /** The greatest value that a path matches in the rows. */
  max<const P extends Path = readonly []>(
    path?: PathIn<Row, P, Checks>,
  ): Exclude<MatchAt<Row, P>, null> | undefined;
  max(path: Path = ROW_ITSELF): unknown {
    return this.#finish(findingExtreme(planOf(path), -1, 'value'));
  }

  /** The first row that has the least value. */
  minBy<const P extends Path>(path: PathIn<Row, P, Checks>): Row | undefined;
  minBy(path: Path): unknown {
    return this.#finish(findingExtreme(planOf(path), 1, 'row'));
  }

  /** The first row that has the greatest value. */
  maxBy<const P extends Path>(path: PathIn<Row, P, Checks>): Row | undefined;
  maxBy(path: Path): unknown {
    return this.#finish(findingExtreme(planOf(path), -1, 'row'));
  }

  /** Whether any row passes a condition. */
  some(...condition: Condition<Row>): boolean {
    return this.#finish(seekingRow(predicateOf(condition), true, true));
  }

  /** Whether every row passes a condition. */
  every(...condition: Condition<Row>): boolean {
    return this.#finish(seekingRow(predicateOf(condition), false, false));
  }

  /** Whether no row passes a condition. */
  none(...condition: Condition<Row>): boolean {
    return this.#finish(seekingRow(predicateOf(condition), true, false));
  }

  /** The rows by their value at a path, in order of first appearance. Rows without one are under `undefined`. */
  groupBy<const P extends Path>(
    path: PathIn<Row, P, Checks>,
  ): Groups<ValueAt<Row, P>, Rows<Row, Checks>>;
  /**
   * For each value at a path, the spec's result on the list of its rows. With only `count`, `sum`, `avg`,
   * `min` and `max`, no rows are held.
   *
   * @example rows.groupBy('url', { hits: 'count([*])', slowest: 'max([*].ms)' })
   */
  groupBy<const P extends Path, Value>(
    path: PathIn<Row, P, Checks>,
    extractor: Extractor<Value>,
  ): Groups<ValueAt<Row, P>, Value>;
  groupBy<const P extends Path, const S extends Spec>(
    path: PathIn<Row, P, Checks>,
    spec: SpecIn<Row[], S, Spec, Checks>,
  ): Groups<ValueAt<Row, P>, Extracted<S, Row[]>>;
  groupBy(path: Path, spec?: unknown): Map<unknown, unknown> {
    const plan = planOf(path);
    if (spec !== undefined) return this.#finish(summarising(plan, spec));
    const { keepsPlaces } = this.#runner;
    return this.#finish(grouping(plan, (source) => new Rows(runnerOf(source, keepsPlaces))));
  }

  /** Rows from a stream are a subclass, and stay one. */
  #with(stage: Stage): Rows<Row, Checks> {
    return new (this.constructor as typeof Rows<Row, Checks>)(
      this.#runner,
      this.#pipeline.followedBy(stage),
    );
  }

  #finish<Result>(ending: Ending<Result>): Result {
    return this.#runner.finish(this.#pipeline, ending);
  }
}
