// The data model of src/model/ as types: what one step finds in a value.
import type { KeyStep, Nothing } from './steps.js';
import type { Cached, IsLiteral } from './text.js';

/**
 * What a step finds in each member of a union: `undefined` where there may be nothing, and
 * `unknown`, which absorbs the rest, where the type cannot tell.
 */
export type ChildOf<Value, Step> = Value extends Primitive
  ? undefined
  : Cached<ChildIn<Value, Step>>;

type ChildIn<Value, Step> = Value extends readonly unknown[]
  ? ElementOf<Value, Step extends KeyStep ? Step['index'] : number>
  : KindOf<Value> extends 'object'
    ? Step extends KeyStep<unknown, unknown, unknown>
      ? MemberOf<Value, Step['name'], KeyOf<Value>>
      : EveryMemberOf<Value>
    : Value extends Pairs
      ? InPairs<Value, Step extends KeyStep ? Step['name'] : string>
      : InMap<Value, Step extends KeyStep ? Step['key'] : unknown>;

/** The compiler lists the keys again for each `keyof`, but remembers a conditional type. */
export type KeyOf<Owner> = [Owner] extends [unknown] ? keyof Owner : never;

/** The keys that a type lists: an object's names, a Map's keys, and `number` for an array. */
export type KeysOf<Value> = Value extends Primitive
  ? never
  : Value extends readonly unknown[]
    ? number
    : KindOf<Value> extends 'object'
      ? Cached<NamesOf<Value>>
      : Value extends ReadonlyMap<infer Key, unknown>
        ? Spelled<Key>
        : Value extends Pairs
          ? string
          : never;

/** Leaves out functions, which are mostly methods. An index signature would hide the other names. */
type NamesOf<Owner> = string extends KeyOf<Owner> ? DataNames<Listed<Owner>> : DataNames<Owner>;

type Listed<Owner> = { [Key in keyof Owner as string extends Key ? never : Key]: Owner[Key] };

/** Most types hold no function, and need no test of each key; bench/types.ts measures it. */
type DataNames<Owner> =
  MayBeCallable<Owner[KeyOf<Owner>]> extends false
    ? Spelling<KeyOf<Owner>>
    : DataName<Owner, keyof Owner>;

/** Most keys are all strings, and need no intersection. */
type Spelling<Keys> = [Keys] extends [string] ? `${Keys}` : `${Keys & (string | number)}`;

type MayBeCallable<Member> = unknown extends Member ? true : Member extends Callable ? true : false;

type DataName<Owner, Key extends keyof Owner> = Key extends string | number
  ? unknown extends Owner[Key]
    ? `${Key}`
    : Owner[Key] extends Callable
      ? never
      : `${Key}`
  : never;

/** A type of its own that ignores the step, so that the compiler caches it for each value type. */
export type KindOf<Value> =
  Value extends Map<unknown, unknown>
    ? 'other'
    : Value extends ReadonlyMap<unknown, unknown> | Pairs | Leaf
      ? 'other'
      : 'object';

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;
// biome-ignore lint/complexity/noBannedTypes: no signature covers classes and `constructor` too
export type Callable = Function;

type Leaf =
  | Callable
  | typeof String.prototype
  | Date
  | RegExp
  | ReadonlySet<unknown>
  | WeakSet<object>
  | WeakMap<object, unknown>
  | Promise<unknown>
  | Generator
  | ArrayBufferLike
  | ArrayBufferView;

/**
 * Headers, URLSearchParams or FormData, whose declarations a program may lack. Test for it before
 * `ReadonlyMap`, which URLSearchParams also fits.
 */
export interface Pairs {
  append(name: string, value: string): void;
  delete(name: string): void;
  get(name: string): unknown;
  has(name: string): boolean;
  set(name: string, value: string): void;
  forEach: Callable;
}

/** The value of one pair: text or, in FormData, a File. */
export type PairValue<List extends Pairs> = Exclude<ReturnType<List['get']>, null>;

type InPairs<List extends Pairs, Name> = Name extends string
  ? Name extends 'size' & keyof List
    ? List[Name]
    : PairValue<List> | Repeated<List, Name> | undefined
  : undefined;

