// The flags of an edit, and the same command with another path, for advice.
import type { Expression, Step } from '../../../grammar/steps.js';
import { PathSyntaxError } from '../../../grammar/syntax-error.js';
import { printExpression, printSteps } from '../../path/print.js';
import { InputError } from '../errors.js';
import { SUBCOMMANDS } from '../help.js';
import { readPath } from '../paths/read-path.js';
import { Where, type WhereOptions } from '../paths/where.js';
import { commandLine } from '../shell.js';

export interface EditOptions extends WhereOptions {
  readonly set?: string;
  readonly setText?: string;
  readonly delete?: boolean;
  readonly inPlace?: boolean;
  readonly force?: boolean;
  /** Whether the path was typed right after the text of --set-text. */
  readonly pathFollowsText?: boolean;
  /** As they were typed. */
  readonly files?: readonly string[];
}

/** An edit to suggest. */
export interface Correction {
  readonly steps: readonly Step[];
  readonly conditions: readonly Expression[];
  /** Flags in place of the edit's own. */
  readonly flags?: readonly string[];
}

function editFlags({ set, setText, inPlace }: EditOptions): string[] {
  const saving = inPlace ? ['-i'] : [];
  if (set !== undefined) return ['--set', set, ...saving];
  return setText === undefined ? ['--delete', ...saving] : ['--set-text', setText, ...saving];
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
    ...(correction.flags ?? editFlags(options)),
    ...(strict ? ['--strict'] : []),
    ...files.map((file) => (/^-./.test(file) ? `./${file}` : file)),
  );
}

/** The error for an edit that the data shows to be a mistake. */
export function refusal(problem: string, place: string, advice: string): InputError {
  return new InputError(problem, place, `${advice}\nIf the edit is meant as it is, add --force.`);
}
