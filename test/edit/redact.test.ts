import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { compile, LimitError, nodes, PathSyntaxError, pathSet, redact } from '../../src/index.js';

const SECRET = 'hunter2!';
const HIDDEN = '[redacted]';

const printed = (value: unknown) =>
  `${inspect(value, { depth: null, showHidden: true })} ${JSON.stringify(value)}`;

describe('what is replaced', () => {
  test('only what exists, on frozen data, sharing the rest', () => {
    const data = Object.freeze({
      user: Object.freeze({ pin: 1, card: null, gone: undefined }),
      tags: [{ a: 1 }],
    });
    const result = redact(data, ['*.pin', 'user.card', 'user.gone', 'req.headers.x', 'tags[3]']);
    expect(result).toStrictEqual({ ...data, user: { pin: HIDDEN, card: HIDDEN, gone: undefined } });
    expect(result.tags).toBe(data.tags);
  });

  test('paths in every form, and a path set', () => {
    const data = { a: 1, b: [2, 3], c: { n: 4 }, d: 5 };
    const expected = { a: HIDDEN, b: [2, HIDDEN], c: HIDDEN, d: 5 };
    const over = compile('[?@.n > $least]', { values: { least: 3 } });
    expect(redact(data, ['a', ['b', 1], over])).toEqual(expected);
    expect(redact(data, pathSet({ one: 'a', two: 'b[1:]', over }))).toEqual(expected);
    expect([redact(data, ['$']), redact('x', ['$']), redact('x', ['a'])]).toEqual([
      HIDDEN,
      HIDDEN,
      'x',
    ]);
  });

  test('a list that has changed since the last call', () => {
    const paths = ['a'];
    redact({}, paths);
    paths.push('b');
    expect(redact({ a: 1, b: 2 }, paths)).toEqual({ a: HIDDEN, b: HIDDEN });
  });

  test('__proto__ is an ordinary key', () => {
    const result = redact(JSON.parse('{"__proto__":{"pin":1},"constructor":{"pin":2}}'), ['..pin']);
    expect(JSON.stringify(result)).toBe(
      '{"__proto__":{"pin":"[redacted]"},"constructor":{"pin":"[redacted]"}}',
    );
  });

  test('`with` is a value, or a function that is called once for each place', () => {
    const data = { cards: [{ no: '1234' }] };
    expect(redact(data, ['..no'], { with: null })).toEqual({ cards: [{ no: null }] });
    const mask = vi.fn((value: unknown) => `*${String(value).slice(-1)}`);
    expect(redact(data, ['..no', 'cards[0].no'], { with: mask })).toEqual({
      cards: [{ no: '*4' }],
    });
    expect(mask.mock.calls).toEqual([['1234', nodes(data, '..no')[0]]]);
  });

  test('a function gets a value whose inner matches are gone', () => {
    const keep = (value: unknown) => (typeof value === 'object' ? value : 'x');
    expect(redact({ a: { b: SECRET } }, ['a', 'a.b'], { with: keep })).toEqual({ a: { b: 'x' } });
  });

  test('Headers that cannot hold the replacement become an object', () => {
    expect(redact(new Headers({ a: '1', b: '2' }), ['a'], { with: '█' })).toEqual({
      a: '█',
      b: '2',
    });
  });

  test('what is refused', () => {
    const call = redact as (...args: unknown[]) => unknown;
    expect(() => call({}, 'id', 'password')).toThrow('one list');
    expect(() => call({}, ['a'], { censor: 'x' })).toThrow('Unknown option "censor"');
    expect(() => call({}, undefined)).toThrow(TypeError);
    expect(() => redact({}, ['a^'])).toThrow(PathSyntaxError);
    expect(() => redact({}, pathSet({ n: 'count(*)' }))).toThrow("the entry 'n'");
  });
});

