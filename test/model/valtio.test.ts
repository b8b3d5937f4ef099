import { proxy, snapshot, subscribe } from 'valtio/vanilla';
import { proxyMap } from 'valtio/vanilla/utils';
import { expect, test } from 'vitest';
import * as main from '../../src/index.js';
import { compile as generate } from '../../src/jit/index.js';
import * as lite from '../../src/lite.js';

const makeState = () => proxy({ users: proxyMap().set('ada', { age: 36 }).set(7, { age: 1 }) });

test.each([main, lite])('edits of a proxyMap write its entries, and notify', (entry) => {
  const state = makeState();
  let changes = 0;
  subscribe(state, () => changes++, true);
  entry.set(state, 'users.bob', { age: 2 });
  expect(changes).toBeGreaterThan(0);
  entry.set(state, ['users', 'data'], 'an entry');
  entry.update(state, 'users.ada.age', (age) => age + 1);
  entry.remove(state, 'users[7]');
  expect([...state.users]).toEqual([
    ['ada', { age: 37 }],
    ['bob', { age: 2 }],
    ['data', 'an entry'],
  ]);
});

test.each([
  ['users.ada.age', [36]],
  ['users[7].age', [1]],
  ['users.7.age', [1]],
  ['users.size', [2]],
  ['..size', [2]],
  ["users['size','bob']", [2]],
  ['users.*.age', [36, 1]],
  ['..age', [36, 1]],
  ['[?@.ada.age == 36].size', [2]],
  ['[?@.bob]', []],
])('%s reads a proxyMap and its snapshot, also in generated code', (text, matches) => {
  for (const state of [makeState(), snapshot(makeState())])
    for (const path of [text, generate(text)]) expect(main.query(state, path)).toEqual(matches);
});

test('an edit changes the entry, where the proxyMap has a member of that name too', () => {
  const map = proxyMap()
    .set('other', { a: 0, b: 0 })
    .set('index', 5)
    .set('data', [{ a: 1, b: 1 }]);
  main.update(map, 'index', (index) => index + 1);
  main.set(map, 'data[0].a', 2);
  main.set(map, ['data', 0, 'c'], 3);
  main.remove(map, 'data[0].b');
  main.append(map, 'data', 4);
  expect(Object.fromEntries(map)).toEqual({
    other: { a: 0, b: 0 },
    index: 6,
    data: [{ a: 2, c: 3 }, 4],
  });
  expect(main.query(map, "[?key(@) == 'index']")).toEqual([6]);
});

test('size is read however the path is given', () => {
  const state = makeState();
  const paths = ['state.users.size', 'state.users.size', ['state', 'users', 'size']];
  expect(paths.map((path) => main.get({ state }, path))).toEqual([2, 2, 2]);
});

test('a copy of a proxyMap is a Map, and flatten lists its entries', () => {
  const state = makeState();
  expect(main.omit(state, ['users.ada']).users).toEqual(new Map([[7, { age: 1 }]]));
  expect(main.flatten(state)).toEqual({ 'users.ada.age': 36, 'users[7].age': 1 });
});
