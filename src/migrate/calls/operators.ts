// JavaScript's operators and searches as custom functions of the engine. The text of a path cannot state
// their coercions, but a translation that is run here can call these.
import type { CustomFunction, Expression } from '../../../grammar/steps.js';
import { SCANNED_PER_VISIT } from '../../limits/visits.js';
import { partsOf } from '../../path/facts.js';
import { pathPart } from './spelling.js';
import type { Variables } from './variables.js';

/** The operands are typed as numbers, but any two take JavaScript's own rules. */
type Operator = (left: number, right: number) => unknown;

const COMPARISONS: Readonly<Record<string, readonly [name: string, Operator]>> = {
  '===': ['same', (left, right) => left === right],
  // biome-ignore lint/suspicious/noDoubleEquals: this is the operator being translated
  '==': ['alike', (left, right) => left == right],
  '<': ['less', (left, right) => left < right],
  '<=': ['atMost', (left, right) => left <= right],
  '>': ['greater', (left, right) => left > right],
  '>=': ['atLeast', (left, right) => left >= right],
};

const ARITHMETIC: typeof COMPARISONS = {
  '+': ['plus', (left, right) => left + right],
  '-': ['minus', (left, right) => left - right],
  '*': ['times', (left, right) => left * right],
  '/': ['over', (left, right) => left / right],
  '%': ['remainder', (left, right) => left % right],
  '&': ['bitsInBoth', (left, right) => left & right],
  '|': ['bitsInEither', (left, right) => left | right],
};

/** The methods that look for something in a string, and the first two also in an array. */
export const SEARCHES = ['includes', 'indexOf', 'startsWith', 'endsWith'];

export const isArithmetic = (operator: string) => Object.hasOwn(ARITHMETIC, operator);

/** The call for an operator. Its first argument, `$`, brings the budget of visits. */
export function operation(operator: string, left: string, right: string): string {
  return `${(COMPARISONS[operator] ?? ARITHMETIC[operator])?.[0]}($, ${left}, ${right})`;
}

/** An operator may go through all of a string or an array. */
function visitsFor(operand: unknown): number {
  if (typeof operand === 'string') return Math.floor(operand.length / SCANNED_PER_VISIT);
  return Array.isArray(operand) ? operand.length : 0;
}

function declared<Args extends unknown[]>(
  returns: CustomFunction['returns'],
  call: (...args: Args) => unknown,
): CustomFunction {
  return { params: Array(call.length).fill('value'), returns, call };
}

function declaredAll(returns: CustomFunction['returns'], table: typeof COMPARISONS) {
  return Object.values(table).map(([name, operate]): [string, CustomFunction] => [
    name,
    declared(returns, ({ budget }: Variables, left: number, right: number) => {
      if (name !== 'same' || typeof left === 'string')
        budget.spend(visitsFor(left) + visitsFor(right));
      return operate(left, right);
    }),
  ]);
}

/** It takes the method from the prototype, so that no function in the data is called. */
function search(method: string): CustomFunction {
  return declared('value', ({ budget }: Variables, whole: unknown, sought: unknown) => {
    if (typeof whole !== 'string' && !Array.isArray(whole)) return undefined;
    budget.spend(Math.floor(whole.length / SCANNED_PER_VISIT) + visitsFor(sought));
    const type = Array.isArray(whole) ? Array : String;
    return Reflect.get(type.prototype, method)?.call(whole, sought);
  });
}

/** The functions that a translation may call, by name. */
export function customFunctions(): Map<string, CustomFunction> {
  return new Map([
    ...declaredAll('logical', COMPARISONS),
    ...declaredAll('value', ARITHMETIC),
    ...SEARCHES.map((method) => [method, search(method)] as const),
    [
      'character',
      declared('value', (text: unknown, at: number) =>
        typeof text === 'string' ? text[at] : undefined,
      ),
    ],
    ['returns', declared('logical', (_: unknown) => true)],
    ['pathTo', declared('value', ({ path }: Variables, key: unknown) => path + pathPart(key))],
    [
      'keep',
      declared('logical', (variables: Variables, result: unknown) => {
        variables.result = result;
        return true;
      }),
    ],
  ]);
}

/** Makes each `length()` of a newly parsed condition count a string in UTF-16 units, as JavaScript does. */
export function countInUnits(condition: Expression): void {
  const custom = declared('value', (value: unknown, count: unknown) =>
    typeof value === 'string' ? value.length : count,
  );
  for (const part of partsOf(condition))
    if (part.kind === 'call' && part.name === 'length')
      Object.assign(part, { custom, operands: [part.operands[0], { ...part }] });
}
