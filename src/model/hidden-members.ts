// Built-in objects that keep data in members which `Object.keys` does not list.

import { childByKey } from './children.js';
import { keysOf } from './keys.js';
import { type ContainerKind, isError, tagOf } from './kinds.js';

export function isRequestOrResponse(value: unknown): boolean {
  return /^(Request|Response)$/.test(tagOf(value));
}

/** The keys under which `..` looks further. A secret is as often in an Error's `cause` as in its own members. */
export function descendedKeysOf(
  container: unknown,
  kind: Exclude<ContainerKind, 'array'>,
): unknown[] {
  const keys = keysOf(container, kind);
  if ((container as object).constructor === Object) return keys;
  for (const name of hiddenNamesOf(container))
    if (!keys.includes(name) && childByKey(container, kind, name) !== undefined) keys.push(name);
  return keys;
}

function hiddenNamesOf(container: unknown): string[] {
  if (isError(container)) return ['cause', 'errors'];
  return isRequestOrResponse(container) ? ['headers'] : [];
}
