import {
  ConflictError,
  get,
  nodes,
  PathSyntaxError,
  path,
  set,
  setIn,
  update,
  updateIn,
} from 'stepwalk';
import { describe, expect, test, vi } from 'vitest';
import { assertMostly, withPaths } from '../support/paths.js';
import { Account, chain, cyclic, deepFreeze, smallJson, thrownBy } from '../support/values.js';

const mapOf = (key, value) => new Map([[key, value]]);

test.for([
  [{}, 'a.b[0].c', { a: { b: [{ c: 9 }] } }],
  [{ a: null }, 'a.0', { a: { 0: 9 } }],
  [{}, "a['0']", { a: { 0: 9 } }],
  [{}, ['a', 0, '0'], { a: [{ 0: 9 }] }],
  [{}, path`a[${0}]`, { a: [9] }],
  [{ a: {} }, ['a', 7], { a: { 7: 9 } }],
  [[1, 2], '[-1]', [1, 9]],
  [[1], '1', [1, 9]],
  [new Map(), 'a.b[0].c', mapOf('a', mapOf('b', [{ c: 9 }]))],
  [mapOf(1, 0), '1', mapOf(1, 9)],
  [{ a: [{}, null, { done: 1 }] }, 'a[*].done', { a: [{ done: 9 }, { done: 9 }, { done: 9 }] }],
  [{ a: { price: 1 }, b: {} }, '..price', { a: { price: 9 }, b: {} }],
  [{ a: { a: {} } }, '..a.x', { a: { x: 9, a: { x: 9 } } }],
  [{}, 'a[*].b', {}],
  [{ a: 5 }, 'a.b', { a: { b: 9 } }, { force: true }],
  [{ a: [1] }, 'a[2][1]', { a: [1, null, [null, 9]] }, { force: true }],
  [[{}], '[0, 0].a', [{ a: 9 }], { overwrite: false }],
])('set in %o at %s', ([data, where, expected, options]) => {
  const before = structuredClone(data);
  expect(setIn(deepFreeze(before), where, 9, options)).toStrictEqual(expected);
  expect(before).toStrictEqual(data);
  expect(set(data, where, 9, options)).toBe(data);
  expect(data).toStrictEqual(expected);
});

test.for([
  [{ a: 5 }, 'a.b', 'leaf-in-the-way'],
  [{ a: new Date(0) }, 'a.b', 'leaf-in-the-way'],
  [[{}, 5], '[*].b', 'leaf-in-the-way'],
  [{ a: null }, 'a', 'value-exists', { overwrite: false }],
  [[{}, { a: 1 }], '[*].a', 'value-exists', { overwrite: false }],
  [{}, 'x.users[1042]', 'index-out-of-range'],
  [{}, 'a[4000000000]', 'index-out-of-range'],
  [[1], '[-2]', 'index-out-of-range', { force: true }],
  [{}, '[7]', 'wrong-container', { force: true }],
  [[], 'length', 'wrong-container', { force: true }],
  [{}, 'a[4000000000]', 'max-padding', { force: true }],
  [[[], []], '[*][6000]', 'max-padding', { force: true }],
  [{}, '.a'.repeat(10_001), 'max-depth'],
])('refusal %#', ([data, where, code, options]) => {
  const before = structuredClone(data);
  for (const edit of [set, setIn])
    expect(thrownBy(() => edit(data, where, 9, options)).code).toBe(code);
  expect(data).toStrictEqual(before);
});

test('the root', () => {
  for (const [data, where] of [
    [{}, '$'],
    [null, 'a'],
  ])
    expect(thrownBy(() => set(data, where, 1)).code).toBe('root');
  expect([setIn({}, '$', 1), setIn(undefined, 'a', 1), updateIn(1, [], (n) => n + 1)]).toEqual([
    1,
    { a: 1 },
    2,
  ]);
});

test('undefined is stored like any value', () => {
  expect(set({}, 'a.b', undefined)).toStrictEqual({ a: { b: undefined } });
});

test('a copy shares what it does not touch, and parts shared branches', () => {
  const shared = { n: 1 };
  const data = { a: shared, b: shared, c: Object.assign(Object.create(null), { n: 1 }) };
  const copy = setIn(data, "['a', 'c'].n", 2);
  expect([copy.a.n, copy.b === shared, Object.getPrototypeOf(copy.c)]).toEqual([2, true, null]);
  expect(updateIn(data, '*.n', (n) => n + 1)).toEqual({ a: { n: 2 }, b: { n: 2 }, c: { n: 2 } });
  expect(update(data, '*.n', (n) => n + 1).a.n).toBe(2);
});

