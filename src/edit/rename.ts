// `rename`, in place and on a copy.
//
// A new key always comes last. To keep a member in its position, it and all the members after it are
// taken out and put back.

import { keysTo, type Location } from '../engine/location.js';
import { ConflictError } from '../errors.js';
import { childByKey, classProperty } from '../model/children.js';
import { describe } from '../model/describe.js';
import { isClassInstance } from '../model/instances.js';
import { holds, keysOf } from '../model/keys.js';
import { kindOf } from '../model/kinds.js';
import { type KeyedKind, type Member, membersOf, replaceMembers } from '../model/members.js';
import { nameIn } from '../model/pairs.js';
import { whyFixed } from '../model/write.js';
import { shownKeys } from '../path/print.js';
import { planOfEdit } from '../path/resolve.js';
import type { Path } from '../path/types.js';
import type { Completing } from '../types/completion.js';
import type { Omitted } from '../types/shape.js';
import { type Draft, InPlace, OnCopy } from './draft.js';
import { find } from './find.js';
import { heldPlaces } from './places.js';
import { readOnly } from './refusals.js';
import { isNew } from './targets.js';

/** A new key, or a function from the old key to the new one. Only a Map's keys may not be strings. */
export type NewName<Key = string> = PropertyKey | ((key: Key) => unknown);

/** What is to change in one container. */
interface Renaming {
  readonly container: object;
  readonly kind: KeyedKind;
  readonly location: Location;
  /** The new key for each old one. */
  readonly names: Map<unknown, unknown>;
}

const isPropertyKey = (key: unknown): key is PropertyKey =>
  typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';

function newKeyFor(match: Location, kind: KeyedKind, name: NewName<unknown>): unknown {
  const key = typeof name === 'function' ? name(match.key) : name;
  if (kind === 'map' && key !== undefined) return key;
  if (isPropertyKey(key))
    return nameIn(match.parent?.value, typeof key === 'number' ? `${key}` : key);
  throw new TypeError(
    `The new key for ${shownKeys(keysTo(match))} must be a string, a number or a symbol, not ${describe(key)}`,
  );
}

/** A container with no key to change is left out, so that a copy goes on sharing it. */
function renamingsOf(draft: Draft, matches: Location[], name: NewName<unknown>): Renaming[] {
  const renamings = new Map<object, Renaming>();
  for (const match of matches) {
    const { parent: location } = match;
    if (!location) throw new ConflictError('root', 'The root has no key to rename');
    const kind = kindOf(location.value);
    if (kind === 'array' || kind === 'leaf') continue;
    const key = newKeyFor(match, kind, name);
    if (key === match.key) continue;
    const container = draft.containerAt(location);
    const renaming = renamings.get(container) ?? { container, kind, location, names: new Map() };
    renamings.set(container, renaming);
    if (!renaming.names.has(match.key)) renaming.names.set(match.key, key);
  }
  return [...renamings.values()];
}

/** The keys to take out: from the first renamed one on, and any that is hidden or gives way to a new key. */
function keysToMove({ container, kind, names }: Renaming): Set<unknown> {
  const newKeys = new Set(names.values());
  const keys = keysOf(container, kind);
  const first = keys.findIndex((key) => names.has(key) || newKeys.has(key));
  const held = [...newKeys].filter((key) => holds(container, kind, key));
  return new Set([...(first < 0 ? [] : keys.slice(first)), ...names.keys(), ...held]);
}

/** A getter or setter of an instance keeps its value elsewhere, under a name that would not change. */
function isClassAccessor(container: object, key: unknown): boolean {
  if (!isClassInstance(container)) return false;
  const name = key as PropertyKey;
  const property =
    Object.getOwnPropertyDescriptor(container, name) ?? classProperty(container, name);
  return property !== undefined && 'get' in property;
}

