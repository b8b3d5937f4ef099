// The built-in functions (RFC 9535, section 2.4). To add one, add an entry to the table: the parser
// checks calls against its signature, and the interpreter runs its body.

import type { BuiltInSignature } from '../../grammar/steps.js';
import { SCANNED_PER_VISIT, type VisitBudget } from '../limits/visits.js';
import { presentKeys } from '../model/keys.js';
import { kindOf } from '../model/kinds.js';
import type { Matches } from './matches.js';
import { forEachMatch } from './matches.js';
import { matchesIRegexp } from './pattern/match.js';

export interface BuiltIn extends BuiltInSignature {
  /** It takes one or two values, which are `undefined` if missing, or else the `Matches` of one query. */
  body(budget: VisitBudget, first: unknown, second: unknown): unknown;
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1)
    count++;
  return count;
}

export const FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  length: {
    params: ['value'],
    returns: 'value',
    gives: ['number'],
    inRfc: true,
    body(budget, value) {
      if (typeof value === 'string') {
        budget.spend(Math.floor(value.length / SCANNED_PER_VISIT));
        return countCodePoints(value);
      }
      const kind = kindOf(value);
      if (kind === 'leaf') return undefined;
      if (kind === 'array') return (value as unknown[]).length;
      const { length } = presentKeys(value, kind);
      budget.spend(length);
      return length;
    },
  },
  count: {
    params: ['nodes'],
    returns: 'value',
    gives: ['number'],
    inRfc: true,
    body(_, matches: Matches) {
      let count = 0;
      forEachMatch(matches, () => count++);
      return count;
    },
  },
  match: {
    params: ['value', 'value'],
    returns: 'logical',
    inRfc: true,
    body: (budget, text, pattern) => matchesIRegexp(text, pattern, true, budget),
  },
  search: {
    params: ['value', 'value'],
    returns: 'logical',
    inRfc: true,
    body: (budget, text, pattern) => matchesIRegexp(text, pattern, false, budget),
  },
  value: {
    params: ['nodes'],
    returns: 'value',
    inRfc: true,
    body(_, matches: Matches) {
      const found = matches.take(2);
      return found.length === 1 ? found[0] : undefined;
    },
  },
  key: {
    params: ['value'],
    returns: 'value',
    gives: ['string', 'number'],
    inRfc: false,
    takesKey: true,
    body: (_, key) => key,
  },
};
