// The library's `sum`, `avg` and `number` pass over bigints. In the command, a bigint is just a number
// that was written with many digits, so these take their place.

import type { CustomFunction, Step } from '../../../grammar/steps.js';
import { Total } from '../../model/aggregates.js';
import { toNumber } from '../../model/to-number.js';
import { expressionsIn } from '../../path/facts.js';

export const summable = (value: unknown) => (typeof value === 'bigint' ? Number(value) : value);

function totalOf(values: unknown): Total {
  const total = new Total();
  for (const value of values as unknown[]) total.add(summable(value));
  return total;
}

export const EXACT_FUNCTIONS: Record<string, CustomFunction> = {
  sum: { params: ['nodes'], returns: 'value', call: (values) => totalOf(values).sum },
  avg: { params: ['nodes'], returns: 'value', call: (values) => totalOf(values).mean },
  number: {
    params: ['value'],
    returns: 'value',
    call: (value) => (typeof value === 'bigint' ? value : toNumber(value)),
  },
};

export function readsNumbers(steps: readonly Step[]): boolean {
  return expressionsIn(steps).some(
    (part) => part.kind === 'call' && Object.hasOwn(EXACT_FUNCTIONS, part.name),
  );
}
