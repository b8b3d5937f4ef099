// The Chevrotain grammar, which defines the language. stepwalk.abnf says the same as ABNF.
import * as chevrotain from 'chevrotain';
import { allowExtension, type Dialect } from './dialect.js';
import { Fault } from './fault.js';
import { indexStep, nameStep } from './names.js';
import { type Expression, literal, type Selector, type Step, step } from './steps.js';
import { printable } from './syntax-error.js';
import { readInteger, readName, readNumber, readPattern, readString } from './terminals.js';
import type { Token, Tokenizer } from './tokens.js';
import { call, expect, junction, negation, type Operand, relation } from './typing.js';

export interface Parser {
  /** Throws a `Fault`. A condition comes back as one filter step. */
  parse(text: string, tokens: chevrotain.IToken[], dialect: Dialect): Step[];
}

const A_SELECTOR = "a quoted name, an index, a slice, '*' or a '?' filter";
const AN_OPERAND = "'@', '$', a literal or a function";

/** Builds the parser. `validate` runs Chevrotain's checks of the grammar, which only a test needs. */
export function buildParser({ types: T }: Tokenizer, validate = false): Parser {
  let text: string;
  let dialect: Dialect;
  let filterDepth: number;
  let blankInBrackets: boolean;

  // Throwing here keeps Chevrotain's own messages and recovery out of the way.
  function refuse(expected: string | undefined, found: Token | undefined): never {
    if (!found?.image) throw new Fault(`Expected ${expected}, but found the end`, text.length);
    const { image, startOffset } = found;
    if (image === "'" || image === '"') throw new Fault(`Expected a closing ${image}`, startOffset);
    const shown = printable(image.length > 30 ? `${image.slice(0, 30)}…` : image);
    const quoted = /^['"]/.test(image) ? shown : `'${shown}'`;
    throw new Fault(`Expected ${expected}, but found ${quoted}`, startOffset);
  }

  const errorMessageProvider: chevrotain.IParserErrorMessageProvider = {
    buildMismatchTokenMessage: ({ expected, actual, ruleName }) =>
      refuse(ruleName === 'primary' ? `an operator or ${expected.LABEL}` : expected.LABEL, actual),
    buildNotAllInputParsedMessage: ({ firstRedundant }) =>
      refuse(
        dialect.rule === 'path' ? "'.', '[' or the end" : 'an operator or the end',
        firstRedundant,
      ),
    buildNoViableAltMessage: (fault) => refuse(fault.customUserDescription, fault.actual[0]),
    buildEarlyExitMessage: (fault) => refuse(fault.customUserDescription, fault.actual[0]),
  };

  const holeAt = (token: Token) => dialect.holes.indexOf(token.startOffset);
  const operand = (expression: Expression, token: Token) => ({
    expression,
    offset: token.startOffset,
  });

  /** Refuses a blank between a dot and the token after it. */
  function expectAttached(dot: Token, next: Token): void {
    const end = dot.startOffset + dot.image.length;
    if (next.image && next.startOffset !== end) {
      throw new Fault(`Expected a name directly after '${dot.image}', but found a blank`, end);
    }
  }

  function upwardStep({ image, startOffset }: Token, next: Token): Step {
    allowExtension(dialect, `'${image}'`, startOffset);
    if (filterDepth > 0) throw new Fault(`A filter cannot use '${image}'`, startOffset);
    if (image === '~' && next.image) refuse("the end after '~'", next);
    return step(image === '^' ? 'parent' : 'own-key');
  }

  class PathParser extends chevrotain.EmbeddedActionsParser {
    constructor() {
      super(T, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider });
      this.performSelfAnalysis();
    }

    parse(source: string, tokens: chevrotain.IToken[], settings: Dialect): Step[] {
      text = source;
      dialect = settings;
      filterDepth = 0;
      this.input = tokens;
      return dialect.rule === 'path' ? this.path() : [this.filter()];
    }

    private path = this.RULE('path', (): Step[] => {
      const steps: Step[] = [];
      this.OR({
        ERR_MSG: "a name, '$', '[' or '.'",
        DEF: [
          { ALT: () => this.CONSUME(T.Start) },
          { ALT: () => this.SUBRULE(this.shorthand, { ARGS: [steps, true] }) },
          { ALT: () => this.SUBRULE(this.segment, { ARGS: [steps] }) },
        ],
      });
      this.SUBRULE(this.segments, { ARGS: [steps] });
      return steps;
    });

    private segments = this.RULE('segments', (steps: Step[]): void => {
      this.MANY(() => {
        this.OR([
          { ALT: () => this.SUBRULE(this.segment, { ARGS: [steps] }) },
          {
            ALT: () => {
              const sign = this.CONSUME(T.Upward);
              this.ACTION(() => steps.push(upwardStep(sign, this.LA(1))));
            },
          },
        ]);
      });
    });

    private segment = this.RULE('segment', (steps: Step[]): void => {
      this.OR([
        { ALT: () => this.SUBRULE(this.brackets, { ARGS: [steps] }) },
        {
          ALT: () => {
            const dots = this.CONSUME(T.Dots);
            this.ACTION(() => {
              const next = this.LA(1);
              expectAttached(dots, next);
              if (dots.image === '..') steps.push(step('descendants'));
              else if (next.image === '[')
                allowExtension(dialect, "'.' before '['", dots.startOffset);
            });
            this.OR2({
              ERR_MSG: "a name, '*' or '['",
              DEF: [
                { ALT: () => this.SUBRULE(this.shorthand, { ARGS: [steps, false] }) },
                { ALT: () => this.SUBRULE2(this.brackets, { ARGS: [steps] }) },
              ],
            });
          },
        },
      ]);
    });

    private shorthand = this.RULE('shorthand', (steps: Step[], first: boolean): void => {
      const token = this.OR([
        { ALT: () => this.CONSUME(T.Name) },
        { ALT: () => this.CONSUME(T.Star) },
      ]);
      this.ACTION(() => {
        const place = first ? 'first' : filterDepth > 0 ? 'filter' : 'later';
        steps.push(token.image === '*' ? step('wildcard') : readName(token, place, dialect));
      });
    });

    private brackets = this.RULE('brackets', (steps: Step[]): void => {
      const selectors: Selector[] = [];
      const open = this.CONSUME(T.OpenBracket);
      this.AT_LEAST_ONE_SEP({
        SEP: T.Comma,
        ERR_MSG: A_SELECTOR,
        DEF: () => selectors.push(this.SUBRULE(this.selector)),
      });
      const close = this.CONSUME(T.CloseBracket);
      this.ACTION(() => {
        blankInBrackets ||= /\s/.test(
          `${text[open.startOffset + 1]}${text[close.startOffset - 1]}`,
        );
        steps.push(selectors.length > 1 ? step('union', selectors) : (selectors[0] as Selector));
      });
    });

    private selector = this.RULE(
      'selector',
      (): Selector =>
        this.OR<Selector>({
          ERR_MSG: A_SELECTOR,
          DEF: [
            { ALT: () => this.take(T.String, (token) => nameStep(readString(token, dialect))) },
            { ALT: () => this.take(T.Star, () => step('wildcard')) },
            { ALT: () => this.take(T.Bound, (token) => step('bound', holeAt(token))) },
            { ALT: () => this.SUBRULE(this.slice, { ARGS: [undefined] }) },
            {
              ALT: () => {
                const index = this.take(T.Number, readInteger);
                return (
                  this.OPTION(() => this.SUBRULE2(this.slice, { ARGS: [index] })) ??
                  indexStep(index)
                );
              },
            },
            {
              ALT: () => {
                this.CONSUME(T.Question);
                return this.SUBRULE(this.filter);
              },
            },
          ],
        }),
    );

    private slice = this.RULE('slice', (start: number | undefined): Selector => {
      this.CONSUME(T.Colon);
      const end = this.OPTION(() => this.take(T.Number, readInteger));
      const stride = this.OPTION2(() => {
        this.CONSUME2(T.Colon);
        return this.OPTION3(() => this.take(T.Number, readInteger, 2));
      });
      return step('slice', { start, end, stride: stride ?? 1 });
    });

    private filter = this.RULE('filter', (): Selector => {
      this.ACTION(() => filterDepth++);
      const condition = this.SUBRULE(this.disjunction);
      return this.ACTION(() => {
        filterDepth--;
        // What is left over explains a fault better than the type of what came before it.
        const next = this.LA(1);
        if (!/^[,\]]?$/.test(next.image)) refuse('an operator or the end of the filter', next);
        return step('filter', expect('logical', condition));
      });
    });

    private disjunction = this.RULE('disjunction', (): Operand => {
      const operands = this.separated(T.Or, this.conjunction);
      return this.ACTION(() => junction('or', operands));
    });

    private conjunction = this.RULE('conjunction', (): Operand => {
      const operands = this.separated(T.And, this.relation);
      return this.ACTION(() => junction('and', operands));
    });

    private relation = this.RULE('relation', (): Operand => {
      const not = this.OPTION(() => this.CONSUME(T.Not));
      const primary = this.SUBRULE(this.primary);
      const left = this.ACTION(() => (not ? negation(not, primary) : primary));
      const related = this.OPTION2(() => {
        const operator = this.LA(1);
        const right = this.SUBRULE(this.operatorAndOperand);
        return this.ACTION(() => relation(left, operator, right, dialect));
      });
      return related ?? left;
    });

    private operatorAndOperand = this.RULE(
      'operatorAndOperand',
      (): Operand =>
        this.OR<Operand>([
          {
            ALT: () => {
              this.CONSUME(T.Comparator);
              return this.SUBRULE(this.primary);
            },
          },
          {
            ALT: () => {
              this.CONSUME(T.Matches);
              return this.take(T.Pattern, (token) => operand(readPattern(token, dialect), token));
            },
          },
          {
            ALT: () => {
              this.CONSUME(T.In);
              return this.OR2({
                ERR_MSG: 'a list or a query',
                DEF: [
                  { ALT: () => this.SUBRULE(this.list) },
                  { ALT: () => this.SUBRULE2(this.primary) },
                ],
              });
            },
          },
        ]),
    );

    private primary = this.RULE(
      'primary',
      (): Operand =>
        this.OR<Operand>({
          ERR_MSG: AN_OPERAND,
          DEF: [
            { ALT: () => this.SUBRULE(this.query) },
            { ALT: () => this.SUBRULE(this.literal) },
            { ALT: () => this.SUBRULE(this.call) },
            {
              ALT: () => {
                const open = this.CONSUME(T.OpenParen);
                const inner = this.SUBRULE(this.disjunction);
                this.CONSUME(T.CloseParen);
                return this.ACTION(() => ({
                  ...operand(expect('logical', inner), open),
                  only: 'logical',
                }));
              },
            },
          ],
        }),
    );

    private query = this.RULE('query', (): Operand => {
      const steps: Step[] = [];
      const start = this.CONSUME(T.Start);
      blankInBrackets = false;
      this.SUBRULE(this.segments, { ARGS: [steps] });
      return this.ACTION(() => {
        const kind = steps.every((each) => each.kind === 'key' || each.kind === 'bound')
          ? 'singular'
          : 'query';
        const query = { kind, absolute: start.image === '$', steps } as Expression;
        return {
          ...operand(query, start),
          only: dialect.strict && blankInBrackets ? 'nodes' : undefined,
        };
      });
    });

    private call = this.RULE('call', (): Operand => {
      const name = this.CONSUME(T.FunctionName);
      this.CONSUME(T.OpenParen);
      const args = this.OPTION(() => this.separated(T.Comma, this.disjunction));
      this.CONSUME(T.CloseParen);
      return this.ACTION(() => call(name, args ?? [], dialect));
    });

    private list = this.RULE('list', (): Operand => {
      const open = this.CONSUME(T.OpenBracket);
      const items = this.OPTION(() => this.separated(T.Comma, this.literal));
      this.CONSUME(T.CloseBracket);
      return this.ACTION(() =>
        operand({ kind: 'list', operands: items?.map((item) => item.expression) ?? [] }, open),
      );
    });

    private literal = this.RULE('literal', (): Operand => {
      const first = this.LA(1);
      const value = this.OR<Expression>({
        ERR_MSG: 'a string, a number, true, false or null',
        DEF: [
          { ALT: () => this.take(T.String, (token) => literal(readString(token, dialect))) },
          { ALT: () => this.take(T.Number, readNumber) },
          { ALT: () => this.take(T.Keyword, (token) => literal(JSON.parse(token.image))) },
          {
            ALT: () =>
              this.take(T.Bound, (token) => ({ ...literal(holeAt(token)), kind: 'bound' })),
          },
        ],
      });
      return operand(value, first);
    });

    /** Consumes a token and converts it. Chevrotain wants each use of a type in a rule numbered. */
    private take<Result>(
      type: chevrotain.TokenType,
      read: (token: Token) => Result,
      use = 0,
    ): Result {
      const token = this.consume(use, type);
      return this.ACTION(() => read(token));
    }

    /** One or more of a rule, with a separator between them. */
    private separated(separator: chevrotain.TokenType, rule: chevrotain.ParserMethod<[], Operand>) {
      const operands = [this.SUBRULE(rule)];
      this.MANY(() => {
        this.CONSUME(separator);
        operands.push(this.SUBRULE2(rule));
      });
      return operands;
    }
  }

  return new PathParser();
}
