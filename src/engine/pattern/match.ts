// Tests text against patterns, keeping the automata of recent ones.
import type { PatternLiteral } from '../../../grammar/steps.js';
import { TextCache } from '../../limits/text-cache.js';
import { SCANNED_PER_VISIT, type VisitBudget } from '../../limits/visits.js';
import { Automaton } from './automaton.js';
import { PatternFault, parsePattern } from './syntax.js';

/**
 * Building a state counts as this many visits, since a filter can take a new pattern from every
 * node.
 */
const VISITS_PER_STATE = 8;

/** A short pattern in which no character has a meaning. */
const WORD = /^[^()*+.?[\\\]{|}^$\ud800-\udfff]{1,64}$/;

type Matcher = Pick<Automaton, 'matches'>;

/** The runtime finds a word faster than an automaton does; bench/everyday.ts measures it. */
function finderOf(word: string): Matcher {
  return {
    matches(text, budget) {
      budget.spend(Math.floor(text.length / SCANNED_PER_VISIT));
      return text.includes(word);
    },
  };
}

function patternCache(extended: boolean, whole: boolean, ignoreCase: boolean) {
  const cache = new TextCache<Matcher | null>(32, 200_000);
  return (text: string, source: string, budget: VisitBudget): boolean => {
    let matcher = cache.entries[source];
    if (matcher === undefined && !whole && !ignoreCase && WORD.test(source))
      matcher = cache.add(source, finderOf(source));
    if (matcher === undefined) {
      const tree = parsePattern(source, extended);
      const valid = !(tree instanceof PatternFault);
      budget.spendOnPattern(source.length + (valid ? tree.size * VISITS_PER_STATE : 0));
      matcher = cache.add(source, valid ? new Automaton(tree, whole, ignoreCase) : null);
    }
    return matcher?.matches(text, budget) ?? false;
  };
}

const match = /* @__PURE__ */ patternCache(false, true, false);
const search = /* @__PURE__ */ patternCache(false, false, false);
const searchLiteral = /* @__PURE__ */ patternCache(true, false, false);
const searchLiteralAnyCase = /* @__PURE__ */ patternCache(true, false, true);

/** `match()` and `search()`. As the RFC has it, a pattern that is not I-Regexp matches nothing. */
export function matchesIRegexp(
  text: unknown,
  source: unknown,
  whole: boolean,
  budget: VisitBudget,
): boolean {
  if (typeof text !== 'string' || typeof source !== 'string') return false;
  return (whole ? match : search)(text, source, budget);
}

/** The `=~` operator. */
export function matchesLiteral(
  text: string,
  pattern: PatternLiteral,
  budget: VisitBudget,
): boolean {
  return (pattern.ignoreCase ? searchLiteralAnyCase : searchLiteral)(text, pattern.source, budget);
}

/** What is wrong with a pattern literal, for the parser to report. */
export function checkPattern({ source }: PatternLiteral): PatternFault | undefined {
  const tree = parsePattern(source, true);
  return tree instanceof PatternFault ? tree : undefined;
}
