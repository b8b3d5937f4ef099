import { expect, test } from 'vitest';
import { AWKWARD_KEYS, AWKWARD_TEXT, workerWith } from './support.js';

const SHOP = JSON.stringify({
  shop: { name: 'x', 'open at': 9 },
  books: [
    { title: 'a', by: { born: 1 } },
    { 'a+b': 2, subtitle: 'c' },
  ],
});

/** The paths that each offer would make. A `¦` marks the cursor, which is otherwise at the end. */
function completed(text: string, typed: string, strict = false): string[] {
  const path = typed.replace('¦', '');
  const cursor = typed.includes('¦') ? typed.indexOf('¦') : path.length;
  const offers = workerWith(text).methods.complete({ path, strict, cursor });
  return offers.map(({ from, to, insert }) => path.slice(0, from) + insert + path.slice(to));
}

test.for([
  ['', ['shop', 'books']],
  ['SH', ['shop']],
  ['$.b', ['$.books']],
  ['shop.', ['shop.name', "shop['open at']"]],
  ['shop["op', ["shop['open at']"]],
  ["shop['na¦o'].x", ["shop['name'].x"]],
  ['sh¦ip.name', ['shop.name']],
  ['books[*].tit', ['books[*].title', 'books[*].subtitle']],
  ['books.sub', ['books[*].subtitle']],
  ['..bor', ['..born']],
  ['..op', ["..['open at']", '..shop']],
  ['books[?@.a', ["books[?@['a+b']"]],
  ['books[?(@.by.¦)]', ['books[?(@.by.born)]']],
  ["books[?@.title == ']' && $.shop.na", ["books[?@.title == ']' && $.shop.name"]],
  ['books[?@.title =~ /[a(]/].b', ['books[?@.title =~ /[a(]/].by']],
  ['[?@[?@.su', ['[?@[?@.subtitle']],
  ['count(books[*].by.', ['count(books[*].by.born']],
  ['shop.name', []],
  ['books[0', []],
  ["books[?@.title == 'shop.", []],
  ['books[?@.a > 1.', []],
  ['nothing.', []],
  ['shop]].', []],
])('%j completes to %j', ([typed, paths]) => {
  expect(completed(SHOP, typed)).toEqual(paths);
});

test('a list offers all its elements first', () => {
  expect(completed(SHOP, 'books[').slice(0, 2)).toEqual(['books[*]', 'books[*].title']);
});

test.for([
  ['', false],
  ['$.', false],
  ['$..', false],
  ['$[', false],
  ['', true],
  ['$.', true],
  ['$..', true],
])(
  'after %j with strict %s, every awkward key is spelled so that it is found',
  ([typed, strict]) => {
    const { listed } = workerWith(AWKWARD_TEXT);
    const found = completed(AWKWARD_TEXT, typed, strict).map(
      (path) => listed(path, { strict })[0][1],
    );
    expect(found.sort()).toEqual(AWKWARD_KEYS.map((_, at) => `${100 + at}`));
  },
);
