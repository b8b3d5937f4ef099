// More rows for tables.test.ts, in the form of the manual's tables. They are too rare or too obvious to print there.

/** A path and its matches in the syntax page's document. */
export const SYNTAX_PATHS = [
  ['$.shop.name', '["Corner Books"]'],
  ['@.budget', '[10]'],
  ['.budget', '[10]'],
  ['shop["opening\\u0020hours"]', '["9-17"]'],
  ["shop.['name']", '["Corner Books"]'],
  ['meta.@type', '["Store"]'],
  ['meta.$ref', '["#"]'],
  ['meta.dc:title', '["Catalogue"]'],
  ['books[0].tags[1]', '["epic"]'],
  ['books[-1].id', '[3]'],
  ['books[-2:].id', '[2, 3]'],
  ['books[::2].id', '[1, 3]'],
  ['*.name', '["Corner Books"]'],
  ['..tags[0]', '["sf", "epic"]'],
  ['books[2]..*', '[3, "Ulysses", 20, ["epic"], null, "epic"]'],
  ['books[?!(@.price < 10)].id', '[2, 3]'],
  ['length(books)', '[3]'],
  ['lower(max(..title))', '["ulysses"]'],
  ['books[?@.id !== 2].id', '[1, 3]'],
  ['books[?@.isbn]~', '[0, 2]'],
  ['$^', '[]'],
  ["books[?match(@.isbn, '[0-9]-[0-9]{3}')].id", '[1]'],
];

/** A path and its matches in the switching page's document. */
export const SWITCHING_PATHS = [
  ['$.books[?(@.title =~ /dune/i)].id', '[1, 3]'],
  ['$.books[?(@.title =~ /^dune$/i)].id', '[1]'],
  ["$.shop[?(@.name == 'Corner Books')].name", '[]'],
  ["$[?key(@) == 'shop' && @.name == 'Corner Books'].name", '["Corner Books"]'],
  ["$.books[0]['id','title']", '[1, "Dune"]'],
  ["shop[?match(@, '\\\\d+-\\\\d+')]", '[]'],
  ["books[?'used' in @].id", '[]'],
  ["books[?'Du' in @.title].id", '[]'],
];

/** The library's call, ours, and the result of both. */
export const SAME_CALLS = {
  lodash: [
    ["_.get(data, 'books[0].title')", "get(data, 'books[0].title')", "'Dune'"],
    ["_.get(data, 'books.1.id')", "get(data, 'books.1.id')", '2'],
    ["_.get(data, ['stock', 42])", "get(data, ['stock', 42])", '4'],
    ["_.get(data, 'stock[42]')", "get(data, 'stock.42')", '4'],
    ["_.get(data, 'books.length')", "get(data, 'length(books)')", '3'],
    ["_.has(data, 'books[1].used')", "has(data, 'books[1].used')", 'true'],
    ["_.set({}, 'a[0].b', 1)", "set({}, 'a[0].b', 1)", '{ a: [{ b: 1 }] }'],
    ["_.update({ n: 1 }, 'n', (n) => n + 1)", "update({ n: 1 }, 'n', (n) => n + 1)", '{ n: 2 }'],
    [
      "_.pick(data, ['shop.name'])",
      "pick(data, ['shop.name'])",
      "{ shop: { name: 'Corner Books' } }",
    ],
    [
      "_.omit(data.shop, ['opening hours'])",
      'omit(data.shop, ["[\'opening hours\']"])',
      "{ name: 'Corner Books' }",
    ],
  ],
  flat: [
    ['flatten({ a: { b: 1 } })', 'flatten({ a: { b: 1 } })', "{ 'a.b': 1 }"],
    [
      "unflatten({ 't.0': 'x' }, { object: true })",
      "unflatten({ 't.0': 'x' })",
      "{ t: { 0: 'x' } }",
    ],
  ],
};

