// The size of the caches of paths: `stepwalk` has one of plans, `stepwalk/lite` one of plain steps.
import { TextCache } from '../engine/text-cache.js';

export function pathCache<Value>(): TextCache<Value> {
  return new TextCache(10_000, 400_000);
}
