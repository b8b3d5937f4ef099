// Watches the heap, because V8 ends the process without an error to catch when it is full.

import { builtin } from './builtin.js';
import { megabytes } from './errors.js';
import { oldGenerationSize } from './heap-limit.js';

/** V8 slows down and then gives up well before the heap is full. */
const USABLE_SHARE = 0.8;
/** Kept free after a collection, so that the next one is not due at once. */
const SLACK_SHARE = 0.05;
/** Less than this is assumed to fit, so that small jobs never inspect the heap. */
const NEGLIGIBLE = 4 * 2 ** 20;

interface Heap {
  readonly limit: number;
  used(): number;
}

function inspectHeap(): Heap {
  const { getHeapStatistics } = builtin('node:v8');
  const limit = oldGenerationSize({
    total: getHeapStatistics().heap_size_limit,
    memory: Math.min(builtin('node:os').totalmem(), process.constrainedMemory() || Infinity),
    flags: [process.env.NODE_OPTIONS, ...process.execArgv].join(' '),
  });
  return { limit, used: () => getHeapStatistics().used_heap_size };
}

/** A process has one heap, whose limit never changes. */
let inspected: Heap | undefined;

function heap(): Heap {
  inspected ??= inspectHeap();
  return inspected;
}

function collectGarbage(): void {
  builtin('node:v8').setFlagsFromString('--expose-gc');
  builtin('node:vm').runInNewContext('gc')();
}

function fits(bytes: number): boolean {
  const { used, limit } = heap();
  if (used() + bytes < limit * USABLE_SHARE) return true;
  if (bytes > limit * USABLE_SHARE) return false;
  collectGarbage();
  return used() + bytes < limit * (USABLE_SHARE - SLACK_SHARE);
}

/** Whether this many more bytes fit. */
export function fitsHeap(bytes: number): boolean {
  return bytes < NEGLIGIBLE || fits(bytes);
}

/** For something that grows in small steps: inspects the heap only once they add up. */
export class HeapMeter {
  private unchecked = 0;

  /** Whether `bytes` more fit, with `spareBytes` left free. */
  canGrowBy(bytes: number, spareBytes = 0): boolean {
    this.unchecked += bytes;
    if (this.unchecked < NEGLIGIBLE) return true;
    this.unchecked = 0;
    return fits(bytes + spareBytes);
  }
}

/** The limit, as a message names it. */
export function heapLimitText(): string {
  return `Node's heap limit of ${megabytes(heap().limit)} (--max-old-space-size)`;
}
