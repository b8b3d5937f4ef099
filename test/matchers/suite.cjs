// The matchers' tests, written once for the `test` and `expect` of both Vitest and Jest.
const { stripVTControlCharacters } = require('node:util');
const { runInNewContext } = require('node:vm');

const order = {
  id: 7,
  note: null,
  gift: undefined,
  'a.b': 'dotted',
  customer: { name: 'Ada', tags: new Set(['new']) },
  items: [{ sku: 'A1' }, { sku: 'B2' }],
  stock: new Map([['A1', 3]]),
};

function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  throw new Error('The assertion passed');
}

module.exports = function defineTests({ test, expect, matchers, path }) {
  expect.extend(matchers);

  const HOLDS = [
    ['a value', 'customer.name'],
    ['null', 'note'],
    ['a wildcard with matches', 'items[*].sku'],
    ['an equal value', 'customer.name', 'Ada'],
    ['an equal object', 'items[0]', { sku: 'A1' }],
    ['an equal Map', 'stock', new Map([['A1', 3]])],
    ['a key array', ['a.b'], 'dotted'],
    ['a compiled path', path`items[?@.sku == ${'B2'}].sku`, ['B2']],
    ['the list of matches', 'items[*].sku', ['A1', 'B2']],
    ['a list of one match', '..name', ['Ada']],
    ['an empty list of matches', 'items[*].price', []],
    ['undefined for a missing value', 'customer.age', undefined],
    ['an asymmetric matcher', 'id', expect.any(Number)],
    [
      'a nested asymmetric matcher',
      'items[*]',
      expect.arrayContaining([{ sku: expect.any(String) }]),
    ],
  ];
  const FAILS = [
    ['a missing key', 'customer.age'],
    ['a key that holds undefined', 'gift'],
    ['the length of an array', 'items.length'],
    ['a wildcard without matches', 'items[*].price'],
    ['another value', 'id', '7'],
    ['part of an object', 'customer', { name: 'Ada' }],
    ['another Map', 'stock', new Map([['A1', 4]])],
    ['another Set', 'customer.tags', new Set(['old'])],
    ['matches in another order', 'items[*].sku', ['B2', 'A1']],
    ['a lone match without its list', '..name', 'Ada'],
    ['undefined for a value', 'id', undefined],
    ['undefined for null', 'note', undefined],
    ['null for a missing value', 'customer.age', null],
    ['an asymmetric matcher that refuses', 'id', expect.any(String)],
    ['a negated matcher on a missing value', 'nmae', expect.not.stringContaining('x')],
  ];

  for (const [what, ...given] of HOLDS) {
    test(`toHavePath accepts ${what}`, () => {
      expect(order).toHavePath(...given);
      expect([order]).toEqual([expect.toHavePath(...given)]);
      expect(failureOf(() => expect(order).not.toHavePath(...given))).toMatch(/^Unwanted match/);
    });
  }

  for (const [what, ...given] of FAILS) {
    test(`toHavePath refuses ${what}`, () => {
      expect(order).not.toHavePath(...given);
      expect([order]).toEqual([expect.not.toHavePath(...given)]);
      expect(failureOf(() => expect(order).toHavePath(...given))).toMatch(/^Mismatch/);
    });
  }

  test('a failure shows the path, what was expected and what was found', () => {
    expect(failureOf(() => expect(order).toHavePath(['items', 0, 'sku'], 'B2'))).toBe(
      'Mismatch at items[0].sku\n  Expected: "B2"\n  Found:    "A1"',
    );
    expect(failureOf(() => expect(order).not.toHavePath('id'))).toBe(
      'Unwanted match at id\n  Expected: no match\n  Found:    7',
    );
    expect(failureOf(() => expect(order).not.toHavePath('id', 7))).toBe(
      'Unwanted match at id\n  Expected: not 7\n  Found:    7',
    );
  });

  test('a failure says why a value is missing', () => {
    const message = failureOf(() => expect(order).toHavePath('customer.Name'));
    expect(message).toMatch(
      /^Mismatch at customer.Name\n {2}Expected: a match\n {2}Found: +nothing/,
    );
    expect(message).toContain('Did you mean customer.name?');
  });

  test('a failure shows a difference that lies deep in a long list', () => {
    const numbers = Array.from({ length: 500 }, (_, index) => index);
    const message = failureOf(() => expect(numbers).toHavePath('[*]', numbers.with(400, -1)));
    expect(message).toMatch(/- +-1,\n +\+ +400,/);
  });

  test('toMatchPaths passes when every path does', () => {
    const expected = { id: expect.any(Number), 'items[*].sku': ['A1', 'B2'], gift: undefined };
    expect(order).toMatchPaths(expected);
    expect({ order }).toEqual({ order: expect.toMatchPaths(expected) });
    expect(order).not.toMatchPaths({ ...expected, note: 'rush' });
    expect(failureOf(() => expect(order).not.toMatchPaths({ id: 7 }))).toBe(
      'Expected a mismatch, but every path matched\n\nid\n  Expected: not 7\n  Found:    7',
    );
  });

  test('toMatchPaths reports every mismatch, and nothing else', () => {
    const expected = { id: 8, 'customer.name': 'Ada', 'items[2].sku': 'C3' };
    const [heading, ...listed] = failureOf(() => expect(order).toMatchPaths(expected)).split(
      '\n\n',
    );
    expect(heading).toBe('Mismatch at 2 of 3 paths');
    expect(listed).toEqual([
      'id\n  Expected: 8\n  Found:    7',
      expect.stringMatching(/^items\[2]\.sku\n {2}Expected: "C3"\n {2}Found: +nothing: items /),
    ]);
  });

  test('toMatchPaths with nothing to check is an error, also under .not', () => {
    for (const nothing of [{}, [], ['id'], new Map([['id', 7]]), 'id', null, undefined]) {
      expect(() => expect(order).toMatchPaths(nothing)).toThrow('at least one path');
      expect(() => expect(order).not.toMatchPaths(nothing)).toThrow('at least one path');
    }
  });

  test('a malformed path is an error, also under .not', () => {
    const syntaxError = expect.objectContaining({ name: 'PathSyntaxError' });
    expect(() => expect(order).not.toHavePath('items[')).toThrow(syntaxError);
    expect(() => expect(order).not.toMatchPaths({ id: 8, 'items[': 1 })).toThrow(syntaxError);
  });

  test('data that is not a container has no paths', () => {
    for (const data of [undefined, null, 'text']) expect(data).not.toHavePath('length');
  });

  test('the matchers work on a promise', async () => {
    await expect(Promise.resolve(order)).resolves.toHavePath('id', 7);
    expect(() => expect(Promise.resolve(order)).not.toHavePath('id')).toThrow(/await it/);
    await expect(Promise.reject(order)).rejects.toMatchPaths({ id: 7 });
  });

  const PENDING = [
    ['a promise', () => Promise.resolve(order)],
    ['the promise of response.json()', () => new Response('{"password":1}').json()],
    ['a promise of another realm', () => runInNewContext('Promise.resolve({})')],
    // biome-ignore lint/suspicious/noThenProperty: query builders are awaited in this way
    ['a thenable', () => ({ then: (resolve) => resolve(order) })],
  ];

  for (const [what, make] of PENDING) {
    test(`a forgotten await is an error for ${what}`, () => {
      expect(() => expect(make()).toHavePath('password')).toThrow(/await it/);
      expect(() => expect(make()).not.toHavePath('password')).toThrow(/await it/);
      expect(() => expect(make()).not.toMatchPaths({ password: 1 })).toThrow(/await it/);
    });
  }

  test('a member named then that is not a function is data', () => {
    const schema = JSON.parse('{ "if": true, "then": { "type": "string" } }');
    expect(schema).toHavePath('then.type', 'string');
    expect(schema).toMatchPaths({ if: true });
  });

  test("the project's own equality testers apply", () => {
    class Caseless {
      constructor(text) {
        this.text = text;
      }
    }
    expect.addEqualityTesters([
      (a, b) =>
        a instanceof Caseless && b instanceof Caseless
          ? a.text.toLowerCase() === b.text.toLowerCase()
          : undefined,
    ]);
    expect({ name: new Caseless('ADA') }).toHavePath('name', new Caseless('ada'));
  });
};
