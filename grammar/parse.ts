// Text to steps by way of the tokenizer and parser, which are built on first use.

import { advisedError } from './advised-error.js';
import { allowExtension, type Dialect, PLACEHOLDER } from './dialect.js';
import { Fault } from './fault.js';
import { MAX_PATH_LENGTH, MAX_PATH_NESTING } from './limits.js';
import { buildParser, type Parser } from './parser.js';
import { helpFor } from './repairs/help.js';
import type { Step } from './steps.js';
import { PathSyntaxError } from './syntax-error.js';
import { buildTokenizer, type Token, type Tokenizer } from './tokens.js';

let tokenizer: Tokenizer | undefined;
let parser: Parser | undefined;

/** Runs before the parser, which recurses at each bracket and could overflow the stack. */
function checkNesting(tokens: readonly Token[]): void {
  let depth = 0;
  for (const { image, startOffset } of tokens) {
    if (image === ']' || image === ')') depth--;
    if ((image === '[' || image === '(') && ++depth > MAX_PATH_NESTING) {
      const problem = `Brackets and parentheses may nest ${MAX_PATH_NESTING} deep at most`;
      throw new Fault(problem, startOffset, 'too-deep');
    }
  }
}

/** Refuses a template's value inside a name, a string or a pattern, where it would not be bound. */
function checkHoles(tokens: readonly Token[], holes: readonly number[]): void {
  const taken = new Set(tokens.map((token) => token.image === PLACEHOLDER && token.startOffset));
  const stray = holes.find((offset) => !taken.has(offset));
  if (stray !== undefined) {
    throw new Fault(
      'Expected a bound value alone in brackets or in a filter, without quotes',
      stray,
      'misplaced-value',
    );
  }
}

/** RFC 9535 wants a path to start with `$`, and allows no blank before or after it. */
function checkStrictEnds(text: string, tokens: readonly Token[], dialect: Dialect): void {
  if (text[0] !== '$' || tokens[0]?.image !== '$')
    allowExtension(dialect, "path without a lone '$' first", 0);
  const last = tokens.at(-1) as Token;
  const end = last.startOffset + last.image.length;
  if (end < text.length) allowExtension(dialect, 'blank at the end', end);
}

/** The steps, or the first fault. */
export function tryParse(text: string, dialect: Dialect): Step[] | Fault {
  if (text.length > MAX_PATH_LENGTH) {
    const problem = `A path may have ${MAX_PATH_LENGTH} characters at most`;
    return new Fault(problem, MAX_PATH_LENGTH, 'too-long');
  }
  tokenizer ??= buildTokenizer();
  parser ??= buildParser(tokenizer);
  try {
    const tokens = tokenizer.tokenize(text, dialect);
    checkNesting(tokens);
    const steps = parser.parse(text, tokens, dialect);
    if (dialect.strict) checkStrictEnds(text, tokens, dialect);
    if (dialect.holes.length > 0) checkHoles(tokens, dialect.holes);
    return steps;
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
}

/** The steps of a path, or a condition as one filter step. Throws a `PathSyntaxError`. */
export function parse(text: string, dialect: Dialect): Step[] {
  const result = tryParse(text, dialect);
  if (!(result instanceof Fault)) return result;
  const { kind, problem, offset } = result;
  if (kind === 'too-long' || kind === 'too-deep') {
    throw new PathSyntaxError(`path-${kind}`, problem, text, offset);
  }
  const help = helpFor(text, result, dialect, tryParse);
  throw advisedError({ code: 'path-syntax', problem, path: text, offset }, help);
}
