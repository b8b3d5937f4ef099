// `extractJson`.

import { type Location, rootLocation } from '../engine/location.js';
import { LimitError } from '../errors.js';
import { entryOf, isSpec } from '../extract/entries.js';
import { sharingExtractor } from '../extract/extractor.js';
import type { Extracted, Field, Spec } from '../extract/spec.js';
import { EachField, OneField } from '../extract/spec.js';
import { TextCache } from '../limits/text-cache.js';
import type { Plan } from '../path/plan.js';
import type { JsonOptions } from './options.js';
import { addSpec, Reach } from './reach.js';
import type { Json } from './whole-text.js';
import { keptPart, Tables } from './whole-text.js';

interface Prepared {
  readonly take: ReturnType<typeof sharingExtractor>;
  readonly tables: Tables;
}

/** Only for extractors. A spec is an ordinary object, which may have changed since the last call. */
const prepared = new WeakMap<object, Prepared>();
/** By `outlineOf`, so that a spec written in the call has its table made only once. */
const knownTables = /* @__PURE__ */ new TextCache<Tables>(100, 100_000);
const serials = new WeakMap<Plan, number>();
let plansSeen = 0;

/** Text that is the same for specs that read the same paths in the same way. */
function outlineOf(spec: unknown): string {
  const entry = entryOf(spec);
  if (!(entry instanceof OneField || entry instanceof EachField))
    return Object.values(entry).map(outlineOf).join();
  if (!serials.has(entry.plan)) serials.set(entry.plan, plansSeen++);
  const hasSpec = entry instanceof EachField && isSpec(entry.element);
  const mark = entry instanceof OneField && entry.isRequired ? '!' : '';
  return `${serials.get(entry.plan)}${mark}${hasSpec ? `(${outlineOf(entry.element)})` : ''}`;
}

function prepare(spec: object): Prepared {
  const take = sharingExtractor(spec);
  const outline = outlineOf(spec);
  let tables = knownTables.entries[outline];
  if (!tables) {
    const root = new Reach();
    addSpec(spec, [root], 'kinds');
    tables = knownTables.add(outline, new Tables(root));
  }
  if (typeof spec === 'function') prepared.set(spec, { take, tables });
  return { take, tables };
}

/** The document once more, after a required field has failed: all of it, or the keys if that is too much. */
function* readAgain(json: Json, spec: object, options?: JsonOptions): Generator<Location> {
  for (const isWhole of [true, false]) {
    const root = Object.assign(new Reach(), { isWhole });
    addSpec(spec, [root], 'keys');
    try {
      yield rootLocation(keptPart(json, new Tables(root, true), options));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  }
}

/**
 * A spec's fields from JSON text: what `extract(JSON.parse(text), spec)` gives, but sooner.
 *
 * @example extractJson(bytes, { total: field('meta.total', as.integer), ids: each('items[*].id') })
 */
export function extractJson<Value>(
  json: Json,
  extractor: Field<Value>,
  options?: JsonOptions,
): Value;
export function extractJson<S extends Spec>(
  json: Json,
  spec: S,
  options?: JsonOptions,
): Extracted<S>;
export function extractJson(json: Json, spec: object, options?: JsonOptions): unknown {
  const { take, tables } = prepared.get(spec) ?? prepare(spec);
  return take(keptPart(json, tables, options), undefined, () => readAgain(json, spec, options));
}
