// Which spellings of a path infer a type, and which give `unknown`.
import { compile, get, iterate, type Path, path, pick, query } from 'stepwalk';
import { type Any, some, typeOf } from './exact.js';

declare const data: {
  user: { name: string; 'content-type': 'json' };
  items: { id: number; tags: string[] }[];
  'a.b': 'dotted';
  'a]b': 'bracket';
  'first name': 'spaced';
  "it's": 'quote';
  '': 'empty';
  '*': 'star';
  $: 'dollar';
  $ref: 'ref';
  '@type': 'type';
  'dc:title': 'title';
};
type Item = (typeof data.items)[number];

// Starts
typeOf(get(data, 'user.name')).is<string>();
typeOf(get(data, '$.user.name')).is<string>();
typeOf(get(data, '@.user.name')).is<string>();
typeOf(get(data, '.user.name')).is<string>();
typeOf(get(data, "$['user'].name")).is<string>();
typeOf(get(data, '$')).is<typeof data>();
typeOf(get(data, '@')).is<typeof data>();
typeOf(get(data.items, '[0].id')).is<number | undefined>();
typeOf(get(data.items, '0.id')).is<number | undefined>();
typeOf(query(data.items, '*.id')).is<number[]>();

// Names
typeOf(get(data, 'user.content-type')).is<'json'>();
typeOf(get(data, '$ref')).is<'ref'>();
typeOf(get(data, '@type')).is<'type'>();
typeOf(get(data, 'dc:title')).is<'title'>();
typeOf(get(data, '$.$')).is<'dollar'>();
typeOf(get(data, "['$']")).is<'dollar'>();
typeOf(get(data, "['*']")).is<'star'>();
typeOf(get(data, "['']")).is<'empty'>();
typeOf(get(data, "['a.b']")).is<'dotted'>();
typeOf(get(data, '["a]b"]')).is<'bracket'>();
typeOf(get(data, '["it\'s"]')).is<'quote'>();
typeOf(get(data, "['first name']")).is<'spaced'>();
typeOf(get(data, 'user.["name"]')).is<string>();
typeOf(get({ a: data }, "a['a.b']")).is<'dotted'>();
typeOf(get(data, 'a.b')).is<unknown>();

// Indexes and wildcards
typeOf(get(data, 'items[0]')).is<Item | undefined>();
typeOf(get(data, 'items[-1].tags[2]')).is<string | undefined>();
typeOf(get(data, 'items.0.id')).is<number | undefined>();
typeOf(get(data, 'items.[0].id')).is<number | undefined>();
typeOf(get(data, "items['0']")).is<unknown>();
typeOf(get(data, 'items.01')).is<unknown>();
typeOf(get(data, 'items.0x1')).is<unknown>();
typeOf(get(data, 'items[*].id')).is<number | undefined>();
typeOf(query(data, 'items[*].tags[*]')).is<string[]>();
typeOf(query(data, 'items.*.tags')).is<string[][]>();
typeOf(query(data, 'items.[*]')).is<Item[]>();
typeOf(iterate(data, 'items[*].id')).is<IterableIterator<number>>();

// Key arrays
typeOf(get(data, [])).is<typeof data>();
typeOf(get(data, ['a.b'])).is<'dotted'>();
typeOf(get(data, ['*'])).is<'star'>();
typeOf(get(data, ['$'])).is<'dollar'>();
typeOf(get(data, ['items', 0, 'id'])).is<number | undefined>();
typeOf(get(data, ['items', '0', 'id'])).is<number | undefined>();
typeOf(get(data, ['items', some<number>(), 'id'])).is<number | undefined>();
typeOf(get(data, ['items', some<string>(), 'id'])).is<number | undefined>();
typeOf(get(data, [some<'$ref' | '@type'>()])).is<'ref' | 'type'>();
typeOf(get(data, ['items', -1])).is<unknown>();
typeOf(get(data, ['items', 0.5])).is<unknown>();
typeOf(get(data, ['user', some<string>()])).is<unknown>();
typeOf(get(data, ['user', some<Any>()])).is<unknown>();
typeOf(get(data, ['user', some<unknown>()])).is<unknown>();
typeOf(get(data, some<string[]>())).is<unknown>();
typeOf(get(data, some<['user', ...string[]]>())).is<unknown>();
typeOf(get(data, some<['user', 'name'?]>())).is<unknown>();

