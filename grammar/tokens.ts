// The tokenizer. It never fails: what fits no token becomes `Unknown`, for the parser to refuse.
import * as chevrotain from 'chevrotain';
import { type Dialect, PLACEHOLDER } from './dialect.js';
import { NAME_CHARACTER } from './names.js';

export type Token = Pick<chevrotain.IToken, 'image' | 'startOffset'>;
export type Tokenizer = ReturnType<typeof buildTokenizer>;

const BARE_NAME = new RegExp(`${NAME_CHARACTER}+`, 'y');
const PATTERN_LITERAL = /\/(?:[^\\/[]|\\[\s\S]|\[(?:[^\\\]]|\\[\s\S])*\])*\/[a-zA-Z]*/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Builds the token types and the lexer. Chevrotain is first touched here, not on import. */
export function buildTokenizer() {
  let rule: Dialect['rule'];
  let holes: ReadonlySet<number>;
  const inOrder: chevrotain.TokenType[] = [];

  function define(name: string, pattern: chevrotain.TokenPattern) {
    const group = name === 'Blank' ? { group: chevrotain.Lexer.SKIPPED } : {};
    const type = chevrotain.createToken({ name, pattern, line_breaks: false, ...group });
    inOrder.push(type);
    return type;
  }

  const bound: chevrotain.CustomPatternMatcherFunc = (_text, offset) =>
    holes.has(offset) ? [PLACEHOLDER] : null;

  // A bare name stands only at the start of a path or directly after a dot.
  const name: chevrotain.CustomPatternMatcherFunc = (text, offset, before) => {
    if (before.length > 0)
      return text[offset - 1] === '.' && isDot(before.at(-1))
        ? matchAt(BARE_NAME, text, offset)
        : null;
    const found = rule === 'path' ? matchAt(BARE_NAME, text, offset) : null;
    return found?.[0] === '$' || found?.[0] === '@' ? null : found;
  };

  const pattern: chevrotain.CustomPatternMatcherFunc = (text, offset, before) =>
    before.at(-1)?.image === '=~' ? matchAt(PATTERN_LITERAL, text, offset) : null;

  const isDot = (token?: Token) => token?.image === '.' || token?.image === '..';

  const types = {
    Blank: define('Blank', /[ \t\n\r]+/),
    Bound: define('Bound', bound),
    Name: define('Name', name),
    Pattern: define('Pattern', pattern),
    Dots: define('Dots', /\.\.?/),
    OpenBracket: define('OpenBracket', '['),
    CloseBracket: define('CloseBracket', ']'),
    OpenParen: define('OpenParen', '('),
    CloseParen: define('CloseParen', ')'),
    Comma: define('Comma', ','),
    Colon: define('Colon', ':'),
    Question: define('Question', '?'),
    Star: define('Star', '*'),
    And: define('And', '&&'),
    Or: define('Or', '||'),
    Matches: define('Matches', '=~'),
    Comparator: define('Comparator', /[=!]==?|[<>]=?/),
    Not: define('Not', '!'),
    Upward: define('Upward', /[~^]/),
    String: define('String', /'(?:[^'\\]|\\[\s\S])*'|"(?:[^"\\]|\\[\s\S])*"/),
    Number: define('Number', /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/),
    FunctionName: define('FunctionName', /[a-zA-Z]\w*(?=\()/),
    Keyword: define('Keyword', /(?:true|false|null)\b/),
    In: define('In', /in\b/),
    Start: define('Start', /[$@](?![\w$@])/),
    // An unclosed string or pattern takes the rest of the text. Otherwise every later quote would
    // search to the end again, in quadratic time.
    Unknown: define('Unknown', /[\w$@]+|['"/][\s\S]*|[\ud800-\udbff][\udc00-\udfff]|[\s\S]/),
  };
  const lexer = new chevrotain.Lexer(inOrder, {
    positionTracking: 'onlyOffset',
    // Tries the types in order. Chevrotain's faster lookup by first character does not work for
    // custom patterns such as `name`.
    safeMode: true,
    skipValidations: true,
  });

  function tokenize(text: string, dialect: Dialect): chevrotain.IToken[] {
    rule = dialect.rule;
    holes = new Set(dialect.holes);
    return lexer.tokenize(text).tokens;
  }

  return { types, tokenize };
}
