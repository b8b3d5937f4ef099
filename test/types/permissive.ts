// Programs that compiled before paths were completed and more results typed. They must go on compiling.
import {
  as,
  at,
  type Cursor,
  explain,
  extract,
  from,
  get,
  getAs,
  getOrThrow,
  getString,
  has,
  nodes,
  omit,
  type Path,
  pick,
  type Rows,
  remove,
  type Spec,
  set,
  setIn,
  update,
} from 'stepwalk';
import { type Any, some } from './exact.js';

interface User {
  id: number;
  role: 'admin' | 'guest';
  boss?: User;
}
declare const user: User;
declare const users: User[];
declare const path: Path;

// Misspelt paths and wrong values
get(user, 'boss.nmae');
set(user, 'extra.level', 1);
set(user, 'id', 'text');
update(user, 'id', () => 'text');
pick(user, ['nope']);
from(users).orderBy('nope').select({ a: 'nope' });

// Explicit type arguments
set<User>(user, 'id', 1);
setIn<User>(user, path, 1);
remove<User>(user, ['id']);
get<User, 'id'>(user, 'id');
getString<null>(user, 'id', null);
getAs<typeof as.string>(user, 'id', as.string, '');
getAs<typeof as.string, null>(user, 'id', as.string, null);
getOrThrow<typeof as.string>(user, 'id', as.string);
explain<typeof as.string>(user, 'id', as.string);
extract<User, { a: 'id' }>(user, { a: 'id' });

// Functions as values
export const tests: ((data: unknown, path: Path) => unknown)[] = [
  has,
  nodes,
  getString,
  explain,
  at,
];
export const shapers: ((data: unknown, paths: readonly Path[]) => unknown)[] = [pick, omit];
export const setter: <Data>(data: Data, path: Path, value: unknown) => Data = set;
export const pathOfSet: Parameters<typeof set>[1] = path;
export const pathsOfPick: Parameters<typeof pick>[1] = [path];
export const forwarded = (...given: Parameters<typeof has>) => has(...given);
export const bound = getString.bind(null, user);
export const cursors = users.map((each) => at(each));
has.call(null, user, 'id');

// Generic callers
export function generic<Data, P extends string, S extends Spec>(
  data: Data,
  text: P,
  key: keyof Data & string,
  spec: S,
  rows: Rows<Data>,
): unknown[] {
  const cursor: Cursor = at(data, text).at(key).or(path).nonEmpty();
  const loose: Rows = rows.omit([key, text]);
  const groups: Map<unknown, Rows<Data>> = rows.orderBy(key).distinct(text).groupBy(key);
  return [
    [cursor, loose, groups, rows.select(spec), rows.min(key), rows.sum(`${key}.total`)],
    [has(data, key), has(data, [key]), has(data, `${text}.id`), getString(data, text, '')],
    [set(data, key, 1), pick(data, [key]), omit(data, [text, path]), extract(data, { a: key })],
  ];
}

// Variables that are assigned again
export function walk(keys: string[]): unknown {
  let cursor = at(user);
  for (const key of keys) cursor = cursor.at(key);
  let found = at(user, 'id');
  if (!found.exists()) found = at(user, 'role').nonEmpty();
  let rows = from(users);
  for (const key of keys) rows = rows.orderBy(key);
  return [cursor.value(), found.value(), rows];
}

// Keys, paths and casts of looser types
from(users).groupBy('role').get(some<string>());
from(users).groupBy('id').has(some<unknown>());
from(users).sum(some<string | undefined>());
from(user, some<Path | undefined>());
at(user, some<Path | undefined>());
at(user, 'id').ifPresent((id: unknown) => id);
has(user, some<Any>());
export const rest = omit(user, ['id']) as Omit<User, 'id'>;
export const part = pick(user, ['id']) as Partial<User>;
export const record = omit(user, ['id']) as Record<string, unknown>;
export const least = from(users).min('id') as number;
export const wider: Rows<{ id: number }> = from(users);

// Exported, so that their inferred types must be nameable in declarations.
declare function logged<Given extends unknown[], Result>(
  call: (...given: Given) => Result,
): (...given: Given) => Result;
export const loggedSet = logged(set);
export const summary = <Row>(rows: Rows<Row>, key: string) => ({
  least: rows.min('id'),
  most: rows.max(key),
  groups: rows.groupBy('id'),
  rest: rows.omit(['id']),
});
export const parts = <Data>(data: Data) => ({
  cursor: at(data),
  moved: at(data, 'a').nonEmpty().or('b'),
  value: at(data, 'a').value(0),
  picked: pick(data, ['a']),
});
