// Lets `stepwalk/typed` follow an array of keys in which a key's type is a type parameter.
import type { ValueAt } from './value.js';

/**
 * Two readings of a path. Its members' types are not exported, so that a user's declarations spell
 * them out instead of naming this file.
 */
export interface Settling<Data, P> {
  /** With each such key widened to any key. */
  wide: Wide<Data, P>;
  /**
   * `wide` if the data's type has one answer for any key, as a `Record`, an array or a Map does.
   * Otherwise the path as it is, which is followed once its type parameter is known.
   */
  settled: P extends string ? P : unknown extends ValueAt<Data, Wide<Data, P>> ? P : Wide<Data, P>;
}

type Wide<Data, P> = unknown extends Data
  ? P
  : P extends readonly unknown[]
    ? { readonly [At in keyof P]: WideKey<P, P[At]> }
    : P;

/** `Keys` is tested only so that the compiler does not answer here, where `Key` is a type parameter too. */
type WideKey<Keys, Key> = Keys extends { length: IfUndecided<Key>['takes'] }
  ? PropertyKey | object
  : Key;

/** `takes` accepts anything while this cannot be decided, for the reason given in checking.ts. */
type IfUndecided<Key> = [Key] extends [never] ? { takes: unknown } : { takes: never };
