// `fromJson`.

import type { Extracted, Field, Spec } from '../extract/types.js';
import { checkOptions } from '../options.js';
import { Parents } from '../path/parents.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { RowOptions } from '../rows/from.js';
import type { Pipeline } from '../rows/pipeline.js';
import { Rows } from '../rows/rows.js';
import type { Ending, Runner } from '../rows/runner.js';
import type { JsonRows } from './json-rows.js';
import { matchStream, STREAM_OPTION_RULES, type StreamOptions } from './match-stream.js';
import { jsonSettingsOf } from './options.js';
import { pathToRows, rowFinder } from './row-finder.js';
import { isReadOnce, type JsonSource } from './sources.js';

/** The options of `fromJson`, besides `select`. */
export interface JsonRowOptions extends StreamOptions, RowOptions {}

/** The methods are those of `from`. With a stream's runner they give promises, as `JsonRows` declares. */
class StreamedRows extends Rows {
  [Symbol.asyncIterator](): unknown {
    return super[Symbol.iterator]();
  }

  override [Symbol.iterator](): never {
    throw new TypeError('The rows of fromJson arrive over time; use for await, or await toArray()');
  }
}

/**
 * `from` for JSON text or a stream. It builds only the fields that its methods read, and stops reading when
 * it has its answer.
 *
 * @example await fromJson(response, 'orders').where('@.total > 100').orderBy('total').limit(10).toArray()
 */
export function fromJson<Value>(
  source: JsonSource,
  path: Path,
  options: JsonRowOptions & { readonly select: Field<Value> },
): JsonRows<Value>;
export function fromJson<S extends Spec>(
  source: JsonSource,
  path: Path,
  options: JsonRowOptions & { readonly select: S },
): JsonRows<Extracted<S>>;
export function fromJson(source: JsonSource, path?: Path, options?: JsonRowOptions): JsonRows;
export function fromJson(
  source: JsonSource,
  path: Path = [],
  options: JsonRowOptions & { readonly select?: unknown } = {},
): unknown {
  checkOptions(options, { ...STREAM_OPTION_RULES, select: 'anything', keepEmpty: 'boolean' });
  const toRows = pathToRows(planOf(path));
  const parents = options.keepEmpty ? Parents.of(toRows, 'no-rows') : undefined;
  const rowSource = { path: toRows, parents, settings: jsonSettingsOf(options) };
  let hasBeenRead = false;

  function open(pipeline: Pipeline, ending?: Ending<unknown>) {
    // A second pass would find it empty, and that would look like an answer.
    if (hasBeenRead && isReadOnce(source))
      throw new TypeError(
        'A stream can be read only once; for several results, use groupBy or toArray',
      );
    hasBeenRead = true;
    return matchStream(source, rowFinder(rowSource, pipeline, ending), options);
  }

  async function finish(pipeline: Pipeline, ending: Ending<unknown>): Promise<unknown> {
    let result: unknown;
    for await (result of open(pipeline, ending));
    return result;
  }

  const runner = { keepsPlaces: false, finish, iterate: open };
  const rows = new StreamedRows(runner as unknown as Runner);
  return options.select === undefined ? rows : rows.select(options.select as Spec);
}
