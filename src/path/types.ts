// The public types of paths and their matches.
import type { CustomFunction } from '../../grammar/steps.js';
import type { Limits } from '../limits/limits.js';

/** Path text, an array of keys in which nothing is parsed, a number as the only key, or a compiled path. */
export type Path = string | number | readonly unknown[] | CompiledPath;

/** A match and where it is. */
export interface PathNode {
  readonly value: unknown;
  /** The keys from the root. Indexes are numbers, and a Map's keys are as they are. */
  readonly keys: unknown[];
  /** The normalized path of RFC 9535, such as `$['items'][0]`. */
  readonly path: string;
  /** The JSON Pointer of RFC 6901, such as `/items/0`. */
  readonly pointer: string;
  /** The containing value; `undefined` for the root. */
  readonly parent: unknown;
}

/** A parsed path. Its functions take only the data and need no `this`, so `users.map(p.get)` works. */
export interface CompiledPath {
  /** The first match, or `undefined`. */
  readonly get: (data: unknown) => unknown;
  /** Whether anything matches. */
  readonly has: (data: unknown) => boolean;
  /** Every match. */
  readonly query: (data: unknown) => unknown[];
  /** Every match, found as it is asked for. */
  readonly iterate: (data: unknown) => IterableIterator<unknown>;
  /** Every match, with its location. */
  readonly nodes: (data: unknown) => PathNode[];
  /** Whether the path holds only names and indexes, or is a call, and so gives one value at most. */
  readonly singular: boolean;
  /** For debugging only: its form may change in any release. */
  readonly steps: readonly unknown[];
  /** The path's text. */
  toString(): string;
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
