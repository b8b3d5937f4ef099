// One repair: finds the first rule whose habit is at the fault, and applies it.
import type { Advice } from '../syntax-error.js';
import { masked } from './literals.js';
import { endsWith, expanded } from './notation.js';
import type { Groups, InContext, Rule, Template } from './rule.js';

/** What a rule makes of a habit. */
export interface Repair {
  readonly advice: Advice;
  /** The whole text with the habit rewritten, if it can be. */
  readonly fixed: string | undefined;
}

function fitsContext({ after, notAfter }: InContext, before: string): boolean {
  return (!after || endsWith(before, after)) && !(notAfter && endsWith(before, notAfter));
}

function fill<Result>(template: Template<Result>, groups: Groups) {
  return typeof template === 'string'
    ? template.replace(/\$(\d)/g, (_, group) => groups[group] as string)
    : template(...groups);
}

function applied([, rewrite, advice, kind = 'syntax']: Rule, found: RegExpExecArray, text: string) {
  // The match was found in the mask, which has the same offsets as the text.
  const groups = found.indices?.map((span) => (span ? text.slice(...span) : '')) as Groups;
  const [old] = groups;
  const fix = rewrite === null ? null : fill(rewrite, groups);
  if (fix === false || fix === old) return undefined;
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + old.length)];
  return {
    advice: { kind, text: advice ? fill(advice, groups) : `Use ${fix} instead of ${old}` },
    fixed: fix === null ? undefined : before + fix + after,
  };
}

/** Applies the first rule that has a match around `offset`, or one that starts or ends there. */
export function repair(rules: readonly Rule[], text: string, offset: number): Repair | undefined {
  const mask = masked(text);
  for (const rule of rules) {
    const habit: InContext = 'match' in rule[0] ? rule[0] : { match: rule[0] };
    const pattern = expanded(habit.match.source, 'dy');
    for (let start = habit.atFault ? offset : 0; start <= offset; start++) {
      const before = mask.slice(0, start);
      const isInLiteral = mask[start] === mask[start - 1] && mask.charCodeAt(start) < 2;
      pattern.lastIndex = start;
      const found = (habit.atFault || !isInLiteral) && pattern.exec(mask);
      const result =
        found &&
        pattern.lastIndex >= offset &&
        fitsContext(habit, before) &&
        applied(rule, found, text);
      if (result) return result;
    }
  }
  return undefined;
}
