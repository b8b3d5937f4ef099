// The limit on padding, so that one large index cannot fill the heap with nulls.

import { LimitError } from '../errors.js';
import { MAX_PADDING, spellCount } from './limits.js';

export function checkPadding(slots: number): void {
  if (slots > MAX_PADDING) {
    throw new LimitError(
      'max-padding',
      `More than ${spellCount(MAX_PADDING)} array slots would be padded`,
    );
  }
}
