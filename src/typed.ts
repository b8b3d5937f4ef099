// `stepwalk/typed`: the main entry with stricter types. This file only declares them. At run time
// package.json resolves the entry to the main one's code.
import type { PatchOperation } from './edit/patch/operation.js';
import type { SetOptions } from './edit/put.js';
import type { RedactOptions } from './edit/redact/redact.js';
import type { RemoveOptions } from './edit/removal.js';
import type { NewName } from './edit/rename.js';
import type { Explanation } from './explain/explain.js';
import type { Extracted, Spec } from './extract/spec.js';
import type { PathSet } from './path/path-set.js';
import type { Path, PathNode } from './path/types.js';
import type { Cursor as AnyCursor } from './read/at.js';
import type { Check, Checked } from './read/judge.js';
import type { TypedGetter } from './read/typed-getter.js';
import type { RowOptions } from './rows/from.js';
import type { Rows as AnyRows } from './rows/rows.js';
import type { Checking, CheckingList, CheckingSpec } from './types/checking.js';
import type { Settling } from './types/generic-keys.js';
import type { CheckingPatch } from './types/patch.js';
import type { Omitted, Picked } from './types/shape.js';
import type { Appendable, Change, Storable } from './types/slot.js';
import type { MatchAt, RowAt, ValueAt } from './types/value.js';

export * from './index.js';

type Known<Value> = unknown extends Value ? unknown : Value;
type Settled<Data, P> = Settling<Data, P>['settled'];
/** As in read/getters.ts, which cannot export these. */
type FoundNode<Value> = PathNode<NotInferring<Value>>;
type NotInferring<Type> = [Type] extends [infer Same] ? Same : never;

/** A value that may be missing, whose `at` and `or` check their paths. */
export type Cursor<Value = unknown, Origin = unknown> = AnyCursor<Value, Origin, true>;

/** Rows on their way through a query, whose methods check their paths. */
export type Rows<Row = unknown> = AnyRows<Row, true>;

/** The first match of a path, or `fallback` when there is none. `null` is a match. */
export declare function get<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
): ValueAt<Data, Settled<Data, P>>;
export declare function get<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  fallback: MatchAt<Data, Settled<Data, P>>,
): MatchAt<Data, Settled<Data, P>>;
export declare function get<Data, const P extends Path, Fallback>(
  data: Data,
  path: Checking<Data, P>,
  fallback: Fallback,
): MatchAt<Data, Settled<Data, P>> | Known<Fallback>;

/** Whether a path matches anything. `null` counts, `undefined` does not. */
export declare function has<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
): boolean;

/** Every match of a path. */
export declare function query<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
): MatchAt<Data, Settled<Data, P>>[];

/** Every match of a path, each found only when it is asked for. */
export declare function iterate<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
): IterableIterator<MatchAt<Data, Settled<Data, P>>>;

/**
 * Every match of a path, with its keys, normalized path, JSON Pointer and parent.
 *
 * In a very large result, the later nodes work out `keys`, `path` and `pointer` only when they are
 * read.
 */
export declare function nodes<Data, const P extends Path, Value = MatchAt<Data, Settled<Data, P>>>(
  data: Data,
  path: Checking<Data, P>,
): FoundNode<Value>[];

/** The first match if it is a string; otherwise `fallback`. */
export declare const getString: TypedGetter<string, Path, true>;
/** The first match if it is a finite number; otherwise `fallback`. */
export declare const getNumber: TypedGetter<number, Path, true>;
/** The first match if it is a safe integer; otherwise `fallback`. */
export declare const getInteger: TypedGetter<number, Path, true>;
/** The first match if it is a boolean; otherwise `fallback`. */
export declare const getBoolean: TypedGetter<boolean, Path, true>;
/** The first match if it is an array; otherwise `fallback`. */
export declare const getArray: TypedGetter<unknown[], Path, true>;
/** The first match if it is an object or a class instance; otherwise `fallback`. */
export declare const getObject: TypedGetter<Record<string, unknown>, Path, true>;

type Output<C extends Check> = Exclude<Checked<C>, undefined>;

/** The check's output for the first match of a path; `fallback` when there is none or it fails. */
export declare function getAs<C extends Check, Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  check: C,
): Checked<C> | undefined;
export declare function getAs<C extends Check, Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  check: C,
  fallback: Output<C>,
): Output<C>;
export declare function getAs<C extends Check, Fallback, Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  check: C,
  fallback: Fallback,
): Output<C> | Known<Fallback>;

/** The first match of a path, or a check's output for it. Otherwise a `MissingValueError` that says why. */
export declare function getOrThrow<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
): MatchAt<Data, Settled<Data, P>>;
export declare function getOrThrow<C extends Check, Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  check: C,
): Checked<C>;

/** The first match of a path, or where the walk stopped, what it found there and a path that works. */
export declare function explain<
  Data,
  const P extends Path,
  C extends Check | undefined = undefined,
>(
  data: Data,
  path: Checking<Data, P>,
  check?: C,
): Explanation<C extends Check ? Checked<C> : unknown>;

/** A cursor on the first match of a path, or on the data itself. */
export declare function at<Data, const P extends Path | undefined = undefined>(
  data: Data,
  path?: Checking<Data, P>,
): Cursor<P extends undefined ? Known<Data> : ValueAt<Data, Settled<Data, P>>, Known<Data>>;

