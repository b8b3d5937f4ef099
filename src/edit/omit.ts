// `omit`.

import type { Run } from '../engine/run.js';
import type { Plan } from '../path/plan.js';
import { plansOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { CompletingEach } from '../types/completion.js';
import type { Omitted } from '../types/shape.js';
import { find } from './find.js';
import { Omission, omitPlain } from './omission.js';

export function omitPlans(data: unknown, plans: readonly Plan[], shared?: Run): unknown {
  const paths = plans.map(({ plain }) => plain);
  if (paths.every((steps) => steps !== undefined)) return omitPlain(data, paths);
  const omission = new Omission(data);
  return omission.without(find(omission, plans, shared));
}

/**
 * A copy without the matches of any of the paths. Arrays close up, and a class instance that holds a
 * match becomes a plain object.
 *
 * A Request or Response becomes an object of what its getters show. Omitting from a URL's
 * `searchParams` gives a new URL. Headers, URLSearchParams and FormData keep their built-in class.
 *
 * @example omit(user, ['password', '..token'])
 */
export function omit<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CompletingEach<Data, Paths, readonly Path[]>,
): Omitted<Data, Paths>;
export function omit(data: unknown, ...paths: unknown[]): unknown {
  return omitPlans(data, plansOfEdit(paths));
}
