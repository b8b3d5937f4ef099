// The results of extractors and rows.
import { type } from 'arktype';
import {
  as,
  compile,
  type Extracted,
  type Extractor,
  each,
  extract,
  extractor,
  type Field,
  field,
  from,
  getAs,
  type PathNode,
  type PathSet,
  pathSet,
  type Rows,
  required,
  type Schema,
  type Spec,
} from 'stepwalk';
import * as v from 'valibot';
import { z } from 'zod';
import { type Any, some, typeOf } from './exact.js';

interface User {
  id: number;
  company?: { name: string };
  tags: string[];
}
declare const data: unknown;
declare const user: User;

export const toTask = extractor({ id: field('id', as.integer, 0) });
export const toCard = extractor({
  name: 'name',
  lat: field('address.geo.lat', as.numeric, 0),
  work: { slogan: field('company.catchPhrase', as.string) },
  tasks: each('items[*]', { id: field('id', as.integer), title: 'title' }),
});
typeOf(toCard(data)).is<{
  name: unknown;
  lat: number;
  work: { slogan: string | undefined };
  tasks: { id: number | undefined; title: unknown }[];
}>();
typeOf([data].map(toTask)).is<{ id: number }[]>();

// Fields
typeOf(extract(data, { a: field('a') }).a).is<unknown>();
typeOf(extract(data, { a: field('a', z.string().transform(Number)) }).a).is<number | undefined>();
typeOf(extract(data, { a: field('a', v.optional(v.string()), '') }).a).is<string>();
typeOf(extract(data, { a: field('a', type('string'), null) }).a).is<string | null>();
typeOf(extract(data, { a: field('a', as.arrayOf(as.date), []) }).a).is<Date[]>();
typeOf(extract(data, { a: field('a', as.string, some<Any>()) }).a).is<unknown>();
typeOf(extract(data, { a: toTask }).a).is<{ id: number }>();
typeOf(extract(data, { a: some<Any>() }).a).is<unknown>();
// @ts-expect-error: a check goes inside field()
extract(data, { a: as.string });
// @ts-expect-error: a boolean is not a path
extract(data, { a: true });
typeOf(extract(some<string[]>(), { a: 1 }).a).is<string | undefined>();

// Lists
typeOf(extract(data, { a: each('a') }).a).is<unknown[]>();
typeOf(extract(data, { a: each('a', as.date) }).a).is<Date[]>();
typeOf(extract(data, { a: each('a', z.string().optional()) }).a).is<string[]>();
typeOf(extract(data, { a: each('a', v.object({ id: v.number() })) }).a).is<{ id: number }[]>();
typeOf(extract(data, { a: each('a', type({ id: 'number' })) }).a).is<{ id: number }[]>();
typeOf(extract(data, { a: each('a', toTask) }).a).is<{ id: number }[]>();
typeOf(extract(data, { a: each('a', each('b', as.string)) }).a).is<string[][]>();

// Required fields and `map`
export const cents = required('cents', as.integer);
export const toInvoice = extractor({
  id: required('invoice.id', as.string),
  amount: cents.map((value) => value / 100),
  memo: field('invoice.memo', as.string).map((memo) => memo.length),
  tax: field('tax', as.number, 0).map(String),
  raw: required('raw'),
  label: required('raw').map(String),
  note: field('note').map(String),
  items: each('invoice.items', { code: required('code', z.string().optional()) }),
  codes: each('invoice.items', { code: required('code', as.string) }).map((all) => all.at(0)?.code),
});
typeOf(toInvoice(data)).is<{
  id: string;
  amount: number;
  memo: number | undefined;
  tax: string;
  raw: unknown;
  label: string;
  note: string | undefined;
  items: { code: string }[];
  codes: string | undefined;
}>();
export const toLabel = toInvoice.map(({ id, amount }) => `${id}: ${amount}`);
typeOf(toLabel(data)).is<string>();
typeOf(extract(user, { label: toLabel.map((label) => label.length) })).is<{ label: number }>();
typeOf(from([user]).select(toLabel).toArray()).is<string[]>();
typeOf(extract(data, { map: 'map', inner: { map: toTask } })).is<{
  map: unknown;
  inner: { map: { id: number } };
}>();
// @ts-expect-error: the value is a number
cents.map((value: string) => value);
export const anyField: Field = cents;
export const anyExtractor: Extractor = toInvoice;

