// The errors of run time. A malformed path is a PathSyntaxError, which belongs to the grammar.

export type LimitCode =
  | 'cycle'
  | 'max-depth'
  | 'max-visits'
  | 'max-results'
  | 'max-kept'
  | 'max-padding'
  | 'pattern-size';

export type ConflictCode =
  | 'leaf-in-the-way'
  | 'value-exists'
  | 'index-out-of-range'
  | 'wrong-container'
  | 'not-an-array'
  | 'root'
  | 'read-only'
  | 'class-instance'
  | 'key-collision';

/**
 * - `invalid-operation`: it is not an object, its `op` is unknown, or a member is missing or mistyped.
 * - `invalid-pointer`: a pointer does not start with `/`, or has a `~` that is not `~0` or `~1`.
 * - `path-not-found`: a value or its container is missing, or an array has no such index.
 * - `move-into-child`: `path` is inside `from`.
 * - `test-failed`: the value differs or is missing.
 */
export type PatchCode =
  'invalid-operation' | 'invalid-pointer' | 'path-not-found' | 'move-into-child' | 'test-failed';

export type MissingReason =
  'missing-key' | 'out-of-range' | 'not-a-container' | 'no-match' | 'wrong-type';

/** The data has a cycle, or the work went past a limit. */
export class LimitError extends Error {
  override readonly name = 'LimitError';

  constructor(
    readonly code: LimitCode,
    message: string,
  ) {
    super(message);
  }
}

/** The option that would settle a conflict, and the conflict's message without the advice to use it. */
export interface ConflictFix {
  readonly option: 'force' | 'onConflict';
  readonly problem: string;
}

/** An edit or a flat key does not fit the data. Nothing was changed. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';

  constructor(
    readonly code: ConflictCode,
    message: string,
    /** Set if an option of the same call would settle the conflict. */
    readonly fix?: ConflictFix | undefined,
  ) {
    super(message);
  }
}

/** An operation of a JSON Patch is malformed, does not fit the data, or is a `test` that failed. */
export class PatchError extends Error {
  override readonly name = 'PatchError';

  constructor(
    readonly code: PatchCode,
    /** The operation's position in the patch, from 0. */
    readonly index: number,
    message: string,
  ) {
    super(message);
  }
}

/** One value that is missing or fails its check. It names keys and kinds, never the data's values. */
export interface Failure {
  /** From the root, such as `invoice.items[3].code`. */
  readonly path: string;
  /** The same as a list. For a path that branches and has no match, the keys before it branches. */
  readonly keys: readonly PropertyKey[];
  readonly reason: MissingReason;
  /** The part of the path that still matched. */
  readonly at: string;
  readonly message: string;
  /** A nearby path that does give a value. */
  readonly suggestion?: string;
}

/** `getOrThrow` or a `required` field found no value. The code is `explain`'s reason for the first failure. */
export class MissingValueError extends Error {
  override readonly name = 'MissingValueError';

  constructor(
    readonly code: MissingReason,
    message: string,
    /** In the spec's order. */
    readonly failures: readonly Failure[] = [],
    /** Whether there were more failures than are listed. */
    readonly truncated: boolean = false,
  ) {
    super(message);
  }
}
