// The size of the caches of paths: `stepwalk` has one of plans, `stepwalk/lite` one of plain steps.
import { TextCache } from '../limits/text-cache.js';

export function pathCache<Value>(): TextCache<Value> {
  return new TextCache(10_000, 400_000);
}
