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
import { adviseOnJq, fromJq } from './jq-habits.js';

export interface PathOptions {
  readonly strict?: boolean | undefined;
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

export function readPath(text: string, options: PathOptions = {}, isColumn = false): CommandPath {
  const attempt = (path: string) => {
    try {
      return commandPathOf(path, options, isColumn);
    } catch (error) {
      if (error instanceof PathSyntaxError) return error;
      throw error;
    }
  };
  const translated = options.strict ? text : fromJq(text);
  const path = attempt(translated);
  if (path instanceof CommandPath) return path;
  const readable = (other: string) => {
    const found = attempt(fromJq(other));
    return found instanceof CommandPath ? found : undefined;
  };
  throw options.strict ? path : adviseOnJq(path, translated, readable);
}

/** A condition as one filter step. It is never strict, since the RFC has no conditions outside a path. */
export function readCondition(text: string, { values = {}, aggregates }: PathOptions): Step {
  const isBound = (name: string) => Object.hasOwn(values, name);
  const steps = parse(text, { ...DEFAULT_DIALECT, rule: 'condition', isBound });
  const bound = bindSteps(steps, values);
  return (aggregates?.watched(bound) ?? bound)[0] as Step;
}
