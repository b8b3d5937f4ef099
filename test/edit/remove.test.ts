import { get, nodes, omit, pick, remove, removeIn } from 'stepwalk';
import { expect, test } from 'vitest';
import { assertMostly, withPaths } from '../support/paths.js';
import { Account, chain, deepFreeze, smallJson, thrownBy } from '../support/values.js';

test.for([
  [
    { items: [{ done: true }, { done: false }, { done: true }] },
    'items[?@.done == true]',
    { items: [{ done: false }] },
  ],
  [[0, 1, 2, 3], '[3, 0, 0, -1]', [1, 2]],
  [
    new Map([
      [1, 1],
      ['a', 2],
    ]),
    '1',
    new Map([['a', 2]]),
  ],
  [{ a: undefined, b: 1 }, 'a', { b: 1 }],
  [[1, undefined, 3], '[1]', [1, 3]],
  [{ a: [undefined, 1] }, 'a.*', {}, { prune: true }],
  [{ a: 5, b: [] }, 'a.b[7]', { a: 5, b: [] }],
  [{ a: { b: [1] }, c: {} }, 'a.b[0]', { a: { b: [] }, c: {} }],
  [{ a: { b: [1] }, c: {} }, 'a.b[0]', { c: {} }, { prune: true }],
  [[{ x: 1 }, {}, { x: 1, y: 2 }, [{ x: 1 }]], '..x', [{}, { y: 2 }], { prune: true }],
  [{ a: { x: 1 } }, "a['x', 'x']", {}, { prune: true }],
])('remove from %o at %s', ([data, where, expected, options]) => {
  expect(removeIn(deepFreeze(structuredClone(data)), where, options)).toStrictEqual(expected);
  expect(remove(data, where, options)).toBe(data);
  expect(data).toStrictEqual(expected);
});

test('a shared array loses its element once', () => {
  const shared = [1, 2];
  expect(removeIn([shared, shared], '[0][0]')).toEqual([[2], [1, 2]]);
  expect(remove([shared, shared], '[*][0]')).toEqual([[2], [2]]);
  expect(remove([shared, { shared }], '..[?@ == 2]', { prune: true })).toEqual([]);
});

test('a refused removal removes nothing', () => {
  const data = [{ c: 1, d: 2 }, Object.freeze({ c: 1 }), new Account()];
  for (const where of ['[:2].c', '[0, 2].c'])
    expect(thrownBy(() => remove(data, where)).code).toBe('read-only');
  expect(Object.keys(data[0])).toEqual(['c', 'd']);
  expect([thrownBy(() => remove(data, '$')).code, removeIn(data, '$')]).toEqual([
    'root',
    undefined,
  ]);
  expect(thrownBy(() => removeIn(new Account([['a', 1]]), 'a')).code).toBe('class-instance');
});

test('more elements than one splice takes', () => {
  const list = Array.from({ length: 20_000 }, (_, at) => at);
  expect(remove(list, '[::2]').every((value, at) => value === 2 * at + 1)).toBe(true);
  expect(list).toHaveLength(10_000);
});

test('9,000 levels', () => {
  expect(removeIn(chain(9000), '..[?@ == 1]', { prune: true })).toEqual({});
  expect(get(pick(chain(9000), ['..[?@ == 1]']), '.a'.repeat(9000))).toBe(1);
});

test('pick and omit take a list of paths', () => {
  const user = deepFreeze({ id: 1, name: 'a', tags: ['x', 'y', 'z'], geo: { lat: 1, lng: 2 } });
  expect(pick(user, ['id', 'name', 'gone.deep'])).toEqual({ id: 1, name: 'a' });
  expect(pick(user, ['tags[2]', 'tags[0]', ['geo', 'lat']])).toEqual({
    tags: ['x', 'z'],
    geo: { lat: 1 },
  });
  expect(omit(user, ['tags[0]', 'tags[1]', 'geo', 'geo.lat', 'id'])).toEqual({
    name: 'a',
    tags: ['z'],
  });
  for (const paths of [
    ['geo', 'geo.lat'],
    ['geo.lat', 'geo'],
  ])
    expect(pick(user, paths).geo).toBe(user.geo);
  expect(omit(user, [])).not.toBe(user);
  for (const edit of [pick, omit]) expect(() => edit(user, 'id', 'name')).toThrow(/one list/);
  expect([pick([1], []), pick(null, ['a'])]).toEqual([[], {}]);
});

test('pick keeps Maps, and makes instances plain', () => {
  const data = new Map([
    [
      1,
      new Account([
        ['a', 1],
        ['__proto__', 2],
      ]),
    ],
    [2, 0],
  ]);
  const picked = pick(data, ['[1].c', '[1].__proto__']);
  expect([...picked.keys()]).toEqual([1]);
  expect(JSON.stringify(picked.get(1))).toBe('{"c":"from a getter","__proto__":2}');
});

test('pick and omit agree with a plain recursion', () => {
  function filtered(value, matched, keepMatches, pointer = '') {
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).flatMap(([key, child]) => {
      const here = `${pointer}/${key}`;
      if (matched.includes(here)) return keepMatches ? [[key, child]] : [];
      if (keepMatches && !matched.some((each) => each.startsWith(`${here}/`))) return [];
      return [[key, filtered(child, matched, keepMatches, here)]];
    });
    return Array.isArray(value) ? entries.map(([, child]) => child) : Object.fromEntries(entries);
  }
  assertMostly(withPaths(smallJson, { count: 2 }), ([data, ...paths]) => {
    const matched = paths.flatMap((where) => nodes(data, where)).map(({ pointer }) => pointer);
    if (matched.length === 0) return false;
    expect(pick(deepFreeze(data), paths)).toEqual(filtered(data, matched, true));
    expect(omit(data, paths)).toEqual(filtered(data, matched, false));
    expect(remove(structuredClone(data), paths[0])).toEqual(omit(data, [paths[0]]));
    return true;
  });
});

test('arrays with holes, without a prototype or closed to new keys close up too', () => {
  const holey = () => Object.assign([], { 0: 'a', 2: 'c', 3: 'd', 5: 'f' });
  const left = [undefined, 'c', undefined, 'f'];
  expect([...remove(holey(), '[0, 3]')]).toEqual(left);
  expect(remove(Object.preventExtensions([1, 2, 3, 4]), '[0, 2]')).toEqual([2, 4]);
  expect(Object.values(remove(Object.setPrototypeOf([1, 2], null), '[0]'))).toEqual([2]);
  const sparse = Object.assign([], { 0: 1, 50000: 2, 99999: 3 });
  expect(Object.keys(remove(sparse, '[0, -1]')).length).toBeLessThan(10_000);
  expect([sparse.length, sparse[49_999]]).toEqual([99_998, 2]);
});