// An extractor as a Standard Schema
export const taskSchema: Schema<{ id: number }> = toTask;
typeOf(some<NonNullable<(typeof toLabel)['~standard']['types']>['output']>()).is<string>();
typeOf(getAs(data, 'task', toTask)).is<{ id: number } | undefined>();
typeOf(extract(data, { a: field('a', toLabel), b: required('b', toTask) })).is<{
  a: string | undefined;
  b: { id: number };
}>();

// On typed data, a path in a spec infers as it does in `get`.
typeOf(extract(user, { id: 'id', work: { name: 'company.name' }, tag: ['tags', 0] })).is<{
  id: number;
  work: { name: string | undefined };
  tag: string | undefined;
}>();
typeOf(extract(user, { id: compile('id'), tag: '..tags' })).is<{ id: unknown; tag: unknown }>();
typeOf(extract(user, { tags: each('tags', { id: 'id' }) })).is<{ tags: { id: unknown }[] }>();

// So does a path inside `each`, on a row.
declare const team: { users: User[]; lead: User | null; teams: { users: Set<User> }[] };
export const ids = each('users[*]', { id: 'id' });
typeOf(extract(team, { ids }).ids).is<{ id: number }[]>();
typeOf(extract(data, { ids }).ids).is<{ id: unknown }[]>();
typeOf(extract(team, { a: each('users', { work: { name: 'company.name' }, cents }) }).a).is<
  { work: { name: string | undefined }; cents: number }[]
>();
typeOf(extract(team, { a: each('users[?@.id > 1]', { tag: ['tags', 0], at: '@~' }) }).a).is<
  { tag: string | undefined; at: unknown }[]
>();
typeOf(extract(team, { a: each('lead', { id: 'id' }) }).a).is<{ id: number }[]>();
typeOf(extract(team, { a: each('users[*].tags[*]') }).a).is<string[]>();
typeOf(extract(team, { a: each('teams', { ids: each('users', { id: 'id' }) }) }).a).is<
  { ids: { id: number }[] }[]
>();
typeOf(extract(team, { a: each('users', each('tags')) }).a).is<string[][]>();
typeOf(extract(team, { a: each('users', 'id') }).a).is<number[]>();
typeOf(extract(team, { a: each('users', ['tags', 0]) }).a).is<(string | undefined)[]>();
typeOf(extract(some<string[][]>(), { a: each('$', 0) }).a).is<(string | undefined)[]>();
typeOf(extract(team, { a: each('users', compile('id')) }).a).is<unknown[]>();
typeOf(extract(data, { a: each('users', 'id') }).a).is<unknown[]>();
typeOf(extract({ m: new Map([[1, 2]]) }, { a: each('m') }).a).is<Map<number, number>[]>();
typeOf(extract(some<{ m?: ReadonlyMap<string, User> }>(), { a: each('m', 'x.id') }).a).is<
  (number | undefined)[]
>();
typeOf(extract(team, { a: each('users', toTask) }).a).is<{ id: number }[]>();
typeOf(extract(team, { a: each('users', field('id', as.string)) }).a).is<(string | undefined)[]>();
typeOf(extract(team, { a: each(some<string>(), { id: 'id' }) }).a).is<{ id: unknown }[]>();
typeOf(extract(team, { a: each('absent', { id: 'id' }) }).a).is<{ id: unknown }[]>();
typeOf(extract(team, { a: ids.map((rows) => rows.length) }).a).is<number>();
typeOf(from([team]).select({ ids }).toArray()).is<{ ids: { id: number }[] }[]>();
// Inside a generic function, an `each` has the type that it has on untyped data.
export function idsOf<Data>(source: Data): { id: number; name: unknown }[] {
  return extract(source, { a: each('a', { id: field('id', as.number, 0), name: 'name' }) }).a;
}
export function rowsOf<P extends string, S extends Spec>(path: P, spec: S): Extracted<S>[] {
  const entry: Field<Extracted<S>[]> = each(path, spec);
  return some<boolean>()
    ? extract(data, { entry }).entry
    : extract(data, { a: each(path, spec) }).a;
}
export function valuesOf<Data, Value>(source: Data, element: Field<Value>): Value[] {
  return extract(source, { a: each('a', element) }).a;
}
export function tasksOf<Data, Value>(source: Data, element: Extractor<Value>): Value[] {
  return extract(source, { a: each('a', element), b: element }).a;
}
// Entries that give the same type can replace one another.
export const alike = [ids];
alike.push(each('others', { id: 'key' }), some<Field<{ id: unknown }[]>>());
export const named = each<{ id: string }>('users', { id: 'id' });

