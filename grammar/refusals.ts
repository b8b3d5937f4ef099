// The parser's "Expected …, but found …" messages, in a user's words.
import { Fault } from './fault.js';
import { printable } from './syntax-error.js';
import type { Token } from './tokens.js';

/** What the parser can be waiting for, and the words for each. */
const EXPECTED = {
  start: "a name, '$', '[' or '.'",
  step: "'.', '[' or the end",
  afterDot: "a name, '*' or '[' after the dot",
  afterOwnKey: "the end after '~'",
  afterCall: 'the end after a call',
  argument: 'a path, a literal or a function',
  selector: "a quoted name, an index, a slice, '*' or a '?' filter",
  operand: "'@', '$', a literal or a function",
  literal: 'a string, a number, true, false or null',
  afterIn: "a list in '[…]' or a query",
  afterOperand: "an operator such as '==' or '&&'",
  afterRelation: "'&&', '||' or the end of the condition",
  // The token types that a rule consumes without having looked ahead.
  Pattern: 'a pattern such as /^ab/i',
  CloseBracket: "',' or ']'",
  CloseParen: "')'",
};

export type Expected = keyof typeof EXPECTED;

const TAKES_A_STRING: readonly Expected[] = ['selector', 'operand', 'literal'];
const MAX_SHOWN = 30;

export function refuse(expected: Expected, found: Token | undefined, text: string): never {
  const words = EXPECTED[expected];
  if (!found?.image) throw new Fault(`Expected ${words}, but found the end`, text.length);
  const { image, startOffset } = found;
  const sign = image.charAt(0);
  const isQuote = sign === "'" || sign === '"';
  // Where a string or a pattern may stand, only an unclosed one is refused.
  if (isQuote ? TAKES_A_STRING.includes(expected) : sign === '/' && expected === 'Pattern') {
    throw new Fault(`Expected a closing ${sign}`, startOffset);
  }
  const start = sign === '/' ? sign : image.slice(0, MAX_SHOWN);
  const shown = isQuote ? 'a quote' : `'${printable(start)}${start[MAX_SHOWN - 1] ? '…' : ''}'`;
  throw new Fault(`Expected ${words}, but found ${shown}`, startOffset);
}

interface NoAlternative {
  /** The rule's `ERR_MSG`. */
  readonly customUserDescription?: string;
  readonly actual: readonly Token[];
}

/** Replaces Chevrotain's messages. It throws, so that Chevrotain does not try to recover. */
export function refusingProvider(state: { readonly text: string }) {
  const noAlternative = ({ customUserDescription = 'selector', actual }: NoAlternative) =>
    refuse(customUserDescription as Expected, actual[0], state.text);
  return {
    buildMismatchTokenMessage: (fault: { expected: { name: string }; actual: Token }) =>
      refuse(fault.expected.name as Expected, fault.actual, state.text),
    // Chevrotain asks for this in a `finally`, where a throw would replace the real fault.
    buildNotAllInputParsedMessage: () => '',
    buildNoViableAltMessage: noAlternative,
    buildEarlyExitMessage: noAlternative,
  };
}
