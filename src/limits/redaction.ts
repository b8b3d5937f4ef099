// The limits of `redact`.

import { LimitError } from '../errors.js';
import { spellCount } from './limits.js';

/** `redact` recurses, and so does whatever prints its result. */
const MAX_REDACTED_DEPTH = 500;

/**
 * How often one call copies an object on a cycle again, having met it by another way. The number of
 * ways can be exponential, so later ones get `'[circular]'`.
 */
export const MAX_UNROLLED = 100;

export function checkRedactedDepth(depth: number): void {
  if (depth < MAX_REDACTED_DEPTH) return;
  const most = spellCount(MAX_REDACTED_DEPTH);
  throw new LimitError('max-depth', `The data is over ${most} levels deep, too deep to redact`);
}
