// How much lasting data Node's heap can hold. V8 reports only the sum of that and its space for
// new objects, whose size depends on Node's version, on the machine and on flags.

const MB = 2 ** 20;
/** Left to itself, V8 gives lasting data at least this share of the sum. */
const LEAST_SHARE = 5 / 6;

export interface HeapSettings {
  /** V8's `heap_size_limit`. */
  readonly total: number;
  /** The memory of the machine, or of the container. */
  readonly memory: number;
  /** NODE_OPTIONS and then Node's own arguments, because the last of a flag counts. */
  readonly flags: string;
}

/** The flag's number, or 0 if it is not given. */
function numberAfter(name: string, flags: string): number {
  const flag = new RegExp(`-${name.replaceAll('-', '[-_]')}[= ]"?([\\d.]+)`, 'g');
  return Number([...flags.matchAll(flag)].at(-1)?.[1] ?? 0);
}

/** V8's default is half the memory, from 256 MB to 2 GB, or 4 GB on a large machine. */
function defaultSize({ total, memory }: HeapSettings): number {
  const usual = total > 4096 * MB ? 4096 * MB : Math.min(Math.max(memory / 2, 256 * MB), 2048 * MB);
  // Where that does not explain the sum, as under --max-heap-size, a low guess is the safe one.
  return usual < total ? Math.max(usual, total * LEAST_SHARE) : total * LEAST_SHARE;
}

/** The size of V8's old generation, in bytes. */
export function oldGenerationSize(settings: HeapSettings): number {
  const { total, memory, flags } = settings;
  const percentage = numberAfter('max-old-space-size-percentage', flags);
  if (percentage > 0) return Math.floor((memory / MB) * (percentage / 100)) * MB;
  const oldSpace = numberAfter('max-old-space-size', flags);
  if (oldSpace > 0) return Math.min(oldSpace * MB, total);
  const semiSpace = numberAfter('max-semi-space-size', flags);
  // New objects get three such spaces, each rounded up to a power of two.
  if (semiSpace > 0) return total - 3 * 2 ** Math.ceil(Math.log2(semiSpace)) * MB;
  return defaultSize(settings);
}
