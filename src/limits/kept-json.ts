// The limit on how much of a JSON text is kept and parsed at once.

import { LimitError } from '../errors.js';
import { BYTES_PER_KEPT_VALUE, spellCount } from './limits.js';

const [QUOTE, COMMA, BACKSLASH, OPEN_ARRAY, OPEN_OBJECT] = [34, 44, 92, 91, 123];

export function checkKeptBytes(bytes: number, most: number): void {
  if (bytes <= most) return;
  throw new LimitError(
    'max-kept',
    `The path holds over ${spellCount(most)} bytes of the JSON at once (maxKeptBytes); stream smaller records, or select fewer fields`,
  );
}

/** Many small values take far more heap than their text, so each counts for more than its bytes. */
export function checkKeptValues(json: Uint8Array, most: number): void {
  if (json.length * (1 + BYTES_PER_KEPT_VALUE) <= most) return;
  let values = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === COMMA || byte === OPEN_ARRAY || byte === OPEN_OBJECT) values++;
    else if (byte === QUOTE) for (at++; json[at] !== QUOTE; at++) if (json[at] === BACKSLASH) at++;
  }
  checkKeptBytes(json.length + values * BYTES_PER_KEPT_VALUE, most);
}
