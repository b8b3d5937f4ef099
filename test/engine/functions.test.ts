// The functions beyond the RFC, joins, and calls that are a whole path, through every way to run one.
import * as stepwalk from 'stepwalk';
import * as jit from 'stepwalk/jit';
import { queryJson } from 'stepwalk/json';
import { describe, expect, test } from 'vitest';
import { errorOf, fixOf, helpOf, thrownBy } from '../grammar/support.js';
import { SIEVED, streamed } from '../json/support.js';

const { compile, explain, extract, from, get, has, iterate, path, query } = stepwalk;
const { nodes, omit, pick, remove, removeIn, set, setIn, update } = stepwalk;

const DATA = {
  items: [
    { id: 1, price: 4, done: true, kg: '120.5', city: 'OSLO' },
    { id: 2, price: 12, done: false, kg: '0x10', city: 'Ås' },
    { id: 3, price: '9', done: 0, kg: 101, city: 7 },
    { id: 4, price: null, done: '', kg: '' },
  ],
  jobs: [{ item: 3 }, { item: 1 }, { item: 1 }, {}],
  responses: { 200: 'ok', 404: 'gone', default: 'other' },
  mixed: ['', 0, false, null, [], {}],
  count: 5,
  true: [1],
};

const ANSWERS = [
  ['count(items[?@.done == true])', [1]],
  ['count(absent[*])', [0]],
  ['count(count)', [1]],
  ['count(*)', [6]],
  ['count(..id)', [4]],
  ['length(items)', [4]],
  ['length($.items[1].city)', [2]],
  ["length('a,b')", [3]],
  ["length(['true'])", [1]],
  ['length(true)', []],
  [' sum( items[*].price ) ', [16]],
  ['sum(absent[*])', [0]],
  ['avg(items[*].price)', [8]],
  ['avg(absent[*])', []],
  ['min(items[*].price)', [4]],
  ['max(items[*].price)', ['9']],
  ['max(mixed[3:])', []],
  ['value(items[?@.id == 2].price)', [12]],
  ['count(items[?@.id < $.count && @.price > min($.items[*].price)])', [1]],
  ['lower(type(items))', ['array']],
  ['count', [5]],
  ['items[?@.price > avg($.items[*].price)].id', [2]],
  ...['string', 'number', 'boolean', 'null', 'array', 'object'].map((type, at) => [
    `mixed[?type(@) == '${type}']~`,
    [at],
  ]),
  ['items[?type(@.city) == @.absent].id', [4]],
  ['items[?number(@.kg) > 100].id', [1, 3]],
  ['items[?number(@.kg) == @.absent].id', [2, 4]],
  ['responses[?number(key(@)) >= 400]', ['gone']],
  ['items[?truthy(@.done)].id', [1]],
  ['items[?!truthy(@.absent)].id', [1, 2, 3, 4]],
  ['mixed[?truthy(@)]', [[], {}]],
  ["items[?lower(@.city) in ['oslo', 'ås', '7']].id", [1, 2]],
  ['items[?@.id in $.jobs[*].item].id', [1, 3]],
  ['items[?!(@.absent in $.jobs[*].item)].id', [1, 2, 3, 4]],
  ['jobs[?@ in $.mixed[*]]~', [3]],
  ['[?1 in @[*].item]~', ['jobs']],
];

test.for(ANSWERS)('%s', async ([text, expected]) => {
  const json = JSON.stringify(DATA);
  expect({
    query: query(DATA, text),
    iterate: [...iterate(DATA, text)],
    jit: jit.compile(text).query(DATA),
    text: queryJson(json, text, SIEVED),
    stream: (await streamed(json, text)).matches,
  }).toEqual({
    query: expected,
    iterate: expected,
    jit: expected,
    text: expected,
    stream: expected,
  });
  expect([get(DATA, text), extract(DATA, { one: text }).one, has(DATA, text)]).toEqual([
    expected[0],
    expected[0],
    expected.length > 0,
  ]);
});

test.for([
  'count($.a)',
  ...['sum', 'avg', 'min', 'max', 'type', 'number', 'lower'].map((name) => `$[?${name}(@) == 1]`),
  '$[?truthy(@)]',
  '$[?1 in @.*]',
  '$[$a]',
])('strict mode refuses %s', (text) => {
  expect(compile(text, { values: { a: 1 } }).query({})).toBeInstanceOf(Array);
  expect(errorOf(text, { strict: true, values: { a: 1 } }).message).toMatch(/^Strict mode/);
});

test('type on what JSON does not have', () => {
  const values = [
    new Map(),
    new (class Point {})(),
    1n,
    NaN,
    new Date(0),
    new Set(),
    new URL('a:b'),
  ];
  expect(values.map(compile('type($)').get)).toEqual([
    ...['object', 'object', 'number', 'number'],
    ...[undefined, undefined, undefined],
  ]);
});

test.for(['sum', 'avg', 'min', 'max'])('%s follows the rules of from', (name) => {
  for (const list of [[3, NaN, '7', 2n, null, 1.5], [new Date(5), true, 'a'], [[1]], []])
    expect(get(list, `${name}(*)`)).toEqual(from(list)[name]());
});

