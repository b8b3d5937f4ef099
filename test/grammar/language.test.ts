// What names, operators and plain steps mean, and that strict mode has none of the extensions.
import * as stepwalk from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { errorOf } from './support.js';

const { compile, get, path, query, toKeys, toPath } = stepwalk;

describe('names', () => {
  test.for([
    ['company.catchPhrase', ['company', 'catchPhrase']],
    ['items[0].tasks[1]', ['items', 0, 'tasks', 1]],
    ['[0].id', [0, 'id']],
    ['.id', ['id']],
    [' \t\r\n$.id \t\r\n', ['id']],
    ['headers.content-type', ['headers', 'content-type']],
    ['$ref', ['$ref']],
    ['@type', ['@type']],
    ['#text', ['#text']],
    ['dc:title', ['dc:title']],
    ['deps.@types/node', ['deps', '@types/node']],
    ['2fa', ['2fa']],
    ['$', []],
    ['@', []],
    ['@.total', ['total']],
    ["['$']['@']", ['$', '@']],
    ['items.0.id', ['items', '0', 'id']],
    ['users.1042', ['users', '1042']],
    ["a.['b']", ['a', 'b']],
    ['a.[0]', ['a', 0]],
    ['a\\.b', ['a.b']],
    ['in.true.null', ['in', 'true', 'null']],
    ['paths./users', ['paths', '/users']],
  ])('%j has the keys %j', ([text, keys]) => expect(toKeys(text)).toEqual(keys));

  test('a path may start with * or ..', () => {
    const data = { a: { id: 1, b: { id: 2 } } };
    expect([query(data, '*.id'), query(data, '..id')]).toEqual([[1], [1, 2]]);
  });

  test('a bare name takes every ASCII character but the reserved ones', () => {
    const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
    const taken = ascii.filter((sign) => {
      try {
        return get({ [`a${sign}b`]: 1 }, `a${sign}b`) === 1;
      } catch {
        return false;
      }
    });
    expect(taken.join('').replace(/\w/g, '')).toBe('#$%+-/:;@`{}');
    expect(taken).toHaveLength(63 + 12);
  });

  test.for([
    ...['', ' ', 'items.-1', 'a.0:2', 'a.::', '-1', 'a[b]', '/a', '#/a', '[?price < 10]'],
    ...['[?@type == 1]', '[?@.n-1 == 0]', '[?@.a-@.b > 0]', '[?@.a+b]', '[?@.a%b]', '[?@.a/b]'],
    ...['[?@.a$b]', '[?@.a^]', '[?@.a~]', 'a~.b', 'a~^', '[?key(@.a) == 1]', '[?in @.a]'],
    ...["[?'a' in key(@)]", '[?1 in length(@)]', "[?@ in 'abc']", '[?length(@) =~ /1/]'],
    ...['[?@ =~ /(?=a)/]', '[?@ =~ /(a)\\1/]', '[?@ =~ /a/g]', '[?@ =~ /\\x41/]'],
  ])('%j is an error', (text) => expect(errorOf(text).code).toBe('path-syntax'));

  test('a first key that looks like a pointer is quoted', () => {
    expect([toPath(['/a', '/b']), toPath(['#/a'])]).toEqual(["['/a']./b", "['#/a']"]);
  });
});

