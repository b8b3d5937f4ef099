// Lets a recursive walk stop at any point and go on later.
//
// The walk is plain recursion, which is fast. It has to stop in two cases: the caller has all the
// matches that it asked for, or the recursion is so deep that the call stack could overflow.
//
// To stop, a method saves the rest of its own work with `later` and returns true. Its caller sees the
// true, saves the rest of its work too, and so on up to `take`. Then `take` either returns the matches,
// or runs the saved work, innermost first, on a call stack that is empty again.
//
// This one mechanism gives `get` its early exit, `iterate` its laziness and `..` any depth.

import type { Step } from '../../grammar/steps.js';
import type { Location } from './location.js';
import type { Matches } from './matches.js';
import type { Run } from './run.js';

export abstract class Suspendable implements Matches {
  protected found: unknown[] = [];
  protected wanted = 0;
  private started = false;
  /** Saved work, as a stack: the next job is last. */
  private readonly waiting: (() => boolean)[] = [];
  /** What the latest stop saved, innermost first. `take` moves it onto `waiting`. */
  private readonly interrupted: (() => boolean)[] = [];

  constructor(
    readonly steps: readonly Step[],
    readonly run: Run,
    /** The levels of recursion left before the stack has to unwind. */
    public levelsLeft: number,
  ) {}

  protected abstract begin(): void;

  /** Takes a value through the steps from `from` on. */
  abstract follow(value: unknown, from: number, location: Location | undefined): boolean;

  take(wanted: number): unknown[] {
    const { waiting, interrupted } = this;
    const found: unknown[] = [];
    this.found = found;
    this.wanted = wanted;
    if (!this.started) {
      this.started = true;
      this.begin();
    }
    while (found.length < wanted) {
      for (let job = interrupted.pop(); job; job = interrupted.pop()) waiting.push(job);
      const job = waiting.pop();
      if (!job) break;
      job();
    }
    return found;
  }

  /**
   * Saves a call for when the stack has unwound. It takes a method and its arguments, since a closure
   * written inside the caller's loop would slow that loop even when it is never made.
   */
  later<Args extends unknown[]>(
    method: (...args: Args) => boolean,
    owner: object,
    ...args: Args
  ): true {
    this.interrupted.push(() => method.apply(owner, args));
    return true;
  }

  protected emit(match: unknown): boolean {
    const { found } = this;
    // Not `push`, which V8 stops inlining once it has seen arrays of several kinds.
    found[found.length] = match;
    return found.length >= this.wanted;
  }
}
