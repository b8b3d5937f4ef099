// `extractJson`.

import { sharingExtractor } from '../extract/extractor.js';
import type { Extracted, Field, Spec } from '../extract/spec.js';
import type { JsonOptions } from './options.js';
import { addSpec } from './reach.js';
import type { Json } from './reachable.js';
import { Interest, reachablePart } from './reachable.js';

interface Prepared {
  readonly take: (data: unknown) => unknown;
  readonly interest: Interest;
}

/** Only for extractors. A spec is an ordinary object, which may have changed since the last call. */
const prepared = new WeakMap<object, Prepared>();

function prepare(spec: object): Prepared {
  const isFixed = typeof spec === 'function';
  const ready = prepared.get(spec) ?? {
    take: sharingExtractor(spec),
    interest: new Interest((root) => addSpec(spec, root), isFixed ? 2000 : 20_000),
  };
  if (isFixed) prepared.set(spec, ready);
  return ready;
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
  const { take, interest } = prepare(spec);
  return take(reachablePart(json, interest, options));
}
