// What a repair rule is. help.ts says how rules are used, and notation.ts how patterns are written.

/** The whole match and then its groups, in the user's own text. An unmatched group is empty. */
export type Groups = [string, string, string, string, string, string];

/** Text in which `$0` is the match and `$1` a group, or a function of the match and its groups. */
export type Template<Result> = string | ((...groups: Groups) => Result);

/**
 * A pattern that counts only in some places. These fields do the work of a lookbehind, which
 * Safari before 16.4 cannot read. All of them see masked text.
 */
export interface InContext {
  /** The text before the match must end with this, or with each of these. */
  readonly after?: RegExp | RegExp[];
  /** The text before the match must not end with this. */
  readonly notAfter?: RegExp;
  readonly match: RegExp;
  /** Any other test of the text before the match, and of the match. */
  readonly when?: (before: string, found: RegExpExecArray) => boolean;
}

/**
 * - `habit` finds the mistake.
 * - `rewrite` replaces it. `null` means that no path can say what was meant, so the advice is the
 *   last line. A function may also give `false`, to leave the match to later rules.
 * - `advice` is the line to show, by default "Use <rewrite> instead of <match>". An empty one shows
 *   nothing: the rule turns one habit into another, whose rule gives the advice.
 */
export type Rule = readonly [
  habit: RegExp | InContext,
  rewrite: Template<string | false | null> | null,
  advice?: Template<string>,
];
