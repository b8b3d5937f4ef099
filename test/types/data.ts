// What a step finds in each kind of data.
import { get, query } from 'stepwalk';
import { type Any, some, typeOf } from './exact.js';

// Optional members and null
declare const user: { boss?: { name: string }; home: { city: string } | null; age: number | null };
typeOf(get(user, 'boss.name')).is<string | undefined>();
typeOf(get(user, 'home.city')).is<string | undefined>();
typeOf(get(user, 'age')).is<number | null>();
typeOf(query(user, 'boss.name')).is<string[]>();
typeOf(query(user, 'age')).is<(number | null)[]>();
typeOf(get(some<typeof user | undefined>(), 'age')).is<number | null | undefined>();
typeOf(get(some<{ on: boolean }>(), 'on')).is<boolean>();
typeOf(get(user, 'nickname')).is<unknown>();
typeOf(get(user, 'boss.nickname.first')).is<unknown>();

// Untyped data
typeOf(get(some<unknown>(), 'a.b')).is<unknown>();
typeOf(get(some<Any>(), 'a.b')).is<unknown>();
typeOf(get(some<Any>(), '$')).is<unknown>();
typeOf(get(some<never>(), 'a')).is<unknown>();
typeOf(get(null, 'a')).is<unknown>();
typeOf(query(some<Any>(), 'a[*]')).is<unknown[]>();
typeOf(get(some<{ a: Any }>(), 'a')).is<unknown>();
typeOf(get(some<{ a?: Any }>(), 'a.b')).is<unknown>();
typeOf(get(some<{ a: Any } | { a: 1 }>(), 'a')).is<unknown>();
typeOf(get(some<Any[]>(), '[0]')).is<unknown>();
typeOf(get(some<Map<Any, Any>>(), 'a')).is<unknown>();
typeOf(get(some<Record<string, Any>>(), 'a')).is<unknown>();
typeOf(query(some<{ a: Any; b: 1 }>(), '*')).is<unknown[]>();
typeOf(query(some<object>(), '*')).is<unknown[]>();
typeOf(get(some<object | { a: 1 }>(), 'a')).is<unknown>();
typeOf(get(some<object | 1[]>(), '[0]')).is<unknown>();

// Arrays and tuples
declare const pair: readonly [string, number];
typeOf(get(some<readonly string[]>(), '[3]')).is<string | undefined>();
typeOf(query(some<(string | undefined)[]>(), '[*]')).is<string[]>();
typeOf(get(pair, '[0]')).is<string>();
typeOf(get(pair, '1')).is<number>();
typeOf(get(pair, ['1'])).is<number>();
typeOf(get(pair, '[-1]')).is<number>();
typeOf(get(pair, '[-2]')).is<string>();
typeOf(get(pair, '[2]')).is<unknown>();
typeOf(get(pair, '[-3]')).is<unknown>();
typeOf(get(pair, [some<number>()])).is<string | number | undefined>();
typeOf(query(pair, '[*]')).is<(string | number)[]>();
typeOf(get(some<[string, number?]>(), '[1]')).is<number | undefined>();
typeOf(get(some<[string, number?]>(), '[-1]')).is<string | number | undefined>();
typeOf(get(some<[string, ...number[]]>(), '[0]')).is<string>();
typeOf(get(some<[string, ...number[]]>(), '[1]')).is<number | undefined>();
typeOf(get(some<[string, ...number[]]>(), '[-1]')).is<string | number | undefined>();
typeOf(get(some<[...string[], number]>(), '[-1]')).is<number>();
typeOf(get(some<[...string[], number]>(), '[0]')).is<string | number | undefined>();
typeOf(get({ a: [1, { b: 'x' }] } as const, 'a[1].b')).is<'x'>();

