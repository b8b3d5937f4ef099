// Follows a path whose filters leave out the members of a union that can never pass.
// A verdict is `true` or `false` where the type decides, and `boolean` where the data does.
import type { ChildOf, Primitive } from './child.js';
import type { Both, ConditionOf, Equality, Not } from './condition.js';
import type { Chain, Nothing } from './steps.js';
import type { IsLiteral, IsUnion } from './text.js';

/** As `Follow`, but each filter narrows what it selects. */
export type FollowNarrowing<Value, Steps> =
  Steps extends Chain<unknown, unknown>
    ? FollowNarrowing<Selected<ChildOf<Value, Steps['first']>, Steps['first']>, Steps['rest']>
    : Steps extends Nothing
      ? Value
      : unknown;

/** One type has nothing to narrow, and stays resolved even if it holds a type parameter. */
type Selected<Child, Step> = Step extends `[?${string}`
  ? true extends IsUnion<Exclude<Child, undefined>>
    ? Passing<Child, ConditionOf<Step>> | undefined
    : Child
  : Child;

type Passing<Member, Condition> = Member extends unknown
  ? true extends Verdict<Member, Condition>
    ? Member
    : never
  : never;

type Verdict<Member, Condition> =
  Condition extends Equality<unknown, unknown>
    ? Equals<FollowNarrowing<Member, Condition['steps']>, Condition['literal']>
    : Condition extends Not<unknown>
      ? Opposite<Verdict<Member, Condition['not']>>
      : Condition extends Both<unknown, unknown>
        ? And<Verdict<Member, Condition['left']>, Verdict<Member, Condition['right']>>
        : boolean;

type Opposite<Holds> = Holds extends true ? false : true;
type And<Left, Right> = Left extends true ? Right : false;

/** The verdict of `==`, for each member of `Value`. A bigint or an exact number may equal a number. */
type Equals<Value, Literal> = Value extends string
  ? Literal extends string
    ? SpelledAlike<`${Value}`, Literal>
    : MayBe<Value, Literal>
  : Value extends number
    ? Literal extends number
      ? SpelledAlike<`${Value}`, `${Literal}`>
      : MayBe<Value, Literal>
    : Value extends Exclude<Primitive, bigint>
      ? Value extends Literal
        ? true
        : MayBe<Value, Literal>
      : Literal extends number
        ? boolean
        : MayBe<Value, Literal>;

/** `{}` and `unknown` admit literals, and without `strictNullChecks` every type admits `null`. */
type MayBe<Value, Literal> = Literal extends Value ? boolean : false;

/** Compares texts, since an enum's member and its value have types that do not meet. */
type SpelledAlike<One extends string, Other extends string> = [
  IsLiteral<One>,
  IsLiteral<Other>,
] extends [true, true]
  ? One extends Other
    ? true
    : false
  : boolean;
