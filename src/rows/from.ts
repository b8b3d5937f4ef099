// `from`.

import { checkOptions } from '../options.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import type { RowAt } from '../types/value.js';
import { Rows } from './rows.js';
import { runnerOf } from './runner.js';
import { sourceOf } from './source.js';

/** The options of `from`. */
export interface RowOptions {
  /** A parent whose list is empty or missing gives one row, `undefined`, from which a path can still climb. */
  readonly keepEmpty?: boolean | undefined;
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
  options?: { readonly keepEmpty?: false | undefined },
): Rows<RowAt<Data, P>>;
export function from<Data, const P extends Path>(
  data: Data,
  path: Completing<Data, P>,
  options: RowOptions,
): Rows<RowAt<Data, P> | undefined>;
export function from(data: unknown, path?: Path, options?: RowOptions): Rows;
export function from(data: unknown, path?: Path, options: RowOptions = {}): Rows {
  checkOptions(options, { keepEmpty: 'boolean' });
  if (path === undefined && data instanceof Rows && !(Symbol.asyncIterator in data)) return data;
  const plan = planOf(path === undefined ? [] : path);
  return new Rows(runnerOf(sourceOf(plan, data, options.keepEmpty === true)));
}
