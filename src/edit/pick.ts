// `pick`.

import { plansOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { CompletingEach } from '../types/completion.js';
import type { Picked } from '../types/shape.js';
import { find } from './find.js';
import { pickPlain, Selection } from './selection.js';

/**
 * A copy with only the matches of the paths. Arrays close up, and class instances become plain objects.
 *
 * @example pick(user, ['id', 'address.city'])
 */
export function pick<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CompletingEach<Data, Paths, readonly Path[]>,
): Picked<Data, Paths>;
export function pick(data: unknown, ...paths: unknown[]): unknown {
  const plans = plansOfEdit(paths);
  const plain = plans.map((plan) => plan.plain);
  if (plain.every((steps) => steps !== undefined)) return pickPlain(data, plain);
  const selection = new Selection(data);
  return selection.select(find(selection, plans).matches);
}
