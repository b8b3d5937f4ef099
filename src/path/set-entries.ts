// Tells a path set from a path. It stands apart from path-set.ts, so that asking loads no walk.
import { printable } from '../../grammar/syntax-error.js';
import type { Plan } from './plan.js';

/** One path of a set. */
export interface SetEntry {
  readonly name: string;
  readonly plan: Plan;
}

const entriesBySet = /* @__PURE__ */ new WeakMap<object, readonly SetEntry[]>();

export function registerSet(set: object, entries: readonly SetEntry[]): void {
  entriesBySet.set(set, entries);
}

/** The entries of a path set, in order; `undefined` for any other value. */
export function entriesOfSet(value: unknown): readonly SetEntry[] | undefined {
  return entriesBySet.get(value as object);
}

/** Puts an entry's name before the message of an error that was just made, and returns the error. */
export function namingEntry<Thrown extends Error>(error: Thrown, name: string): Thrown {
  const { message, stack } = error;
  error.message = `In the entry ${printable(JSON.stringify(name))}: ${message}`;
  // Node prints the stack of an uncaught error, and that holds a copy of the message.
  if (stack) error.stack = stack.replace(message, () => error.message);
  return error;
}

/** Does some work on an entry's path. What that throws names the entry. */
export function forEntry<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw namingEntry(error as Error, name);
  }
}
