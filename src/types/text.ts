// Questions about the type of a piece of text.

/** Text that has `Part` somewhere in it. */
export type Holding<Part extends string> = `${string}${Part}${string}`;

/** False for `string` and for patterns such as `a${string}`, which make an index signature. */
export type IsLiteral<Name extends PropertyKey> =
  Record<never, never> extends { [Key in Name]: 0 } ? false : true;

/** The text before the first `Mark`, or all of it. */
export type Before<Text, Mark extends string> = Text extends `${infer Head}${Mark}${string}`
  ? Head
  : Text;

/** The text before the last `Mark`, and the text from there on; `false` if there is no mark. */
export type SplitAtLast<
  Text,
  Mark extends string,
  Lead extends string = '',
> = Text extends `${infer Head}${Mark}${infer Rest}`
  ? Rest extends Holding<Mark>
    ? SplitAtLast<Rest, Mark, `${Lead}${Head}${Mark}`>
    : [`${Lead}${Head}`, `${Mark}${Rest}`]
  : false;

/**
 * A type as it is, except that `any` becomes `unknown`. The compiler remembers a type that is an
 * argument, but works out anew one that is a whole branch, or is for one member of a union.
 */
export type Cached<Type> = unknown extends Type ? unknown : Type;

/** Whether a type has more than one member. */
export type IsUnion<Each, All = Each> = Each extends unknown
  ? [All] extends [Each]
    ? false
    : true
  : never;

/** Whether a type is `never`. Unlike the test written in place, it does not narrow the type in a branch. */
export type IsNever<Type> = [Type] extends [never] ? true : false;
