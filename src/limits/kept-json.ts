// The limit on how much of a JSON text is kept and parsed at once.

import { LimitError } from '../errors.js';
import { BYTES_PER_KEPT_VALUE, spellCount } from './limits.js';

const [QUOTE, COMMA, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT] = [34, 44, 92, 123, 125];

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
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at] as number;
    // This bit turns a square bracket into a curly one.
    const curly = byte | 32;
    if (byte === QUOTE) {
      for (at++; json[at] !== QUOTE; at++) if (json[at] === BACKSLASH) at++;
    } else if (curly === CLOSE_OBJECT) depth--;
    else if (curly === OPEN_OBJECT) {
      depth++;
      values++;
    } else if (byte === COMMA) {
      values++;
      if (depth > 0) continue;
      checkKeptBytes(at - start + values * BYTES_PER_KEPT_VALUE, most);
      if (oneByOne) [start, values] = [at, 0];
    }
  }
}