describe('class instances and frozen data', () => {
  test('a setter is called once, with the finished value, and never by a refused edit', () => {
    const log = vi.fn();
    class Box {
      set item(value) {
        log(structuredClone(value));
      }
    }
    set(new Box(), 'item.a.b', 1);
    expect(() => set([new Box(), 5], '[*].item', 2)).toThrow(ConflictError);
    expect(log.mock.calls).toEqual([[{ a: { b: 1 } }]]);
  });

  test('a setter that throws undoes the writes before it', () => {
    class Gauge {
      #level = 1;
      get level() {
        return this.#level;
      }
      set level(value) {
        this.#level = value;
      }
    }
    const failing = {
      set level(_) {
        throw new RangeError('too high');
      },
    };
    const data = [{}, new Map(), null, new Gauge(), failing];
    expect(() => set(data, '[*].level', 9)).toThrow(RangeError);
    expect([...data.slice(0, 3), data[3].level]).toStrictEqual([{}, new Map(), null, 1]);
    const lists = [
      [],
      {
        set 2(_) {
          throw new RangeError('too high');
        },
      },
    ];
    expect(() => set(lists, '[*].2', 9, { force: true })).toThrow(RangeError);
    expect(lists[0]).toStrictEqual([]);
  });

  test('what cannot be written is a ConflictError', () => {
    const own = {
      get c() {
        return 1;
      },
    };
    for (const data of [new Account(), own, Object.freeze({}), Object.freeze({ c: 1 })]) {
      expect(thrownBy(() => set(data, 'c', 2)).code).toBe('read-only');
    }
    expect(thrownBy(() => setIn(own, 'c', 2)).code).toBe('read-only');
    expect(thrownBy(() => set(Object.freeze([]), '[2]', 2, { force: true })).code).toBe(
      'read-only',
    );
    expect(thrownBy(() => setIn({ a: new Account() }, 'a.x', 2))).toMatchObject({
      code: 'class-instance',
      message: expect.stringMatching(/^a is/),
    });
    expect(thrownBy(() => setIn(new (class extends Map {})(), 'x', 2)).code).toBe('class-instance');
  });
});

test('no edit reaches a prototype', () => {
  for (const where of [
    '__proto__.planted',
    'constructor.prototype.planted',
    ['__proto__', 'planted'],
  ]) {
    for (const edited of [
      set({}, where, 1),
      setIn({}, where, 1),
      set(new Account(), where, 1),
      update({}, where, () => 1),
    ]) {
      expect([get(edited, where), edited.planted]).toEqual([1, undefined]);
    }
  }
  expect(() => set({ Account }, 'Account.prototype.planted', 1)).toThrow(ConflictError);
  expect(() => set({ held: Object.prototype }, 'held.planted', 1)).toThrow(/prototype/);
  expect([{}.planted, new Account().planted]).toEqual([undefined, undefined]);
});

describe('update', () => {
  test('creates on a plain path only, and not for undefined', () => {
    const count = (n = 0) => n + 1;
    expect(update(update(new Map(), 'a.b', count), 'a.b', count)).toEqual(
      mapOf('a', mapOf('b', 2)),
    );
    expect(update([{ n: 1 }, {}], '[*].n', count)).toEqual([{ n: 2 }, {}]);
    expect(update({}, 'a.b', () => undefined)).toStrictEqual({});
  });

  test.for([update, updateIn])('edits each place once, inner before outer', (edit) => {
    expect(edit([1], '[0, -1, *]', (n) => n + 1)).toEqual([2]);
    expect(edit({ a: { a: { a: 1 } } }, '..a', (value) => JSON.stringify(value).length)).toEqual({
      a: 7,
    });
    let next = 0;
    expect(edit([[{ id: 9 }], { id: 9 }], '..id', () => next++)).toEqual([[{ id: 0 }], { id: 1 }]);
  });

  test('undoes everything when the function throws', () => {
    const data = { list: [1, 2], map: mapOf('a', 3), last: { a: 4 } };
    const before = structuredClone(data);
    const failing = (n) => {
      if (n === 4) throw new Error('no');
      return 0;
    };
    expect(() => update(data, '*.*', failing)).toThrow('no');
    expect(data).toStrictEqual(before);
  });

  test('changes exactly the matches, in place and on a copy', () => {
    assertMostly(withPaths(smallJson), ([data, where]) => {
      const expected = structuredClone(data);
      const matches = new Map(nodes(expected, where).map((node) => [node.path, node]));
      for (const { parent, keys } of matches.values()) parent[keys.at(-1)] = [parent[keys.at(-1)]];
      if (matches.size === 0) return false;
      expect(update(structuredClone(data), where, (value) => [value])).toEqual(expected);
      expect(updateIn(deepFreeze(data), where, (value) => [value])).toEqual(expected);
      return true;
    });
  });
});

