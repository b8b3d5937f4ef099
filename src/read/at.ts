// `at`: a chain of reads that needs no null checks.
import { firstMatch } from '../path/execute.js';
import { planOf } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import { isBlank } from './as.js';
import { type Check, type Checked, judgeOf, outputOf } from './judge.js';

/** A value that may be missing. A cursor never changes; each step returns another. */
export class Cursor {
  readonly #value: unknown;
  /** Where the last `at` started. */
  readonly #origin: unknown;

  constructor(value: unknown, origin: unknown) {
    this.#value = value;
    this.#origin = origin;
  }

  /** Moves to the first match of a path, in which `$` and `@` are the current value. */
  at(path: Path): Cursor {
    return at(this.#value, path);
  }

  /** If the value is missing, tries another path from where the last `at` started. */
  or(path: Path): Cursor {
    const plan = planOf(path);
    return this.exists() ? this : new Cursor(firstMatch(plan, this.#origin), this.#origin);
  }

  /** Treats `null`, blank text and an empty container as missing. */
  nonEmpty(): Cursor {
    return this.isEmpty() ? new Cursor(undefined, this.#origin) : this;
  }

  /** The value, or `fallback` if it is missing. */
  value(fallback?: unknown): unknown {
    return this.exists() ? this.#value : fallback;
  }

  /** The check's output; `fallback` if the value is missing or fails. */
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
  ifPresent(use: (value: unknown) => void, otherwise?: () => void): Cursor {
    if (this.exists()) use(this.#value);
    else otherwise?.();
    return this;
  }

  /** Calls `run` if `isEmpty()`. Returns this cursor. */
  ifEmpty(run: () => void): Cursor {
    if (this.isEmpty()) run();
    return this;
  }
}

/**
 * A cursor on the first match of a path, or on the data itself.
 *
 * @example at(user, 'nickname').nonEmpty().or('name').as(as.string, 'anonymous')
 */
export function at(data: unknown, path?: Path): Cursor {
  return new Cursor(path === undefined ? data : firstMatch(planOf(path), data), data);
}
