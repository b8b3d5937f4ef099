// What may be stored at a path, for the edits of `stepwalk/typed`. As in checking.ts, each answer is a
// member of an object type, so that generic functions compile.
import type { ByName, ChildOf, KeyOf, KindOf, Pairs, PairValue, Primitive } from './child.js';
import type { NotInferring } from './completion.js';
import type { Chain, KeyStep, Nothing, StepsOf, StepsOfText } from './steps.js';
import type { LastStop, NotAny, Present, Stop, UpdatedAt } from './value.js';

/** A value that fits every place that a path may name. */
export type Storable<Data, P> = StorableIn<Takers<Data, P>>['value'];

/** A value that fits the array at every place that a path may name. */
export type Appendable<Data, P> = StorableIn<ElementTakers<Data, P>>['value'];

type ElementTakers<Data, P> = P extends unknown
  ? (value: ElementIn<SlotAt<Data, P, 'every'>>) => void
  : never;

type ElementIn<Slot> = [Extract<Slot, readonly unknown[]>] extends [never]
  ? never[] extends Slot
    ? unknown
    : NotAnArray<Slot>
  : NotAny<Extract<Slot, readonly unknown[]>[number]>;

/** What a compile error shows for a place that cannot be appended to. */
interface NotAnArray<Found> {
  readonly notAnArray: Found;
}

/** The function of an `update`. It may pass on a missing value, which creates nothing. */
export type Change<Data, P> = ChangeOf<
  UpdatedAt<Data, P>,
  NotInferring<SlotsAt<Data, P>>
>['change'];

/** The answer where types cannot tell. As a method, `change` may declare a narrower parameter. */
interface Unchecked<Value = unknown> {
  value: unknown;
  change(value: Value): unknown;
}

type StorableIn<Taker> = [Taker] extends [(value: infer Value) => void]
  ? unknown extends Value
    ? Unchecked
    : { value: Value }
  : Unchecked;

type Takers<Data, P> = P extends unknown ? (value: SlotAt<Data, P, 'every'>) => void : never;

type SlotsAt<Data, P> = P extends unknown ? SlotAt<Data, P, 'some'> : never;

type ChangeOf<Value, Slot> = unknown extends Slot
  ? Unchecked<Value>
  : unknown extends Value
    ? { change(value: Value): Slot }
    : { change: (value: Value) => Slot | (undefined extends Value ? undefined : never) };

/** Which members of an object a value must fit, when a wildcard names them all. */
type Fitting = 'every' | 'some';

/** The declared type of a place: unlike `ValueAt`, without `undefined` for its being missing. */
type SlotAt<Data, P, Fit extends Fitting> = unknown extends Data | P
  ? unknown
  : SlotFrom<LastStop<Data, P>, Data, P, Fit>;

type SlotFrom<Last, Data, P, Fit> =
  Last extends Stop<unknown, string>
    ? SlotAfter<Last['value'], StepsOfText<Last['piece']>, Fit>
    : SlotAfter<Data, StepsOf<P>, Fit>;

type SlotAfter<Value, Steps, Fit> = unknown extends Value
  ? unknown
  : Steps extends Chain
    ? [Present<ChildOf<Value, Steps['first']>>] extends [never]
      ? // The path is what is wrong, and has an error of its own.
        unknown
      : Steps['rest'] extends Nothing
        ? NotAny<SlotIn<Value, Steps['first'], Fit>>
        : SlotAfter<ChildOf<Value, Steps['first']>, Steps['rest'], Fit>
    : Steps extends Nothing
      ? Value
      : unknown;

type SlotIn<Owner, Step, Fit> = Owner extends Primitive
  ? never
  : Owner extends readonly unknown[]
    ? Present<ChildOf<Owner, Step>> | Extract<Owner[number], undefined>
    : KindOf<Owner> extends 'object'
      ? Step extends KeyStep
        ? MemberSlot<Owner, Step, KeyOf<Owner>>
        : MembersSlot<Owner, Exclude<keyof Owner, symbol>, Fit>
      : Owner extends Pairs
        ? OneOrSeveral<PairValue<Owner> | number | bigint | boolean>
        : Owner extends ReadonlyMap<unknown, infer Entry>
          ? Entry
          : never;

type OneOrSeveral<Value> = Value | readonly Value[];

type MemberSlot<Owner, Step extends KeyStep, Keys extends keyof Owner> = Step['name'] extends Keys
  ? Owner[Step['name']]
  : Step['name'] extends keyof ByName<Owner>
    ? ByName<Owner>[Step['name']]
    : Present<ChildOf<Owner, Step>>;

type MembersSlot<Owner, Key extends keyof Owner, Fit> = [Key] extends [never]
  ? unknown
  : Fit extends 'some'
    ? Owner[Key]
    : StorableIn<Key extends unknown ? (value: Owner[Key]) => void : never>['value'];
