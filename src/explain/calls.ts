// Looks inside a call that is a whole path.

import type { Call, Step } from '../../grammar/steps.js';
import { printExpression } from '../path/print.js';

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
