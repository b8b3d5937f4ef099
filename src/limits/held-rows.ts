// The limit on what sorting, grouping and `distinct` hold of a stream.

import { LimitError } from '../errors.js';
import { BYTES_PER_KEPT_VALUE, spellCount } from './limits.js';

/** A Map or a Set cannot have many more entries than this. */
export const MAX_HELD_ITEMS = 16_000_000;

/** About the size of a parsed value as JSON, where each value inside it counts for more, as kept values do. */
export function heldSizeOf(value: unknown): number {
  let bytes = 0;
  const waiting = [value];
  while (waiting.length > 0) {
    const next = waiting.pop();
    bytes += BYTES_PER_KEPT_VALUE;
    if (typeof next === 'string') bytes += next.length;
    else if (Array.isArray(next) || next instanceof Map)
      for (const child of next.values()) waiting.push(child);
    else if (typeof next === 'object') {
      for (const name in next) {
        bytes += name.length;
        waiting.push(next[name as keyof typeof next]);
      }
    }
  }
  return bytes;
}

/** Counts the rows, groups or distinct values that one pass holds. */
export interface Holding {
  /** Throws if they are too many. A stage that lets go of some passes negative numbers. */
  add(bytes: number, items: number): void;
}

/** The library's limit. At its highest, it allows fewer items than a Map can have. */
export function holdingWithin(maxKeptBytes: number): Holding {
  let held = 0;
  return {
    add(bytes, items) {
      held += bytes + items * BYTES_PER_KEPT_VALUE;
      if (held <= maxKeptBytes) return;
      throw new LimitError(
        'max-kept',
        `Sorting, grouping or distinct would hold over ${spellCount(maxKeptBytes)} bytes; add a limit, select fewer fields first, or raise maxKeptBytes`,
      );
    },
  };
}
