// The type that a path finds in typed data.
import type { ChildOf } from './child.js';
import type { StepsOf } from './steps.js';

/**
 * What `get` gives for a path on data of this type, with `undefined` where the value may be
 * missing. It is `unknown` unless the path is a literal one of names, indexes and wildcards.
 *
 * @example type City = ValueAt<User, 'address.city'>
 */
export type ValueAt<Data, P> = unknown extends P ? unknown : Follow<Data, StepsOf<P>>;

/**
 * The type of one match of a path, which is never `undefined`.
 *
 * @example type Title = MatchAt<Shop, 'books[*].title'>
 */
export type MatchAt<Data, P> =
  ValueAt<Data, P> extends infer Value ? (Value extends undefined ? never : Value) : never;

/** A type as it is, except that `any` becomes `unknown`. */
export type NotAny<Value> = unknown extends Value ? unknown : Value;

type Follow<Value, Steps> = unknown extends Value
  ? unknown
  : Steps extends [infer Step, ...infer Rest]
    ? Follow<ChildOf<Value, Step>, Rest>
    : Steps extends []
      ? // A path that the type does not have may still find a member that the type leaves out.
        [Value] extends [undefined]
        ? unknown
        : Value
      : unknown;
