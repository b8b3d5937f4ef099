// The command's limits on its input. Node's heap and its longest string bound a document too.
import { DEFAULT_LIMITS } from './limits.js';

/** A deeper document could be read, but not searched. */
export const MAX_DOCUMENT_DEPTH = DEFAULT_LIMITS.maxDepth;

/** V8 ends the process when an array grows much beyond this. */
export const MAX_DOCUMENT_VALUES = 100_000_000;

/** A larger expectation file is probably the data, given in the wrong place. */
export const MAX_EXPECTATION_BYTES = 16 * 2 ** 20;
