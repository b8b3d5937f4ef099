// `set`, in place and on a copy.

import { rawKeyStep } from '../../grammar/names.js';
import type { KeyStep } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { checkPadding } from '../limits/padding.js';
import { mayBeMapState } from '../model/children.js';
import { storeMember } from '../model/write.js';
import { sharedRun } from '../path/execute.js';
import { type Plan, planFor } from '../path/plan.js';
import { childByRawKey } from '../path/read-directly.js';
import { planOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import { type Draft, InPlace, OnCopy } from './draft.js';
import { find } from './find.js';
import { checkWritable, Put, type SetOptions, writeInPlace } from './put.js';
import { writeOnCopy } from './put-on-copy.js';
import { checkSetOptions, setMember, setPlain } from './put-plain.js';
import { forEachTarget, TargetSet } from './targets.js';

/** Finds the matches of the last step that can have several, and puts the plain steps after it on each. */
export function setEach(
  draft: Draft,
  { steps, limits }: Plan,
  value: unknown,
  options: SetOptions | undefined,
  Putting = Put,
): unknown {
  const write = draft.copying ? writeOnCopy : writeInPlace;
  const last = steps.findLastIndex(({ kind }) => kind !== 'key');
  // `..price` finds only prices that exist, so the name after `..` is matched and never created.
  const split = last + (steps[last]?.kind === 'descendants' ? 2 : 1);
  const run = sharedRun();
  const { matches } = find(draft, [planFor(steps.slice(0, split), limits)], run);
  const tail = [rawKeyStep(0), ...steps.slice(split)] as KeyStep[];
  const stepsFrom = (match: Location) => {
    tail[0] = rawKeyStep(match.key);
    return tail;
  };
  // A trial first, so that an edit that is refused calls no setter.
  const trial = new Putting(write, options);
  const ends: TargetSet[] = [];
  let padded = 0;
  const distinct = matches.filter((match) => {
    trial.prepare(match.parent?.value, stepsFrom(match), value, match.parent);
    checkWritable(trial);
    const { reached, holder, key, steps: taken } = trial;
    // The steps walked count as visits, and those that create a container as memory.
    run.spend(reached);
    draft.sizeGuard.hold(taken.length - reached);
    // In place, two matches can reach the same target through a shared branch. It is set only once.
    ends[reached] ??= new TargetSet();
    if (!draft.copying && taken.length > 1 && !ends[reached].add(holder as object, key))
      return false;
    padded += trial.padded;
    checkPadding(padded);
    return true;
  });
  const put = new Putting(write, options && { force: options.force });
  return draft.commit(() =>
    forEachTarget(draft, distinct, (container, match, parent) => {
      put.apply(container, stepsFrom(match), value, draft, parent);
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
  if (plan.plain)
    return setPlain(data, plan.plain, value, options, copying ? writeOnCopy : writeInPlace);
  checkSetOptions(options);
  return setEach(copying ? new OnCopy(data) : new InPlace(data), plan, value, options ?? {});
}

/** The value inside new levels for the keys from `from` on; `undefined` if a key is not a name or the index 0. */
function wrapped(value: unknown, keys: readonly unknown[], from: number): object | undefined {
  let inner = value;
  for (let at = keys.length - 1; at >= from; at--) {
    const key = keys[at];
    if (typeof key === 'string') {
      const level = {};
      storeMember(level, key, inner);
      inner = level;
    } else if (key === 0) inner = [inner];
    else return undefined;
  }
  return inner as object;
}

/** `set`'s faster way for a key array, which then needs no steps. bench/everyday.ts measures it. */
function setByKeys(data: unknown, keys: readonly unknown[], value: unknown): boolean {
  if (keys.length > DEFAULT_LIMITS.maxDepth) return false;
  const last = keys.length - 1;
  let holder = data;
  let at = 0;
  for (; at < last; at++) {
    const child = childByRawKey(holder, keys[at]);
    if (child === undefined || child === null) break;
    if (mayBeMapState(holder, child)) return false;
    holder = child;
  }
  const name = keys[at];
  if (typeof name !== 'string') return false;
  if (at === last) return setMember(holder, name, value);
  const levels = wrapped(value, keys, at + 1);
  return levels !== undefined && setMember(holder, name, levels);
}

/**
 * Stores a value at a path, creating what is missing or `null` on the way, and returns the data.
 * What does not fit is a `ConflictError` and changes nothing.
 *
 * An index equal to an array's length appends, and `undefined` is stored like any value. Outside a
 * Map, a key that creates a level must be a string, a number or a symbol.
 *
 * Headers, URLSearchParams and FormData store a number or a boolean as text. There, `null` or an
 * object is a `TypeError`, except a Blob in FormData.
 *
 * @example set(config, 'server.ports[0]', 8080)
 */
export function set<Data, const P extends Path = Path>(
  data: Data,
  path: Completing<Data, P>,
  value: unknown,
  options?: SetOptions,
): Data {
  if (options === undefined && Array.isArray(path) && setByKeys(data, path, value)) return data;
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
