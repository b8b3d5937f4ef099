// The text of a path or a condition, as typed in a shell, to something that can run.

import { parse } from '../../../grammar/parse.js';
import type { Step } from '../../../grammar/steps.js';
import { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { bindSteps } from '../../path/bind.js';
import { planWith } from '../../path/compile.js';
import { planFor } from '../../path/plan.js';
import { DEFAULT_DIALECT } from '../../path/resolve.js';
import type { AggregateWatch } from './aggregate-watch.js';
import { CommandPath } from './command-path.js';
import type { Readable } from './jq-functions.js';
import { adviseOnJq, fromJq } from './jq-habits.js';

export interface PathOptions {
  readonly strict?: boolean | undefined;
  readonly slurp?: boolean | undefined;
  /** What --arg and --argjson bind. */
  readonly values?: Readonly<Record<string, unknown>> | undefined;
  readonly aggregates?: AggregateWatch | undefined;
}

function commandPathOf(
  text: string,
  { strict, values, aggregates }: PathOptions,
  isColumn: boolean,
): CommandPath {
  const { steps, limits } = planWith(text, { strict, values });
  return new CommandPath(
    planFor(aggregates?.watched(steps) ?? steps, limits),
    text,
    strict,
    isColumn,
  );
}

function attempt(text: string, options: PathOptions, isColumn: boolean) {
  try {
    return commandPathOf(text, options, isColumn);
  } catch (error) {
    if (error instanceof PathSyntaxError) return error;
    throw error;
  }
}

export function readableWith(options: PathOptions, isColumn = false): Readable {
  return (text) => {
    const found = attempt(fromJq(text), options, isColumn);
    return found instanceof CommandPath ? found : undefined;
  };
}

export function readPath(text: string, options: PathOptions = {}, isColumn = false): CommandPath {
  const translated = options.strict ? text : fromJq(text);
  const path = attempt(translated, options, isColumn);
  if (path instanceof CommandPath) return path;
  throw options.strict
    ? path
    : adviseOnJq(path, translated, readableWith(options, isColumn), options.slurp);
}

/** A condition as one filter step. It is never strict, since the RFC has no conditions outside a path. */
export function readCondition(text: string, { values = {}, aggregates }: PathOptions): Step {
  const isBound = (name: string) => Object.hasOwn(values, name);
  const steps = parse(text, { ...DEFAULT_DIALECT, rule: 'condition', isBound });
  const bound = bindSteps(steps, values);
  return (aggregates?.watched(bound) ?? bound)[0] as Step;
}
