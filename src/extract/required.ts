// `required`, and the second walk that lists every required field that fails.

import type { Step } from '../../grammar/steps.js';
import { below, type Location, rootLocation } from '../engine/location.js';
import { firstOf } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import type { Failure } from '../errors.js';
import { explainFrom } from '../explain/explain.js';
import { failureOf } from '../explain/failure.js';
import { errorListing, errorOf } from '../explain/failure-list.js';
import { hasParts, refusedParts } from '../explain/refusals.js';
import { printFrom } from '../explain/start.js';
import { locate, runAt } from '../path/execute.js';
import { usesRoot } from '../path/facts.js';
import { type Plan, planFor } from '../path/plan.js';
import { planOf } from '../path/resolve.js';
import { locatedRowsOf } from '../path/rows.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, judgeOf, type Refusal } from '../read/judge.js';
import { entryOf, specRequires } from './entries.js';
import { EachField, OneField } from './spec.js';
import type { RequiredField } from './types.js';
import { type Insisting, type Listed, Unmet } from './unmet.js';

class Required extends OneField implements Insisting {
  override readonly isRequired = true;
  override readonly isBare = false;

  constructor(
    plan: Plan,
    readonly check: Check | undefined,
  ) {
    super(plan, check === undefined ? undefined : judgeOf(check), undefined);
  }

  override outputFor(match: unknown): unknown {
    const output = super.outputFor(match);
    if (output === undefined) throw this.#unmet();
    return output;
  }

  refusalsIn(spec: unknown, row: Location, listed?: Listed): Iterable<Refusal> {
    return failingIn(spec, row, { run: runAt(row), listed, seen: new Map() });
  }

  /** What this field refuses in one row. */
  *refusalsAt(row: Location, run: Run): Generator<Refusal> {
    const { plan, check } = this;
    const match = matchAt(row, plan, run);
    if (match && check && hasParts(check, match.value))
      yield* refusedParts(row, plan, match, check);
    else if (super.outputFor(match?.value) === undefined) yield () => this.#failureAt(row);
  }

  #failureAt(row: Location): Failure {
    const [above, steps] = climb(row, this.plan);
    const rest = planFor(steps, this.plan.limits);
    // From higher up, `$` would be another value, and a later `^` could not leave it.
    const isSame = above !== row && !rest.upward && !usesRoot(steps);
    const [start, plan] = isSame ? [above, rest] : [row, this.plan];
    const explanation = explainFrom(start, plan, this.check);
    return explanation.found ? this.#unexplained(row) : failureOf(start, plan, explanation);
  }

  #unmet(): Unmet {
    return new Unmet((spec, rows, listed) => {
      let last = rootLocation(undefined);
      for (last of rows) {
        const error = errorListing(this.refusalsIn(spec, last, listed));
        if (error) return error;
      }
      return errorOf([this.#unexplained(last)], false);
    });
  }

  /** For a check whose output is `undefined`, and for a check or a getter that has changed its answer. */
  #unexplained(row: Location): Failure {
    const message = 'It gave no value that passes its check.';
    const at = printFrom(row, []);
    return failureOf(row, this.plan, { found: false, reason: 'wrong-type', at, message });
  }
}

function matchAt(row: Location, plan: Plan, run: Run): Location | undefined {
  run.row = row;
  return firstOf(locate(plan, row.value, run, true)) as Location | undefined;
}

function rowsAt(row: Location, plan: Plan, run: Run, listed: Listed): Location[] {
  const list = listed && plan.plain && matchAt(row, plan, run);
  const taken = list && listed.get(list.value);
  if (taken)
    return taken.flatMap((value, at) => (value === undefined ? [] : below(list, at, value)));
  run.row = row;
  return [...locatedRowsOf(plan, row.value, 'one-row', run)];
}

/** Where the `^` steps at the start of a path lead from a row, and the steps after them. */
function climb(row: Location, { steps }: Plan): [Location, readonly Step[]] {
  let [place, taken] = [row, 0];
  for (; steps[taken]?.kind === 'parent' && place.parent; taken++) place = place.parent;
  return [place, steps.slice(taken)];
}

interface Walk {
  readonly run: Run;
  readonly listed: Listed;
  /** The paths at which each field has failed. Many rows can reach one place by `@^`. */
  readonly seen: Map<Required, Set<string>>;
}

function* newRefusals(field: Required, row: Location, { run, seen }: Walk): Generator<Refusal> {
  let isFirst = true;
  for (const refusal of field.refusalsAt(row, run)) {
    if (isFirst) {
      const paths = seen.get(field) ?? new Set();
      const path = printFrom(...climb(row, field.plan));
      if (paths.has(path)) return;
      seen.set(field, paths.add(path));
      isFirst = false;
    }
    yield refusal;
  }
}

/** In the spec's order. It calls no `map`, and only the checks of required fields. */
function* failingIn(spec: unknown, row: Location, walk: Walk): Generator<Refusal> {
  const entry = entryOf(spec);
  if (entry instanceof Required) {
    yield* newRefusals(entry, row, walk);
  } else if (entry instanceof EachField) {
    if (!specRequires(entry)) return;
    for (const inner of rowsAt(row, entry.plan, walk.run, walk.listed))
      yield* failingIn(entry.element, inner, walk);
  } else if (!(entry instanceof OneField)) {
    for (const inner of Object.values(entry)) yield* failingIn(inner, row, walk);
  }
}

/**
 * An entry of a spec that must have a value: a path's first match, or the check's output for it. If any
 * such entry has none, the extraction throws one `MissingValueError` that lists them all.
 *
 * @example required('invoice.cents', as.integer).map((cents) => cents / 100)
 */
export function required(path: Path, check?: undefined): RequiredField<unknown>;
export function required<C extends Check>(
  path: Path,
  check: C,
): RequiredField<Exclude<Checked<C>, undefined>>;
export function required(path: Path, check?: Check, fallback?: unknown): unknown {
  if (fallback !== undefined)
    throw new TypeError('required takes no fallback; use field(path, check, fallback)');
  return new Required(planOf(path), check);
}
