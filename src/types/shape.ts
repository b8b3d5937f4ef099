// The types that `pick` and `omit` give.
//
// Both take a value apart beside two unions of step lists: `All` that may apply to it, and the `Sure`
// ones among them. A list is not sure below a filter, or if it came from an array of unknown length.
import type { ChildOf, KindOf, Pairs, Primitive } from './child.js';
import type { NotInferring } from './completion.js';
import type { Chain, KeyStep, Nothing, StepsOf, Wildcard } from './steps.js';
import type { IsLiteral, IsUnion } from './text.js';
import type { Follow, NotAny, Present } from './value.js';

/** What `pick` gives: a member is optional unless the type shows that something in it matches. */
export type Picked<Data, Paths extends readonly unknown[]> = unknown extends Data | AllSteps<Paths>
  ? unknown
  : Paths extends unknown
    ? NotInferring<PickedRoot<Data, SureSteps<Paths>, AllSteps<Paths>>>
    : never;

/** What `omit` gives: a member is optional if it may or may not be removed. */
export type Omitted<Data, Paths extends readonly unknown[]> = unknown extends Data | AllSteps<Paths>
  ? unknown
  : Nothing extends AllSteps<Paths>
    ? unknown
    : Paths extends unknown
      ? NotInferring<Without<Data, SureSteps<Paths>, AllSteps<Paths>>>
      : never;

type AllSteps<Paths extends readonly unknown[]> = unknown extends Paths[number]
  ? unknown
  : StepsOf<Paths[number]>;

type SureSteps<Paths extends readonly unknown[]> = number extends Paths['length']
  ? never
  : { [At in keyof Paths]: true extends IsUnion<Paths[At]> ? never : StepsOf<Paths[At]> }[number];

/** Whether the type of a step stands for more than one step. */
type IsVague<Step> =
  true extends IsUnion<Step>
    ? true
    : IsLiteral<(Step extends KeyStep ? Step['key'] : Step) & PropertyKey> extends true
      ? false
      : true;

type NameOf<Key> = Key extends string | number ? `${Key}` : Key;

/** What is left of the lists whose first step may read a member. */
type MayPass<Steps, Key> = Steps extends Chain
  ? Steps['first'] extends KeyStep<infer Name>
    ? Name & NameOf<Key> extends never
      ? never
      : Steps['rest']
    : Key extends symbol
      ? never
      : Steps['rest']
  : never;

/** What is left of the lists whose first step does read a member. */
type Pass<Steps, Key> = Steps extends Chain
  ? Steps['first'] extends KeyStep<infer Name>
    ? [NameOf<Key>, IsVague<Steps['first']>] extends [Name, false]
      ? Steps['rest']
      : never
    : [Steps['first'], Key] extends [Wildcard, string | number]
      ? Steps['rest']
      : never
  : never;

type FirstOf<Steps> = Steps extends Chain ? Steps['first'] : never;
type RestOf<Steps> = Steps extends Chain ? Steps['rest'] : never;
type AfterWildcard<Steps> = Steps extends Chain<Wildcard> ? Steps['rest'] : never;

type PickedRoot<Data, Sure, All> = Data extends unknown
  ? [Only<Data, Sure, All>] extends [never]
    ? Record<never, never>
    : Only<Data, Sure, All>
  : never;

type Only<Value, Sure, All> = unknown extends Value
  ? unknown
  : Nothing extends Sure
    ? Value
    : (Nothing extends All ? Value : never) | PartOf<Value, Sure, Exclude<All, Nothing>>;

type PartOf<Value, Sure, All> = [All] extends [never]
  ? never
  : Value extends Primitive
    ? never
    : Value extends readonly unknown[]
      ? OnlyInEach<Value, Sure, All>[]
      : KindOf<Value> extends 'object'
        ? OnlyMembers<Value, Sure, All, Outline<Value, Sure, KeysRead<Value, FirstOf<All>>>>
        : Value extends Pairs
          ? Value
          : Value extends ReadonlyMap<infer Key, unknown>
            ? Map<Key, OnlyInEach<Value, Sure, All>>
            : never;

/** An element that one list picks may be passed over by another, unless they start alike. */
type OnlyInEach<Value, Sure, All> = Only<
  Present<ChildOf<Value, FirstOf<All>>>,
  [IsUnion<All>, IsVague<FirstOf<All>>] extends [true, true] ? AfterWildcard<Sure> : RestOf<Sure>,
  RestOf<All>
>;

type KeysRead<Owner, Step> =
  Step extends KeyStep<infer Name, infer Index>
    ? Name extends keyof Owner
      ? Name
      : Name extends Nothing
        ? never
        : (Index & keyof Owner) | EnumKey<keyof Owner, Name>
    : Exclude<keyof Owner, symbol>;

type EnumKey<Key, Name> = Key extends string ? (`${Key}` extends Name ? Key : never) : never;

/** The picked keys, each required or optional. */
type Outline<Owner, Sure, Keys> = {
  [Key in Keys & PropertyKey as IsKept<Owner, Sure, Key> extends true ? Key : never]: unknown;
} & {
  [Key in Keys & PropertyKey as IsKept<Owner, Sure, Key> extends true ? never : Key]?: unknown;
};

type IsKept<Owner, Sure, Key extends PropertyKey> =
  IsLiteral<Key> extends false
    ? true
    : true extends AlwaysMatches<ChildOf<Owner, KeyStep<NameOf<Key>>>, Pass<Sure, Key>>
      ? true
      : false;

type AlwaysMatches<Value, Steps> = Steps extends unknown
  ? undefined extends Follow<Value, Steps>
    ? false
    : true
  : never;

type OnlyMembers<Owner, Sure, All, Keys> = Keys extends unknown
  ? {
      [Key in keyof Keys]: Only<
        Present<NotAny<Owner[Key & keyof Owner]>>,
        Pass<Sure, Key>,
        MayPass<All, Key>
      >;
    }
  : never;

type Without<Value, Sure, All> = [All] extends [never]
  ? Value
  : unknown extends Value
    ? unknown
    : Value extends Primitive
      ? Value
      : Value extends readonly unknown[]
        ? WithoutInEach<Value[number], Sure, All>[]
        : KindOf<Value> extends 'object'
          ? WithoutMembers<Remaining<Value, Sure, All>, Sure, All>
          : Value extends Pairs
            ? Value
            : Value extends ReadonlyMap<infer Key, infer Entry>
              ? Map<Key, WithoutInEach<Entry, Sure, All>>
              : Value;

type WithoutInEach<Element, Sure, All> = Without<
  Element,
  Exclude<AfterWildcard<Sure>, Nothing>,
  Exclude<RestOf<All>, Nothing>
>;

/** An index signature stays, since it promises no member. */
type Fate<Key extends PropertyKey, Sure, All> =
  Nothing extends MayPass<All, Key>
    ? IsLiteral<Key> extends false
      ? 'stays'
      : Nothing extends Pass<Sure, Key>
        ? 'goes'
        : 'may go'
    : 'stays';

type Remaining<Owner, Sure, All> = {
  [Key in keyof Owner as Fate<Key, Sure, All> extends 'stays' ? Key : never]: Owner[Key];
} & {
  [Key in keyof Owner as Fate<Key, Sure, All> extends 'may go' ? Key : never]?: Owner[Key];
};

type WithoutMembers<Members, Sure, All> = Members extends unknown
  ? {
      [Key in keyof Members]: Without<
        Members[Key],
        Pass<Sure, Key>,
        Exclude<MayPass<All, Key>, Nothing>
      >;
    }
  : never;
