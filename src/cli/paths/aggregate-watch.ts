// Notices an aggregate that is given an array where its elements were meant, as in `sum(scores)`.
import { type Call, type Query, type Step, step } from '../../../grammar/steps.js';
import { FUNCTIONS } from '../../engine/functions.js';
import { isNumber } from '../../json/exact-numbers.js';
import { bindSteps } from '../../path/bind.js';
import { expressionsIn, isUpward, partsOf } from '../../path/facts.js';
import { printExpression, printSteps } from '../../path/print.js';

/** What one call has been given so far. */
interface Seen {
  array: boolean;
  /** A value that the function takes into account. */
  usable: boolean;
}

function warningOn(call: Call, isInFilter: boolean): string {
  const operand = call.operands[0] as Query;
  const spelled = (steps: readonly Step[]) =>
    `${call.name}(${isInFilter ? printExpression({ ...operand, steps }) : printSteps(steps)})`;
  const problem = call.name === 'count' ? 'counts an array as one' : 'passes over an array';
  const meant = spelled([...operand.steps, step('wildcard')]);
  return `${spelled(operand.steps)} ${problem}; for its elements, write ${meant}`;
}

export class AggregateWatch {
  readonly #verdicts: (() => string | undefined)[] = [];

  /** The same steps, whose aggregates report to this watch. */
  watched(steps: readonly Step[]): readonly Step[] {
    // The cache shares parsed steps, and binding nothing makes a copy.
    const copy = bindSteps(steps, {});
    const outside = copy[0]?.kind === 'call' ? partsOf(copy[0].detail) : [];
    for (const part of expressionsIn(copy))
      if (part.kind === 'call' && FUNCTIONS[part.name]?.fold)
        this.#watch(part, !outside.includes(part));
    return copy;
  }

  warnings(): string[] {
    return [...new Set(this.#verdicts.flatMap((verdict) => verdict() ?? []))];
  }

  #watch(call: Call, isInFilter: boolean): void {
    const { steps } = call.operands[0] as Query;
    const namesOne = steps.every((each) => each.kind === 'key' || isUpward(each));
    // To count the arrays among many matches is sound, and `..*` finds the elements too.
    const findsElements = steps.at(-2)?.kind === 'descendants' && steps.at(-1)?.kind === 'wildcard';
    if (!namesOne && (call.name === 'count' || findsElements)) return;
    const ordersText = FUNCTIONS[call.name]?.gives?.includes('string');
    const seen: Seen = { array: false, usable: false };
    function onMatch(match: unknown): void {
      seen.array ||= Array.isArray(match);
      seen.usable ||= isNumber(match) || (ordersText === true && typeof match === 'string');
    }
    // Not enumerable, so the variants of a call that `explain` tries do not report.
    Object.defineProperty(call, 'onMatch', { value: onMatch });
    // Among many matches, an array beside usable values is just one more value to pass over.
    this.#verdicts.push(() =>
      seen.array && (namesOne || !seen.usable) ? warningOn(call, isInFilter) : undefined,
    );
  }
}
