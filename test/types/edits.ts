// The results of editing and flattening.
import {
  append,
  appendIn,
  applyPatch,
  flatten,
  from,
  leaves,
  omit,
  type PatchOperation,
  pick,
  remove,
  removeIn,
  rename,
  renameIn,
  set,
  setIn,
  unflatten,
  update,
  updateIn,
} from 'stepwalk';
import { type Any, some, typeOf } from './exact.js';

interface User {
  id: number;
  tags: string[];
}
declare const user: User;

typeOf(set(user, 'id', 2, { overwrite: true })).is<User>();
typeOf(setIn(user, ['tags', 0], 'new')).is<User>();
typeOf(update(user, 'id', (id) => Number(id) + 1)).is<User>();
typeOf(remove(user, 'tags[0]', { prune: true })).is<User>();
typeOf(removeIn(user, 'tags[0]')).is<User>();
typeOf(setIn(some<unknown>(), 'id', 2)).is<unknown>();
update(user, 'id', (id) => typeOf(id).is<number>());
update(user, 'tags[0]', (tag) => typeOf(tag).is<string | undefined>());
updateIn(user, 'tags[*]', (tag) => typeOf(tag).is<string>());
update(some<unknown>(), 'tags', (tags: string[] = []) => [...tags, 'new']);
// @ts-expect-error: the value is a number
update(user, 'id', (id: string) => id);
updateIn(some<Any>(), 'id', (id) => typeOf(id).is<unknown>());
// @ts-expect-error: no such option
set(user, 'id', 2, { overwrites: true });

typeOf(pick(user, ['id', ['tags', 0]])).is<{ id: number; tags?: string[] }>();
typeOf(omit(some<Any>(), ['id'])).is<unknown>();
// @ts-expect-error: the paths are a list
pick(user, 'id');

typeOf(flatten(some<Any>(), { arrays: 'dots' })).is<Record<string, unknown>>();
typeOf(unflatten(flatten(user))).is<unknown>();
typeOf([...leaves(user)]).is<[path: string, value: unknown][]>();
// @ts-expect-error: no such way to write arrays
flatten(user, { arrays: 'commas' });

declare const team: { users: User[]; spare?: Set<User> | null };
typeOf(from(team, 'users').first()).is<User | undefined>();
typeOf(from(team, 'spare').toArray()).is<User[]>();
typeOf(from(team, 'users[*].tags').toArray()).is<string[][]>();
typeOf(from(team, '..tags').toArray()).is<unknown[]>();
typeOf(from(some<Any>(), 'users').toArray()).is<unknown[]>();
from(some<unknown>(), 'users').where((row: User) => row.id > 1);

typeOf(append(user, 'tags', 'new')).is<User>();
typeOf(appendIn(user, 'anything', 1)).is<User>();
typeOf(rename(user, 'id', 'key')).is<User>();
typeOf(renameIn(user, 'id', 'key')).is<unknown>();
typeOf(renameIn(user, '..*', (key) => key.toUpperCase())).is<unknown>();
typeOf(renameIn(some<Record<string, User>>(), 'ann', 'bo')).is<Record<string, User>>();
typeOf(renameIn(some<Map<number, User>>(), '*', (id: number) => id + 1)).is<Map<number, User>>();
// @ts-expect-error: not a key
rename(user, 'id', null);
typeOf(applyPatch(user, [{ op: 'add', path: '/anything', value: 1 }])).is<User>();
typeOf(applyPatch<User>(user, some<PatchOperation[]>())).is<User>();
typeOf(applyPatch(some<unknown>(), some<Any>())).is<unknown>();
// @ts-expect-error: it has no value
applyPatch(user, [{ op: 'add', path: '/id' }]);
// @ts-expect-error: no such operation
applyPatch(user, [{ op: 'delete', path: '/id' }]);
typeOf(unflatten([['a[]', 1]], { form: true })).is<unknown>();
// @ts-expect-error: only unflatten reads forms
flatten(user, { form: true });
export const passed = <Patch extends PatchOperation[]>(patch: Patch) => applyPatch(user, patch);
