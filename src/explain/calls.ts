// Looks inside a call that is a whole path.

import type { Call, Step } from '../../grammar/steps.js';
import { PathSyntaxError } from '../../grammar/syntax-error.js';
import { firstMatch } from '../path/execute.js';
import { printExpression } from '../path/print.js';
import { planOf } from '../path/resolve.js';

/** A suggested call may not compile, as when it has a custom function or needs one value and gets several. */
export function givesValue(text: string, data: unknown): boolean {
  try {
    return firstMatch(planOf(text), data) !== undefined;
  } catch (error) {
    if (error instanceof PathSyntaxError) return false;
    throw error;
  }
}

/** The call's first query, and a way to spell the call with another path in that query's place. */
export function queryIn(
  call: Call,
): { steps: readonly Step[]; replaced(text: string): string } | undefined {
  const [first, ...others] = call.operands;
  const rest = others.map((operand) => `, ${printExpression(operand)}`).join('');
  const inner =
    first?.kind === 'call'
      ? queryIn(first)
      : first && 'steps' in first && { steps: first.steps, replaced: (text: string) => text };
  if (!inner) return undefined;
  return { steps: inner.steps, replaced: (text) => `${call.name}(${inner.replaced(text)}${rest})` };
}