function check(renaming: Renaming): void {
  const { container, kind, location, names } = renaming;
  const keysOfMember = (key: unknown) => [...keysTo(location), key];
  const given = new Set<unknown>();
  for (const [old, key] of names) {
    const isHeld = !names.has(key) && childByKey(container, kind, key) !== undefined;
    if (isHeld || !isNew(given, key)) {
      const [from, to] = [old, key].map((each) => shownKeys(keysOfMember(each)));
      const cause = isHeld ? 'which already has a value' : 'which another member is to become';
      throw new ConflictError('key-collision', `Cannot rename ${from} to ${to}, ${cause}`);
    }
    for (const each of [old, key])
      if (isClassAccessor(container, each))
        throw readOnly(keysOfMember(each), 'its class defines it; use set and remove');
    if (kind === 'object' && !Object.isExtensible(container))
      throw readOnly(keysOfMember(old), 'it is frozen or sealed; renameIn works on such data');
  }
  for (const key of keysToMove(renaming)) {
    const reason = whyFixed(container, kind, key);
    if (reason) throw readOnly(keysOfMember(key), reason);
  }
}

/** The members to put back for those taken out. A key that held `undefined` gives way to a new one. */
function renamed(members: readonly Member[], { names }: Renaming): Member[] {
  const newKeys = new Set(names.values());
  return members
    .filter(({ key }) => names.has(key) || !newKeys.has(key))
    .map((member) => (names.has(member.key) ? { ...member, key: names.get(member.key) } : member));
}

function renameAt(draft: Draft, path: Path, name: unknown): unknown {
  const plan = planOfEdit(path);
  if (typeof name !== 'function' && !isPropertyKey(name)) {
    throw new TypeError(
      `A new name is a string, a number, a symbol or a function, not ${describe(name)}`,
    );
  }
  const matches = heldPlaces(find(draft, [plan]));
  // Every copy is made before a key changes, since a location leads through the old keys.
  const renamings = renamingsOf(draft, matches, name as NewName<unknown>);
  renamings.forEach(check);
  return draft.commit(() => {
    // After the checks, only a Proxy, Headers or a subclass of Map can still refuse.
    const takenOut: Member[][] = [];
    try {
      for (const renaming of renamings) {
        const { container, kind } = renaming;
        const members = membersOf(container, kind, keysToMove(renaming));
        if (!draft.copying) takenOut.push(members);
        replaceMembers(container, kind, members, renamed(members, renaming));
      }
    } catch (error) {
      for (let members = takenOut.pop(); members; members = takenOut.pop()) {
        const renaming = renamings[takenOut.length] as Renaming;
        replaceMembers(renaming.container, renaming.kind, renamed(members, renaming), members);
      }
      throw error;
    }
  });
}

/**
 * Gives each matched member of an object or a Map a new key, in the same position, and returns the data.
 * Elements of arrays are passed over. A key that is taken is a `ConflictError`, though two keys may swap.
 *
 * A key that holds `undefined` counts as free. JavaScript lists keys of digits first, whatever their
 * position was. A getter or setter of a class instance cannot be renamed.
 *
 * @example rename(data, 'users[*].mail', 'email')
 */
export function rename<Data, const P extends Path = Path, Key = string>(
  data: Data,
  path: Completing<Data, P>,
  name: NewName<Key>,
): Data {
  return renameAt(new InPlace(data), path as Path, name) as Data;
}

/**
 * `rename` on a copy, which shares the branches that it does not touch. The result keeps the
 * data's type if the old keys are optional in it, as in a `Record`. Otherwise it is `unknown`.
 *
 * @example renameIn(response, '..*', camelCase)
 */
export function renameIn<Data, const P extends Path = Path, Key = string>(
  data: Data,
  path: Completing<Data, P>,
  name: NewName<Key>,
): Omitted<Data, [P]> extends Data ? Data : unknown;
export function renameIn(data: unknown, path: Path, name: unknown): unknown {
  return renameAt(new OnCopy(data), path, name);
}
