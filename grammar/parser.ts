// The Chevrotain rules for paths. With filter-parser.ts they define the language, and tests hold
// stepwalk.abnf to them. Chevrotain first runs each rule on dummy tokens to record the grammar; code
// inside `ACTION` is skipped then, and runs only in a real parse.

import type { IToken } from 'chevrotain';
import { allowExtension, type Dialect } from './dialect.js';
import { Fault } from './fault.js';
import { defineFilterParser, type ParseState } from './filter-parser.js';
import { indexStep, nameStep } from './names.js';
import { type Expected, refuse, refusingProvider } from './refusals.js';
import type { Call } from './steps.js';
import { climbs, type Selector, type Step, step } from './steps.js';
import { holeAt, readInteger, readName, readString, readValueName } from './terminals.js';
import type { Token, Tokenizer } from './tokens.js';
import type { Operand } from './typing.js';
import { call, query, wholeCall } from './typing.js';

export interface Parser {
  /** Throws a `Fault`. A condition comes back as one filter step. */
  parse(text: string, tokens: IToken[], dialect: Dialect): Step[];
}

/** Refuses a blank between a dot and the token after it. */
function expectAttached(dot: Token, next: Token): void {
  const end = dot.startOffset + dot.image.length;
  if (next.image && next.startOffset !== end) {
    throw new Fault(`Expected a name directly after '${dot.image}', but found a blank`, end);
  }
}

/** The step for `^` or `~`, to follow `steps`. */
function upwardStep(
  { image, startOffset }: Token,
  next: Token,
  steps: Step[],
  state: ParseState,
): Step {
  const leavesRow = steps.length === 0 && state.mayClimb === steps;
  if (state.filterDepth > 0 && !leavesRow && !climbs(steps))
    throw new Fault(`A filter cannot use '${image}'`, startOffset);
  if (state.isCall) throw new Fault(`A call's query cannot use '${image}'`, startOffset);
  allowExtension(state.dialect, `'${image}'`, startOffset);
  const goesOn = state.filterDepth > 0 ? /^[.[^~]/.test(next.image) : next.image !== '';
  if (image === '~' && goesOn) refuse('afterOwnKey', next, state.text);
  return step(image === '^' ? 'parent' : 'own-key', { offset: startOffset, climbs: leavesRow });
}

/** Builds the parser. `validate` runs Chevrotain's checks of the grammar, which only a test needs. */
export function buildParser({ types: T }: Tokenizer, validate = false): Parser {
  // Filled by `parse`. While Chevrotain records the rules, nothing reads it.
  const state = {} as ParseState;

  class PathParser extends defineFilterParser(T, state) {
    constructor() {
      super(T, {
        maxLookahead: 1,
        skipValidations: !validate,
        errorMessageProvider: refusingProvider(state),
      });
      this.performSelfAnalysis();
    }

    parse(text: string, tokens: IToken[], dialect: Dialect): Step[] {
      state.text = text;
      state.dialect = dialect;
      state.filterDepth = 0;
      this.input = tokens;
      const isPath = dialect.rule === 'path';
      state.isCall = isPath && tokens[0]?.tokenType === T.FunctionName;
      const steps = state.isCall
        ? [wholeCall(this.outerCall(), dialect)]
        : isPath
          ? this.path()
          : [this.filter()];
      const next = this.LA(1);
      if (next.image)
        refuse(state.isCall ? 'afterCall' : isPath ? 'step' : 'afterRelation', next, text);
      return steps;
    }

    /** A call outside any filter. Its arguments are paths, literals and other such calls. */
    private outerCall = this.RULE('outerCall', (): Operand => {
      const name = this.CONSUME(T.FunctionName);
      this.CONSUME(T.OpenParen);
      const args = this.OPTION(() => this.separated(T.Comma, this.argument));
      this.CONSUME(T.CloseParen);
      return this.ACTION(() => {
        const operand = call(name, args ?? [], state.dialect);
        if (!(operand.expression as Call).custom && state.dialect.builtIns[name.image]?.takesKey)
          throw new Fault(
            `${name.image}() can stand only in a filter; a row's key is @~`,
            name.startOffset,
          );
        return operand;
      });
    });

    private argument = this.RULE(
      'argument',
      (): Operand =>
        this.OR<Operand>({
          ERR_MSG: 'argument' satisfies Expected,
          DEF: [
            { ALT: () => this.SUBRULE(this.outerCall) },
            { ALT: () => this.SUBRULE(this.literal) },
            {
              ALT: () => {
                const offset = this.LA(1).startOffset;
                const steps = this.SUBRULE(this.path);
                return this.ACTION(() => ({ expression: query(steps, false), offset }));
              },
            },
          ],
        }),
    );

    private path = this.RULE('path', (): Step[] => {
      const steps: Step[] = [];
      this.OR({
        ERR_MSG: 'start' satisfies Expected,
        DEF: [
          {
            ALT: () =>
              this.take(T.Start, ({ image }) => {
                state.mayClimb = image === '@' ? steps : undefined;
              }),
          },
          { ALT: () => this.SUBRULE(this.shorthand, { ARGS: [steps, true] }) },
          { ALT: () => this.SUBRULE(this.segment, { ARGS: [steps] }) },
        ],
      });
      this.SUBRULE(this.segments, { ARGS: [steps] });
      return steps;
    });

    segments = this.RULE('segments', (steps: Step[]): void => {
      this.MANY(() => {
        this.OR([
          { ALT: () => this.SUBRULE(this.segment, { ARGS: [steps] }) },
          {
            ALT: () => {
              const sign = this.CONSUME(T.Upward);
              this.ACTION(() => steps.push(upwardStep(sign, this.LA(1), steps, state)));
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
                allowExtension(state.dialect, "'.' before '['", dots.startOffset);
            });
            this.OR2({
              ERR_MSG: 'afterDot' satisfies Expected,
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
        const place = first ? 'first' : state.filterDepth > 0 ? 'filter' : 'later';
        steps.push(token.image === '*' ? step('wildcard') : readName(token, place, state.dialect));
      });
    });

    private brackets = this.RULE('brackets', (steps: Step[]): void => {
      const selectors: Selector[] = [];
      const open = this.CONSUME(T.OpenBracket);
      this.AT_LEAST_ONE_SEP({
        SEP: T.Comma,
        ERR_MSG: 'selector' satisfies Expected,
        DEF: () => selectors.push(this.SUBRULE(this.selector)),
      });
      const close = this.CONSUME(T.CloseBracket);
      this.ACTION(() => {
        state.blankInBrackets ||= /\s/.test(
          `${state.text[open.startOffset + 1]}${state.text[close.startOffset - 1]}`,
        );
        steps.push(selectors.length > 1 ? step('union', selectors) : (selectors[0] as Selector));
      });
    });

    private selector = this.RULE(
      'selector',
      (): Selector =>
        this.OR<Selector>({
          ERR_MSG: 'selector' satisfies Expected,
          DEF: [
            {
              ALT: () => this.take(T.String, (token) => nameStep(readString(token, state.dialect))),
            },
            { ALT: () => this.take(T.Star, () => step('wildcard')) },
            {
              ALT: () => this.take(T.Bound, (token) => step('bound', holeAt(token, state.dialect))),
            },
            {
              ALT: () =>
                this.take(T.NamedValue, (token) =>
                  step('bound', readValueName(token, state.dialect)),
                ),
            },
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
  }

  return new PathParser();
}
