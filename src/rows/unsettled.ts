// Rows are read at once, so `from` refuses a promise or a stream. It would otherwise find no rows in it.

import { childByStep } from '../model/children.js';
import type { Members } from '../model/kinds.js';
import type { Plan } from '../path/plan.js';
import { isList } from '../path/rows.js';

const hasMethod = (value: unknown, name: PropertyKey) =>
  typeof (value as Members | undefined)?.[name] === 'function';

/** Throws for a thenable or an async iterable that stands where a list should. */
export function refuseUnsettled(value: unknown): void {
  if (isList(value)) return;
  if (hasMethod(value, 'then'))
    throw new TypeError('from cannot wait for a promise; await it first: from(await promise)');
  if (hasMethod(value, Symbol.asyncIterator)) {
    throw new TypeError(
      'from cannot wait for an async iterable; collect its rows in an array first, with for await or Array.fromAsync',
    );
  }
}

/** The same for the data of `from`. A path may still name a member of a stream, such as a request's `body`. */
export function refuseUnsettledData(data: unknown, { steps: [first] }: Plan): void {
  if (first?.kind === 'key') {
    const isOnlyForWaiting = hasMethod(data, 'then') || hasMethod(data, 'next');
    if (!isOnlyForWaiting || childByStep(data, first) !== undefined) return;
  }
  refuseUnsettled(data);
}
