// The limit on how much of a JSON text is kept and parsed at once.

import { LimitError } from '../errors.js';
import { BYTES_PER_KEPT_VALUE, spellCount } from './limits.js';
import { COMMA, eachPunctuation, OPENER } from './punctuation.js';

export function checkKeptBytes(bytes: number, most: number): void {
  if (bytes <= most) return;
  throw new LimitError(
    'max-kept',
    `The path holds over ${spellCount(most)} bytes of the JSON at once; use a narrower path, stream it, or raise maxKeptBytes`,
  );
}

/**
 * Many small values take far more heap than their text, so each counts for more than its bytes. `json` is
 * values that are each followed by a comma. With `oneByOne` the limit is on each of them, not on all.
 */
export function checkKeptValues(json: Uint8Array, most: number, oneByOne: boolean): void {
  if (json.length * (1 + BYTES_PER_KEPT_VALUE) <= most) return;
  let start = 0;
  let values = 0;
  eachPunctuation(json, (sign, at, depth) => {
    if (sign === OPENER || sign === COMMA) values++;
    if (sign !== COMMA || depth > 0) return;
    checkKeptBytes(at - start + values * BYTES_PER_KEPT_VALUE, most);
    if (oneByOne) [start, values] = [at, 0];
  });
}

/** A list inside a record is taken apart once this share of what may be held is kept of it: usually 1 MB. */
export const LARGE_LIST_SHARE = 1 / 64;
