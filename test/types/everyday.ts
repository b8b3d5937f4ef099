// What everyday calls infer on one ordinary type.
import { at, compile, from, get, getOrThrow, nodes, omit, pick, query } from 'stepwalk';
import { typeOf } from './exact.js';

interface Shop {
  name: string;
  owner?: { email: string | null };
  place: [latitude: number, longitude: number];
  books: { title: string; price: number; tags: string[] }[];
  prices: Record<string, number>;
  stock: Map<number, boolean>;
  payment: { kind: 'card'; last4: string } | { kind: 'cash' };
}

declare const shop: Shop;

typeOf(get(shop, "$['name']")).is<string>();
typeOf(get(shop, 'books[0].title')).is<string | undefined>();
typeOf(get(shop, 'books.0.tags', [])).is<string[]>();
typeOf(get(shop.books, 0)?.title).is<string | undefined>();
typeOf(get(shop, 'prices.emma')).is<number | undefined>();
typeOf(get(shop, 'payment.last4')).is<string | undefined>();
typeOf(query(shop, 'books[*].tags[*]')).is<string[]>();
typeOf(getOrThrow(shop, 'books[0].title')).is<string>();
typeOf(query(shop, 'books[?@.price < 10].title')).is<string[]>();
typeOf(nodes(shop, 'books[*].price').map((n) => n.value)).is<number[]>();
typeOf(compile('owner.email').query(shop)).is<(string | null)[]>();
typeOf(get(shop, 'count(books[1:])')).is<number>();
typeOf(get(shop, 'max(books[*].title)')).is<string | undefined>();
typeOf(at(shop, 'owner').at('email').value('')).is<string | null>();
typeOf([...from(shop, 'books').groupBy('title').keys()]).is<string[]>();
typeOf(pick(shop, ['name', 'payment.kind']).name).is<string>();
typeOf(omit(shop, ['books[*].tags']).books).is<{ title: string; price: number }[]>();
typeOf(get(JSON.parse('{}'), 'name')).is<unknown>();
typeOf(get(shop, 'nmae')).is<unknown>();
typeOf(get(shop, 'books.length')).is<unknown>();
typeOf(get(shop, 'name[0]')).is<unknown>();
typeOf(get({ close() {} }, 'close')).is<unknown>();
typeOf(get(shop, shop.name)).is<unknown>();
typeOf(query(shop, '..title')).is<unknown[]>();
typeOf(get(shop, 'prices.a\\.b')).is<unknown>();
