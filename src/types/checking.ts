// The parameters of `stepwalk/typed`, which refuse a literal path that the data's type rules out.
//
// Each verdict is a member of an object type. Inside a generic function the compiler cannot choose
// among those objects, and then accepts what fits one of them, where it would refuse everything
// for a bare conditional type.
import type { ChildOf, KeysOf } from './child.js';
import type { Accepting, Completing, Offers } from './completion.js';
import type { Settling } from './generic-keys.js';
import type { Chain, KeyStep, Nothing, StepsOf } from './steps.js';
import type { IsNever } from './text.js';
import type { FollowPath, FunctionName, Present, TooManyCalls } from './value.js';

/** A parameter that takes a path unless the type rules it out, and offers its next segment. */
export type Checking<Data, P> = string extends P
  ? Completing<unknown, P>
  : Verdict<Data, P>['takes'];

/** `Checking` for each path of a list. */
export type CheckingList<Data, Paths> =
  IsNever<Paths> extends true ? Paths : ListVerdict<Data, Paths>['takes'];

/** `Checking` for each bare path of a spec. */
export type CheckingSpec<Data, S> = IsNever<S> extends true ? S : SpecVerdict<Data, S>['takes'];

/** What a compile error shows: the bad key, the keys that exist, the path and the data. */
export type NoSuchKey<Key, Keys, P, Data> =
  Offers<Data, P> | { readonly noSuchKey: Key } | { readonly keysThatExist: Keys };

/** It passes its arguments through `infer` for the reason that `Offers` does. */
type Verdict<Data, P> = [Data, P] extends [infer SameData, infer SameP]
  ? VerdictOn<SameData, SameP, [SameData] extends [never] ? never : FaultIn<SameData, SameP>>
  : never;

type VerdictOn<Data, P, Found> = [Found] extends [never]
  ? { takes: Accepting<P> | Offers<Data, P> }
  : [Found] extends [[infer Key, infer Keys]]
    ? { takes: NoSuchKey<Key, Keys, P, Data> }
    : // Only a generic call gets here, whose array of keys is not seen as a tuple.
      { takes: readonly unknown[] };

type ListVerdict<Data, Paths> = unknown extends Data | Paths
  ? { takes: Paths }
  : { takes: { readonly [At in keyof Paths]: Checking<Data, Paths[At]> } };

type SpecVerdict<Data, Entry> = unknown extends Data | Entry
  ? { takes: Entry }
  : [Entry] extends [string | number | readonly unknown[]]
    ? Verdict<Data, Entry>
    : Entry extends object
      ? string extends keyof Entry
        ? { takes: Entry }
        : Entry extends { readonly steps: readonly unknown[]; readonly singular: boolean }
          ? { takes: Entry }
          : { takes: { readonly [Name in keyof Entry]: SpecEntry<Data, Entry, Name> } }
      : Verdict<Data, Entry>;

/** A `field` or an extractor is known by the symbol that it keeps its type under. Its members are not paths. */
type SpecEntry<Data, S, Name extends keyof S> = keyof S extends string | number
  ? SpecVerdict<Data, S[Name]>['takes']
  : S[Name];

/** The first key that the type rules out, and the keys in its place; `never` if there is none. */
type FaultIn<Data, P> = P extends `${string})`
  ? FaultInCall<Data, P>
  : Fault<Data, Settling<Data, P>['wide']>;

/** Apart from `FaultIn`, since its pattern is built again for each function's name. */
type FaultInCall<Data, P> = P extends `${FunctionName}(${infer Argument})`
  ? Argument extends `${number | boolean | null}` | TooManyCalls
    ? never
    : FaultIn<Data, Argument>
  : Fault<Data, P>;

/** `FaultIn` for a path that is no call. The steps are taken one by one only after the result's type has failed. */
export type Fault<Data, P> = [Present<FollowPath<Data, P>>] extends [never]
  ? FaultAmong<Data, StepsOf<P>>
  : never;

type FaultAmong<Value, Steps> = Steps extends Chain
  ? ChildOf<Value, Steps['first']> extends infer Child
    ? [Present<Child>] extends [never]
      ? [Written<Steps['first']>, Listed<KeysOf<Value>>[0]]
      : FaultAmong<Child, Steps['rest']>
    : never
  : never;

/** Rebuilds a union, which an error would otherwise print as `keyof` and a type's name. */
type Listed<Key> = Key extends unknown ? [Key] : never;

type Written<Step> = Step extends KeyStep
  ? Step['name'] extends Nothing
    ? Step['key']
    : Step['name']
  : Step;
