// Finds the likely fix for a malformed path: rewrites the habit at the fault, parses again, and repeats.
import type { Dialect } from '../dialect.js';
import { Fault, type FaultKind } from '../fault.js';
import type { Step } from '../steps.js';
import { printable } from '../syntax-error.js';
import {
  CONDITION_RULES,
  FILTER_FALLBACKS,
  FILTER_RULES,
  MULTI_MATCH_RULES,
} from './filter-rules.js';
import { masked, replaceOutside } from './literals.js';
import { PATH_RULES, POINTER_RULES, SEGMENT_RULES, STRING_RULES } from './path-rules.js';
import { expanded, type Groups, type Rule, type Template } from './rule.js';
import { SCRIPT_RULES } from './script-rules.js';
import { STRICT_RULES } from './strict-rules.js';

type TryParse = (text: string, dialect: Dialect) => Step[] | Fault;

// The rules backtrack, so these two bound the time that any text can take.
const MAX_LENGTH = 500;
const MAX_ROUNDS = 24;

/** `@.tags.length` compiles, but beside other habits it is JavaScript's and would match nothing. */
const LENGTH_MEMBER = /[\w\]]\.length\s*[<>=!&|)]/;

/** Some faults have rules of their own, which would misread the same text under any other fault. */
function rulesFor(kind: FaultKind, inFilter: boolean): readonly Rule[] {
  switch (kind) {
    case 'extension':
      return STRICT_RULES;
    case 'pointer':
      return POINTER_RULES;
    case 'misplaced-value':
      return STRING_RULES;
    case 'several-matches':
      return MULTI_MATCH_RULES;
    case 'malformed':
    case 'too-long':
    case 'too-deep':
      return inFilter
        ? [...STRING_RULES, ...SCRIPT_RULES, ...FILTER_RULES, ...SEGMENT_RULES, ...FILTER_FALLBACKS]
        : [...STRING_RULES, ...SEGMENT_RULES, ...PATH_RULES];
  }
}

function fill<Result>(template: Template<Result>, groups: Groups) {
  return typeof template === 'string'
    ? template.replace(/\$(\d)/g, (_, group) => groups[group] as string)
    : template(...groups);
}

/** The advice of the first rule whose match touches `offset`, and the text as that rule has it. */
function repair(rules: readonly Rule[], text: string, offset: number): string[] {
  const mask = masked(text);
  for (const [pattern, rewrite, advice] of rules) {
    const search = expanded(pattern);
    for (let found = search.exec(mask); found && found.index <= offset; found = search.exec(mask)) {
      const end = search.lastIndex;
      search.lastIndex = found.index + 1;
      const groups = found.indices?.map((span) => (span ? text.slice(...span) : '')) as Groups;
      const [old] = groups;
      let fix = end >= offset && (rewrite === null ? null : fill(rewrite, groups));
      if (fix === false || fix === old) continue;
      const [before, after] = [text.slice(0, found.index), text.slice(end)];
      // A rewrite puts a condition in parentheses, which it does not need where it stands alone.
      if (fix?.[0] === '(' && /(^|[?(])$/.test(before) && /^($|[)\]])/.test(after))
        fix = fix.slice(1, -1);
      const line = advice === undefined ? `Use ${fix} instead of ${old}` : fill(advice, groups);
      return fix === null ? [line] : [line, before + fix + after];
    }
  }
  return [];
}

/** The lines that follow the caret: advice for each habit, then the corrected path if it compiles. */
export function helpFor(path: string, first: Fault, dialect: Dialect, tryParse: TryParse): string {
  const lines = new Set<string>();
  let text = path;
  let { kind, offset } = first;
  let foreignFilter = false;
  try {
    for (let round = 0; round < MAX_ROUNDS && text.length <= MAX_LENGTH; round++) {
      const open = masked(text)
        .slice(0, offset)
        .replace(expanded(/<brackets>/), '');
      const inFilter = dialect.rule !== 'path' || /[[,]\s*\?/.test(open);
      foreignFilter ||= inFilter && !dialect.strict;
      const wrapped = dialect.rule === 'condition' && /^\[\s*\?/.test(text);
      const [advice, fixed] = repair(
        wrapped ? CONDITION_RULES : rulesFor(kind, inFilter),
        text,
        offset,
      );
      if (advice) lines.add(printable(advice));
      if (fixed === undefined) break;
      text = replaceOutside(fixed, /[\t\n\r]/g, ' ');
      const holes = [...text.matchAll(/\$\{…\}/g)].map(({ index }) => index);
      const result = tryParse(text, dialect.holes.length > 0 ? { ...dialect, holes } : dialect);
      ({ kind, offset } =
        result instanceof Fault
          ? result
          : {
              kind: 'malformed' as const,
              offset: foreignFilter ? masked(text).search(LENGTH_MEMBER) : -1,
            });
      if (offset < 0) {
        // Escaping a character to make it inert could change what the path means.
        if (printable(text) === text) lines.add(`Write: ${text}`);
        break;
      }
    }
  } catch {
    // A candidate's pattern is too large, or a URI is malformed. The syntax error still stands.
  }
  return [...lines].join('\n');
}