describe('no match survives', () => {
  class Account {
    #token = SECRET;
    name = 'ada';
    get token() {
      return this.#token;
    }
    [inspect.custom]() {
      return this.#token;
    }
  }
  class Backed {
    name = 'ada';
    _token = SECRET;
    get token() {
      return this._token;
    }
  }
  class Closed {
    #token = SECRET;
    toJSON() {
      return { name: 'ada', token: this.#token };
    }
  }
  const login = { name: 'ada', token: SECRET };
  const ROUTES: Record<string, [data: unknown, ...paths: string[]]> = {
    'a second reference to its holder': [{ a: login, b: [login] }, 'a.token', 'b[0].token'],
    'a second reference to the match': [{ name: 'ada', b: [login], a: login }, 'a'],
    'a cause': [{ a: login, e: new Error('x', { cause: login }) }, 'a.token', '..token'],
    'an AggregateError': [new AggregateError([login]), 'errors[0].token', '..token'],
    'a message': [Object.assign(new Error(`ada sent ${SECRET}`), { token: SECRET }), 'token'],
    'a Map': [{ a: login, m: new Map([[1, login]]) }, 'a.token', 'm[1].token'],
    "a Map's key": [new Map([[login, 1]]), '..token'],
    'a Set': [{ s: new Set([login]) }, '..token'],
    'a symbol': [{ a: login, [Symbol('splat')]: [login] }, 'a.token', '..token'],
    "an array's named member": [{ a: login, b: Object.assign([1], { login }) }, 'a.token'],
    "a function's member": [{ a: login, b: Object.assign(() => {}, { login }) }, 'a.token'],
    'a promise or an iterator': [
      { a: login, p: Promise.resolve(login), i: new Set([login]).values() },
      'a.token',
    ],
    Headers: [{ h: new Headers(login) }, 'h.TOKEN', '..token'],
    'a repeated name': [new URLSearchParams(`a=ada&a=${SECRET}`), 'a[1]'],
    'a Request': [new Request('http://localhost/', { headers: login }), 'headers.token', '..token'],
    'a URL': [
      { u: new URL('http://localhost/?name=ada&token=hunter2%21') },
      'u.searchParams.token',
      '..token',
    ],
    "a URL's password": [new URL(`http://ada:${SECRET}@localhost/`), 'password', '..password'],
    'a private field': [new Account(), 'token', '..token'],
    "a getter's field": [new Backed(), 'token', '..token'],
    'a getter that makes its value': [
      {
        get a() {
          return { b: { ...login } };
        },
      },
      'a.b.token',
      '..token',
    ],
    'a custom inspect': [{ ...login, [inspect.custom]: () => SECRET }, 'token'],
    'a toJSON of private state': [{ c: new Closed() }, 'c.token', '*.token', '..token'],
    'a toJSON that renames': [
      { ...login, toJSON: () => ({ by: 'ada', auth: `Bearer ${SECRET}` }) },
      'token',
    ],
    'a toJSON that gives text': [{ login, toJSON: () => `ada:${SECRET}` }, 'login.token'],
    'a toJSON that spreads itself': [
      {
        ...login,
        toJSON() {
          return { ...this };
        },
      },
      'token',
      '..token',
    ],
    'a toJSON that gives itself': [
      {
        ...login,
        toJSON() {
          return this;
        },
      },
      'token',
      '..token',
    ],
    'a toJSON elsewhere': [{ a: login, b: { toJSON: () => ({ ...login }) } }, 'a.token', 'a'],
  };

  test.each(Object.entries(ROUTES))('through %s', (route, [data, ...paths]) => {
    const before = printed(data);
    expect(before).toContain('hunter2');
    for (const path of paths) {
      const after = printed(redact(data, [path]));
      expect(after, path).not.toContain('hunter2');
      // There, all else was inside the match.
      if (route !== 'a toJSON elsewhere' || path !== 'a') expect(after, path).toContain('ada');
    }
    expect(printed(data)).toBe(before);
  });

  test('a short match that a toJSON renames', () => {
    const card = { cvv: 123, toJSON: () => ({ code: 123, year: 2030 }) };
    expect(redact(card, ['cvv'])).toEqual({ code: HIDDEN, year: 2030 });
  });

  test('a match that a toJSON encodes, beside one in its form', () => {
    const user = {
      login: { token: SECRET },
      toJSON() {
        return { auth: this.login.token.toUpperCase(), pin: 1, name: 'ada' };
      },
    };
    const expected = { auth: '[REDACTED]', pin: HIDDEN, name: 'ada' };
    expect(redact(user, ['login.token', 'pin'])).toEqual(expected);
  });

  test('a member beside a private field that the toJSON needs', () => {
    class User {
      #name = 'ada';
      token = SECRET;
      toJSON() {
        return { name: this.#name, auth: `Bearer ${this.token}` };
      }
    }
    expect(redact(new User(), ['token'])).toEqual({ name: 'ada', auth: `Bearer ${HIDDEN}` });
  });

  test("a match's own texts and lists count, but not those of an ancestor that it holds", () => {
    const data = { user: 'ada lovelace', error: new Error(`ada lovelace sent ${SECRET}`) };
    const headers = { cookies: [SECRET], owner: data };
    const { error } = redact(Object.assign(data, { headers }), ['headers']);
    expect(error.message).toBe(`ada lovelace sent ${HIDDEN}`);
  });

  test('what a toJSON hides stays hidden', () => {
    expect(redact({ hash: 'h', pin: 1, toJSON: () => ({ id: 7 }) }, ['pin'])).toEqual({ id: 7 });
  });
});

describe('the result', () => {
  test('has [circular] only for an ancestor', () => {
    const parent = { name: 'p', child: {} };
    parent.child = { parent, pin: 1 };
    expect(redact({ parent, child: parent.child }, ['..pin'])).toEqual({
      parent: { name: 'p', child: { parent: '[circular]', pin: HIDDEN } },
      child: { parent: { name: 'p', child: '[circular]' }, pin: HIDDEN },
    });
  });

  test('stays small where everything refers to everything', () => {
    const all = Array.from({ length: 40 }, () => ({ pin: SECRET, peers: [] as unknown[] }));
    for (const each of all) each.peers.push(...all);
    const text = JSON.stringify(redact(all, ['..peers..pin']));
    expect(text).not.toContain(SECRET);
    expect(text.length).toBeLessThan(100_000);
  });

  test('keeps an Error, also in JSON', () => {
    const error = Object.assign(new TypeError('No', { cause: new Error('Why') }), { code: 7 });
    const result = redact(error, ['cause']);
    const { name, message, stack } = error;
    expect(result).toBeInstanceOf(Error);
    expect(JSON.parse(JSON.stringify(result))).toEqual({
      name,
      message,
      stack,
      code: 7,
      cause: HIDDEN,
    });
    expect(redact(new DOMException('Late', 'AbortError'), []).name).toBe('AbortError');
  });

  test('keeps leaves, built-in containers and the symbols of plain objects', () => {
    const data = {
      at: new Date(0),
      bytes: Buffer.from('a'),
      map: new Map([[1, new Set([2n])]]),
      query: new URLSearchParams('a=1&a=2'),
      [Symbol.for('level')]: 'info',
    };
    expect(redact(data, ['..pin'])).toEqual(data);
    expect(redact([new URL('http://localhost/?a=b')], ['..password'])).toEqual([
      'http://localhost/?a=b',
    ]);
  });

  test('is refused for data that is too deep, or has no end', () => {
    const nested = (depth: number) => JSON.parse(`${'['.repeat(depth)}${']'.repeat(depth)}`);
    const endless = (): object => ({ toJSON: () => ({ next: endless() }) });
    expect(redact(nested(500), ['..a'])).toEqual(nested(500));
    for (const data of [nested(501), endless()])
      for (const path of ['a', '..a']) expect(() => redact(data, [path])).toThrow(LimitError);
  });
});

test.for([new Date(0), /a/g])('a second reference on %s does not show the match', (leaf) => {
  const login = { password: 'hunter2' };
  const safe = redact({ login, leaf: Object.assign(leaf, { login }) }, ['login.password']);
  expect([String(safe.leaf), inspect(safe).includes('hunter2')]).toEqual([String(leaf), false]);
});
