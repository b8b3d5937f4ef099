// What an editor offers while a path is typed.
//
// An editor lists the string literals in a parameter's type. The text so far is inferred as `P`, so
// that type can hold just the ways to finish its last segment, however large the data's type is.
import type { OpenFilter } from './brackets.js';
import type { KeysOf } from './child.js';
import type { NotAName, TooManyDots } from './steps.js';
import type { Holding, IsLiteral, IsNever, IsUnion, SplitAtLast } from './text.js';
import type { FunctionName, LastStop, Stop, ValueAt } from './value.js';

/**
 * A parameter that takes any path `P`, and offers its next segment in an editor.
 *
 * @example const read = <const P extends Path>(path: Completing<User, P>) => get(user, path)
 */
export type Completing<Data, P> = string extends P ? P | AnyText : Accepting<P> | Offers<Data, P>;

/**
 * A parameter that takes a list of paths or a spec of type `Form`, and offers segments inside it. The
 * first branch is never taken, but `Given` is inferred from it.
 */
export type CompletingEach<Data, Given, Form> =
  IsNever<Given> extends true ? Given : Form | NotInferring<OffersIn<Data, Given>>;

/** Takes what `P` does, but is no string literal, so the editor does not offer the half-typed text. */
export type Accepting<P> = (P & UnlessText<P>['takes']) | AnyText;

/**
 * `AnyText` takes a string already, and an intersection with one makes the compiler list all its methods.
 * The answer is a member for the reason given in checking.ts.
 */
type UnlessText<P> = [P] extends [string] ? { takes: never } : { takes: Printable };

/** Takes every string. Unlike `string`, it does not absorb the literals in a union with it. */
type AnyText = string & Printable;

type Printable = { toString(): string };

/**
 * The paths that finish the last segment of `P`. Without the `infer`, the editor works out the variance of
 * every type below at each keystroke. Without `NotInferring`, each call searches all their branches for
 * something to infer. bench/types.ts measures both.
 */
export type Offers<Data, P> = [Data, P] extends [infer SameData, infer SameP]
  ? NotInferring<OffersFor<SameData, SameP>>
  : never;

/** Hides a type from inference, as `NoInfer` does from TypeScript 5.4 on. */
export type NotInferring<Type> = [Type] extends [infer Same] ? Same : never;

type OffersFor<Data, P> = unknown extends Data | P
  ? never
  : true extends IsUnion<P>
    ? never
    : P extends string
      ? IsLiteral<P> extends true
        ? OffersFrom<LastStop<Data, P>, Data, P>
        : never
      : P extends readonly [...infer Front, string]
        ? OffersForKeys<Front, KeysOf<ValueAt<Data, Front>>>
        : never;

/** Most paths end in a bare name, whose owner the walk for the result has found. */
type OffersFrom<Last, Data, Text extends string> =
  Last extends Stop<unknown, string>
    ? Text extends Holding<'('>
      ? OffersForText<Data, Text>
      : Last['piece'] extends Holding<'['>
        ? OffersForText<Data, Text>
        : OffersForName<Data, Text, Last['value'], Last['piece']>
    : Text extends TooManyDots
      ? never
      : OffersForText<Data, Text>;

type OffersForName<
  Data,
  Text extends string,
  Owner,
  Name extends string,
> = Text extends `${infer Done}${Name}`
  ? Names<Done, Fitting<KeysOf<Owner>, Name>> | Elements<Data, Text>
  : never;

type OffersForKeys<Front extends unknown[], Keys> = [Keys] extends [never]
  ? never
  : readonly [...Front, Keys];

type OffersIn<Data, Given> = unknown extends Data | Given
  ? never
  : Given extends readonly unknown[]
    ? { readonly [At in keyof Given]: Offers<Data, Given[At]> }
    : OffersInSpec<Data, Given>;

type OffersInSpec<Data, Entry> = Entry extends string | number | readonly unknown[]
  ? Offers<Data, Entry>
  : { readonly [Name in keyof Entry]: OffersInSpec<Data, Entry[Name]> };

type OffersForText<Data, Text> = Text extends `${infer Name extends FunctionName}(${infer Argument}`
  ? Argument extends `${infer Inside})`
    ? `${Name}(${OffersForPath<Data, Inside>})`
    : `${Name}(${OffersForPath<Data, Argument>}`
  : OffersForPath<Data, Text>;