typeOf(extract(some<Any>(), { id: 'id' })).is<{ id: unknown }>();
typeOf(extract(user, some<Spec>()).anything).is<unknown>();
export const take = <Data, const S extends Spec>(source: Data, spec: S) => extract(source, spec);
typeOf(take(user, { id: 'id' })).is<{ id: number }>();

// Rows
export const rows = from([user]).where('@.id > 1').orderBy('id').distinct().page(1, 10);
typeOf(rows.toArray()).is<User[]>();
typeOf([...rows]).is<User[]>();
typeOf(rows.first()).is<User | undefined>();
typeOf(rows.where((row) => row.id > 1).maxBy('id')).is<User | undefined>();
typeOf(rows.where`@.id > ${1}`.count()).is<number>();
typeOf(rows.avg('id')).is<number | undefined>();
typeOf([...rows.groupBy('id')]).is<[number, Rows<User>][]>();
typeOf([...rows.groupBy('company.name').keys()]).is<(string | undefined)[]>();
typeOf([...rows.groupBy('@~').keys()]).is<unknown[]>();
export const byId: Map<number, Rows<User>> = rows.groupBy('id');
export const groups = rows.groupBy('tags[0]');
typeOf(rows.min('id')).is<number | undefined>();
typeOf(rows.max('tags[*]')).is<string | undefined>();
typeOf(rows.max('length(tags)')).is<number | undefined>();
typeOf(from(some<(Date | null)[]>()).min()).is<Date | undefined>();
typeOf(from(data).max('id')).is<unknown>();
typeOf(rows.omit(['id', 'company']).toArray()).is<{ tags: string[] }[]>();
typeOf(rows.select(toTask).toArray()).is<{ id: number }[]>();
typeOf(rows.select({ id: 'id', day: field('day', as.date) }).toArray()).is<
  { id: number; day: Date | undefined }[]
>();
typeOf(from(new Set([user])).toArray()).is<User[]>();
typeOf(from(some<Generator<User>>()).toArray()).is<User[]>();
typeOf(from(some<(User | undefined)[]>()).toArray()).is<User[]>();
typeOf(from(rows).toArray()).is<User[]>();
typeOf(from(data, 'users').toArray()).is<unknown[]>();
typeOf(from(some<Any>()).toArray()).is<unknown[]>();
typeOf(from(some<Any[]>()).toArray()).is<unknown[]>();
export const widened: Rows = rows;

const set = pathSet({ id: 'id', tags: 'tags[*]', name: ['company', 'name'], own: compile('id') });
typeOf(set.query(user)).is<{ id: number[]; tags: string[]; name: string[]; own: unknown[] }>();
typeOf(set.query(data).id).is<unknown[]>();
typeOf(set.query(some<Any>()).id).is<unknown[]>();
typeOf(pathSet({ total: 'count(tags[*])' }).query(user).total).is<number[]>();
typeOf(set.nodes(user).tags).is<PathNode[]>();
typeOf(pathSet(some<Record<string, string>>()).query(user)).is<{ [name: string]: unknown[] }>();
export const anySet: PathSet = set;
// @ts-expect-error The set has no such entry.
set.query(user).absent;
// @ts-expect-error An entry is a path.
pathSet({ nested: { id: 'id' } });
