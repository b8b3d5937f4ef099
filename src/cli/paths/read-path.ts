// The text of a path or a condition, as typed in a shell, to something that can run.
import { parse } from '../../../grammar/parse.js';
import type { Step } from '../../../grammar/steps.js';
import { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { bindSteps } from '../../path/bind.js';
import { planWith } from '../../path/compile.js';
import { DEFAULT_DIALECT } from '../../path/resolve.js';
import { EXACT_FUNCTIONS, readsNumbers } from './exact-functions.js';
import { ExactPath } from './exact-path.js';
import { adviseOnJq, fromJq } from './jq-habits.js';

export interface PathOptions {
  readonly strict?: boolean | undefined;
  /** What --arg and --argjson bind. */
  readonly values?: Readonly<Record<string, unknown>> | undefined;
}

function exactPathOf(text: string, { strict, values }: PathOptions, isColumn: boolean): ExactPath {
  const usual = planWith(text, { strict, values });
  const plan = readsNumbers(usual.steps)
    ? planWith(text, { values, functions: EXACT_FUNCTIONS })
    : usual;
  return new ExactPath(plan, text, strict, isColumn);
}

export function readPath(text: string, options: PathOptions = {}, isColumn = false): ExactPath {
  const attempt = (path: string) => {
    try {
      return exactPathOf(path, options, isColumn);
    } catch (error) {
      if (error instanceof PathSyntaxError) return error;
      throw error;
    }
  };
  const translated = options.strict ? text : fromJq(text);
  const path = attempt(translated);
  if (path instanceof ExactPath) return path;
  const readable = (other: string) => {
    const found = attempt(fromJq(other));
    return found instanceof ExactPath ? found : undefined;
  };
  throw options.strict ? path : adviseOnJq(path, translated, readable);
}

/** A condition as one filter step. It is never strict, since the RFC has no conditions outside a path. */
export function readCondition(text: string, { values = {} }: PathOptions): Step {
  const stepsWith = (functions?: typeof EXACT_FUNCTIONS) =>
    parse(text, {
      ...DEFAULT_DIALECT,
      rule: 'condition',
      functions: functions && new Map(Object.entries(functions)),
      isBound: (name) => Object.hasOwn(values, name),
    });
  const usual = stepsWith();
  const steps = readsNumbers(usual) ? stepsWith(EXACT_FUNCTIONS) : usual;
  return bindSteps(steps, values)[0] as Step;
}
