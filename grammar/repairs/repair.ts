// One repair: finds the first rule whose habit is at the fault, and applies it.
import { masked } from './literals.js';
import { endsWith, expanded } from './notation.js';
import type { Groups, InContext, Rule, Template } from './rule.js';

export interface Repair {
  readonly advice: string;
  /** The whole text with the habit rewritten, if it can be. */
  readonly fixed: string | undefined;
}

/** The offsets, up to the fault, at which a match may start. */
interface Starts {
  /** Anywhere but inside a string or a pattern literal. */
  readonly any: number[];
  /** For a pattern that opens with a query or a value: not at the `@b` or the `1` of `@.@b.1`. */
  readonly operand: number[];
}

function startsIn(mask: string, offset: number): Starts {
  const starts: Starts = { any: [], operand: [] };
  for (let at = 0; at <= offset; at++) {
    const [previous = ' ', current] = [mask[at - 1], mask[at]];
    if (previous === current && (current === '\0' || current === '\x01')) continue;
    starts.any.push(at);
    if (current === '\0' || !'.@$'.includes(previous)) starts.operand.push(at);
  }
  return starts;
}

function fitsContext({ after = [], notAfter, when }: InContext, found: RegExpExecArray): boolean {
  const before = found.input.slice(0, found.index);
  return (
    [after].flat().every((pattern) => endsWith(before, pattern)) &&
    !(notAfter && endsWith(before, notAfter)) &&
    (!when || when(before, found))
  );
}

function fill<Result>(template: Template<Result>, groups: Groups) {
  return typeof template === 'string'
    ? template.replace(/\$(\d)/g, (_, group) => groups[group] as string)
    : template(...groups);
}

function applied([, rewrite, advice]: Rule, found: RegExpExecArray, text: string) {
  // The match was found in the mask, which has the same offsets as the text.
  const groups = found.indices?.map((span) => (span ? text.slice(...span) : '')) as Groups;
  const [old] = groups;
  let fix = rewrite === null ? null : fill(rewrite, groups);
  if (fix === false || fix === old) return undefined;
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + old.length)];
  // A rewrite puts a condition in parentheses, which it does not need where it stands alone.
  if (fix?.[0] === '(' && /(^|[?(])$/.test(before) && /^($|[)\]])/.test(after))
    fix = fix.slice(1, -1);
  return {
    advice: advice === undefined ? `Use ${fix} instead of ${old}` : fill(advice, groups),
    fixed: fix === null ? undefined : before + fix + after,
  };
}

/** Applies the first rule that has a match around `offset`, or one that starts or ends there. */
export function repair(rules: readonly Rule[], text: string, offset: number): Repair | undefined {
  const mask = masked(text);
  const starts = startsIn(mask, offset);
  for (const rule of rules) {
    const habit = 'match' in rule[0] ? rule[0] : { match: rule[0] };
    const { source } = habit.match;
    const pattern = expanded(source, 'dy');
    for (const start of /^<(query|value)>/.test(source) ? starts.operand : starts.any) {
      pattern.lastIndex = start;
      const found = pattern.exec(mask);
      if (!found || pattern.lastIndex < offset || !fitsContext(habit, found)) continue;
      const result = applied(rule, found, text);
      if (result) return result;
    }
  }
  return undefined;
}
