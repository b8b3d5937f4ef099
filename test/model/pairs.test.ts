import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as main from '../../src/index.js';
import { compile as generate } from '../../src/jit/index.js';
import * as lite from '../../src/lite.js';

const { applyPatch, explain, extract, flatten, from, get, getObject, nodes, omit, pick } = main;
const { path, query, remove, rename, renameIn, set, setIn, update } = main;

function filled(List, pairs) {
  const list = new List();
  for (const [name, value] of pairs) list.append(name, value);
  return list;
}

const search = (text) => new URLSearchParams(text);
const everythingIn = (value) =>
  inspect(value, { depth: null, showHidden: true }) + JSON.stringify(value);

describe.each([Headers, URLSearchParams, FormData])('%o', (List) => {
  const make = () => filled(List, Object.entries({ a: '1', token: 'x' }));

  test.each([
    ['list.a', ['1']],
    ["list['a','token','no such']", ['1', 'x']],
    ['list[0]', []],
    ['list.append', []],
    ['list.*', ['1', 'x']],
    ["list[?@ == 'x']~", ['token']],
    ["[?@.token == 'x'].a", ['1']],
    ['..token', ['x']],
    ["..['é ']", []],
    ['[?length(@) == 2].a', ['1']],
  ])('reads %s, also in generated code', (text, matches) => {
    expect(query({ list: make() }, text)).toEqual(matches);
    expect(query({ list: make() }, generate(text))).toEqual(matches);
    expect(nodes({ list: make() }, text).map(({ value }) => value)).toEqual(matches);
  });

  test('is read by every other entry', () => {
    expect([get(make(), ['a']), get(make(), [Symbol.iterator])]).toEqual(['1', undefined]);
    expect(lite.get(make(), 'a')).toBe('1');
    expect(extract(make(), { a: 'a', all: main.each('*') })).toEqual({ a: '1', all: ['1', 'x'] });
    expect(flatten({ list: make() })).toEqual({ 'list.a': '1', 'list.token': 'x' });
    expect(explain(make(), 'tokn')).toMatchObject({ suggestion: 'token' });
    expect(getObject([make()], '[0]')).toBeInstanceOf(List);
  });

  test('equals what has the same children', () => {
    const lists = [make(), { token: 'x', a: '1' }, new List(), set(make(), 'a', '2')];
    expect(query(lists, path`[?@ == ${make()}]~`)).toEqual([0, 1]);
    expect(from(lists).distinct().count()).toBe(3);
  });

  test.each([main, lite])('is edited in place and on a copy', (entry) => {
    const list = make();
    const copies = [
      entry.setIn(list, 'a', 2),
      entry.updateIn(list, 'a', (text) => `${text}!`),
      entry.removeIn(list, 'a'),
      entry.omit(list, ['token']),
      entry.pick({ list }, ['list.token']).list,
      entry.pick(list, ['nothing']),
    ];
    for (const copy of copies) expect(copy).toBeInstanceOf(List);
    const texts = copies.map((copy) => `${search([...copy])}`);
    expect(texts).toEqual(['a=2&token=x', 'a=1%21&token=x', 'token=x', 'a=1', 'token=x', '']);
    expect([...list]).toEqual([...make()]);
    entry.remove(entry.set(list, 'b', true), 'token');
    expect(`${search([...list])}`).toBe('a=1&b=true');
  });

  test('is renamed and patched', () => {
    expect(flatten(renameIn(make(), 'a', 'b'))).toEqual({ b: '1', token: 'x' });
    expect(() => rename(make(), 'a', 'token')).toThrow('already has a value');
    const moved = applyPatch(make(), [{ op: 'move', from: '/a', path: '/b' }]);
    expect(flatten(moved)).toEqual({ b: '1', token: 'x' });
  });

  test('refuses what it would turn into other text, and stays as it was', () => {
    const list = make();
    for (const value of [{}, null, ['2', {}], [['2']]]) {
      expect(() => set(list, 'a', value)).toThrow(`${List.name} cannot hold`);
      expect(() => setIn(list, 'a', value)).toThrow(`${List.name} cannot hold`);
    }
    expect(() => set(list, 'b.c', '1')).toThrow(`${List.name} cannot hold`);
    expect(() => setIn(list, 'b.c', '1')).toThrow(`${List.name} cannot hold`);
    expect(() => update(list, '*', (text) => (text === 'x' ? {} : '9'))).toThrow(TypeError);
    expect([...list]).toEqual([...make()]);
  });

  test('an edit of one name keeps every other pair, in order', () => {
    const names = fc.constantFrom('a', 'b', 'size', 'get', '7', 'set-cookie');
    const pairs = fc.array(fc.tuple(names, fc.stringMatching(/^[a-z]{1,3}$/)));
    fc.assert(
      fc.property(pairs, names, (given, name) => {
        const list = filled(List, given);
        const before = [...list];
        const others = (edited) => [...edited].filter(([key]) => key !== name && key !== 'new');
        expect([...omit(list, [[name]])]).toEqual(others(before));
        expect(others(setIn(list, [name], 'x'))).toEqual(others(before));
        expect(others(renameIn(list, [name], 'new'))).toEqual(others(before));
        expect(flatten(pick(list, ['*']))).toEqual(flatten(list));
        expect([...list]).toEqual(before);
      }),
    );
  });
});

