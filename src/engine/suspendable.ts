// What lets a recursive walk stop at any point and go on later.
//
// A method that returns true has passed what it had left to do to `later`, and so does each caller on
// the way out. `take` resumes that work from an empty call stack. This one mechanism gives early exit,
// laziness and unlimited depth, at the speed of plain recursion.
import type { Step } from '../../grammar/steps.js';
import type { Place } from './location.js';
import type { Matches, Run } from './run.js';

export abstract class Suspendable implements Matches {
  protected found: unknown[] = [];
  protected wanted = 0;
  private started = false;
  /** Work to resume: `waiting` has the next job last, `interrupted` has it first. */
  private readonly waiting: (() => boolean)[] = [];
  private readonly interrupted: (() => boolean)[] = [];

  constructor(
    readonly steps: readonly Step[],
    readonly run: Run,
    /** The levels of recursion left before the stack has to unwind. */
    public room: number,
  ) {}

  protected abstract begin(): void;

  /** Takes a value through the steps from `from` on. */
  abstract follow(value: unknown, from: number, place: Place): boolean;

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

  /** Saves a call for when the stack has unwound. A closure in a loop would slow the loop. */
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
