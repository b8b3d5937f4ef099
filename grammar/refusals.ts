// The parser's "Expected …, but found …" messages, in a user's words.
import { Fault } from './fault.js';
import { printable } from './syntax-error.js';
import type { Token } from './tokens.js';

export const A_SELECTOR = "a quoted name, an index, a slice, '*' or a '?' filter";
export const AN_OPERAND = "'@', '$', a literal or a function";
export const A_LITERAL = 'a string, a number, true, false or null';
export const AFTER_OPERAND = "an operator such as '==' or '&&'";
export const AFTER_RELATION = "'&&', '||' or the end of the condition";

const TAKES_A_STRING = [A_SELECTOR, AN_OPERAND, A_LITERAL];
const MAX_SHOWN = 30;

export function refuse(expected: string, found: Token | undefined, text: string): never {
  if (!found?.image) throw new Fault(`Expected ${expected}, but found the end`, text.length);
  const { image, startOffset } = found;
  const sign = image.charAt(0);
  const isQuote = sign === "'" || sign === '"';
  // Where a string or a pattern may stand, only an unclosed one is refused.
  if (isQuote ? TAKES_A_STRING.includes(expected) : sign === '/' && /^a pattern/.test(expected)) {
    throw new Fault(`Expected a closing ${sign}`, startOffset);
  }
  const start = sign === '/' ? sign : image.slice(0, MAX_SHOWN);
  const shown = isQuote ? 'a quote' : `'${printable(start)}${start[MAX_SHOWN - 1] ? '…' : ''}'`;
  throw new Fault(`Expected ${expected}, but found ${shown}`, startOffset);
}

interface NoAlternative {
  readonly customUserDescription?: string;
  readonly actual: readonly Token[];
}

/** Stands in for Chevrotain's messages. Throwing also keeps its recovery out of the way. */
export function refusingProvider(state: { readonly text: string }) {
  const noAlternative = ({ customUserDescription = A_SELECTOR, actual }: NoAlternative) =>
    refuse(customUserDescription, actual[0], state.text);
  return {
    buildMismatchTokenMessage: (fault: { expected: { LABEL?: string }; actual: Token }) =>
      refuse(`${fault.expected.LABEL}`, fault.actual, state.text),
    // Chevrotain asks for this in a `finally`, where a throw would replace the real fault.
    buildNotAllInputParsedMessage: () => '',
    buildNoViableAltMessage: noAlternative,
    buildEarlyExitMessage: noAlternative,
  };
}
