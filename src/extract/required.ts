// `required`, and the second walk that lists every required field that fails.

import { below, type Location, rootLocation } from '../engine/location.js';
import { firstOf } from '../engine/matches.js';
import type { Run } from '../engine/run.js';
import { type Failure, MissingValueError } from '../errors.js';
import { explainFrom } from '../explain/explain.js';
import { failureOf } from '../explain/failure.js';
import { printFrom } from '../explain/start.js';
import { MAX_FAILURES } from '../limits/limits.js';
import { locate, runAt } from '../path/execute.js';
import type { Plan } from '../path/plan.js';
import { shown } from '../path/print.js';
import { planOf } from '../path/resolve.js';
import { locatedRowsOf } from '../path/rows.js';
import type { Path } from '../path/types.js';
import { type Check, type Checked, judgeOf } from '../read/judge.js';
import { entryOf, isSpec, specRequires } from './entries.js';
import { EachField, OneField } from './spec.js';
import type { RequiredField } from './types.js';
import { type Listed, Unmet } from './unmet.js';

class Required extends OneField {
  override readonly isRequired = true;
  override readonly isBare = false;

  constructor(
    plan: Plan,
    readonly check: Check | undefined,
  ) {
    super(plan, check === undefined ? undefined : judgeOf(check), undefined);
  }

  accepts(match: unknown): boolean {
    return super.outputFor(match) !== undefined;
  }

  override outputFor(match: unknown): unknown {
    const output = super.outputFor(match);
    if (output === undefined) throw this.#unmet();
    return output;
  }

  failureAt(row: Location): Failure {
    const explanation = explainFrom(row, this.plan, this.check);
    return explanation.found ? this.#unexplained(row) : failureOf(row, this.plan, explanation);
  }

  #unmet(): Unmet {
    return new Unmet((spec, rows, listed) => {
      const failures: Failure[] = [];
      let last = rootLocation(undefined);
      for (last of rows) {
        for (const [field, row] of failingIn(spec, last, runAt(last), listed)) {
          if (failures.length === MAX_FAILURES) return errorOf(failures, true);
          failures.push(field.failureAt(row));
        }
        if (failures.length > 0) return errorOf(failures, false);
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

/** In the spec's order. It calls no `map`, and only the checks of required fields. */
function* failingIn(
  spec: unknown,
  row: Location,
  run: Run,
  listed: Listed,
): Generator<[Required, Location]> {
  const entry = entryOf(spec);
  if (entry instanceof Required) {
    const match = matchAt(row, entry.plan, run);
    // An extractor as the check has required fields of its own to name.
    if (match && isSpec(entry.check)) yield* failingIn(entry.check, match, run, listed);
    else if (!entry.accepts(match?.value)) yield [entry, row];
  } else if (entry instanceof EachField) {
    if (!specRequires(entry)) return;
    for (const inner of rowsAt(row, entry.plan, run, listed))
      yield* failingIn(entry.element, inner, run, listed);
  } else if (!(entry instanceof OneField)) {
    for (const inner of Object.values(entry)) yield* failingIn(inner, row, run, listed);
  }
}

function errorOf(failures: Failure[], truncated: boolean): MissingValueError {
  const lines = failures.map(({ path, message }) =>
    message.startsWith(`${shown(path)} `) ? message : `${shown(path)}: ${message}`,
  );
  const { length } = failures;
  const count = truncated ? `More than ${length}` : length;
  const heading = `${count} required ${length === 1 ? 'field is' : 'fields are'} missing or invalid:`;
  const { reason } = failures[0] as Failure;
  return new MissingValueError(reason, [heading, ...lines].join('\n  '), failures, truncated);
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
export function required(path: Path, check?: Check): unknown {
  return new Required(planOf(path), check);
}