test('a custom function shadows a built-in, with its own signature', () => {
  const sum = { params: ['value', 'value'], returns: 'value', call: (one, other) => one + other };
  expect(compile('sum(count, 2)', { functions: { sum } }).get(DATA)).toBe(7);
  expect(compile('items[?sum(@.id, 1) == 3].id', { functions: { sum } }).query(DATA)).toEqual([2]);
});

describe('a call as the whole path', () => {
  test.for(Object.entries({ nodes, set, setIn, update, remove, removeIn, pick, omit }))(
    'has no location for %s',
    ([name, edit]) => {
      const rest = /set|update/.test(name) ? [() => 1] : [];
      const error = thrownBy(() => edit(DATA, 'max(items[*].id)', ...rest));
      expect(error.message).toContain('the value of max() has none');
    },
  );

  test.for([
    ['count(items).id', 'Expected the end after a call'],
    ['truthy(count)', 'can stand only in a filter'],
    ['key(@)', "a row's key is @~"],
    ['count(items[*]^)', "cannot use '^'"],
    ['total(items)', 'Expected one of the functions'],
    ['count()', 'Expected 1 argument'],
    ['count(items', "Expected ')'"],
  ])('%s is refused, without a fix', ([text, words]) => {
    const error = errorOf(text);
    expect([error.message, fixOf(error)]).toEqual([expect.stringContaining(words), undefined]);
  });

  test('is singular, takes values, and is read for each row', () => {
    expect(compile('count(*)').singular).toBe(true);
    expect(get(DATA, path`count(items[?@.id > ${2}])`)).toBe(2);
    expect(
      from([[1, 2], [5]])
        .orderBy('count(*)')
        .select({ n: 'sum(*)' })
        .toArray(),
    ).toEqual([{ n: 5 }, { n: 3 }]);
  });

  test('is explained by its query', () => {
    expect(explain(DATA, 'avg(itemz[*].price)')).toMatchObject({
      reason: 'missing-key',
      suggestion: 'avg(items[*].price)',
    });
    expect(explain(DATA, 'avg(items)').message).toBe(
      'avg() gives nothing for items, whose first match is an array.',
    );
    expect(explain(DATA, "mixed[?type(@) == 'list']").message).toContain("gives only 'string'");
    expect(explain([{ kg: '120' }], '[?@.kg > 100]').message).toContain('number() reads');
  });
});

test.for([
  ['numbers', (n) => n],
  ['text', (n) => `van ${n}`],
  ['objects', (n) => ({ n })],
])('a join on %s takes visits in proportion to its lists', ([, idOf]) => {
  const list = (step) => Array.from({ length: 2000 }, (_, at) => ({ id: idOf(at * step) }));
  const data = { vans: list(1), jobs: list(2), ids: list(2).map(({ id }) => id) };
  for (const text of ['vans[?@.id in $.jobs[*].id]', 'vans[?@.id in $.ids]'])
    for (const engine of [stepwalk, jit])
      expect(engine.compile(text, { limits: { maxVisits: 40_000 } }).query(data)).toHaveLength(
        1000,
      );
});

describe('named values', () => {
  const bound = (text, values) => compile(text, { values }).query(DATA);

  test('stand for a literal, a key, an index or a list', () => {
    expect(bound('items[?@.id == $id][$field]', { id: 2, field: 'city' })).toEqual(['Ås']);
    expect(bound('items[$at, 0].id', { at: -1 })).toEqual([4, 1]);
    expect(bound('count(items[?@.id in $ids])', { ids: [1, 4, 9] })).toEqual([2]);
    expect(bound('items[?@.id in [$a, 3]].id', { a: 1 })).toEqual([1, 3]);
    expect(jit.compile('items[?@.id == $id].id', { values: { id: 3 } }).query(DATA)).toEqual([3]);
  });

  test('never change the structure of the path', () => {
    expect(bound('items[?@.id == $id]', { id: '1 || @.id' })).toEqual([]);
    expect(bound('[$key]', { key: '*' })).toEqual([]);
    expect(bound('[$key]', { key: 'constructor' })).toEqual([]);
  });

  test('a bare $name stays a key', () => {
    const data = { $ref: { $ref: 'abc' } };
    const values = { ref: 'other' };
    expect(compile('$ref.$ref', { values }).get(data)).toBe('abc');
    expect(compile('[?@.$ref == $ref]', { values: { ref: 'abc' } }).has(data)).toBe(true);
    expect(compile('count($ref)', { values }).get(data)).toBe(1);
  });

  test.for([{}, { b: undefined }, Object.create({ b: 1 })])(
    'one without a value is named',
    (rest) => {
      bound('[?@ == $a || @ == $b]', { a: 1, b: 2 });
      const error = errorOf('[?@ == $a || @ == $b]', { values: Object.assign(rest, { a: 1 }) });
      expect([error.message.split(';')[0], error.offset]).toEqual(['$b has no value', 18]);
      expect(helpOf(error)).toEqual(["For the root's member write $.b, and for the child's @.$b"]);
    },
  );
});
