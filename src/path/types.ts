// The public types of paths and their matches.
import type { CustomFunction } from '../../grammar/steps.js';
import type { Limits } from '../limits/limits.js';
import type { MatchAt, ValueAt } from '../types/value.js';

/** Path text, an array of keys in which nothing is parsed, a number as the only key, or a compiled path. */
export type Path = string | number | readonly unknown[] | CompiledPath;

/** A match and where it is. */
export interface PathNode<Value = unknown> {
  readonly value: Value;
  /** The keys from the root. Indexes are numbers, and a Map's keys are as they are. */
  readonly keys: unknown[];
  /** The normalized path of RFC 9535, such as `$['items'][0]`. */
  readonly path: string;
  /** The JSON Pointer of RFC 6901, such as `/items/0`. */
  readonly pointer: string;
  /** The containing value; `undefined` for the root. */
  readonly parent: unknown;
}

/**
 * A parsed path. Its functions take only the data and need no `this`, so `users.map(p.get)` works.
 * They infer their results if `P` is a literal path.
 */
export interface CompiledPath<P = unknown> {
  /** The first match, or `undefined`. */
  readonly get: <Data>(this: AnyThis<P>, data: Data) => Results<Data, P>['first'];
  /** Whether anything matches. */
  readonly has: (data: unknown) => boolean;
  /** Every match. */
  readonly query: <Data>(this: AnyThis<P>, data: Data) => Results<Data, P>['match'][];
  /** Every match, found as it is asked for. */
  readonly iterate: <Data>(
    this: AnyThis<P>,
    data: Data,
  ) => IterableIterator<Results<Data, P>['match']>;
  /** Every match, with its location. */
  readonly nodes: <Data>(this: AnyThis<P>, data: Data) => PathNode<Results<Data, P>['match']>[];
  /** Whether the path holds only names and indexes, or is a call, and so gives one value at most. */
  readonly singular: boolean;
  /** For debugging only: its form may change in any release. */
  readonly steps: readonly unknown[];
  /** The path's text. */
  toString(): string;
  /** Only a type. It is never there. */
  readonly '~path'?: Mark<P>;
}

/** The options of `compile`. */
export interface CompileOptions {
  /** Accept exactly RFC 9535. */
  readonly strict?: boolean | undefined;
  /** Functions that the path's filters may call, by name. */
  readonly functions?: Readonly<Record<string, CustomFunction>> | undefined;
  /** The value of each `$name` in the path. A value can never change the path's structure. */
  readonly values?: Readonly<Record<string, unknown>> | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

// These are not exported, so that a user's declarations spell them out instead of naming this file.

/**
 * The first match and any match. A test of `Data` comes first, and the answers are members for the reason
 * given in types/checking.ts. So any compiled path, or a stand-in for one, can be assigned to any other.
 */
type Results<Data, P> = unknown extends P | Data
  ? { first: unknown; match: unknown }
  : { first: ValueAt<Data, P>; match: MatchAt<Data, P> };

/**
 * An optional member named after the path. Without it, the compiler would take a list of two
 * compiled paths for a list of the first. The shared `~` lets two of these be assigned to one another.
 */
type Mark<P> = { [Name in '~' | NameOf<P>]?: never };

/** Does the same for a list of two paths' functions, which ignore `this`. */
// biome-ignore lint/suspicious/noConfusingVoidType: it is the `this` of a bare call
type AnyThis<P> = (Mark<P> & object) | null | void;

type NameOf<P> = string extends P
  ? never
  : P extends string
    ? `'${P}`
    : P extends readonly [infer Key, ...infer Rest]
      ? `[${Key extends string | number ? Key : ''}]${Rest extends [] ? '' : NameOf<Rest>}`
      : P extends number
        ? `[${P}]`
        : never;
