// What a repair rule is. help.ts says how rules are used, and notation.ts how patterns are written.
import type { AdviceKind } from '../syntax-error.js';

/** The whole match and then its groups, in the user's own text. An unmatched group is empty. */
export type Groups = [string, string, string, string, string, string];

/** Text in which `$0` is the match and `$1` a group, or a function of the match and its groups. */
export type Template<Result> = string | ((...groups: Groups) => Result);

/**
 * A pattern that counts only in some places. These fields do the work of a lookbehind, which
 * Safari before 16.4 cannot read. All of them see masked text.
 */
export interface InContext {
  /** The text before the match must end with this. */
  readonly after?: RegExp;
  /** The text before the match must not end with this. */
  readonly notAfter?: RegExp;
  readonly match: RegExp;
  /** The match must start exactly at the fault. */
  readonly atFault?: true;
}

/**
 * - `habit` finds the mistake.
 * - `rewrite` replaces it. `null` means that what was meant is not certain, so the advice is the
 *   last line. A function may also give `false`, to leave the match to later rules.
 * - `advice` is the line to show, by default "Use <rewrite> instead of <match>".
 * - `kind` is given if the advice recommends a function or an option of the library.
 */
export type Rule = readonly [
  habit: RegExp | InContext,
  rewrite: Template<string | false | null> | null,
  advice?: Template<string>,
  kind?: AdviceKind,
];
