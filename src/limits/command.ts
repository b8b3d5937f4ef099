// The command's limits on its input. Node's heap and its longest string bound a document too.
import { DEFAULT_LIMITS } from './limits.js';

/** A deeper document could be read, but not searched. */
export const MAX_DOCUMENT_DEPTH = DEFAULT_LIMITS.maxDepth;

/** A document of up to this size is read to its end before anything of it is printed. */
export const MAX_UNSTREAMED_BYTES = 64 * 2 ** 20;

/** `--shape` takes a larger document apart, since it parses everything. */
export const MAX_UNDIVIDED_BYTES = 4 * 2 ** 20;

/** With `--skip-invalid`, a line such as `"GET /" 200` waits this long for a record to show it invalid. */
export const MAX_UNDECIDED_BYTES = 2 ** 20;

/** V8 ends the process when an array grows much beyond this. */
export const MAX_DOCUMENT_VALUES = 100_000_000;

/** A larger expectation file is probably the data, given in the wrong place. */
export const MAX_EXPECTATION_BYTES = 16 * 2 ** 20;

/** A document to edit, or a table for `unflatten`, is held as one string. */
export const MAX_WHOLE_FILE_BYTES = 256 * 2 ** 20;
