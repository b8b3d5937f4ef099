// The limit on depth, which also finds cycles.

import { LimitError } from '../errors.js';
import { spellCount } from './limits.js';

export function tooDeep(maxDepth: number): LimitError {
  return new LimitError(
    'max-depth',
    `The depth of the data is over ${spellCount(maxDepth)} levels (maxDepth)`,
  );
}

/**
 * Records that a depth-first traversal is in `container`, `depth` levels below its start. Throws if
 * that is too deep or a cycle. To stay fast it compares with one ancestor only, the one halfway up.
 * In a cycle the same containers come round again and again, so that ancestor soon is the same.
 */
export function enterContainer(
  ancestors: unknown[],
  container: unknown,
  depth: number,
  maxDepth: number,
): void {
  ancestors[depth] = container;
  if (depth >= maxDepth || (depth > 0 && ancestors[depth >> 1] === container)) {
    throw nestingError(ancestors.slice(0, depth + 1), maxDepth);
  }
}

/** Why a chain of containers went too far: a cycle if one of them repeats, else its depth. */
export function nestingError(ancestors: readonly unknown[], maxDepth: number): LimitError {
  if (new Set(ancestors).size === ancestors.length) return tooDeep(maxDepth);
  return new LimitError('cycle', 'The data has a cycle: a value contains itself');
}
