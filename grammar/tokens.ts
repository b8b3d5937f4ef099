// The tokenizer. It never fails: what fits no token becomes `Unknown`, for the parser to refuse.
import * as chevrotain from 'chevrotain';
import { type Dialect, PLACEHOLDER } from './dialect.js';
import { NAME_CHARACTER } from './names.js';

export type Token = Pick<chevrotain.IToken, 'image' | 'startOffset'>;
export type Tokenizer = ReturnType<typeof buildTokenizer>;

const BARE_NAME = new RegExp(`${NAME_CHARACTER}+`, 'y');
const FUNCTION_NAME = /[a-zA-Z]\w*(?=\()/y;
/** A number or a keyword that is a whole argument is a literal, and not a name. */
const LITERAL_ARGUMENT = /(?:-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)[ \t\n\r]*[,)]/y;
const PATTERN_LITERAL = /\/(?:[^\\/[]|\\[\s\S]|\[(?:[^\\\]]|\\[\s\S])*\])*\/[a-zA-Z]*/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Builds the token types and the lexer. Chevrotain is first touched here, not on import. */
export function buildTokenizer() {
  let rule: Dialect['rule'];
  let holes: ReadonlySet<number>;
  /** How many of the tokens so far have been looked at, and how many brackets they leave open. */
  let counted: number;
  let openBrackets: number;
  const inOrder: chevrotain.TokenType[] = [];

  function define(name: string, pattern: chevrotain.TokenPattern) {
    const group = name === 'Blank' ? { group: chevrotain.Lexer.SKIPPED } : {};
    const type = chevrotain.createToken({ name, pattern, line_breaks: false, ...group });
    inOrder.push(type);
    return type;
  }

  const bound: chevrotain.CustomPatternMatcherFunc = (_text, offset) =>
    holes.has(offset) ? [PLACEHOLDER] : null;

  /** Whether an argument of a call that is the whole path may start here, outside any brackets. */
  function startsArgument(before: readonly Token[]): boolean {
    for (; counted < before.length; counted++) {
      const { image } = before[counted] as Token;
      openBrackets += Number(image === '[') - Number(image === ']');
    }
    const last = before.at(-1)?.image;
    return openBrackets === 0 && before[1]?.image === '(' && (last === '(' || last === ',');
  }

  // A bare name stands directly after a dot, or at the start of a path or of a whole call's argument.
  const name: chevrotain.CustomPatternMatcherFunc = (text, offset, before) => {
    if (text[offset - 1] === '.' && isDot(before.at(-1))) return matchAt(BARE_NAME, text, offset);
    const isArgument = rule === 'path' && startsArgument(before);
    if (!(isArgument || (rule === 'path' && before.length === 0))) return null;
    if (matchAt(FUNCTION_NAME, text, offset)) return null;
    if (isArgument && matchAt(LITERAL_ARGUMENT, text, offset)) return null;
    const found = matchAt(BARE_NAME, text, offset);
    return found?.[0] === '$' || found?.[0] === '@' ? null : found;
  };

  const pattern: chevrotain.CustomPatternMatcherFunc = (text, offset, before) =>
    before.at(-1)?.image === '=~' ? matchAt(PATTERN_LITERAL, text, offset) : null;

  const isDot = (token?: Token) => token?.image === '.' || token?.image === '..';

  const types = {
    Blank: define('Blank', /[ \t\n\r]+/),
    Bound: define('Bound', bound),
    Name: define('Name', name),
    NamedValue: define('NamedValue', /\$[a-zA-Z_]\w*/),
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
    FunctionName: define('FunctionName', new RegExp(FUNCTION_NAME.source)),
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
    counted = 0;
    openBrackets = 0;
    holes = new Set(dialect.holes);
    return lexer.tokenize(text).tokens;
  }

  return { types, tokenize };
}