// Unions and intersections
type Shape = { kind: 'circle'; radius: number } | { kind: 'label'; text: string };
typeOf(get(some<Shape>(), 'kind')).is<'circle' | 'label'>();
typeOf(get(some<Shape>(), 'radius')).is<number | undefined>();
typeOf(query(some<Shape[]>(), '[*].text')).is<string[]>();
typeOf(get(some<string | { length: 1; unit: 'm' }>(), 'length')).is<1 | undefined>();
typeOf(get(some<string[] | { 0: number }>(), '0')).is<string | number | undefined>();
typeOf(get(some<string[] | { 0: number }>(), '[0]')).is<string | undefined>();
typeOf(get(some<string[] | { 0: number }>(), "['0']")).is<number | undefined>();
typeOf(get(some<{ a: 1 } & { b: 2 }>(), 'b')).is<2>();

// Records, index signatures and keys that are not plain strings
enum Color {
  Red = 'red',
}
enum Level {
  Low = 1,
}
type Id = string & { brand: 'id' };
declare const tag: unique symbol;
declare const counts: Record<string, number>;
typeOf(get(counts, 'a')).is<number | undefined>();
typeOf(get(counts, '7')).is<number | undefined>();
typeOf(get(counts, [7])).is<number | undefined>();
typeOf(get(counts, [some<string>()])).is<number | undefined>();
typeOf(get(counts, '[7]')).is<unknown>();
typeOf(get(counts, 'toString')).is<number | undefined>();
typeOf(get(some<{ constructor: 1 }>(), 'constructor')).is<1 | undefined>();
typeOf(get(some<{ [name: string]: 1 }>(), 'valueOf')).is<1 | undefined>();
typeOf(query(counts, '*')).is<number[]>();
typeOf(get(some<Record<'a' | 'b', 1>>(), 'a')).is<1>();
typeOf(get(some<Record<number, 1>>(), '1042')).is<1 | undefined>();
typeOf(get(some<Record<number, 1>>(), [some<number>()])).is<1 | undefined>();
typeOf(get(some<Record<number, 1>>(), 'a')).is<unknown>();
typeOf(get(some<Record<`x-${string}`, 1>>(), 'x-a')).is<1 | undefined>();
typeOf(get(some<Record<Id, 1>>(), [some<Id>()])).is<1 | undefined>();
typeOf(get(some<Record<Id, 1> | { a: 2 }>(), 'a')).is<unknown>();
typeOf(get(some<Record<Color, 1>>(), 'red')).is<1>();
typeOf(get(some<Record<Color, 1>>(), [Color.Red])).is<1>();
typeOf(get(some<{ 404: 'gone' }>(), '404')).is<'gone'>();
typeOf(get(some<{ 404: 'gone' }>(), [404])).is<'gone'>();
typeOf(get(some<{ '-1': 'key' }>(), [-1])).is<'key'>();
typeOf(get(some<{ [name: string]: number; total: 1 }>(), 'total')).is<1>();
typeOf(get(some<{ [name: string]: number; total: 1 }>(), 'other')).is<number | undefined>();
typeOf(get(some<{ [tag]: 1; a: 2 }>(), [tag])).is<1>();
typeOf(query(some<{ [tag]: 1; a: 2; b?: 3 }>(), '*')).is<(2 | 3)[]>();