test('depth, cycles and upward steps', () => {
  const deep = '.a'.repeat(9000);
  expect(get(setIn(set({}, deep, 1), deep, 2), deep)).toBe(2);
  expect(
    get(
      updateIn(chain(9000), '..a', (value) => (value === 1 ? 2 : value)),
      deep,
    ),
  ).toBe(2);
  expect(thrownBy(() => update(cyclic(), '..id', () => 2)).code).toBe('cycle');
  expect(thrownBy(() => set({}, "['^'][?@ =~ /^a/]^.b", 1))).toMatchObject({
    name: PathSyntaxError.name,
    offset: 17,
  });
});

test('an update that is refused never runs its function', () => {
  const change = vi.fn();
  expect(() => update(Object.freeze({ list: [] }), 'list', change)).toThrow(ConflictError);
  expect(() => update([], '$', change)).toThrow(ConflictError);
  expect(change).not.toHaveBeenCalled();
});

test('a place that several matches lead to is set once', () => {
  const log = vi.fn();
  const shared = { inner: Object.defineProperty({}, 'v', { set: log }), list: [] };
  set([{ shared }, { shared }], '[*].shared.inner.v', 5);
  set([shared, shared], '[*].list[6000]', 1, { force: true });
  expect([log.mock.calls, shared.list.length]).toEqual([[[5]], 6001]);
});

test('a copy keeps an own property that is not enumerable', () => {
  const copy = setIn(Object.defineProperty({ a: 1 }, 'hidden', { value: 2 }), 'a', 3);
  expect([copy.hidden, Object.keys(copy)]).toEqual([2, ['a']]);
});

test('nor does one that would have to create its value, or to copy an instance', () => {
  const change = vi.fn(() => 1);
  const codes = [
    () => update(Object.freeze({}), 'n', change),
    () => update({ a: Object.seal({}) }, 'a.b.c', change),
    () => update(Object.freeze([]), '[0]', change),
    () => updateIn(new Account([['a', 1]]), 'a', change),
    () => updateIn([{ a: 1 }, new Account([['a', 1]])], '[*].a', change),
  ].map((edit) => thrownBy(edit).code);
  expect(codes).toEqual([
    'read-only',
    'read-only',
    'read-only',
    'class-instance',
    'class-instance',
  ]);
  expect(change).not.toHaveBeenCalled();
});

test('an update that creates nothing may have a path that does not fit', () => {
  const same = (value) => value;
  const updated = [update({ a: 5 }, 'a.b', same), update([], '[9]', same), update(null, 'a', same)];
  expect(updated).toEqual([{ a: 5 }, [], null]);
});

test.for([undefined, null, true, {}])('the key %o creates no level, except in a Map', (key) => {
  const data = {};
  for (const edit of [set, setIn]) expect(() => edit(data, ['a', key], 1)).toThrow(TypeError);
  expect(data).toStrictEqual({});
  expect(set(new Map(), ['a', key], 1)).toEqual(mapOf('a', mapOf(key, 1)));
});

test("a prototype's setter is not called, and its read-only name is no obstacle", () => {
  const setter = vi.fn();
  Object.defineProperty(Object.prototype, 'trap', { set: setter, configurable: true });
  const trapped = set({}, 'trap', 1);
  delete Object.prototype.trap;
  expect([trapped, setter.mock.calls]).toEqual([{ trap: 1 }, []]);
  expect(set(Object.create(Object.freeze({ n: 0 })), 'n', 1).n).toBe(1);
});
