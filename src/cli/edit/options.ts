// The flags of an edit, and the same command with another path, for advice.
import type { Expression, Step } from '../../../grammar/steps.js';
import { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { printExpression, printSteps } from '../../path/print.js';
import { InputError } from '../errors.js';
import { SUBCOMMANDS } from '../help.js';
import { readPath } from '../paths/read-path.js';
import { Where, type WhereOptions } from '../paths/where.js';
import { commandLine } from '../shell.js';
import { EDITS } from './flags.js';

export interface EditOptions extends WhereOptions {
  readonly set?: string;
  readonly setText?: string;
  readonly append?: string;
  readonly appendText?: string;
  readonly merge?: string;
  readonly rename?: string;
  readonly delete?: boolean;
  readonly inPlace?: boolean;
  readonly force?: boolean;
  /** Whether the path was typed right after the text of --set-text or --append-text. */
  readonly pathFollowsText?: boolean;
  /** As they were typed. */
  readonly files?: readonly string[];
}

/** An edit to suggest. */
export interface Correction {
  readonly steps: readonly Step[];
  readonly conditions: readonly Expression[];
}

/** The flag that names the edit, with its value if it takes one. */
export function editFlagOf(options: EditOptions): [flag: string, value?: string] {
  const name = EDITS.find((each) => options[each] !== undefined) as (typeof EDITS)[number];
  const flag = `--${name.replace('Text', '-text')}`;
  return name === 'delete' ? [flag] : [flag, options[name] as string];
}

function pathText(steps: readonly Step[], strict: boolean | undefined): string {
  const text = printSteps(steps);
  const needsRoot = strict || text.startsWith('-') || Object.hasOwn(SUBCOMMANDS, text);
  if (!needsRoot || steps.length === 0) return text;
  return /^[.[]/.test(text) ? `$${text}` : `$.${text}`;
}

/** The command line, unless it would not run, as when --argjson gave a value that has no literal. */
export function commandFor(correction: Correction, options: EditOptions): string | undefined {
  const { strict, files = [] } = options;
  const path = pathText(correction.steps, strict);
  const conditions = correction.conditions.map(printExpression);
  try {
    readPath(path, { strict });
    for (const where of conditions) Where.of({ where });
  } catch (error) {
    if (error instanceof PathSyntaxError || error instanceof InputError) return undefined;
    throw error;
  }
  return commandLine(
    path,
    ...conditions.flatMap((condition) => ['--where', condition]),
    ...(editFlagOf(options) as string[]),
    ...(options.inPlace ? ['-i'] : []),
    ...(strict ? ['--strict'] : []),
    ...files.map((file) => (/^-./.test(file) ? `./${file}` : file)),
  );
}

/** The error for an edit that the data shows to be a mistake. */
export function refusal(problem: string, place: string | undefined, advice: string): InputError {
  return new InputError(problem, place, `${advice}\nIf the edit is meant as it is, add --force.`);
}

/** Reports an edit that is right by its rules, but would lose data that the user probably wants. */
export type Doubt = (problem: string, advice: string) => void;

/** With -i the loss would be for good, so the edit is refused. Printed, it gets one warning. */
export function doubtOf({ force, inPlace }: EditOptions, warnings: string[]): Doubt {
  let hasWarned = false;
  return (problem, advice) => {
    if (force || hasWarned) return;
    if (inPlace) throw refusal(problem, undefined, advice);
    warnings.push(`${problem}\n${advice}`);
    hasWarned = true;
  };
}