describe('Headers', () => {
  test('names ignore case', () => {
    const headers = new Headers({ 'X-Id': '7', b: '1' });
    expect(get(new Response('', { headers }), "headers['X-ID']")).toBe('7');
    expect(query(headers, "['X-ID']~")).toEqual(['x-id']);
    expect([...omit(headers, ['X-ID'])]).toEqual([['b', '1']]);
    expect(flatten(renameIn(headers, '*', (name) => name.toUpperCase()))).toEqual(flatten(headers));
    expect(() => rename(headers, 'b', 'X-ID')).toThrow('already has a value');
  });

  test('a name that HTTP forbids is missing, and cannot be written', () => {
    const headers = new Headers({ a: '1', b: '2' });
    remove(headers, "['no such']");
    expect(() => rename(headers, 'b', 'no such')).toThrow(TypeError);
    expect(() => set(headers, 'a', ['3', 'x\ny'])).toThrow(TypeError);
    expect(flatten(headers)).toEqual({ a: '1', b: '2' });
  });

  test('immutable ones are refused before anything changes, and can be copied', () => {
    const { headers } = Response.redirect('https://example.com/');
    const data = [{ location: 'here' }, headers];
    expect(() => remove(data, '[*].location')).toThrow('read-only');
    expect(() => set(headers, 'a', '1')).toThrow('read-only');
    expect(data[0]).toEqual({ location: 'here' });
    expect(setIn(headers, 'a', '1').get('a')).toBe('1');
  });

  test('cookies stay apart', () => {
    const headers = set(new Headers(), 'Set-Cookie', ['a=1', 'b=2']);
    expect(get(headers, 'set-cookie')).toEqual(['a=1', 'b=2']);
    expect(setIn(headers, 'x', '1').getSetCookie()).toEqual(['a=1', 'b=2']);
  });
});

describe('a repeated name', () => {
  const edits = { ...main };
  const text = 'tag=a&q=1&tag=b';

  test('is an array, and is edited as a whole', () => {
    expect(flatten(search(text))).toEqual({ 'tag[0]': 'a', 'tag[1]': 'b', q: '1' });
    expect(`${update(search(text), 'tag', (tags) => [...tags, 'c'])}`).toBe(
      'tag=a&q=1&tag=b&tag=c',
    );
    expect(`${remove(search(text), 'tag')}`).toBe('q=1');
    expect(`${rename(search(text), 'tag', 't')}`).toBe('t=a&q=1&t=b');
    expect(`${pick(search(text), ['tag[1]', 'q'])}`).toBe('tag=b&q=1');
  });

  test.each(['set', 'setIn', 'update', 'updateIn', 'remove', 'removeIn', 'omit'])(
    '%s refuses to change one of its values, which would be lost',
    (edit) => {
      const rest = edit.startsWith('set') ? ['x'] : edit.startsWith('update') ? [() => 'x'] : [];
      for (const place of ['tag[0]', 'tag[*]']) {
        const change = () => edits[edit](search(text), edit === 'omit' ? [place] : place, ...rest);
        expect(change).toThrow('its name repeats');
      }
    },
  );

  test.each(['append', 'appendIn'])('%s refuses too', (edit) => {
    expect(() => edits[edit](search(text), 'tag', 'c')).toThrow('its name repeats');
  });
});

