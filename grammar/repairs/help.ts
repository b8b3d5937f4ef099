// Finds the likely fix for a malformed path.
import type { Dialect } from '../dialect.js';
import type { Fault } from '../fault.js';
import type { Step } from '../steps.js';

type TryParse = (text: string, dialect: Dialect) => Step[] | Fault;

/** The lines that follow the caret in the error's message. */
export function helpFor(text: string, fault: Fault, dialect: Dialect, tryParse: TryParse): string {
  if (text[fault.offset] !== '=') return '';
  const fixed = `${text.slice(0, fault.offset)}=${text.slice(fault.offset)}`;
  return Array.isArray(tryParse(fixed, dialect)) ? `Write: ${fixed}` : '';
}
