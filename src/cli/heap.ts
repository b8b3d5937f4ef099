// Watches the heap, because V8 ends the process without an error to catch when it is full.

import { builtin } from './builtin.js';
import { megabytes } from './errors.js';
import { oldGenerationSize } from './heap-limit.js';

const USABLE_SHARE = 0.8;
/** Kept free after a collection, so that the next one is not due at once. */
const SLACK_SHARE = 0.05;
/** Less than this is assumed to fit, which spares small jobs the look. */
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