// Paths that are not one literal
typeOf(get(data, some<'user.name' | 'items[0].id'>())).is<string | number | undefined>();
typeOf(get(data, some<'user.name' | '..id'>())).is<unknown>();
typeOf(get(data, `items[${some<number>()}].id`)).is<number | undefined>();
typeOf(get(data, some<string>())).is<unknown>();
typeOf(get(data, some<'user' | (string & {})>())).is<unknown>();
typeOf(get(data, some<Path>())).is<unknown>();
typeOf(get(data, some<Any>())).is<unknown>();
typeOf(get(data, compile('user.name'))).is<unknown>();
typeOf(get(data, path`items[${0}]`)).is<unknown>();

// An index signature answers to any name, so here a misread path would infer a wrong type.
interface Tree {
  [name: string]: Tree;
}
declare const tree: Tree;
declare const text: string;
typeOf(get(tree, 'a.b')).is<Tree | undefined>();
typeOf(get(tree, text)).is<unknown>();
typeOf(get(tree, some<string & { brand: 'path' }>())).is<unknown>();
typeOf(get(tree, `a.${text}`)).is<unknown>();
typeOf(get(tree, `${text}.a`)).is<unknown>();
typeOf(get(tree, `$${text}`)).is<unknown>();
typeOf(get(tree, `a['${text}']`)).is<unknown>();
typeOf(get(tree, `a['b']${text}`)).is<unknown>();
typeOf(get(tree, `a.${some<number>()}`)).is<unknown>();
typeOf(get(data, `items[${text}]`)).is<unknown>();
typeOf(get(data, `items[${some<Any>()}]`)).is<unknown>();
typeOf(get(tree, '')).is<unknown>();
typeOf(get(tree, 'a.')).is<unknown>();
typeOf(get(tree, 'a.-1')).is<unknown>();
typeOf(get(tree, 'a[b]')).is<unknown>();
typeOf(get(tree, ' a')).is<unknown>();
typeOf(get(tree, 'a\n')).is<unknown>();
typeOf(get(tree, '..a')).is<unknown>();
typeOf(get(tree, 'a..b')).is<unknown>();
typeOf(get(tree, 'a..[0]')).is<unknown>();
typeOf(get(tree, 'a.b^')).is<unknown>();
typeOf(get(tree, 'a.*~')).is<unknown>();
typeOf(get(tree, "a['b']~")).is<unknown>();
typeOf(get(tree, 'a\\.b')).is<unknown>();
typeOf(get(tree, "['a\\n']")).is<unknown>();
typeOf(get(tree, "['a','b']")).is<unknown>();
typeOf(get(tree, '[\'a\',"b"]')).is<unknown>();

