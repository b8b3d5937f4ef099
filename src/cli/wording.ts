// The library's errors in the command's words. Its advice names functions and options; ours names flags.
import { advisedError } from '../../grammar/advised-error.js';
import { type AdviceKind, PathSyntaxError } from '../../grammar/syntax-error.js';
import { ConflictError } from '../errors.js';

export const NO_DEFAULT =
  'A path has no default. No match gives the status 1: stepwalk PATH FILE || echo DEFAULT';

/** For `undefined`, the library's own words stand. */
const ADVICE: Readonly<Record<AdviceKind, string | undefined>> = {
  syntax: undefined,
  fromJsonpathPlus: undefined,
  append: "Use [*] for every element; to add one, write the array's own path with --append",
  extractor: "{…} is JMESPath's; use stepwalk extract to build an object",
  fallback: NO_DEFAULT,
  fromPointer: 'Use dots',
  functions: 'A path has no arithmetic, and a name or text with such a sign needs quotes',
  nodes: 'A filter cannot see where its node is; --paths prints that for each match',
  path: 'Give a computed key with --arg NAME=TEXT, and write [$NAME]',
  values: '--arg NAME=TEXT or --argjson NAME=JSON gives it one',
  where: 'A condition goes in a filter, [?…], or after --where',
};

export function messageOf(error: unknown): string {
  if (error instanceof PathSyntaxError && error.advice.length > 0) {
    const advice = error.advice.map(({ kind, text }) => ({ kind, text: ADVICE[kind] ?? text }));
    return advisedError(error, { advice, fix: error.fix }).message;
  }
  if (error instanceof ConflictError && error.fix) {
    const { option, problem } = error.fix;
    // No flag does what the library's `force` does.
    return option === 'onConflict' ? `${problem}; --on-conflict can choose one` : problem;
  }
  return error instanceof Error ? error.message : String(error);
}
