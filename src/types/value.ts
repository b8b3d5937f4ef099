// The type that a path finds in typed data.
import type { ChildOf } from './child.js';
import type {
  AfterStart,
  Chain,
  Nothing,
  Quoting,
  StepsOfKeys,
  StepsOfText,
  TooManyDots,
} from './steps.js';

/**
 * What `get` gives for a path on data of this type, with `undefined` where the value may be
 * missing. It is `unknown` unless the path is a literal one of names, indexes and wildcards.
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

type Present<Value> = Value extends undefined ? never : Value;

type FollowPath<Data, P> = unknown extends Data | P
  ? unknown
  : P extends string
    ? P extends '$' | '@'
      ? Data
      : P extends TooManyDots
        ? unknown
        : FollowText<Data, AfterStart<P>>
    : Follow<Data, StepsOfKeys<P extends number ? [P] : P>>;

/**
 * Goes from dot to dot, since the compiler remembers each piece that paths share; bench/types.ts
 * measures it. After a quote, only a dot that follows a bracket ends the piece.
 */
type FollowText<Value, Text> = Text extends `${infer Piece}.${infer Rest}`
  ? Piece extends Quoting
    ? FollowQuoted<Value, Text>
    : FollowText<FollowPiece<Value, Piece>, Rest>
  : FollowPiece<Value, Text>;

type FollowQuoted<Value, Text> = Text extends `${infer Piece}].${infer Rest}`
  ? FollowText<FollowPiece<Value, `${Piece}]`>, Rest>
  : FollowPiece<Value, Text>;

type FollowPiece<Value, Piece> = Piece extends string ? Follow<Value, StepsOfText<Piece>> : never;

type Follow<Value, Steps> = Steps extends Chain
  ? Follow<NotAny<ChildOf<Value, Steps['first']>>, Steps['rest']>
  : Steps extends Nothing
    ? Value
    : unknown;

/** Whether a path that inference follows can match several values; both answers where `*` may be a name. */
type HasWildcard<P> = P extends `${string}*${string}`
  ? P extends Quoting
    ? boolean
    : true
  : false;

/** What `update` passes on: a plain path's value even if it is missing, but otherwise only matches. */
export type UpdatedAt<Data, P> = HasWildcard<P> extends true ? MatchAt<Data, P> : ValueAt<Data, P>;

/** One row of `from`: a match, or an element of the list that a plain path names. */
export type RowAt<Data, P> = RowOf<MatchAt<Data, P>, HasWildcard<P>>;

type RowOf<Match, Several> = Several extends true
  ? Match
  : Match extends readonly (infer Row)[] | ReadonlySet<infer Row>
    ? Present<NotAny<Row>>
    : Match extends null
      ? never
      : unknown;