describe('operators', () => {
  const texts = ['Ab1', 'ab', 'x ab', 'a/$', 7];
  test.for([
    ['orders[*].lines[?@.qty == 0]^^.id', { orders: [{ id: 3, lines: [{ qty: 0 }] }] }, [3]],
    ['sizes.*~', { sizes: { s: 1, m: 2 } }, ['s', 'm']],
    ['[?(@.name =~ /^an.*?a$/i)].name', [{ name: 'Anna' }, { name: 'Bo' }], ['Anna']],
    ["[?'admin' in @.roles].id", [{ id: 1, roles: ['admin'] }, { id: 2 }], [1]],
    ['[?@ === 1]', [1, '1', true], [1]],
    ['[?@ !== 1]', [1, '1'], ['1']],
    ["[?@.size in ['S', 'M']].size", [{ size: 'S' }, { size: 'L' }, {}], ['S']],
    ['[?@.in in [1]].in', [{ in: 1 }, { in: 2 }], [1]],
    ["[?'a' in @]", [{ a: 1 }, 'a', ['a']], [['a']]],
    ['[?@.content-type || @.@id || @.$ref]~', [{ 'content-type': 1 }, {}, { '@id': 1 }], [0, 2]],
    ['[?@ =~ /^ab/i]', texts, ['Ab1', 'ab']],
    ['[?@ =~ /\\d/]', texts, ['Ab1']],
    ['[?@ =~ /\\w\\s\\bab/]', texts, ['x ab']],
    ['[?@ =~ /^\\D\\W\\S$/]', texts, ['a/$']],
    ['[?@ =~ /(?:\\/\\$)+?/]', texts, ['a/$']],
    ["[?search(@, '\\\\d')]", texts, []],
    ["[?match(key(@), 'A.C')]", { ABC: 1, AC: 2 }, [1]],
    ['[?key(@) > 0]', ['a', 'b'], ['b']],
    ['books[?@.isbn]^~', { books: [{ isbn: 1 }, { isbn: 2 }] }, ['books', 'books']],
    ['$^', { a: 1 }, []],
    ['$~', { a: 1 }, []],
  ])('%s', ([text, data, result]) => expect(query(data, text)).toEqual(result));
});

test.for(['a.b^', 'a.*~'])('an edit refuses %s', (text) => {
  const data = { a: { b: 1 } };
  expect(() => stepwalk.set(data, text, 2)).toThrow(/[~^]/);
  expect(data).toEqual({ a: { b: 1 } });
});

describe('a plain step', () => {
  const containers = [
    ['element'],
    { 0: 'member' },
    new Map([[0, 'number']]),
    new Map([['0', 'text']]),
  ];
  const both = new Map([...containers[2], ...containers[3]]);
  const STEPS = [
    ['[0]', '[0]', ['element', undefined, 'number', undefined, 'number'], ['x'], 0],
    ["['0']", "['0']", [undefined, 'member', undefined, 'text', 'text'], { 0: 'x' }, '0'],
    ['.0', '.0', ['element', 'member', 'number', 'text', 'text'], { 0: 'x' }, '0'],
    ['0 as a key', [0], ['element', 'member', 'number', undefined, 'number'], ['x'], 0],
    ['0 bound', path`[${0}]`, ['element', 'member', 'number', undefined, 'number'], ['x'], 0],
    ["'0' as a key", ['0'], ['element', 'member', undefined, 'text', 'text'], { 0: 'x' }, '0'],
    [
      "'0' bound",
      path`[${'0'}]`,
      ['element', 'member', undefined, 'text', 'text'],
      { 0: 'x' },
      '0',
    ],
  ].map(([name, step, reads, creates, key]) => ({ name, step, reads, creates, key }));

  test.for(STEPS)('$name reads each container, and has its key', ({ step, reads, key }) => {
    expect([...containers, both].map((data) => get(data, step))).toEqual(reads);
    expect(toKeys(step)).toEqual([key]);
  });

  test.for(STEPS)('$name creates its container', ({ step, creates }) => {
    expect(stepwalk.setIn(undefined, step, 'x')).toEqual(creates);
  });
});

test.for([
  ...['a', '*', '.a', '..a', '[0]', '@', '@.a', ' $', '$ ', '$ref', '$.content-type', '$.@type'],
  ...['$.0', '$.2fa', '$.a\\.b', '$.[0]', "$.['a']", '$.a^', '$.a~', '$[?@ === 1]', '$[?@ !== 1]'],
  ...['$[?@ in [1]]', '$[?1 in @]', '$[?@ =~ /a/]', '$[?key(@) == 1]', '$[?@.a-b]'],
  ...["$['\\ud800']", '$[?@[ 0 ] == 1]', '$[?isOdd(@)]'],
])('only the default dialect has %j', (text) => {
  const functions = { isOdd: { params: ['value'], returns: 'logical', call: () => true } };
  expect(`${compile(text, { functions })}`).toBe(text);
  expect(errorOf(text, { functions, strict: true }).message).toMatch(/^Strict mode accepts only/);
});