// Maps
declare const byName: ReadonlyMap<string, { id: 1 }>;
declare const byNumber: Map<number, 1>;
typeOf(get(byName, 'ada.id')).is<1 | undefined>();
typeOf(get(byName, 'size')).is<{ id: 1 } | undefined>();
typeOf(get(byName, '0.id')).is<1 | undefined>();
typeOf(get(byName, '[0]')).is<unknown>();
typeOf(query(byName, '*.id')).is<1[]>();
typeOf(get(byNumber, '[0]')).is<1 | undefined>();
typeOf(get(byNumber, '[-1]')).is<1 | undefined>();
typeOf(get(byNumber, '0')).is<1 | undefined>();
typeOf(get(byNumber, [0])).is<1 | undefined>();
typeOf(get(byNumber, ['0'])).is<unknown>();
typeOf(get(byNumber, "['0']")).is<unknown>();
typeOf(get(byNumber, 'size')).is<unknown>();
typeOf(get(some<Map<Date, 1>>(), [new Date()])).is<1 | undefined>();
typeOf(get(some<Map<Id, 1>>(), 'a')).is<1 | undefined>();
typeOf(get(some<Map<Color, 1>>(), 'red')).is<1 | undefined>();
typeOf(get(some<Map<Level, 1>>(), '[1]')).is<1 | undefined>();
typeOf(get(some<Map<unknown, 1>>(), 'a')).is<1 | undefined>();

// Classes
declare class Account {
  private secret: symbol;
  id: number;
  get owner(): { name: string };
  close(): void;
  reopen?(): void;
}
declare const account: Account;
typeOf(get(account, 'id')).is<number>();
typeOf(get(account, 'owner.name')).is<string>();
typeOf(get(account, 'close')).is<unknown>();
typeOf(get(account, 'reopen')).is<unknown>();
typeOf(get(account, 'close.name')).is<unknown>();
typeOf(get(account, 'constructor')).is<unknown>();
typeOf(get(account, 'toString')).is<unknown>();
typeOf(query(account, '*')).is<unknown[]>();
typeOf(get(some<Account | { secret: 1 }>(), 'secret')).is<unknown>();
typeOf(get(new TypeError(), 'name')).is<string | undefined>();
typeOf(get(new TypeError(), 'message')).is<string | undefined>();
typeOf(get(some<{ name: string; message: string }>(), 'name')).is<string>();
typeOf(get(some<Record<string, () => 1>>(), 'a')).is<(() => 1) | undefined>();

// Leaves
typeOf(get(['a'], 'length')).is<unknown>();
typeOf(get(pair, 'length')).is<unknown>();
typeOf(get(['a'], 'map')).is<unknown>();
typeOf(get(some<ArrayLike<1>>(), 'length')).is<number | undefined>();
typeOf(get(some<ArrayLike<1> | 2[]>(), '[0]')).is<unknown>();
typeOf(get(some<RegExpExecArray>(), 'index')).is<unknown>();
typeOf(get('text', 'length')).is<unknown>();
typeOf(get('text', '[0]')).is<unknown>();
typeOf(get(some<Id>(), 'brand')).is<unknown>();
typeOf(get(new Date(), 'getTime')).is<unknown>();
typeOf(get(/a/, 'source')).is<unknown>();
typeOf(get(new Set([1]), 'size')).is<unknown>();
typeOf(query(some<ReadonlySet<1>>(), '*')).is<unknown[]>();
typeOf(get(new Uint8Array(), '0')).is<unknown>();
typeOf(get(new ArrayBuffer(1), 'byteLength')).is<unknown>();
typeOf(get(some<(() => void) & { a: 1 }>(), 'a')).is<unknown>();
typeOf(get(some<Promise<1> & { a: 1 }>(), 'a')).is<unknown>();
typeOf(get({ at: new Date() }, 'at')).is<Date>();

// Recursive types
interface Folder {
  name: string;
  parent?: Folder;
  children: Folder[];
}
type Json = string | number | boolean | null | Json[] | { [name: string]: Json };
interface Growing<Value> {
  value: Value;
  next: Growing<[Value]>;
}
typeOf(get(some<Folder>(), 'children[0].parent.children[-1].name')).is<string | undefined>();
typeOf(query(some<Folder>(), 'children[*].children[*]')).is<Folder[]>();
typeOf(get(some<Json>(), 'a[0].b.*.c')).is<Json | undefined>();
typeOf(get(some<Growing<1>>(), 'next.next.value')).is<[[1]]>();
typeOf(query(some<Growing<1>>(), '*.value')).is<[1][]>();
