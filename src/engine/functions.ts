// The built-in functions (RFC 9535, section 2.4). To add one, add an entry to the table: the parser
// checks calls against its signature, and the interpreter runs its body.

import type { BuiltInSignature, Call } from '../../grammar/steps.js';
import { SCANNED_PER_VISIT, type VisitBudget } from '../limits/visits.js';
import { Extreme, Total } from '../model/aggregates.js';
import { unwrapped } from '../model/decimal.js';
import { searchedKindOf, standsFor } from '../model/instances.js';
import { presentKeys } from '../model/keys.js';
import { isNumeric, kindOf } from '../model/kinds.js';
import { toNumber } from '../model/to-number.js';
import type { Matches } from './matches.js';
import { forEachMatch } from './matches.js';
import { matchesIRegexp } from './pattern/match.js';

export interface BuiltIn extends BuiltInSignature {
  /** It takes one or two values, which are `undefined` if missing, or else one query's `Matches` and the call's `onMatch`. */
  body(budget: VisitBudget, first: unknown, second: unknown): unknown;
  /** Starts the same work on matches that come one at a time, as they do from a stream. */
  fold?(budget: VisitBudget, onMatch?: Call['onMatch']): Fold;
}

export interface Fold {
  add(match: unknown): void;
  result(): unknown;
}

/** The part of an entry for a function that reduces a query's matches to one value. */
function folding(start: (budget: VisitBudget) => Fold) {
  const fold = (budget: VisitBudget, onMatch?: Call['onMatch']): Fold => {
    const started = start(budget);
    if (!onMatch) return started;
    const add = (match: unknown) => {
      onMatch(match);
      started.add(match);
    };
    return { add, result: () => started.result() };
  };
  const body = (budget: VisitBudget, matches: Matches, onMatch: Call['onMatch']) => {
    const started = fold(budget, onMatch);
    forEachMatch(matches, (match) => started.add(match));
    return started.result();
  };
  return { params: ['nodes'], returns: 'value', fold, body } as const;
}

/** Spends the visits that it takes to step through a value if it is text, and returns the value. */
function scanned<Value>(value: Value, budget: VisitBudget): Value {
  if (typeof value === 'string') budget.spend(Math.floor(value.length / SCANNED_PER_VISIT));
  return value;
}

// Folds are classes, not closures. A group-by has one for each of thousands of groups, and smaller ones
// are more often in the processor's cache; bench/log.ts measures it.

class Count implements Fold {
  private matches = 0;

  add(): void {
    this.matches++;
  }

  result(): number {
    return this.matches;
  }
}

class Totalling extends Total implements Fold {
  constructor(private readonly part: 'sum' | 'mean') {
    super();
  }

  result(): unknown {
    return this[this.part];
  }
}

class Seeking extends Extreme implements Fold {
  constructor(
    direction: 1 | -1,
    private readonly budget: VisitBudget,
  ) {
    super(direction);
  }

  override add(match: unknown): boolean {
    return super.add(scanned(match, this.budget));
  }

  result(): unknown {
    return this.value;
  }
}

const totalling = (part: 'sum' | 'mean') => folding(() => new Totalling(part));
const seeking = (direction: 1 | -1) => folding((budget) => new Seeking(direction, budget));

function typeOf(value: unknown): string | undefined {
  if (value === null) return 'null';
  if (isNumeric(value)) return 'number';
  if (typeof value === 'string' || typeof value === 'boolean') return typeof value;
  const kind = kindOf(value);
  if (kind === 'leaf' || standsFor(value) !== undefined) return undefined;
  return kind === 'array' ? kind : 'object';
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1)
    count++;
  return count;
}

const TABLE = {
  length: {
    params: ['value'],
    returns: 'value',
    gives: ['number'],
    inRfc: true,
    reads: 'children',
    body(budget, value) {
      if (typeof value === 'string') return countCodePoints(scanned(value, budget));
      const kind = searchedKindOf(value);
      if (kind === 'leaf') return undefined;
      if (kind === 'array') return (value as unknown[]).length;
      const { length } = presentKeys(value, kind);
      budget.spend(length);
      return length;
    },
  },
  count: {
    ...folding(() => new Count()),
    gives: ['number'],
    inRfc: true,
    reads: 'existence',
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
      return found.length === 1 ? unwrapped(found[0]) : undefined;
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
  sum: { ...totalling('sum'), gives: ['number'], inRfc: false, reads: 'surface' },
  avg: { ...totalling('mean'), gives: ['number'], inRfc: false, reads: 'surface' },
  min: { ...seeking(1), gives: ['string', 'number'], inRfc: false, reads: 'surface' },
  max: { ...seeking(-1), gives: ['string', 'number'], inRfc: false, reads: 'surface' },
  type: {
    params: ['value'],
    returns: 'value',
    gives: ['string'],
    oneOf: ['string', 'number', 'boolean', 'null', 'array', 'object'] as const,
    inRfc: false,
    reads: 'surface',
    body: (_, value) => typeOf(value),
  },
  number: {
    params: ['value'],
    returns: 'value',
    gives: ['number'],
    inRfc: false,
    reads: 'surface',
    body: (budget, value) => (typeof value === 'bigint' ? value : toNumber(scanned(value, budget))),
  },
  truthy: {
    params: ['value'],
    returns: 'logical',
    inRfc: false,
    reads: 'surface',
    body: (_, value) => Boolean(value),
  },
  lower: {
    params: ['value'],
    returns: 'value',
    gives: ['string'],
    inRfc: false,
    reads: 'surface',
    body: (budget, text) =>
      typeof text === 'string' ? scanned(text, budget).toLowerCase() : undefined,
  },
} satisfies Record<string, BuiltIn>;

export const FUNCTIONS: Readonly<Record<string, BuiltIn>> = TABLE;

/** The table as it is written, from which src/types/value.ts infers the result of a call. */
export type FunctionTable = typeof TABLE;