test('size counts the pairs, unless one has that name', () => {
  const url = new URL('https://example.com/?q=1&r=2');
  expect([get(url, 'searchParams.q'), get(url, 'searchParams.size')]).toEqual(['1', 2]);
  expect(pick(url, ['searchParams.size'])).toEqual({ searchParams: { size: 2 } });
  set(url, 'searchParams.size', 'xl');
  expect([get(url, 'searchParams.size'), url.search]).toEqual(['xl', '?q=1&r=2&size=xl']);
});

test('FormData keeps its files', () => {
  const form = set(new FormData(), 'photo', new File(['x'], 'a.png'));
  expect(get(setIn(form, 'note', 'hi'), 'photo.name')).toBe('a.png');
  expect(pick(form, ['photo']).get('photo').name).toBe('a.png');
  expect(pick(form, ['photo.name'])).toEqual({ photo: { name: 'a.png' } });
});

describe('omit leaves no secret behind', () => {
  const headers = { Authorization: 'hunter2', accept: 'text/plain' };
  class Wrapped extends Request {
    [Symbol('headers')] = this.headers;
    get token() {
      return this.headers.get('authorization');
    }
  }
  const messages = [
    () => new Request('https://example.com/', { method: 'POST', body: 'x', headers }),
    () => new Wrapped('https://example.com/', { headers }),
    () => new Response('x', { headers }),
  ];

  test.each(messages)('in a Request or Response', (make) => {
    const message = make();
    const copies = [
      omit(message, ['headers.authorization']),
      lite.omit(message, ['headers.Authorization']),
      omit({ message }, ['..authorization']).message,
      omit([message], [generate('..authorization')])[0],
    ];
    for (const copy of copies) {
      expect(everythingIn(copy)).not.toContain('hunter2');
      expect([copy.url, copy.headers.get('accept')]).toEqual([message.url, 'text/plain']);
    }
    expect(everythingIn(omit(message, ['headers']))).not.toContain('hunter2');
    expect([message.headers.get('authorization'), message.bodyUsed]).toEqual(['hunter2', false]);
  });

  test("a subclass's getter is still refused", () => {
    expect(() => omit(messages[1](), ['token'])).toThrow('is a getter');
  });

  test('in a URL', () => {
    const url = new URL('https://example.com/?key=hunter2&q=1');
    const copy = omit({ url }, ['url.searchParams.key']);
    expect(copy.url.href).toBe('https://example.com/?q=1');
    expect(everythingIn(copy)).not.toContain('hunter2');
    expect(url.search).toBe('?key=hunter2&q=1');
    expect(() => omit(url, ['searchParams'])).toThrow('is a getter');
  });

  test("in an Error's cause or an AggregateError's errors", () => {
    const secret = ['hunter', 2].join('');
    const failure = () => new Error('inner', { cause: { password: secret, user: 'ada' } });
    const error = new AggregateError([failure()], 'outer', { cause: failure() });
    for (const each of ['..password', generate('..password')])
      expect(query({ error }, each)).toEqual([secret, secret]);
    expect(nodes(error, '..password').map((node) => node.path)).toEqual([
      "$['cause']['cause']['password']",
      "$['errors'][0]['cause']['password']",
    ]);
    const copy = omit(error, ['..password']);
    expect(everythingIn(copy)).not.toContain(secret);
    expect([copy.message, copy.errors[0].cause]).toEqual(['outer', { user: 'ada' }]);
    expect(query(error, '..password')).toHaveLength(2);
    expect(everythingIn(remove(error, '..password'))).not.toContain(secret);
  });

  test('a cause is searched once, and pruning it keeps the Error', () => {
    const error = Object.assign(new Error('a'), { cause: { password: 1 } });
    expect(query(error, '..password')).toEqual([1]);
    const coded = Object.assign(new Error('a', { cause: { password: 1 } }), { code: 7 });
    expect(remove({ coded }, '..password', { prune: true }).coded).toBe(coded);
  });
});
