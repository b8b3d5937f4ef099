// In `stepwalk/typed`, an array of keys may hold a key whose type is a type parameter.
import * as s from 'stepwalk/typed';
import { some, typeOf } from './exact.js';

interface User {
  id: number;
  tags: string[];
}
declare const byId: Record<string, User>;
declare const app: { users: User[]; byId: Record<string, User>; seen: Map<string, User> };

export function read<Key extends string, At extends number>(key: Key, at: At): unknown[] {
  return [
    s.get(byId, [key, 'id']),
    s.get(byId, [key]),
    s.get(byId, [key, 'id'], 0),
    s.get(app, ['byId', key, 'tags', at]),
    s.get(app, ['users', at, 'id']),
    s.get(app, ['seen', key, 'id']),
    s.get(app.users, at),
    s.has(byId, [key, 'id']),
    s.query(byId, [key, 'id']),
    s.iterate(byId, [key, 'id']),
    s.nodes(byId, [key, 'id']),
    s.getNumber(byId, [key, 'id']),
    s.getAs(byId, [key, 'id'], s.as.number),
    s.getOrThrow(byId, [key, 'id']),
    s.explain(byId, [key, 'id']),
    s.at(byId, [key, 'id']),
    s.at(app).at(['byId', key]),
    s.at(app, 'byId').or(['seen', key]),
    s.from(byId, [key, 'tags']),
    s.from([byId]).orderBy([key, 'id']),
    s.from([byId]).select({ id: [key, 'id'] }),
    s.from([byId]).omit([[key, 'id']]),
    s.extract(byId, { id: [key, 'id'], deep: { tags: [key, 'tags'] } }),
    s.pick(byId, [[key, 'id']]),
    s.omit(app, ['users', ['byId', key]]),
    s.redact(byId, [[key, 'id']]),
  ];
}

export function edit<Key extends string>(key: Key, user: User): void {
  s.set(byId, [key, 'id'], 1);
  s.setIn(byId, [key], user);
  s.update(byId, [key, 'id'], () => 1);
  s.append(byId, [key, 'tags'], 'new');
  s.rename(byId, [key, 'id'], 'number');
  s.remove(byId, [key]);
}

export const member = <Key extends keyof User>(key: Key) => s.get(app, ['users', 0, key]);
export const inAny = <Data, Key extends keyof Data>(data: Data, key: Key) => s.get(data, [key]);
export const below = <Keys extends string[]>(keys: Keys) => s.get(app, ['byId', ...keys]);

// Where any key gives the same answer, the path infers and is checked.
export function inferred<Key extends string, At extends number>(key: Key, at: At): void {
  typeOf(s.get(byId, [key, 'id'])).is<number | undefined>();
  typeOf(s.get(byId, [key, 'id'], 0)).is<number>();
  typeOf(s.query(app, ['seen', key, 'tags', at])).is<string[]>();
  typeOf(s.getOrThrow(app, ['users', at])).is<User>();
  typeOf(s.at(byId, [key]).at('id').value()).is<number | undefined>();
  typeOf(s.from(byId, [key, 'tags']).toArray()).is<string[]>();
  s.update(byId, [key, 'id'], (id) => (id ?? 0) + 1);
  // @ts-expect-error: no such member
  s.get(byId, [key, 'di']);
  // @ts-expect-error: in a spec
  s.extract(byId, { id: [key, 'di'] });
  // @ts-expect-error: a number is needed
  s.set(byId, [key, 'id'], '1');
  // @ts-expect-error: a string is needed
  s.append(byId, [key, 'tags'], 1);
}

export const byObject = <Key extends Date>(key: Key) => s.get(some<Map<Date, User>>(), [key, 'id']);
typeOf(byObject(new Date())).is<number | undefined>();

// Elsewhere the result is worked out when the function is called.
typeOf(member('tags')).is<string[] | undefined>();
typeOf(inAny(some<[1, 2]>(), 1)).is<2>();
