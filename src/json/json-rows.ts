// The type of what `fromJson` gives.

import type { Extracted, Extractor, Spec } from '../extract/types.js';
import type { Path } from '../path/types.js';
import type { Condition } from '../rows/condition.js';
import type { Groups, OrderOptions, Rows } from '../rows/rows.js';
import type { Completing, CompletingEach } from '../types/completion.js';
import type { Omitted } from '../types/shape.js';
import type { MatchAt, ValueAt } from '../types/value.js';

/** The rows of a stream. The methods are those of `from`, and each result is a promise. */
export interface JsonRows<Row = unknown> extends AsyncIterable<Row> {
  /** The rows that pass a condition. A function needs each row built whole; filter text does not. */
  where(...condition: Condition<Row>): JsonRows<Row>;
  /** A stable sort. It holds every row, unless `limit` follows. */
  orderBy<const P extends Path>(path: Completing<Row, P>, options?: OrderOptions): JsonRows<Row>;
  /** The first row of each value at a path, or of each deeply equal row. */
  distinct<const P extends Path = readonly []>(path?: Completing<Row, P>): JsonRows<Row>;
  /** All but the first `rows`. */
  offset(rows: number): JsonRows<Row>;
  /** The first `rows` at most. */
  limit(rows: number): JsonRows<Row>;
  /** One page of `size` rows. Pages count from 1. */
  page(number: number, size: number): JsonRows<Row>;
  /** Each row through a spec, as `extract` takes it. */
  select<Value>(extractor: Extractor<Value>): JsonRows<Value>;
  select<const S extends Spec>(spec: CompletingEach<Row, S, Spec>): JsonRows<Extracted<S, Row>>;
  /** A copy of each row without the matches of the paths. */
  omit<const Paths extends readonly Path[]>(
    paths: CompletingEach<Row, Paths, readonly Path[]>,
  ): JsonRows<Omitted<Row, Paths>>;

  /** All the rows. */
  toArray(): Promise<Row[]>;
  /** The first row, if there is one. */
  first(): Promise<Row | undefined>;
  /** How many rows there are. */
  count(): Promise<number>;
  /** The sum of the numbers that a path matches in the rows; 0 for none. */
  sum<const P extends Path = readonly []>(path?: Completing<Row, P>): Promise<number>;
  /** The mean of the numbers that a path matches in the rows. */
  avg<const P extends Path = readonly []>(path?: Completing<Row, P>): Promise<number | undefined>;
  /** The least value that a path matches in the rows, in the order of `orderBy`. */
  min<const P extends Path = readonly []>(
    path?: Completing<Row, P>,
  ): Promise<Exclude<MatchAt<Row, P>, null> | undefined>;
  /** The greatest value that a path matches in the rows. */
  max<const P extends Path = readonly []>(
    path?: Completing<Row, P>,
  ): Promise<Exclude<MatchAt<Row, P>, null> | undefined>;
  /** The first row that has the least value. */
  minBy<const P extends Path>(path: Completing<Row, P>): Promise<Row | undefined>;
  /** The first row that has the greatest value. */
  maxBy<const P extends Path>(path: Completing<Row, P>): Promise<Row | undefined>;
  /** Whether any row passes a condition. */
  some(...condition: Condition<Row>): Promise<boolean>;
  /** Whether every row passes a condition. */
  every(...condition: Condition<Row>): Promise<boolean>;
  /** Whether no row passes a condition. */
  none(...condition: Condition<Row>): Promise<boolean>;
  /** The rows by their value at a path. They are all held, and each group answers at once. */
  groupBy<const P extends Path>(
    path: Completing<Row, P>,
  ): Promise<Groups<ValueAt<Row, P>, Rows<Row>>>;
  /**
   * For each value at a path, the spec's result on the list of its rows. With only `count`, `sum`, `avg`,
   * `min` and `max`, no rows are held.
   */
  groupBy<const P extends Path, Value>(
    path: Completing<Row, P>,
    extractor: Extractor<Value>,
  ): Promise<Groups<ValueAt<Row, P>, Value>>;
  groupBy<const P extends Path, const S extends Spec>(
    path: Completing<Row, P>,
    spec: CompletingEach<Row[], S, Spec>,
  ): Promise<Groups<ValueAt<Row, P>, Extracted<S, Row[]>>>;
}
