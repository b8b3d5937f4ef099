// What `nodes` and compiled paths infer, and the programs that compiled when they inferred nothing.
import {
  type CompiledPath,
  type CompileOptions,
  compile,
  get,
  nodes,
  type Path,
  type PathNode,
  path,
} from 'stepwalk';
import * as jit from 'stepwalk/jit';
import * as typed from 'stepwalk/typed';
import { type Any, some, typeOf } from './exact.js';

interface User {
  id: number;
  name: string;
  address?: { city: string };
  tags: string[];
}
declare const user: User;
declare const users: User[];
declare const either: boolean;

typeOf(nodes(users, '[*].id')).is<PathNode<number>[]>();
typeOf(typed.nodes(users, '[*].address.city').map(({ value }) => value)).is<string[]>();
typeOf(nodes(users, '..id')).is<PathNode[]>();
typeOf(nodes(some<Any>(), 'id')).is<PathNode[]>();
export const [firstNode] = nodes(users, '[*].id');
if (firstNode) typeOf(firstNode.value).is<number>();
// @ts-expect-error: the values are numbers
export const wrong: PathNode<string>[] = nodes(users, '[*].id');

export const city = compile('address.city');
typeOf(city.get(user)).is<string | undefined>();
typeOf(city.has(user)).is<boolean>();
typeOf(city.query(user)).is<string[]>();
typeOf(city.iterate(user)).is<IterableIterator<string>>();
typeOf(city.nodes(user)).is<PathNode<string>[]>();
typeOf(users.map(city.get)).is<(string | undefined)[]>();
typeOf(compile(['tags', 0]).get(user)).is<string | undefined>();
typeOf(compile(0).get(users)).is<User | undefined>();
typeOf(compile('$.id', { strict: true }).get(user)).is<number>();
typeOf(compile('[?@.id == $id].name', { values: { id: 1 } }).query(users)).is<string[]>();
typeOf(compile('[?odd(@.id)].name', some<CompileOptions>()).query(users)).is<string[]>();
typeOf(compile('sum([*].id)').get(users)).is<number>();
typeOf(typed.compile('id').get(user)).is<number>();
typeOf(jit.compile('tags[*]').query(user)).is<string[]>();

typeOf(city.get(some<Any>())).is<unknown>();
typeOf(city.query(some<unknown>())).is<unknown[]>();
typeOf(typed.compile('nmae').get(user)).is<unknown>();
typeOf(compile(some<string>()).get(user)).is<unknown>();
typeOf(compile(some<Path>()).get(user)).is<unknown>();
typeOf(compile(some<Any>()).get(user)).is<unknown>();
typeOf(compile('[$field]', { values: { field: 'id' } }).get(user)).is<unknown>();
typeOf(compile('sum([*].id)', { functions: {} }).get(users)).is<unknown>();
typeOf(some<CompiledPath>().get(user)).is<unknown>();

// Several paths together give what any of them may.
typeOf([compile('id'), compile('name')].map((each) => each.get(user))).is<(number | string)[]>();
typeOf((either ? compile(['id']) : compile(['name'])).get(user)).is<number | string>();
typeOf([compile('id'), path`name`].map((each) => each.get(user))).is<unknown[]>();
typeOf([compile('id'), compile(some<string>())].map((each) => each.get(user))).is<unknown[]>();
typeOf([compile('id').get, compile('name').get].map((each) => each(user))).is<
  (number | string)[]
>();

// Annotations, lists and Maps
export const plain: CompiledPath = compile('id');
export const paths: Path[] = [compile('id'), jit.compile('name')];
export const read: (data: unknown) => unknown = compile('id').get;
export const columns = { id: compile('id').get, path: 'id' };
typeOf(columns.id(user)).is<number>();
columns.id = compile('name').get;
export const bound = [city.get.call(null, user), city.query.bind(undefined)(user)];
export const list = [compile('id')];
list.push(compile('name'), plain);
export const byName = new Map([
  ['id', compile('id')],
  ['name', compile('name')],
]);
byName.set('tag', compile(['tags', 0]));
export const cache = new Map<string, ReturnType<typeof compile>>([['id', compile('id')]]);
typeOf(cache.get('id')?.get(user)).is<unknown>();
export const makers: ((path: Path, options?: CompileOptions) => CompiledPath)[] = [
  compile,
  jit.compile,
];
export const forwarded = (...given: Parameters<typeof compile>) => compile(...given);
export const standIn: CompiledPath = { ...plain, get: () => 1, query: (data: unknown) => [data] };
export const copy = { ...city };
export const { get: cityOf } = city;
typeOf(cityOf(user)).is<string | undefined>();
export const untyped: PathNode[] = nodes(users, '[*].id');
export const finder: (data: unknown, path: Path) => PathNode[] = nodes;

// Variables that are assigned again
export function reassign(): unknown {
  let chosen = compile('id');
  if (either) chosen = compile('name');
  if (either) chosen = path`tags[${0}]`;
  if (either) chosen = standIn;
  let found = nodes(users, '[*].id');
  if (either) found = nodes(users, '[*].name');
  if (either) found = nodes(users, '..city');
  found.push(...nodes(users, '[*].id'));
  return [get(user, chosen), found.concat(nodes(users, '[*].tags'))];
}

// Casts, type arguments and generic callers
export const casts = [
  nodes(users, '[*].name')[0]?.value as string,
  nodes(users, '[*].name')[0]?.value as 'Ann',
  nodes(users, '[*].address')[0]?.value as Record<string, unknown>,
  city.get(user) as string,
  city.query(user) as string[],
];
typeOf(nodes<User[], '[*].id'>(users, '[*].id')).is<PathNode<number>[]>();
export const generic = <Data, P extends string>(data: Data, text: P) => ({
  compiled: compile(text) satisfies CompiledPath,
  city: city.get(data) as string,
  nodes: nodes(data, text) satisfies PathNode[],
  value: nodes(data, 'id')[0]?.value as string,
});
