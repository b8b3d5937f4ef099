// Watches the heap, because V8 ends the process without an error to catch when it is full.
import { megabytes } from './errors.js';
import { builtin } from './system.js';

/** The part of V8's limit that is for new objects only. */
const YOUNG_GENERATION = 48 * 2 ** 20;
const USABLE_SHARE = 0.8;
/** Kept free after a collection, so that the next one is not due at once. */
const SLACK_SHARE = 0.05;
/** Less than this is assumed to fit, which spares small jobs the look. */
const NEGLIGIBLE = 4 * 2 ** 20;

let statistics: typeof import('node:v8').getHeapStatistics | undefined;

function heap(): { used: number; limit: number } {
  statistics ??= builtin('node:v8').getHeapStatistics;
  const { used_heap_size: used, heap_size_limit: limit } = statistics();
  return { used, limit: Math.max(limit - YOUNG_GENERATION, limit / 4) };
}

function collectGarbage(): void {
  builtin('node:v8').setFlagsFromString('--expose-gc');
  builtin('node:vm').runInNewContext('gc')();
}

function fits(bytes: number): boolean {
  const { used, limit } = heap();
  if (used + bytes < limit * USABLE_SHARE) return true;
  if (bytes > limit * USABLE_SHARE) return false;
  collectGarbage();
  return heap().used + bytes < limit * (USABLE_SHARE - SLACK_SHARE);
}

/** Whether this many more bytes fit. */
export function hasRoom(bytes: number): boolean {
  return bytes < NEGLIGIBLE || fits(bytes);
}

/** Meters something that grows in small steps, and looks at the heap only as they add up. */
export class Meter {
  private unchecked = 0;

  /** `headroom` is what must stay free besides. */
  take(bytes: number, headroom = 0): boolean {
    this.unchecked += bytes;
    if (this.unchecked < NEGLIGIBLE) return true;
    this.unchecked = 0;
    return fits(bytes + headroom);
  }
}

export function heapLimit(): string {
  return `Node's heap limit of ${megabytes(heap().limit)} (--max-old-space-size)`;
}
