// `set`, in place and on a copy.

import { rawKeyStep } from '../../grammar/names.js';
import type { KeyStep } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { checkPadding } from '../limits/padding.js';
import { childByStep } from '../model/children.js';
import { kindOf } from '../model/kinds.js';
import { writeChild } from '../model/write.js';
import { checkOptions } from '../options.js';
import { type Plan, planFor } from '../path/plan.js';
import { planOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import { type Draft, InPlace, OnCopy } from './draft.js';
import { Put } from './put.js';
import { forEachTarget, TargetSet } from './targets.js';

/** The options of `set` and `setIn`. */
export interface SetOptions {
  /** With `false`, an existing value is a `ConflictError`. */
  readonly overwrite?: boolean | undefined;
  /** Replace a leaf that is in the way, and pad a gap in an array with `null`. */
  readonly force?: boolean | undefined;
}

/** A faster way for the usual edit: a name on an object that exists. bench/edit.ts measures it. */
function setMember(data: unknown, steps: readonly KeyStep[], value: unknown): boolean {
  const last = steps.length - 1;
  if (last < 0 || last >= DEFAULT_LIMITS.maxDepth) return false;
  let holder = data;
  for (let at = 0; at < last; at++) holder = childByStep(holder, steps[at] as KeyStep);
  const { name } = steps[last] as KeyStep;
  return (
    name !== undefined &&
    kindOf(holder) === 'object' &&
    !writeChild(holder as object, 'object', name, value)
  );
}

/** Finds the matches of the last step that can have several, and puts the plain steps after it on each. */
export function setEach(
  draft: Draft,
  { steps, limits }: Plan,
  value: unknown,
  options: SetOptions,
  Putting = Put,
): unknown {
  const { overwrite = true, force = false } = options;
  const last = steps.findLastIndex(({ kind }) => kind !== 'key');
  // `..price` finds only prices that exist, so the name after `..` is matched and never created.
  const split = last + (steps[last]?.kind === 'descendants' ? 2 : 1);
  const matches = draft.find([planFor(steps.slice(0, split), limits)]);
  const tail = [rawKeyStep(0), ...steps.slice(split)] as KeyStep[];
  const stepsFrom = (match: Location) => {
    tail[0] = rawKeyStep(match.key);
    return tail;
  };
  // A trial first, so that an edit that is refused calls no setter.
  const trial = new Putting(draft.copying, overwrite, force);
  const ends: TargetSet[] = [];
  let padded = 0;
  const distinct = matches.filter((match) => {
    trial.prepare(match.parent?.value, stepsFrom(match), value, match.parent);
    trial.checkWritable();
    const { reached, holder, key, steps: taken } = trial;
    draft.charge(reached, taken.length - reached);
    // In place, two matches can reach the same target through a shared branch. It is set only once.
    ends[reached] ??= new TargetSet();
    if (!draft.copying && taken.length > 1 && !ends[reached].add(holder as object, key))
      return false;
    padded += trial.padded;
    checkPadding(padded);
    return true;
  });
  const put = new Putting(draft.copying, true, force);
  return draft.commit(() =>
    forEachTarget(draft, distinct, (container, match, parent) => {
      const prepared = put.prepare(container, stepsFrom(match), value, parent);
      if (draft instanceof OnCopy) put.writeOnCopy(prepared, draft);
      else put.writeInPlace(prepared, draft);
    }),
  );
}

function setAt(
  data: unknown,
  path: Path,
  value: unknown,
  options: SetOptions | undefined,
  copying: boolean,
): unknown {
  const plan = planOfEdit(path);
  if (options !== undefined) checkOptions(options, { overwrite: 'boolean', force: 'boolean' });
  else if (!copying && plan.plain && setMember(data, plan.plain, value)) return data;
  if (!plan.plain)
    return setEach(copying ? new OnCopy(data) : new InPlace(data), plan, value, options ?? {});
  const put = new Put(copying, options?.overwrite ?? true, options?.force ?? false);
  return put.apply(data, plan.plain, value);
}

/**
 * Stores a value at a path, creating what is missing or `null` on the way, and returns the data.
 * What does not fit is a `ConflictError` and changes nothing.
 *
 * @example set(config, 'server.ports[0]', 8080)
 */
export function set<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  value: unknown,
  options?: SetOptions,
): Data {
  return setAt(data, path as Path, value, options, false) as Data;
}

/** `set` on a copy, which shares the branches that it does not touch. */
export function setIn<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  value: unknown,
  options?: SetOptions,
): Data {
  return setAt(data, path as Path, value, options, true) as Data;
}
