// `at`: a chain of reads that needs no null checks.

import { firstMatch } from '../path/execute.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import type { PathIn } from '../types/parameters.js';
import type { ValueAt } from '../types/value.js';
import { isBlank } from './as.js';
import { type Check, type Checked, judgeOf, outputOf } from './judge.js';

/**
 * The type of the cursor that `at`, `or` and `nonEmpty` return.
 *
 * Each of those methods has a type parameter `Next`, whose default is a cursor on the value found. That
 * is what a caller usually gets. But in `cursor = cursor.at(key)`, TypeScript infers `Next` from the
 * variable on the left. So a loop that moves one variable down through the data compiles.
 *
 * A cursor from `stepwalk/typed` ignores `Next`, so that assigning it to the wrong type is an error.
 */
type Moved<Next, Value, Origin, Checks> = [Checks] extends [true]
  ? Cursor<Value, Origin, true>
  : Next;

/**
 * Turns `any` into `unknown`, and leaves other types alone. It repeats `NotAny` from types/value.ts on
 * purpose. When a user exports a generic function that calls `at`, TypeScript writes its return type
 * into a .d.ts file. It can write a private type out in full, but would try to import an exported one
 * from a file that the package does not expose.
 */
type Known<Value> = unknown extends Value ? unknown : Value;

/** The value after `nonEmpty()`: never `null`, but perhaps missing. */
type NonEmpty<Value> = Exclude<Value, null> | undefined;

/**
 * Holds a value that may be missing, and reads further into it. A cursor never changes: `at`, `or` and
 * `nonEmpty` return the cursor to go on with.
 *
 * It also remembers its origin, the value in which its last path was read. In
 * `at(user, 'nickname').or('name')` that is `user`, so `or` reads `user.name`.
 *
 * @typeParam Value The type of the value.
 * @typeParam Origin The type of the origin.
 * @typeParam Checks `true` for a cursor from `stepwalk/typed`, where a wrong path does not compile.
 */
export class Cursor<out Value = unknown, out Origin = unknown, out Checks = boolean> {
  readonly #value: unknown;
  /** The value in which the last path was read. `or` reads its path here too. */
  readonly #origin: unknown;

  constructor(value: unknown, origin: unknown) {
    this.#value = value;
    this.#origin = origin;
  }

  /** Moves to the first match of a path, in which `$` and `@` are the current value. */
  at<const P extends Path, Next extends Cursor = Cursor<ValueAt<Value, P>, Value>>(
    path: PathIn<Value, P, Checks>,
  ): Moved<Next, ValueAt<Value, P>, Value, Checks>;
  at(path: unknown): unknown {
    return at(this.#value, path as Path);
  }

  /** If the value is missing, tries another path in place of the one given to the last `at`. */
  or<
    const P extends Path,
    Next extends Cursor = Cursor<Exclude<Value, undefined> | ValueAt<Origin, P>, Origin>,
  >(
    path: PathIn<Origin, P, Checks>,
  ): Moved<Next, Exclude<Value, undefined> | ValueAt<Origin, P>, Origin, Checks>;
  or(path: unknown): unknown {
    // The path is parsed even if it is not needed, so that a mistake in it always throws.
    const plan = planOf(path as Path);
    return this.exists() ? this : new Cursor(firstMatch(plan, this.#origin), this.#origin);
  }

  /** Treats `null`, blank text and an empty container as missing. */
  nonEmpty<Next extends Cursor = Cursor<NonEmpty<Value>, Origin>>(): Moved<
    Next,
    NonEmpty<Value>,
    Origin,
    Checks
  >;
  nonEmpty(): unknown {
    return this.isEmpty() ? new Cursor(undefined, this.#origin) : this;
  }

  /** The value, or `fallback` if it is missing. */
  value(): Value;
  value(fallback: Exclude<Value, undefined>): Exclude<Value, undefined>;
  value<Fallback = undefined>(fallback?: Fallback): Exclude<Value, undefined> | Known<Fallback>;
  value(fallback?: unknown): unknown {
    return this.exists() ? this.#value : fallback;
  }

  /** Passes the value through a check, such as `as.string`. Gives `fallback` if it is missing or refused. */
  as<C extends Check>(check: C): Checked<C> | undefined;
  as<C extends Check>(
    check: C,
    fallback: Exclude<Checked<C>, undefined>,
  ): Exclude<Checked<C>, undefined>;
  as<C extends Check, Fallback>(
    check: C,
    fallback: Fallback,
  ): Exclude<Checked<C>, undefined> | (unknown extends Fallback ? unknown : Fallback);
  as(check: Check, fallback?: unknown): unknown {
    return outputOf(judgeOf(check), this.#value, fallback);
  }

  /** Whether there is a value. `null` is one. */
  exists(): boolean {
    return this.#value !== undefined;
  }

  /** Whether the value is missing, `null`, blank text or an empty container. */
  isEmpty(): boolean {
    return isBlank(this.#value);
  }

  /** Calls `use` with the value if there is one, and `otherwise` if not. Returns this cursor. */
  ifPresent(use: (value: Exclude<Value, undefined>) => void, otherwise?: () => void): this {
    if (this.exists()) use(this.#value as Exclude<Value, undefined>);
    else otherwise?.();
    return this;
  }

  /** Calls `run` if `isEmpty()`. Returns this cursor. */
  ifEmpty(run: () => void): this {
    if (this.isEmpty()) run();
    return this;
  }
}

/**
 * A cursor on the first match of a path, or on the data itself.
 *
 * @example at(user, 'nickname').nonEmpty().or('name').as(as.string, 'anonymous')
 */
export function at<Data>(data: Data): Cursor<Known<Data>, Known<Data>>;
export function at<
  Data,
  const P extends Path,
  Next extends Cursor = Cursor<ValueAt<Data, P>, Known<Data>>,
>(data: Data, path: Completing<Data, P>): Next;
export function at(data: unknown, path?: Path): Cursor;
export function at(data: unknown, path?: Path): Cursor {
  return new Cursor(path === undefined ? data : firstMatch(planOf(path), data), data);
}
