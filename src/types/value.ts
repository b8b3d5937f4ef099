// The type that a path finds in typed data.
import type { FunctionTable } from '../engine/functions.js';
import type { ChildOf } from './child.js';
import type { FollowNarrowing } from './narrowing.js';
import type {
  AfterStart,
  Chain,
  KeyStep,
  Nothing,
  Quoting,
  StepsOf,
  StepsOfText,
  TooManyDots,
} from './steps.js';
import type { Holding } from './text.js';

/**
 * What `get` gives for a path on data of this type, with `undefined` where the value may be
 * missing. It is `unknown` unless the path is a literal one that types can follow.
 *
 * @example type City = ValueAt<User, 'address.city'>
 */
export type ValueAt<Data, P> =
  FollowPath<Data, P> extends infer Value
    ? // A path that the type does not have may still find a member that the type leaves out.
      Present<Value> extends never
      ? unknown
      : Value
    : never;

/**
 * The type of one match of a path, which is never `undefined`.
 *
 * @example type Title = MatchAt<Shop, 'books[*].title'>
 */
export type MatchAt<Data, P> = ValueAt<Data, P> extends infer Value ? Present<Value> : never;

/** A type as it is, except that `any` becomes `unknown`. */
export type NotAny<Value> = unknown extends Value ? unknown : Value;

/** A type without `undefined`. */
export type Present<Value> = Value extends undefined ? never : Value;

/** As `ValueAt`, but a path that the type rules out gives `undefined`. */
export type FollowPath<Data, P> = unknown extends P
  ? unknown
  : P extends unknown
    ? FollowFrom<LastStop<Data, P>, Data, P>
    : never;

type FollowFrom<Last, Data, P> =
  Last extends Stop<unknown, string>
    ? FollowPiece<Last['value'], Last['piece']>
    : P extends `${infer Name}(${infer Argument})`
      ? P extends TooManyCalls
        ? unknown
        : ResultOf<Data, Name, Argument>
      : unknown extends Data
        ? unknown
        : P extends Holding<'==' | '!='>
          ? NarrowedOrWhole<FollowNarrowing<Data, StepsOf<P>>, Data, StepsOf<P>>
          : Follow<Data, StepsOf<P>>;

/** Filters infer as wildcards do if narrowing would leave nothing, or has to wait for a type parameter. */
type NarrowedOrWhole<Narrowed, Data, Steps> = Steps extends { first: IsUseless<Narrowed>['takes'] }
  ? Follow<Data, Steps>
  : Narrowed;

/** Where this cannot be decided, `takes` accepts anything, for the reason given in checking.ts. */
type IsUseless<Narrowed> = [Narrowed] extends [undefined] ? { takes: unknown } : { takes: never };

/** The last piece of a path's text, and the value in which it is read. */
export interface Stop<Value, Piece> {
  value: Value;
  piece: Piece;
}

/**
 * Where a path stands before its last piece; `false` unless it is text that can be cut at its dots.
 * The result, the offers and the checks all start from here, so a path is walked only once.
 */
export type LastStop<Data, P> = unknown extends Data
  ? false
  : P extends '$' | '@' | `${string})` | Holding<'?'> | TooManyDots
    ? false
    : P extends string
      ? Walk<Data, AfterStart<P>>
      : false;

/** Calls inside one another, more deeply than the compiler could follow. */
export type TooManyCalls = `${string})))))`;

/** What a function gives, by its entry in the engine's table. */
type Given<Entry> = Entry extends { oneOf: readonly (infer Text)[] }
  ? Text
  : Entry extends { gives: readonly (infer Name extends keyof TypeByName)[] }
    ? TypeByName[Name]
    : unknown;

interface TypeByName {
  string: string;
  number: number;
}

/** The arguments for which a function is sure to give a value. */
interface SureArguments {
  length: string | readonly unknown[];
  lower: string;
  type: string | number | boolean | null | readonly unknown[];
}

type IsSure<Name, Data, Argument> = Name extends 'count' | 'sum'
  ? true
  : Name extends keyof SureArguments
    ? [ValueAt<Data, Argument>] extends [SureArguments[Name]]
      ? true
      : false
    : false;

/** The functions that can be a whole path. */
export type FunctionName = keyof {
  [Name in keyof FunctionTable as FunctionTable[Name] extends
    | { returns: 'logical' }
    | { takesKey: true }
    ? never
    : Name]: unknown;
};

/** `min`, `max` and `value` give one of their matches, and so depend on the data. */
type ResultOf<Data, Name, Argument> = Name extends 'min' | 'max'
  ? ExtremeAt<Data, Argument>
  : Name extends 'value'
    ? ValueAt<Data, Argument> | undefined
    : Name extends FunctionName
      ? Given<FunctionTable[Name]> | (IsSure<Name, Data, Argument> extends true ? never : undefined)
      : unknown;

/** The least or greatest match. `null` has no order, so it is never that. */
type ExtremeAt<Data, P> = Exclude<MatchAt<Data, P>, null> | undefined;

/**
 * Goes from dot to dot, since the compiler remembers each piece that paths share; bench/types.ts
 * measures it. After a quote, only a dot that follows a bracket ends the piece.
 */
type Walk<Value, Text> = Text extends `${infer Piece}.${infer Rest}`
  ? IsQuoting<Piece> extends true
    ? WalkQuoted<Value, Text>
    : Walk<FollowPiece<Value, Piece>, Rest>
  : Stop<Value, Text>;

type WalkQuoted<Value, Text> = Text extends `${infer Piece}].${infer Rest}`
  ? Walk<FollowPiece<Value, `${Piece}]`>, Rest>
  : Stop<Value, Text>;

type IsQuoting<Piece> = Piece extends Quoting ? true : false;

type FollowPiece<Value, Piece> = Piece extends string ? Follow<Value, StepsOfText<Piece>> : never;

/** What a list of steps finds. With its default arguments, `Chain` would be instantiated at each step. */
export type Follow<Value, Steps> =
  Steps extends Chain<unknown, unknown>
    ? Follow<ChildOf<Value, Steps['first']>, Steps['rest']>
    : Steps extends Nothing
      ? Value
      : unknown;

/** Whether a path can match several values; both answers where types cannot tell. */
type MatchesSeveral<P> =
  P extends Holding<'*' | '?' | ':' | ','>
    ? P extends Quoting | Holding<':'>
      ? SelectsSeveral<StepsOf<P>>
      : true
    : false;

type SelectsSeveral<Steps> = Steps extends Chain
  ? Steps['first'] extends KeyStep
    ? SelectsSeveral<Steps['rest']>
    : true
  : Steps extends Nothing
    ? false
    : boolean;

/** What `update` passes on: a plain path's value even if it is missing, but otherwise only matches. */
export type UpdatedAt<Data, P> =
  MatchesSeveral<P> extends true ? MatchAt<Data, P> : ValueAt<Data, P>;

/** One row of `from`: a match, or an element of the list that a plain path names. */
export type RowAt<Data, P> = RowOf<MatchAt<Data, P>, MatchesSeveral<P>>;

type RowOf<Match, Several> = Several extends true
  ? Match
  : // A Map is no list, though its type can fit that of a Set.
    Match extends { get: unknown; size: number }
    ? unknown
    : Match extends readonly (infer Row)[] | ReadonlySet<infer Row>
      ? Present<NotAny<Row>>
      : Match extends null
        ? never
        : unknown;
