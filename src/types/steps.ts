// The type of a path to the types of its steps, as grammar/scanner.ts and grammar/names.ts read it.
import type { AfterSelectors } from './brackets.js';
import type { Cached, Holding, IsLiteral } from './text.js';

/** A plain step: what it reads in an object, an array and a Map. `Nothing` reads nothing there. */
export interface KeyStep<Name = unknown, Index = unknown, Key = unknown> {
  name: Name;
  index: Index;
  key: Key;
}

/** Not `undefined`, which without `strictNullChecks` would pass for every other type. */
export type Nothing = false;

/** The step that reads every child. */
export type Wildcard = '*';

/** A filter, a slice or a union of indexes, as it is written. It may read any child, or none. */
export type Selection = `[${string}`;

/** A list of steps, which ends in `Nothing`. It is cheaper to take apart than a tuple. */
export interface Chain<First = unknown, Rest = unknown> {
  first: First;
  rest: Rest;
}

/** The steps of a path in any form; `unknown` if inference does not follow it. */
export type StepsOf<P> = P extends string
  ? Cached<StepsOfString<P>>
  : StepsOfKeys<P extends number ? [P] : P>;

type StepsOfString<P extends string> = P extends '$' | '@'
  ? Nothing
  : P extends Holding<'?'> | TooManyDots
    ? StepsOfText<AfterStart<P>>
    : ScanPieces<AfterStart<P>, Nothing>;

/** The steps of the text after a dot; `unknown` if inference does not follow it. */
export type StepsOfText<Text extends string> = Scan<`.${Text}`, Nothing, ''>;

/** The steps of a tuple of keys; `unknown` for an array of any other form. */
export type StepsOfKeys<Keys> = RawKeySteps<Keys, Nothing, ''>;

/** A path's text without its `$` or `@` and the first dot. */
export type AfterStart<Text> = Text extends `${'$' | '@' | '.'}${string}`
  ? Text extends `${'$.' | '@.' | '.'}${infer Rest}`
    ? Rest
    : Text extends `${'$' | '@'}[${infer Rest}`
      ? `[${Rest}`
      : Text
  : Text;

/** Text in which a quoted name begins. */
export type Quoting = Holding<`['` | `["`>;

/** Text with more than `MostSteps` dots. */
export type TooManyDots = `${Times8<Times8<`${string}.`>>}${string}.${string}`;

/** A dot for each step that is followed. Keeps the recursion far from the compiler's own limit. */
type MostSteps = Times8<Times8<'.'>>;

