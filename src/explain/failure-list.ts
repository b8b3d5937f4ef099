// Many failures as one `MissingValueError`.

import { type Failure, MissingValueError } from '../errors.js';
import { MAX_FAILURES } from '../limits/limits.js';
import { shown } from '../path/print.js';
import type { Refusal } from '../read/judge.js';

/** `undefined` if nothing was refused. */
export function errorListing(refusals: Iterable<Refusal>): MissingValueError | undefined {
  const failures: Failure[] = [];
  for (const refusal of refusals) {
    if (failures.length === MAX_FAILURES) return errorOf(failures, true);
    failures.push(refusal());
  }
  return failures.length > 0 ? errorOf(failures, false) : undefined;
}

export function errorOf(failures: Failure[], truncated: boolean): MissingValueError {
  const lines = failures.map(({ path, message }) =>
    message.startsWith(`${shown(path)} `) ? message : `${shown(path)}: ${message}`,
  );
  const { length } = failures;
  const count = truncated ? `More than ${length}` : length;
  const heading = `${count} required ${length === 1 ? 'field is' : 'fields are'} missing or invalid:`;
  const { reason } = failures[0] as Failure;
  return new MissingValueError(reason, [heading, ...lines].join('\n  '), failures, truncated);
}
