// The advice under a syntax error. This folder never decides whether a path is valid.
//
// Most malformed paths hold a habit from another language, such as `=` for `==` or `.includes()`.
// A rule (rule.ts) pairs a pattern for one habit with its rewrite and a line of advice. Each round:
// 1. The fault's kind and place choose a list of rules, from the files named *-rules.ts.
// 2. The first rule that matches at the fault rewrites the text (repair.ts).
// 3. The new text is parsed. Its next fault starts another round; if it has none, it is the fix.
//
// To teach it a habit, add a rule before any more general one, and a row to the tests of repairs.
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
import { expanded } from './notation.js';
import {
  PATH_RULES,
  POINTER_RULES,
  SEGMENT_RULES,
  STRING_RULES,
  UNBOUND_RULES,
} from './path-rules.js';
import { type Repair, repair } from './repair.js';
import type { Rule } from './rule.js';
import { SCRIPT_RULES } from './script-rules.js';
import { STRICT_RULES } from './strict-rules.js';

type TryParse = (text: string, dialect: Dialect) => Step[] | Fault;

// The rules' patterns backtrack. These two limits keep a hostile path from taking long.
const MAX_LENGTH = 500;
const MAX_ROUNDS = 24;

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
    case 'unbound':
      return UNBOUND_RULES;
    case 'malformed':
    case 'too-long':
    case 'too-deep':
      return inFilter
        ? [...STRING_RULES, ...SCRIPT_RULES, ...FILTER_RULES, ...SEGMENT_RULES, ...FILTER_FALLBACKS]
        : [...STRING_RULES, ...SEGMENT_RULES, ...PATH_RULES];
  }
}

/** Whether a `[?` is still open at the offset. */
function isInFilter(text: string, offset: number): boolean {
  const unclosed = masked(text).slice(0, offset).replace(expanded('<brackets>', 'g'), '');
  return /[[,]\s*\?/.test(unclosed);
}

/** A rewrite moves a template's placeholders, so they are found again. */
function dialectFor(text: string, dialect: Dialect): Dialect {
  if (dialect.holes.length === 0) return dialect;
  return { ...dialect, holes: [...text.matchAll(/\$\{…\}/g)].map(({ index }) => index) };
}

/** A `.length` that compiles, as a fault for the rules to repair. */
function lengthMemberIn(text: string): Fault | undefined {
  const offset = masked(text).search(/[\w\]]\.length\s*[<>=!&|)]/);
  return offset < 0 ? undefined : new Fault('', offset);
}

/** The lines that follow the caret: advice for each habit, then the corrected path if it compiles. */
export function helpFor(path: string, first: Fault, dialect: Dialect, tryParse: TryParse): string {
  const lines = new Set<string>();
  let text = path;
  let fault: Fault | undefined = first;
  let repairedFilter = false;
  try {
    for (let round = 0; fault && round < MAX_ROUNDS && text.length <= MAX_LENGTH; round++) {
      const isCondition = dialect.rule === 'condition';
      const inFilter: boolean = isCondition || isInFilter(text, fault.offset);
      repairedFilter ||= inFilter;
      const rules =
        isCondition && /^\[\s*\?/.test(text) ? CONDITION_RULES : rulesFor(fault.kind, inFilter);
      const { advice, fixed }: Partial<Repair> = repair(rules, text, fault.offset) ?? {};
      if (advice) lines.add(printable(advice));
      if (fixed === undefined) break;
      text = replaceOutside(fixed, /[\t\n\r]/g, () => ' ');
      const result = tryParse(text, dialectFor(text, dialect));
      if (result instanceof Fault) fault = result;
      // In a filter with other habits, `@.tags.length` is surely JavaScript's, and would match nothing.
      else fault = repairedFilter && !dialect.strict ? lengthMemberIn(text) : undefined;
    }
  } catch {
    // A rewrite's pattern is too large, or a pointer's escape is malformed. The advice so far stands.
  }
  // A fix with control characters is not shown, since escaping them could change its meaning.
  if (!fault && printable(text) === text) lines.add(`Write: ${text}`);
  return [...lines].join('\n');
}
