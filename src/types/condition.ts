// The text of a filter to a tree of its comparisons with literals, as grammar/filter-parser.ts reads it.
// Any other test becomes `unknown`, and so does a whole filter that is too long to follow.
import type { AfterClosing } from './brackets.js';
import type { Blank, StepsOf } from './steps.js';
import type { Before, Holding, IsLiteral } from './text.js';

/** `@.a == 1`: the steps of the query, and the literal. */
export interface Equality<Steps = unknown, Literal = unknown> {
  steps: Steps;
  literal: Literal;
}

/** `!part`. */
export interface Not<Part = unknown> {
  not: Part;
}

/** `left && right`. The other operator is written with this one and `Not`. */
export interface Both<Left = unknown, Right = unknown> {
  left: Left;
  right: Right;
}

type Either<Left, Right> = Not<Both<Not<Left>, Not<Right>>>;

/** The condition of a step such as `[?@.a == 1]`; `unknown` for any other step. */
export type ConditionOf<Step> = Step extends `[?${infer Text}]`
  ? IsLiteral<Text> extends true
    ? Disjunction<Text, ''> extends [infer Condition, '']
      ? Condition
      : unknown
    : unknown
  : unknown;

/** A dot for each operator on the way to a test. Keeps the recursion far from the compiler's own limit. */
type MostOperators = '..........';

// Each of the next three gives a condition and the text after it, or `false` where it gives up.

type Disjunction<Text, Count extends string> =
  Conjunction<Text, Count> extends infer First
    ? First extends [infer Left, `||${infer More}`]
      ? Disjunction<More, `${Count}.`> extends [infer Right, infer Rest]
        ? [Either<Left, Right>, Rest]
        : false
      : First
    : never;

type Conjunction<Text, Count extends string> =
  Operand<Trimmed<Text>, Count> extends infer First
    ? First extends [infer Left, `&&${infer More}`]
      ? Conjunction<More, `${Count}.`> extends [infer Right, infer Rest]
        ? [Both<Left, Right>, Rest]
        : false
      : First
    : never;

type Operand<Text, Count extends string> = Count extends MostOperators
  ? false
  : Text extends `!${infer Negated}`
    ? Operand<Trimmed<Negated>, `${Count}.`> extends [infer Part, infer Rest]
      ? [Not<Part>, Rest]
      : false
    : Text extends `(${infer Inside}`
      ? Disjunction<Inside, `${Count}.`> extends [infer Group, `)${infer Rest}`]
        ? [Group, Trimmed<Rest>]
        : false
      : AfterTest<Text, '', []> extends infer Rest extends string
        ? Text extends `${infer Test}${Rest}`
          ? [ComparisonIn<Trimmed<Test>>, Rest]
          : false
        : false;

type Trimmed<Text> = Text extends `${Blank}${infer Rest}`
  ? Trimmed<Rest>
  : Text extends `${infer Front}${Blank}`
    ? Trimmed<Front>
    : Text;

/** The text from the end of a test on. `Calls` has a `(` for each call that is open. */
type AfterTest<Text, Calls extends string, Passed extends unknown[]> = Passed['length'] extends 32
  ? unknown
  : Text extends `${Unmarked<Text>}${infer Mark}${infer Rest}`
    ? Mark extends '[' | '/' | '"' | "'"
      ? AfterClosing<Rest, Mark> extends infer Later extends string
        ? AfterTest<Later, Calls, [...Passed, unknown]>
        : unknown
      : Mark extends '('
        ? AfterTest<Rest, `(${Calls}`, [...Passed, unknown]>
        : Calls extends `(${infer Outer}`
          ? AfterTest<Rest, Mark extends ')' ? Outer : Calls, [...Passed, unknown]>
          : `${Mark}${Rest}`
    : '';

/** The text before the first sign that opens something or may end a test. */
type Unmarked<Text> = BeforeEach<Text, `&|,()[/"'`> & string;

type BeforeEach<Text, Marks> = Marks extends `${infer Mark}${infer Others}`
  ? BeforeEach<Before<Text, Mark>, Others>
  : Text;

/** `!=` is tried first, since `!==` holds `==`. An operator inside a string leaves no literal beside it. */
type ComparisonIn<Test> =
  EqualityIn<Test, '!='> extends infer Found extends Equality ? Not<Found> : EqualityIn<Test, '=='>;

type EqualityIn<
  Test,
  Operator extends string,
> = Test extends `${infer Left}${Operator}${infer Rest}`
  ? EqualityOfSides<Trimmed<Left>, Trimmed<Rest extends `=${infer Right}` ? Right : Rest>>
  : unknown;

type EqualityOfSides<Left, Right> = Left extends `@${string}`
  ? EqualityOf<Left, LiteralIn<Right>>
  : EqualityOf<Right, LiteralIn<Left>>;

type EqualityOf<Query, Literal> = unknown extends Literal
  ? unknown
  : Query extends '@' | `@${'.' | '['}${string}`
    ? Equality<StepsOf<Query>, Literal>
    : unknown;

/** A number that JavaScript would spell in another way, such as `1.0`, is just `number`. */
type LiteralIn<Text> = Text extends `'${infer Inside}'` | `"${infer Inside}"`
  ? Inside extends Holding<'\\' | (Text extends `'${string}` ? "'" : '"')>
    ? unknown
    : Inside
  : Text extends `${infer Literal extends number | boolean | null}`
    ? Literal
    : unknown;
