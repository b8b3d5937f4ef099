// The Chevrotain rules for the condition of a filter. parser.ts adds the rules for paths to them.

import * as chevrotain from 'chevrotain';
import type { Dialect } from './dialect.js';
import { type Expected, refuse } from './refusals.js';
import { type Expression, literal, type Selector, type Step, step } from './steps.js';
import { holeAt, readNumber, readPattern, readString, readValueName } from './terminals.js';
import type { Token, Tokenizer } from './tokens.js';
import { call, expect, junction, negation, type Operand, query, relation } from './typing.js';

/** What the rules know about the text being parsed. */
export interface ParseState {
  text: string;
  dialect: Dialect;
  filterDepth: number;
  /** Whether the current query has a blank as in `@[ 0 ]`. In strict mode, it cannot then be compared. */
  blankInBrackets: boolean;
  /** Whether the path is a call. */
  isCall: boolean;
  /** The steps of the path, or of the query in a row's condition, that started with `@`. */
  mayClimb: readonly Step[] | undefined;
}

export interface FilterParser extends chevrotain.EmbeddedActionsParser {
  readonly filter: chevrotain.ParserMethod<[], Selector>;
  readonly literal: chevrotain.ParserMethod<[], Operand>;
  separated(separator: chevrotain.TokenType, rule: chevrotain.ParserMethod<[], Operand>): Operand[];
  take<Result>(type: chevrotain.TokenType, read: (token: Token) => Result, use?: number): Result;
}

const ENDS_RELATION = /^(?:&&|\|\||[,)\]])?$/;

function operand(expression: Expression, token: Token): Operand {
  return { expression, offset: token.startOffset };
}

/**
 * Chevrotain wants all rules on one object, so these are a base class that parser.ts extends. The
 * subclass supplies `segments`, the rule for the steps of a query.
 */
export function defineFilterParser(
  T: Tokenizer['types'],
  state: ParseState,
): abstract new (
  types: Tokenizer['types'],
  config: chevrotain.IParserConfig,
) => FilterParser {
  abstract class FilterRules extends chevrotain.EmbeddedActionsParser {
    abstract readonly segments: chevrotain.ParserMethod<[Step[]], void>;

    filter = this.RULE('filter', (): Selector => {
      this.ACTION(() => state.filterDepth++);
      const condition = this.SUBRULE(this.disjunction);
      return this.ACTION(() => {
        state.filterDepth--;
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
      const operator = this.LA(1);
      const right = this.OPTION2(() => this.SUBRULE(this.operatorAndOperand));
      return this.ACTION(() => {
        // This comes before the type checks, so that `1 + 2` is blamed on its `+` and not on its `1`.
        const next = this.LA(1);
        if (!ENDS_RELATION.test(next.image))
          refuse(right ? 'afterRelation' : 'afterOperand', next, state.text);
        const left = not ? negation(not, primary) : primary;
        return right ? relation(left, operator, right, state.dialect) : left;
      });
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
              return this.take(T.Pattern, (token) =>
                operand(readPattern(token, state.dialect), token),
              );
            },
          },
          {
            ALT: () => {
              this.CONSUME(T.In);
              return this.OR2({
                ERR_MSG: 'afterIn' satisfies Expected,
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
          ERR_MSG: 'operand' satisfies Expected,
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
      const outer = state.mayClimb;
      this.ACTION(() => {
        const testsRow = state.dialect.rule === 'condition' && state.filterDepth === 1;
        state.mayClimb = testsRow && start.image === '@' ? steps : undefined;
        state.blankInBrackets = false;
      });
      this.SUBRULE(this.segments, { ARGS: [steps] });
      return this.ACTION(() => {
        state.mayClimb = outer;
        return {
          ...operand(query(steps, start.image === '$'), start),
          only: state.dialect.strict && state.blankInBrackets ? 'nodes' : undefined,
        };
      });
    });

    private call = this.RULE('call', (): Operand => {
      const name = this.CONSUME(T.FunctionName);
      this.CONSUME(T.OpenParen);
      const args = this.OPTION(() => this.separated(T.Comma, this.disjunction));
      this.CONSUME(T.CloseParen);
      return this.ACTION(() => call(name, args ?? [], state.dialect));
    });

    private list = this.RULE('list', (): Operand => {
      const open = this.CONSUME(T.OpenBracket);
      const items = this.OPTION(() => this.separated(T.Comma, this.literal));
      this.CONSUME(T.CloseBracket);
      return this.ACTION(() =>
        operand({ kind: 'list', operands: items?.map((item) => item.expression) ?? [] }, open),
      );
    });

    literal = this.RULE('literal', (): Operand => {
      const first = this.LA(1);
      const value = this.OR<Expression>({
        ERR_MSG: 'literal' satisfies Expected,
        DEF: [
          { ALT: () => this.take(T.String, (token) => literal(readString(token, state.dialect))) },
          { ALT: () => this.take(T.Number, readNumber) },
          { ALT: () => this.take(T.Keyword, (token) => literal(JSON.parse(token.image))) },
          {
            ALT: () =>
              this.take(T.Bound, (token) => ({
                ...literal(holeAt(token, state.dialect)),
                kind: 'bound',
              })),
          },
          {
            ALT: () =>
              this.take(T.NamedValue, (token) => ({
                ...literal(readValueName(token, state.dialect)),
                kind: 'bound',
              })),
          },
        ],
      });
      return operand(value, first);
    });

    /** Consumes a token and converts it. If a rule takes one type twice, `use` tells the two apart. */
    take<Result>(type: chevrotain.TokenType, read: (token: Token) => Result, use = 0): Result {
      const token = this.consume(use, type);
      return this.ACTION(() => read(token));
    }

    /** One or more of a rule, with a separator between them. */
    separated(separator: chevrotain.TokenType, rule: chevrotain.ParserMethod<[], Operand>) {
      const operands = [this.SUBRULE(rule)];
      this.MANY(() => {
        this.CONSUME(separator);
        operands.push(this.SUBRULE2(rule));
      });
      return operands;
    }
  }

  return FilterRules;
}
