// A rough test of a filter's operand, which spares `JSON.parse` the records that cannot pass.
// It may say yes wrongly, but never no: the interpreter still runs the filter on all that is kept.

import { POINT, ZERO } from './characters.js';
import { COPY_FROM, FLAGS, INPUT, RESPELLED, TEST, TESTS_NUMBER } from './layout.js';
import { areSame, byteAt, read } from './memory.js';
import { isDigit } from './tokens.js';

/** With more digits, a number would not fit an integer here. */
const MOST_DIGITS = 9;

function mayBeWithin(low: number, high: number, start: number, end: number): boolean {
  let whole = 0;
  let at = start;
  for (; at < end && isDigit(byteAt(at)); at++) {
    if (at - start === MOST_DIGITS) return true;
    whole = whole * 10 + byteAt(at) - ZERO;
  }
  if (at === end) return whole >= low && whole <= high;
  if (byteAt(at) !== POINT) return true;
  for (at++; at < end; at++) if (!isDigit(byteAt(at))) return true;
  return whole + 1 >= low && whole <= high;
}

/** Whether the value that ends here may pass the test of its state. */
export function mayPass(state: number, end: number): boolean {
  const start = read(COPY_FROM);
  // Such a value may have begun in the window before.
  if (start <= INPUT) return true;
  const first = read(state + TEST);
  const second = read(state + TEST + 4);
  if ((read(state + FLAGS) & TESTS_NUMBER) !== 0) return mayBeWithin(first, second, start, end);
  return read(RESPELLED) !== 0 || (end - start === first && areSame(start, second, first));
}
