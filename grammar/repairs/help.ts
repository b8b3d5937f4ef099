// The advice under a syntax error. This folder never decides whether a path is valid.
//
// Most malformed paths hold a habit from another language, such as `=` for `==` or `and` for `&&`.
// A rule (rule.ts) pairs a pattern for one habit with its rewrite and a line of advice. Each round:
// 1. The fault's kind and place choose a list of rules, from the files named *-rules.ts.
// 2. The first rule that matches at the fault rewrites the text (repair.ts).
// 3. The new text is parsed. Its next fault starts another round; if it has none, it is the fix.
//
// People trust the fix, so a rule rewrites only what can have one meaning. Any other habit is only named.
// To teach it a habit, add a rule before any more general one, and a row to the tests of repairs.
import type { Help } from '../advised-error.js';
import type { Dialect } from '../dialect.js';
import { Fault, type FaultKind } from '../fault.js';
import type { Step } from '../steps.js';
import { type Advice, printable } from '../syntax-error.js';
import {
  CONDITION_RULES,
  FILTER_FALLBACKS,
  FILTER_RULES,
  MULTI_MATCH_RULES,
} from './filter-rules.js';
import { masked } from './literals.js';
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
import { differsInJsonpathPlus, SCRIPT_HABITS, SCRIPT_RULES } from './script-rules.js';
import { STRICT_RULES } from './strict-rules.js';
import { isTranslatable } from './translatable.js';

type TryParse = (text: string, dialect: Dialect) => Step[] | Fault;

// The rules' patterns backtrack. These two limits keep a hostile path from taking long.
const MAX_LENGTH = 500;
const MAX_ROUNDS = 24;

const BIND: Advice = { kind: 'values', text: 'compile takes one in { values }' };
const FOREIGN: Advice = {
  kind: 'fromJsonpathPlus',
  text: 'Other parts may mean something else here',
};
const TRANSLATE = "For a path of jsonpath-plus, use fromJsonpathPlus() from 'stepwalk/migrate'";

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
        ? [
            ...STRING_RULES,
            ...SCRIPT_RULES,
            ...SCRIPT_HABITS,
            ...FILTER_RULES,
            ...SEGMENT_RULES,
            ...FILTER_FALLBACKS,
          ]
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

/** Advice that may point to the translator does so only if that can translate the path. */
function withTranslator(advice: Advice, path: string, isCondition: boolean): Advice {
  if (advice.kind !== 'fromJsonpathPlus') return advice;
  if (isCondition || !isTranslatable(path)) return { ...advice, kind: 'syntax' };
  return { ...advice, text: `${advice.text}. ${TRANSLATE}` };
}

/** Advice for each habit, and the corrected path if it is certain. */
export function helpFor(path: string, first: Fault, dialect: Dialect, tryParse: TryParse): Help {
  const found = first.kind === 'unbound' ? [BIND] : [];
  let text = path;
  let result: Step[] | Fault = first;
  let isForeign = false;
  const isCondition = dialect.rule === 'condition';
  try {
    for (let round = 0; result instanceof Fault; round++) {
      if (round === MAX_ROUNDS || text.length > MAX_LENGTH) break;
      const { kind, offset } = result;
      // A path that only strict mode refuses is one of ours.
      isForeign ||= kind !== 'extension' && differsInJsonpathPlus(path);
      const rules =
        isCondition && /^\[\s*\?/.test(text)
          ? CONDITION_RULES
          : rulesFor(kind, isCondition || isInFilter(text, offset));
      const { advice, fixed }: Partial<Repair> = repair(rules, text, offset) ?? {};
      if (advice && !found.some((earlier) => earlier.text === advice.text)) found.push(advice);
      if (fixed === undefined) break;
      text = fixed.replace(/[\t\n\r]/g, (blank, at) => (masked(fixed)[at] === blank ? ' ' : blank));
      result = tryParse(text, dialectFor(text, dialect));
      // After other habits, `@.tags.length` is surely JavaScript's. It would compile, and match nothing.
      const member = masked(text).search(/\.(?:length|constructor)\b/);
      if (kind === 'malformed' && member > 0 && !(result instanceof Fault))
        result = new Fault('', member);
    }
  } catch {
    // A rewrite's pattern is too large, or a pointer's escape is malformed. The advice so far stands.
  }
  // A fix with control characters is not shown, since escaping them could change its meaning.
  const isRepaired = !(result instanceof Fault) && printable(text) === text;
  if (isRepaired && isForeign) found.push(FOREIGN);
  const advice = found.map(({ kind, text }) =>
    withTranslator({ kind, text: printable(text) }, path, isCondition),
  );
  return { advice, fix: isRepaired && !isForeign ? text : undefined };
}
