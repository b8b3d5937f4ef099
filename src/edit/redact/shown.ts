// What a log can show of a value. That is more than its children: `util.inspect` also prints a Set's
// elements and an Error's `cause`, and `JSON.stringify` prints whatever `toJSON` gives.

import { classProperty, listedChild } from '../../model/children.js';
import { descendedKeysOf, isRequestOrResponse } from '../../model/hidden-members.js';
import { isClassInstance } from '../../model/instances.js';
import { isListed } from '../../model/keys.js';
import { isError, kindOf, type Members, tagOf } from '../../model/kinds.js';
import { plainCopyOf } from '../omission.js';

export type Entry = [key: unknown, child: unknown];

/** The key under which a value's JSON form counts as its child. */
export const JSON_FORM = /* @__PURE__ */ Symbol();

/** Whether a value is shown by its `toJSON`. An Error is not, since loggers print its members. */
export function hasJsonForm(value: unknown): value is { toJSON(key: string): unknown } {
  if (typeof (value as Members | undefined)?.toJSON !== 'function' || isError(value)) return false;
  const kind = kindOf(value);
  return kind === 'object' || kind === 'array';
}

export const symbolsOf = (object: object) =>
  Object.getOwnPropertySymbols(object).filter((key) => isListed(object, 'object', key));

function namesOf(object: object): unknown[] {
  // An instance keeps its internals under symbols. A plain object keeps data there, as winston's do.
  if (!isClassInstance(object)) return [...Object.keys(object), ...symbolsOf(object)];
  if (tagOf(object) === 'URL') return ['searchParams'];
  const names = new Set(isError(object) ? ['name', 'message', 'stack'] : []) as Set<unknown>;
  for (const name of descendedKeysOf(object, 'object')) names.add(name);
  // Node's incoming messages give their headers by a getter, and Express adds one for the query.
  if (classProperty(object, 'headers')?.get) {
    names.add('headers');
    if (classProperty(object, 'query')?.get) names.add('query');
  }
  // A registered symbol is for others to read. winston drops an entry that has lost its own.
  return [...names, ...symbolsOf(object).filter((key) => Symbol.keyFor(key) !== undefined)];
}

/** Node's outgoing messages give their headers only by a method, though `_header` has their text. */
export function sentHeadersOf(value: unknown): unknown {
  const { getHeaders, headersSent } = value as Members;
  const isOutgoing = typeof getHeaders === 'function' && typeof headersSent === 'boolean';
  return isOutgoing ? getHeaders.call(value) : undefined;
}

/** The keys and children that a copy of a value has. A Set's keys are positions. */
export function entriesOf(value: object): Entry[] {
  const kind = kindOf(value);
  if (kind === 'array' || tagOf(value) === 'Set') return [...[...(value as unknown[])].entries()];
  if (kind === 'leaf') return [];
  if (isRequestOrResponse(value)) return Object.entries(plainCopyOf(value as Members));
  const keys = kind === 'object' ? namesOf(value) : descendedKeysOf(value, kind);
  const entries = keys.map((key): Entry => [key, listedChild(value, kind, key)]);
  const headers = keys.includes('headers') ? undefined : sentHeadersOf(value);
  return headers ? [...entries, ['headers', headers]] : entries;
}
