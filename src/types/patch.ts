// Completion and checks for the JSON Pointers of a patch. Each is read as the array of its keys.
import type { Fault, NoSuchKey } from './checking.js';
import type { KeysOf } from './child.js';
import type { Accepting, NotInferring } from './completion.js';
import type { Storable } from './slot.js';
import type { IsLiteral, IsNever, SplitAtLast } from './text.js';
import type { ValueAt } from './value.js';

/**
 * A parameter that takes any list of `Valid` operations, and offers the next key in each pointer. `Given`
 * may hold invalid ones, since an operation that is being typed has no value yet.
 */
export type CompletingPatch<Data, Given, Valid> =
  IsNever<Given> extends true
    ? Given
    : readonly Valid[] | NotInferring<OffersInPatch<Data, Given, Valid>>;

/** As `CompletingPatch`, but it refuses a pointer or a value that the type rules out. */
export type CheckingPatch<Data, Given, Valid> =
  IsNever<Given> extends true ? Given : PatchVerdict<Data, Given, Valid>['takes'];

type OffersInPatch<Data, Given, Valid> = unknown extends Data | Given
  ? never
  : { readonly [At in keyof Given]: OffersInOperation<Data, Given[At]> & Valid };

type OffersInOperation<Data, Operation> = {
  readonly [Name in keyof Operation]: Name extends 'path' | 'from'
    ? OffersForPointer<Data, Operation[Name]>
    : Operation[Name];
};

type OffersForPointer<Data, Pointer> = unknown extends Pointer
  ? never
  : Pointer extends ''
    ? `/${Token<KeysOf<Data>>}`
    : KeysIn<Data, Pointer> extends unknown[]
      ? SplitAtLast<Pointer, '/'> extends [infer Head extends string, string]
        ? `${Head}/${Token<KeysOf<ValueAt<Data, KeysIn<Data, Head>>>>}`
        : never
      : never;

type Token<Key> = Key extends string
  ? IsLiteral<Key> extends true
    ? Replaced<Replaced<Key, '~', '~0'>, '/', '~1'>
    : never
  : Key extends number
    ? number extends Key
      ? '0' | '-'
      : `${Key}`
    : never;

type Replaced<
  Text extends string,
  Old extends string,
  New extends string,
  Done extends string = '',
> = Text extends `${infer Head}${Old}${infer Rest}`
  ? Replaced<Rest, Old, New, `${Done}${Head}${New}`>
  : `${Done}${Text}`;

/** The keys of a literal pointer; `unknown` for any other. */
type KeysIn<Data, Pointer, Keys extends unknown[] = []> = Pointer extends ''
  ? Keys
  : [Keys['length'], IsLiteral<Pointer & string>] extends [64, boolean] | [number, false]
    ? unknown
    : Pointer extends `/${infer First}/${infer Rest}`
      ? KeysIn<Data, `/${Rest}`, [...Keys, KeyFor<Data, Keys, First>]>
      : Pointer extends `/${infer Last}`
        ? [...Keys, KeyFor<Data, Keys, Last>]
        : unknown;

/** In an array, `-` stands for an element. Digits may mean a number in a Map. */
type KeyFor<Data, Before, Text extends string> = Text extends '-'
  ? number extends KeysOf<ValueAt<Data, Before>>
    ? number
    : Text
  : Text extends `${infer Digits extends number}`
    ? ValueAt<Data, Before> extends ReadonlyMap<number, unknown> | null | undefined
      ? Digits
      : Text
    : Replaced<Replaced<Text, '~1', '/'>, '~0', '~'>;

type PatchVerdict<Data, Given, Valid> = unknown extends Data | Given
  ? Unchecked<Valid>
  : { takes: { readonly [At in keyof Given]: CheckingOperation<Data, Given[At], Valid> } };

type Unchecked<Valid> = { takes: readonly Valid[] };

type CheckingOperation<Data, Operation, Valid> = Operation extends Valid
  ? CheckingMembers<Data, Operation>
  : OffersInOperation<Data, Operation> & Valid;

type CheckingMembers<Data, Operation> = {
  readonly [Name in keyof Operation]: Name extends 'path' | 'from'
    ? CheckingPointer<Data, Operation[Name]>
    : Name extends 'value'
      ? Storable<Data, KeysIn<Data, Operation['path' & keyof Operation]>>
      : Operation[Name];
};

type CheckingPointer<Data, Pointer> = [Fault<Data, KeysIn<Data, Pointer>>] extends [never]
  ? Accepting<Pointer> | OffersForPointer<Data, Pointer>
  : Fault<Data, KeysIn<Data, Pointer>> extends [infer Key, infer Keys]
    ? NoSuchKeyInPointer<Key, Keys, Pointer, Data>
    : never;

/** What a compile error shows, as `NoSuchKey` does for a path. */
type NoSuchKeyInPointer<Key, Keys, Pointer, Data> =
  OffersForPointer<Data, Pointer> | NoSuchKey<Key, Keys, never, unknown>;