type Times8<Text extends string> = `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;

/** Moves each step to the front of `Onto`. Steps are gathered last first, since a tuple is slow to grow. */
type Reversed<Steps, Onto> =
  Steps extends Chain<unknown, unknown>
    ? Reversed<Steps['rest'], Chain<Steps['first'], Onto>>
    : Onto;

/** What may stand around an operator. */
export type Blank = ' ' | '\t' | '\n' | '\r';
type Operator = '*' | '?' | '!' | '=' | '<' | '>' | '&' | '|' | '~' | '^';
type Punctuation = '\\' | ']' | '(' | ')' | "'" | '"' | ',';

/** Text that is not read as a name unless it is quoted. */
export type NotAName = '' | `-${bigint}` | Holding<Blank | Operator | Punctuation>;

/** The integer that a text spells in the one way JavaScript would. */
type IntegerIn<Text> = Text extends `${bigint}` & `${infer Integer extends number}`
  ? `${Integer}` extends Text
    ? Integer
    : Nothing
  : Nothing;

type IndexIn<Text extends string> =
  IsLiteral<Text> extends false ? number : Text extends `-${string}` ? Nothing : IntegerIn<Text>;

/** Goes from dot to dot while that is safe, since the compiler remembers each piece that paths share. */
type ScanPieces<Text, Passed> = Text extends `${infer Piece}.${infer Rest}`
  ? unknown extends StepsOfText<Piece>
    ? Joined<Passed, StepsOfText<Text>>
    : ScanPieces<Rest, Reversed<StepsOfText<Piece>, Passed>>
  : Joined<Passed, StepsOfText<Text & string>>;

type Joined<Passed, Steps> = unknown extends Steps
  ? unknown
  : InOrder<Reversed<Steps, Passed>, Nothing, ''>;

/** As `Reversed`, but `unknown` for more than `MostSteps`. */
type InOrder<Steps, Onto, Count extends string> =
  Steps extends Chain<unknown, unknown>
    ? Count extends MostSteps
      ? unknown
      : InOrder<Steps['rest'], Chain<Steps['first'], Onto>, `${Count}.`>
    : Onto;

type Scan<Text, Passed, Count extends string> = Text extends ''
  ? Reversed<Passed, Nothing>
  : Count extends MostSteps
    ? unknown
    : FirstSegment<Text> extends [infer Step extends KeyStep | Wildcard | Selection, infer Rest]
      ? Scan<Rest, Chain<Step, Passed>, `${Count}.`>
      : unknown;

/** The first step, and the text after it. */
type FirstSegment<Text> = Text extends `.${infer Rest}`
  ? Rest extends `[${string}`
    ? Bracketed<Rest>
    : Rest extends `${infer Head}.${infer Tail}`
      ? Dotted<Head, `.${Tail}`>
      : Dotted<Rest, ''>
  : Bracketed<Text>;

type Dotted<Head extends string, Tail extends string> = Head extends `${infer Name}[${infer Rest}`
  ? [BareNameStep<Name>, `[${Rest}${Tail}`]
  : [BareNameStep<Head>, Tail];

type Bracketed<Text> = Text extends `['${infer Name}']${infer Rest}`
  ? [QuotedNameStep<Name, "'">, Rest]
  : Text extends `["${infer Name}"]${infer Rest}`
    ? [QuotedNameStep<Name, '"'>, Rest]
    : Text extends `[${infer Selector}]${infer Rest}`
      ? Selector extends Holding<'?'>
        ? Filtered<Text, AfterSelectors<Text>>
        : [UnquotedStep<Selector>, Rest]
      : unknown;

type Filtered<Text, Rest> = Rest extends string
  ? Text extends `${infer Filter}${Rest}`
    ? [Filter, Rest]
    : unknown
  : unknown;

type Bound = number | '';

type UnquotedStep<Selector extends string> = Selector extends Wildcard
  ? Wildcard
  : Selector extends `${Bound}:${Bound}`
    ? `[${Selector}]`
    : Selector extends Holding<':' | ','>
      ? [IsLiteral<Selector>, Extract<Selector, Holding<'"' | "'">>] extends [true, never]
        ? `[${Selector}]`
        : unknown
      : IndexStep<Selector>;

type BareNameStep<Name extends string> =
  IsLiteral<Name> extends false
    ? unknown
    : Name extends Wildcard
      ? Wildcard
      : Name extends NotAName
        ? unknown
        : KeyStep<Name, IntegerIn<Name>, Name | (IntegerIn<Name> & number)>;

type QuotedNameStep<Name extends string, Quote extends string> =
  IsLiteral<Name> extends false
    ? unknown
    : Name extends Holding<Quote | '\\'>
      ? unknown
      : KeyStep<Name, Nothing, Name>;

/** Any number between brackets is an index or an error, so `items[${number}]` can be followed. */
type IndexStep<Text extends string> = [Text, `${number}`] extends [`${number}`, Text]
  ? 'name' extends Text
    ? unknown
    : KeyStep<Nothing, number, number>
  : IntegerIn<Text> extends Nothing
    ? unknown
    : KeyStep<Nothing, IntegerIn<Text>, IntegerIn<Text>>;

type RawKeySteps<Keys, Passed, Count extends string> = Keys extends readonly []
  ? Reversed<Passed, Nothing>
  : Count extends MostSteps
    ? unknown
    : Keys extends readonly [infer Key, ...infer Rest]
      ? unknown extends Key
        ? unknown
        : RawKeySteps<Rest, Chain<RawKeyStep<Key>, Passed>, `${Count}.`>
      : unknown;

type RawKeyStep<Key> = Key extends string | number
  ? KeyStep<`${Key}`, IndexIn<`${Key}`>, Key>
  : Key extends symbol
    ? KeyStep<Key, Nothing, Key>
    : // A type such as `{}` admits strings and numbers too.
      [Key] extends [object | bigint | boolean | null | undefined]
      ? KeyStep<Nothing, Nothing, Key>
      : KeyStep<string, number, unknown>;
