// `redact`. It marks the matches first, and then copies the data without them.

import { keysTo, type Location, rootLocation } from '../../engine/location.js';
import { checkOptions } from '../../options.js';
import { normalizedPath } from '../../path/nodes.js';
import type { PathSet } from '../../path/path-set.js';
import type { Plan } from '../../path/plan.js';
import { spellPointer } from '../../path/pointer.js';
import { plansOfEdit } from '../../path/resolve.js';
import { entriesOfSet } from '../../path/set-entries.js';
import type { Path, PathNode } from '../../path/types.js';
import type { CompletingEach } from '../../types/completion.js';
import { Marks } from './marks.js';
import { Redaction, type Replacer } from './redaction.js';
import { Search } from './search.js';
import { JSON_FORM } from './shown.js';

const REDACTED = '[redacted]';

type Mask = (value: unknown, node: PathNode) => unknown;

/** The options of `redact`. */
export interface RedactOptions {
  /** What replaces a match, or a function that gives it. The default is `'[redacted]'`. */
  readonly with?:
    | ((value: unknown, node: PathNode) => unknown)
    | string
    | number
    | boolean
    | object
    | null
    | undefined;
}

function plansOf(paths: unknown): Plan[] {
  return (
    entriesOfSet(paths)?.map(({ name, plan }) => {
      if (!plan.upward && !plan.call) return plan;
      throw new TypeError(`redact() cannot use '^', '~' or a call, as the entry '${name}' does`);
    }) ?? plansOfEdit([paths])
  );
}

function nodeAt(match: Location): PathNode {
  // The links above a Map's key are missing, and `filter` closes that gap too.
  const keys = keysTo(match).filter((key) => key !== JSON_FORM);
  const [path, pointer] = [normalizedPath(keys), spellPointer(keys)];
  return { value: match.value, keys, path, pointer, parent: match.parent?.value };
}

/**
 * A copy for logging: each match is `'[redacted]'` wherever it turns up, and a reference back
 * to an ancestor is `'[circular]'`. Class instances become plain data.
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
 *
 * @example redact(entry, ['req.headers.authorization', '..password'])
 */
export function redact<Data, const Paths extends readonly Path[]>(
  data: Data,
  paths: CompletingEach<Data, Paths, readonly Path[]> | PathSet<unknown>,
  options?: RedactOptions,
): Data;
export function redact(data: unknown, paths: unknown, options: RedactOptions = {}): unknown {
  // If a further path were ignored, its matches would be logged.
  if (typeof options === 'string' || Array.isArray(options)) plansOfEdit([paths, options]);
  checkOptions(options, { with: 'anything' });
  const { with: given = REDACTED } = options;
  const marks = new Marks();
  const root = rootLocation(data);
  const plans = plansOf(paths);
  if (data === undefined) return data;
  for (const plan of plans) new Search(plan, data, marks).follow(root, 0);
  const replacer: Replacer =
    typeof given === 'function'
      ? (match, inner) => (given as Mask)(inner(), nodeAt(match))
      : () => given;
  return new Redaction(marks, replacer, typeof given === 'string' ? given : REDACTED).copyOf(data);
}
