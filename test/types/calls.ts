// The signatures around the inference: fallbacks, generic callers and `stepwalk/lite`.
import { get, iterate, type MatchAt, type Path, query, type ValueAt } from 'stepwalk';
import * as lite from 'stepwalk/lite';
import { type Any, some, typeOf } from './exact.js';

interface User {
  name: string;
  age?: number | null;
  role?: 'admin' | 'editor';
  tags?: string[];
  view?: { mode: 'list' | 'grid' };
}
declare const user: User;

typeOf(some<ValueAt<User, 'tags[0]'>>()).is<string | undefined>();
typeOf(some<MatchAt<User, 'tags[0]'>>()).is<string>();
typeOf(some<MatchAt<Any, 'a'>>()).is<unknown>();

// A number is a path of one key
typeOf(get(some<string[]>(), 0)).is<string | undefined>();
typeOf(get(some<string[]>(), some<number>(), '')).is<string>();
typeOf(get(some<[string, number]>(), 1)).is<number>();
typeOf(get(some<Map<number, User>>(), 7)).is<User | undefined>();
typeOf(lite.get(some<string[]>(), 0)).is<string | undefined>();
typeOf(query(some<string[]>(), 0)).is<string[]>();
typeOf(get(user, 1)).is<unknown>();

// Fallbacks
typeOf(get(user, 'age', 0)).is<number | null>();
typeOf(get(user, 'tags[0]', null)).is<string | null>();
typeOf(get(user, 'tags[0]', undefined)).is<string | undefined>();
typeOf(get(user, 'tags', [])).is<string[]>();
typeOf(get(user, 'role', 'admin')).is<'admin' | 'editor'>();
typeOf(get(user, 'view', { mode: 'list' })).is<{ mode: 'list' | 'grid' }>();
typeOf(get(user, 'role', some<Any>())).is<unknown>();
typeOf(get(user, 'role', some<unknown>())).is<unknown>();
typeOf(get(some<unknown>(), 'a', 0)).is<unknown>();
typeOf(get(some<Any>(), 'a', some<Any>())).is<unknown>();
export const role = get(user, 'role', 'guest');
typeOf(some<typeof role>()).is<'admin' | 'editor' | 'guest'>();

// @ts-expect-error: the expected type must not flow back into the result
export const claimed: string = get(some<unknown>(), 'a');
// @ts-expect-error: nor by way of a fallback
export const claimedWithFallback: string = get(some<unknown>(), 'a', '');
// @ts-expect-error: a number is not a path
get(user, true);

// Generic callers. They are exported, so their inferred types must be nameable in declarations.
export const nameOf = <Data extends User>(data: Data) => get(data, 'name');
export const read = <Data, const P extends Path>(data: Data, path: P) => get(data, path);
export const readOr = <Data, P extends string, Fallback>(data: Data, path: P, or: Fallback) =>
  get(data, path, or);
export const all = <Data>(data: Data[]) => query(data, '[*].tags[*]');
export const lazily = <P extends Path>(path: P) => iterate(user, path);
export const byKey = <Key extends keyof User>(key: Key) => get(user, [key]);
export const asserted = <Data>(data: Data) => get(data, 'a.b') as string;
export const narrowed = <Data>(data: Data): string => {
  const value = get(data, 'a.b');
  return typeof value === 'string' ? value : '';
};
export const untyped = (data: unknown, path: Path, fallback?: unknown) => get(data, path, fallback);
export class Settings {
  theme = { dark: true };
  isDark() {
    return get(this, 'theme.dark');
  }
}
typeOf(nameOf(user)).is<string>();
typeOf(read(user, ['tags', 0])).is<string | undefined>();
typeOf(readOr(user, 'tags[0]', null)).is<string | null>();
typeOf(all([user])).is<string[]>();
typeOf(untyped(user, 'name')).is<unknown>();
typeOf(new Settings().isDark()).is<boolean>();

// As values
export const getter: (data: unknown, path: Path) => unknown = get;
export const querier: (data: unknown, path: string) => unknown[] = query;

// The small entry point
typeOf(lite.get(user, 'view.mode')).is<'list' | 'grid' | undefined>();
typeOf(lite.get(user, ['tags', 0], '')).is<string>();
typeOf(lite.get(user, 'tags[0]', null)).is<string | null>();
typeOf(lite.get(some<Any>(), 'a')).is<unknown>();
export const liteNameOf = <Data extends User>(data: Data) => lite.get(data, 'name');