type OffersForPath<Data, Text> =
  OpenFilter<Text> extends [infer List extends string, infer Condition]
    ? `${List}[?${OffersInFilter<Data, ValueAt<Data, `${List}[*]`>, Condition, []>}`
    : OffersAfter<Data, '', Text>;

/** Finishes the last query of a condition, in which `@` is an `Element`. Filters may nest four deep. */
type OffersInFilter<Root, Element, Condition, Around extends unknown[]> =
  OpenFilter<Condition> extends [infer Outer extends string, infer Inner]
    ? [Around['length'], LastQuery<Outer>] extends [0 | 1 | 2, [string, infer Query extends string]]
      ? `${Outer}[?${OffersInFilter<Root, ValueAt<StartOf<Query, Root, Element>, `${Query}[*]`>, Inner, [...Around, unknown]>}`
      : never
    : LastQuery<Condition> extends [infer Lead extends string, infer Query]
      ? Query extends Holding<' '>
        ? never
        : `${Lead}${OffersAfter<StartOf<Query, Root, Element>, '', Query>}`
      : never;

type StartOf<Query, Root, Element> = Query extends `$${string}` ? Root : Element;

/** The text before the last `@.` or `$.`, and the text from there on. */
type LastQuery<Text> =
  SplitAtLast<Text, '@.'> extends [infer Lead extends string, infer Query]
    ? SplitAtLast<Query, '$.'> extends [infer More extends string, infer FromRoot]
      ? [`${Lead}${More}`, FromRoot]
      : [Lead, Query]
    : SplitAtLast<Text, '$.'>;

/** Moves each piece that ends in a dot from `Text` to `Done`. */
type OffersAfter<Data, Done extends string, Text> = Text extends `${infer Piece}.${infer Rest}`
  ? OffersAfter<Data, `${Done}${Piece}.`, Rest>
  : Text extends `${infer Name}[${infer Open}`
    ? OffersInBrackets<Data, `${Done}${Name}`, Open, []>
    :
        | Names<Done, Fitting<KeysOf<ValueBefore<Data, Done>>, Text & string>>
        | Elements<Data, `${Done}${Text & string}`>;

/** Nearly every path that is compiled is finished. Offering it only longer names saves the compiler time. */
type Fitting<Keys, Name extends string> = Name extends Keys ? Keys & `${Name}${string}` : Keys;

/** `Open` is what follows an opening bracket after `Done`. */
type OffersInBrackets<
  Data,
  Done extends string,
  Open extends string,
  Passed extends unknown[],
> = Open extends `${infer Closed}[${infer Later}`
  ? Passed['length'] extends 64
    ? never
    : OffersInBrackets<Data, `${Done}[${Closed}`, Later, [...Passed, unknown]>
  : `${Done}${Bracketed<KeysOf<ValueBefore<Data, Done>>>}` | Elements<Data, `${Done}[${Open}`>;

type ValueBefore<Data, Done> = Done extends '' | '.'
  ? Data
  : ValueAt<Data, Done extends `${infer Path}.` ? Path : Done>;

/** The name of an array leads on to its elements, since few would think to type a bracket. */
type Elements<Data, Text extends string> =
  number extends KeysOf<ValueAt<Data, Text>> ? `${Text}${Bracketed<number>}` : never;

/** After a dot, each offer keeps that dot, or the editor would filter it out. */
type Names<Done extends string, Keys> = `${Done}${Done extends '' ? First<Keys> : AfterDot<Keys>}`;

type First<Key> = Key extends number | '$' | '@' | `${'/' | '#/'}${string}`
  ? Bracketed<Key>
  : AfterDot<Key>;

type AfterDot<Key> = Key extends NotAName | Holding<'.' | '['> | `${number | ''}:${string}`
  ? Bracketed<Key>
  : Key extends string
    ? IsLiteral<Key> extends true
      ? Key
      : never
    : number extends Key
      ? '0' | '*'
      : Bracketed<Key>;

type Bracketed<Key> = Key extends number
  ? number extends Key
    ? '[0]' | '[*]'
    : `[${Key}]`
  : Key extends Holding<'\\' | '\n' | '\r' | '\t'>
    ? never
    : Key extends Holding<"'">
      ? Key extends Holding<'"'>
        ? never
        : `["${Key}"]`
      : Key extends string
        ? IsLiteral<Key> extends true
          ? `['${Key}']`
          : never
        : never;
