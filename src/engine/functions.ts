// What the built-in functions compute (RFC 9535, section 2.4). Their types are the grammar's business.
import { forEachMatch } from './collect.js';
import { SCANNED_PER_VISIT } from './compare.js';
import type { Budget } from './limits.js';
import { kindOf, presentKeys } from './model.js';
import type { Matches } from './run.js';

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1)
    count++;
  return count;
}

export function lengthOf(value: unknown, budget: Budget): number | undefined {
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
}

export function countOf(matches: Matches): number {
  let count = 0;
  forEachMatch(matches, () => count++);
  return count;
}

export function onlyValueOf(matches: Matches): unknown {
  const found = matches.take(2);
  return found.length === 1 ? found[0] : undefined;
}

export function hasAny(matches: Matches): boolean {
  return matches.take(1).length > 0;
}