/** A spec's fields from the data. Its bare paths are checked. */
export declare function extract<Data, const S extends Spec>(
  data: Data,
  spec: CheckingSpec<Data, S>,
): Extracted<S, Data>;

/** Rows to query: a path's matches or, for a plain path or none, the elements of that list. */
export declare function from<Row>(
  rows: readonly Row[] | ReadonlySet<Row> | IterableIterator<Row> | AnyRows<Row>,
): Rows<Exclude<Known<Row>, undefined>>;
export declare function from<Data, const P extends Path = Path>(
  data: Data,
  path?: Checking<Data, P>,
  options?: { readonly keepEmpty?: false | undefined },
): Rows<RowAt<Data, Settled<Data, P>>>;
export declare function from<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  options: RowOptions,
): Rows<RowAt<Data, Settled<Data, P>> | undefined>;

/**
 * Stores a value at a path, creating what is missing or `null` on the way, and returns the data.
 *
 * An index equal to an array's length appends, and `undefined` is stored like any value. Outside a
 * Map, a key that creates a level must be a string, a number or a symbol.
 *
 * Headers, URLSearchParams and FormData store a number or a boolean as text. There, `null` or an
 * object is a `TypeError`, except a Blob in FormData.
 */
export declare function set<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  value: Storable<Data, Settled<Data, P>>,
  options?: SetOptions,
): Data;
/** `set` on a copy, which shares the branches that it does not touch. */
export declare const setIn: typeof set;

/**
 * Replaces each match with what `change` returns for it, and returns the data.
 *
 * Nothing is created if `change` returns `undefined` for a missing value. A `read-only` or
 * `class-instance` conflict is found before `change` is called.
 */
export declare function update<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  change: Change<Data, Settled<Data, P>>,
): Data;
/** `update` on a copy, which shares the branches that it does not touch. */
export declare const updateIn: typeof update;

/** Adds a value to the array at each place that `set` would write, and returns the data. */
export declare function append<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  value: Appendable<Data, Settled<Data, P>>,
): Data;
/** `append` on a copy, which shares the branches that it does not touch. */
export declare const appendIn: typeof append;

/**
 * Gives each matched member of an object or a Map a new key, in the same position, and returns the data.
 *
 * A key that holds `undefined` counts as free. JavaScript lists keys of digits first, whatever their
 * position was. A getter or setter of a class instance cannot be renamed.
 */
export declare function rename<Data, const P extends Path, Key = string>(
  data: Data,
  path: Checking<Data, P>,
  name: NewName<Key>,
): Data;
/**
 * `rename` on a copy. The result keeps the data's type if the old keys are optional in it, as in a
 * `Record`. Otherwise it is `unknown`.
 */
export declare function renameIn<Data, const P extends Path, Key = string>(
  data: Data,
  path: Checking<Data, P>,
  name: NewName<Key>,
): Omitted<Data, [P]> extends Data ? Data : unknown;

/**
 * A copy of the data with a JSON Patch (RFC 6902) applied. Its literal pointers and their values are checked.
 *
 * `test` compares as a filter's `==` does. Removing the root, `''`, gives `undefined`. A Map is
 * patched like an object; digits mean a numeric key if the Map has no such string key. Writing inside
 * a class instance is a `ConflictError`. The time is linear in the number of operations.
 */
export declare function applyPatch<Data, const Operations extends readonly object[]>(
  data: Data,
  operations: CheckingPatch<Data, Operations, PatchOperation>,
): Data;

/** Removes every match of a path and returns the data. Arrays close up. */
export declare function remove<Data, const P extends Path>(
  data: Data,
  path: Checking<Data, P>,
  options?: RemoveOptions,
): Data;
/** `remove` on a copy, which shares the branches that it does not touch. */
export declare const removeIn: typeof remove;

/** A copy with only the matches of the paths. */
export declare function pick<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CheckingList<Data, Paths>,
): Picked<Data, Paths>;

/**
 * A copy without the matches of any of the paths.
 *
 * A Request or Response becomes an object of what its getters show. Omitting from a URL's
 * `searchParams` gives a new URL. Headers, URLSearchParams and FormData keep their built-in class.
 */
export declare function omit<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CheckingList<Data, Paths>,
): Omitted<Data, Paths>;

/**
 * A copy that is safe to log, with the matches of the paths hidden.
 *
 * The result has the type of the data, but its values are copied like this:
 * - A plain object or array is shared with the data if nothing in it changes.
 * - An Error stays an Error, with `name`, `message`, `stack`, `cause` and its own members all
 *   enumerable. Its `toJSON` is not used.
 * - Any other object with a `toJSON` becomes what that gives for the redacted members. Paths are tried
 *   on both the object and that result.
 * - Any other instance becomes a plain object of its members, with its `headers` and `query`.
 * - A Map, a Set, Headers and the like keep their built-in class. Dates and other leaves stay as they
 *   are.
 * - A Promise becomes `'[Promise]'`, since its value cannot be checked. Iterators and weak collections
 *   are replaced in the same way.
 *
 * `..` searches everything that the result shows. Inside instances, a match's text is also hidden
 * where it is escaped for a URL or lacks its `Bearer`; `with` replaces such text only if it is a
 * string. One call repeats objects on cycles 100 times at most, and then writes `'[circular]'`. An
 * error from a getter or a `toJSON` passes through.
 */
export declare function redact<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CheckingList<Data, Paths> | PathSet<unknown>,
  options?: RedactOptions,
): Data;