// Filters, slices and unions of indexes
typeOf(query(data, 'items[0,1]')).is<Item[]>();
typeOf(query(data, 'items[0, -1, 2:4].id')).is<number[]>();
typeOf(query(data, 'items[0:2]')).is<Item[]>();
typeOf(query(data, 'items[::-1].tags[-2:]')).is<string[]>();
typeOf(query(data, `items[${some<number>()}:].id`)).is<number[]>();
typeOf(query(data, 'items[?@.id > 1].id')).is<number[]>();
typeOf(get(data, '$.items[?(@.id > 1.5)].tags')).is<string[] | undefined>();
typeOf(query(data, "items[?@.tags[?@ == 'a']].tags[?@ != 'b']")).is<string[]>();
typeOf(query(data, "items[?@.tags[0] == '].id'].tags")).is<string[][]>();
typeOf(query(data, 'items[?@.tags[0] == "\\"].id"].tags')).is<string[][]>();
typeOf(query(data, 'items[?@.tags[0] =~ /[/\\]]\\/]/].id')).is<number[]>();
typeOf(query(data, 'items[?@.id in [1, $.items[0].id]].id')).is<number[]>();
typeOf(query(data, 'items[?@.id == $wanted].id')).is<number[]>();
typeOf(query(data, 'items[?count(@..a) > 1].id')).is<number[]>();
typeOf(query(data, "user[?@ != '']")).is<string[]>();
typeOf(query(data, 'items[?@.id > 1]^')).is<unknown[]>();
typeOf(query(data, 'items[?@.id > 1]~')).is<unknown[]>();
typeOf(query(data, 'items[?@.id > 1]..id')).is<unknown[]>();
typeOf(query(data, 'items[?@.id > 1')).is<unknown[]>();
typeOf(query(data, `items[?${text}].id`)).is<unknown[]>();
typeOf(query(data, 'items[$index].id')).is<unknown[]>();

// Whole calls
typeOf(get(data, 'count(items[?@.id > 1])')).is<number>();
typeOf(get(some<unknown>(), 'count(..id)')).is<number>();
typeOf(query(data, 'sum(items[*].id)')).is<number[]>();
typeOf(get(data, 'avg(items[*].id)')).is<number | undefined>();
typeOf(get(data, 'avg(items[*].id)', 0)).is<number>();
typeOf(get(data, 'length(items)')).is<number>();
typeOf(get(data, 'length(items[0].tags)')).is<number | undefined>();
typeOf(get(data, 'number(user.name)')).is<number | undefined>();
typeOf(get(data, 'min(items[*].id)')).is<number | undefined>();
typeOf(get(data, 'max($.items[*].tags[*])')).is<string | undefined>();
typeOf(get(data, 'max(..id)')).is<unknown>();
typeOf(get(data, 'value(items[?(@.id == 1)])')).is<Item | undefined>();
typeOf(get(data, 'lower(user.name)')).is<string>();
typeOf(get(data, 'length(lower(max(..name)))')).is<number | undefined>();
type TypeName = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object';
typeOf(get(data, 'type(user.name)')).is<TypeName>();
typeOf(get(data, 'type(items[0])')).is<TypeName | undefined>();
typeOf(get(data, 'mine(items)')).is<unknown>();
typeOf(get(data, `${text}(items)`)).is<unknown>();

// Long paths
type Twice<Text extends string> = `${Text}${Text}`;
type Times8<Text extends string> = Twice<Twice<Twice<Text>>>;
type Steps64 = Times8<Times8<'.a'>>;
type Keys8<Keys extends unknown[]> = [
  ...Keys,
  ...Keys,
  ...Keys,
  ...Keys,
  ...Keys,
  ...Keys,
  ...Keys,
  ...Keys,
];
typeOf(get(tree, some<Steps64>())).is<Tree | undefined>();
typeOf(get(tree, some<`a${Steps64}.a`>())).is<unknown>();
typeOf(pick(tree, [some<`a${Steps64}`>()])).is<unknown>();
typeOf(get(tree, some<Times8<Times8<Steps64>>>())).is<unknown>();
typeOf(get(tree, some<Times8<Times8<Times8<Times8<'a'>>>>>())).is<Tree | undefined>();
typeOf(get(tree, some<Times8<Times8<"['a']">>>())).is<Tree | undefined>();
typeOf(get(tree, some<Times8<Times8<".['a']">>>())).is<Tree | undefined>();
typeOf(get(tree, some<Times8<Times8<Times8<Times8<"['a']">>>>>())).is<unknown>();
typeOf(get(tree, some<Keys8<Keys8<['a']>>>())).is<Tree | undefined>();
typeOf(get(tree, some<Keys8<Keys8<Keys8<['a', 'b', 'c']>>>>())).is<unknown>();