/** Headers, which has no `getAll`, joins the values of every name but one. */
type Repeated<List extends Pairs, Name extends string> = 'getAll' extends keyof List
  ? readonly PairValue<List>[]
  : 'set-cookie' extends Lowercase<Name>
    ? readonly string[]
    : never;

type ElementOf<List extends readonly unknown[], Index> = Index extends number
  ? `${Index}` extends `-${infer Count extends number}`
    ? FromEnd<List, Count, [unknown]>
    : `${Index}` extends keyof List
      ? List[Index] | (number extends Index ? undefined : never)
      : List[Index] | undefined
  : undefined;

/** Counts back through a tuple's fixed end, for a few places; past that, any element may be meant. */
type FromEnd<
  List extends readonly unknown[],
  Count,
  Passed extends unknown[],
> = List extends readonly [...infer Front, infer Last]
  ? Passed['length'] extends Count
    ? Last
    : Passed['length'] extends 16
      ? Front[number] | undefined
      : FromEnd<Front, Count, [...Passed, unknown]>
  : List[number] | undefined;

/** `Map` comes first because matching it with `ReadonlyMap` compares every method. */
type InMap<Value, Wanted> =
  Value extends Map<infer Key, infer Entry>
    ? EntryOf<Key, Entry, Wanted>
    : Value extends ReadonlyMap<infer Key, infer Entry>
      ? EntryOf<Key, Entry, Wanted>
      : undefined;

type EntryOf<Key, Entry, Wanted> = (Key & Wanted) | (Spelled<Key> & Spelled<Wanted>) extends never
  ? undefined
  : Entry | undefined;

/** An enum's member and its value are one key, though their types do not intersect. */
type Spelled<Key> = Key extends string
  ? `${Key}`
  : Key extends number
    ? `${Key}` extends `${infer Plain extends number}`
      ? Plain
      : number
    : Key;

type MemberOf<Owner, Name, Keys extends keyof Owner> = Name extends Keys
  ? DeclaredMember<Owner, Name>
  : Name extends Nothing
    ? // An index reads nothing in an object, but a type such as `ArrayLike` admits arrays.
      never[] extends Owner
      ? unknown
      : undefined
    : Name extends keyof ByName<Owner>
      ? DeclaredMember<ByName<Owner>, Name>
      : Name & (Keys | keyof ByName<Owner>) extends never
        ? Undeclared<Owner>
        : unknown;

/** The same members, with keys that are numbers or enums spelled as the names they are. */
export type ByName<Owner> = {
  [Key in keyof Owner as Key extends string | number ? `${Key}` : Key]: Owner[Key];
};

type DeclaredMember<Owner, Name extends keyof Owner> =
  Owner extends Having<Name>
    ? NoMethod<Owner[Name]> | Inherited<Owner, Name>
    : (string extends KeyOf<Owner> ? Owner[Name] : NoMethod<Owner[Name]>) | undefined;

/** An object that surely has a name. Every type seems to have the names of `Object.prototype`. */
type Having<Name extends PropertyKey> = Name extends keyof typeof Object.prototype
  ? never
  : IsLiteral<Name> extends true
    ? { [Key in Name]: unknown }
    : never;

/** A type does not tell a method, which is never found, from a property that holds a function. */
type NoMethod<Member> = Member extends Callable ? unknown : Member;

/** Adds `undefined` for the data that built-in prototypes hold, which types show as members. */
type Inherited<Owner, Name> = Name extends 'name' | 'message'
  ? keyof Error extends keyof Owner
    ? undefined
    : never
  : Name extends 'length'
    ? never[] extends Owner
      ? undefined
      : never
    : never;

type EveryMemberOf<Owner> = Owner[Exclude<keyof Owner, symbol>] | Undeclared<Owner>;

/**
 * What an unlisted name finds: nothing, unless the type has private members or, like `object`,
 * lists none.
 */
type Undeclared<Owner> = [keyof Owner] extends [never]
  ? unknown
  : { [Key in keyof Owner]: Owner[Key] } extends Owner
    ? undefined
    : unknown;