/** A call, the library's result, and ours. */
export const DIFFERENT_CALLS = {
  lodash: [
    ["get({}, 'constructor.name')", "'Object'", 'undefined'],
    ["set({ a: { x: 1 } }, 'a.*', 2)", "{ a: { x: 1, '*': 2 } }", '{ a: { x: 2 } }'],
    [
      "set({ a: { b: { c: 1 } } }, 'a..c', 2)",
      "{ a: { b: { c: 1 }, '': { c: 2 } } }",
      '{ a: { b: { c: 2 } } }',
    ],
    ["get(new (class { f() {} })(), 'f.name')", "'f'", 'undefined'],
    ["pick(Object.create({ a: 1 }), ['a'])", '{ a: 1 }', '{}'],
  ],
  flat: [],
};

/** Its path, ours, and the result of both. */
export const JSONPATH_PLUS_PATHS = [
  ['$.books[?(@.price > 10 && @.id !== 2)].id', 'The same', '[3]'],
  ["$.books[*].tags[?(@ === 'epic')]^^", 'The same', '[data.books[0]]'],
  ['$.shop.*~', 'The same', "['name', 'opening hours']"],
  ['$.books[(@.length-1)].id', '$.books[-1].id', '[3]'],
  ['$.books[0][id,title]', "$.books[0]['id','title']", "[1, 'Dune']"],
  ["$.books[?(@.tags.includes('sf'))].id", "$.books[?'sf' in @.tags].id", '[1, 3]'],
  ["$.books[?(@.title.includes('ss'))].id", "$.books[?search(@.title, 'ss')].id", '[3]'],
  ["$.books[?(@.title.startsWith('Du'))].id", '$.books[?@.title =~ /^Du/].id', '[1, 3]'],
  ['$.books[?(@.title.match(/^e/i))].id', '$.books[?@.title =~ /^e/i].id', '[2]'],
  ['$.books[?(@.used === undefined)].id', '$.books[?!@.used].id', '[3]'],
  ['$.books[?(@.price * 2 > 30)].id', '$.books[?@.price > 15].id', '[3]'],
  ['$.books[?(@.price < @root.budget)].id', '$.books[?@.price < $.budget].id', '[1]'],
  ["$.shop[?(@property === 'name')]", "$.shop[?key(@) == 'name']", "['Corner Books']"],
  ['$.books[0].*@string()', "$.books[0][?type(@) == 'string']", "['Dune']"],
  ["$.books[0][?(typeof @ === 'number')]", "$.books[0][?type(@) == 'number']", '[1, 9]'],
];

/** Its path, ours, and our result. */
export const JAYWAY_PATHS = [
  ['$.books[?(@.id in [1, 2])].id', 'The same', '[1, 2]'],
  ['$.books[?(@.tags empty true)].id', '$.books[?length(@.tags) == 0].id', '[2]'],
  ["$.books[?(@.tags anyof ['epic', 'x'])].id", "$.books[?@.tags[?@ in ['epic', 'x']]].id", '[1]'],
  ["$.books[?(@.tags noneof ['epic'])].id", "$.books[?!@.tags[?@ in ['epic']]].id", '[2, 3]'],
  ["$.books[?(@.tags subsetof ['sf'])].id", "$.books[?!@.tags[?!(@ in ['sf'])]].id", '[2, 3]'],
  ['$.books[?(@.tags.length() > 1)].id', '$.books[?length(@.tags) > 1].id', '[1]'],
  ['$.books.first().id', '$.books[0].id', '[1]'],
  ['$.books.last().id', '$.books[-1].id', '[3]'],
  ['$.shop.keys()', '$.shop.*~', "['name', 'opening hours']"],
  ['$.books.length()', 'length($.books)', '[3]'],
  ['$.books[0].tags.max()', 'max($.books[0].tags[*])', "['sf']"],
];

/** Habits from kubectl, JMESPath and jq that get advice but no fix. */
export const HABITS = ["['a\\.b']", '[?id == `1`]', '.books[]', '.shop?', '.shop // "x"'];
