// Reads and edits of state that Vue, MobX, Immer and Mongoose observe.
import { produce } from 'immer';
import { autorun, configure, observable } from 'mobx';
import mongoose from 'mongoose';
import {
  append,
  appendIn,
  applyPatch,
  explain,
  extract,
  from,
  get,
  has,
  query,
  remove,
  rename,
  renameIn,
  set,
  update,
} from 'stepwalk';
import * as jit from 'stepwalk/jit';
import * as lite from 'stepwalk/lite';
import { describe, expect, test } from 'vitest';
import { reactive, ref, watchEffect, watchSyncEffect } from 'vue';

configure({ enforceActions: 'never' });

const range = (length) => Array.from({ length }, (_, at) => at);

describe.for([
  ['Vue', reactive, watchSyncEffect],
  ['MobX', observable, autorun],
])('%s', ([, observe, watch]) => {
  /** Everything that `read` gives from now on. */
  function history(read) {
    const seen = [];
    watch(() => void seen.push(read()));
    return seen;
  }

  test.for([
    ['get', (form) => get(form, 'errors.email'), undefined, 'bad'],
    ['a key array', (form) => get(form, ['errors', 'email']), undefined, 'bad'],
    ['has', (form) => has(form, 'errors.email'), false, true],
    ['lite', (form) => lite.get(form, 'errors.email'), undefined, 'bad'],
    ['a wildcard', (form) => query(form, '*.email'), [], ['bad']],
    ['a filter', (form) => query(form, "[?@.email == 'bad']~"), [], ['errors']],
    ['descendants', (form) => query(form, '..email'), [], ['bad']],
    ['the first descendant', (form) => get(form, '..email'), undefined, 'bad'],
    ['extract', (form) => extract(form, { e: 'errors.email' }).e, undefined, 'bad'],
    ['explain', (form) => explain(form, 'errors.email').found, false, true],
    ['rows', (form) => from(form, '*').where('@.email').count(), 0, 1],
    ['the jit', jit.compile('errors.email').get, undefined, 'bad'],
    ["the jit's filter", jit.compile('[?@.email].email').query, [], ['bad']],
    ["the jit's descendants", jit.compile('..email').query, [], ['bad']],
  ])('%s sees a key come and go', ([, read, absent, present]) => {
    const form = observe({ errors: {} });
    const seen = history(() => read(form));
    set(form, 'errors.email', 'bad');
    remove(form, 'errors.email');
    expect(seen).toEqual([absent, present, absent]);
  });

  test.for([get, lite.get, (data, path) => jit.compile(path).get(data)])(
    'digits, elements and entries that come later are seen (%#)',
    (read) => {
      const state = observe({ codes: {}, list: [], map: new Map() });
      for (const path of ['codes.404', 'list[0]', 'map.a']) {
        const seen = history(() => read(state, path));
        set(state, path, 1);
        expect(seen).toEqual([undefined, 1]);
      }
    },
  );

  test.for([
    ['[0]', [2, 3, 4]],
    ['[-1]', [1, 2, 3]],
    ['[0, 2]', [2, 4]],
    ['*', []],
  ])('removing %s is one change', ([path, after]) => {
    const list = observe([1, 2, 3, 4]);
    const seen = history(() => [...list]);
    remove(list, path);
    expect(seen).toEqual([[1, 2, 3, 4], after]);
  });

  test('each append is one change', () => {
    const state = observe({ rows: [{ l: [1] }, {}] });
    const seen = history(() => query(state, 'rows[*].l[*]'));
    append(state, 'rows[*].l', 2);
    append(state, 'rows[1].l', 3);
    expect(seen).toEqual([[1], [1, 2], [1, 2, 2], [1, 2, 2, 3]]);
  });

  test('a rename is seen, and the members stay observed', () => {
    const state = observe({
      user: { a: { n: 1 }, z: 2 },
      map: new Map([
        ['a', 1],
        ['z', 2],
      ]),
    });
    const seen = history(() => JSON.stringify([state.user, [...state.map]]));
    rename(state, '*.a', 'b');
    expect(seen.at(-1)).toBe('[{"b":{"n":1},"z":2},[["b",1],["z",2]]]');
    state.user.z = 3;
    expect(seen.at(-1)).toContain('"z":3');
    state.user.b.n = 4;
    expect(seen.at(-1)).toContain('"n":4');
  });

  test('the copying edits leave the state alone', () => {
    const state = observe({ l: [1], map: new Map([['a', 1]]) });
    const seen = history(() => JSON.stringify([state.l, [...state.map]]));
    const patched = applyPatch(state, [{ op: 'move', from: '/map/a', path: '/l/0' }]);
    expect([patched.l, patched.map.size]).toEqual([[1, 1], 0]);
    expect(appendIn(state, 'l', 2).l).toEqual([1, 2]);
    expect([...renameIn(state, 'map.a', 'b').map]).toEqual([['b', 1]]);
    expect(seen).toEqual(['[[1],[["a",1]]]']);
  });

  test('a long array closes up in a few changes', () => {
    const list = observe(range(20_000));
    const seen = history(() => list.length + list[0]);
    remove(list, '[::2]');
    expect([...list]).toEqual(range(10_000).map((at) => 2 * at + 1));
    expect(seen.length).toBeLessThan(5);
  });

  test.for(['valueOf', 'toString', 'constructor'])(
    'a key named %s is stored and observed',
    (name) => {
      const state = observe({ words: {} });
      const seen = history(() => query(state, 'words.*'));
      set(state, ['words', name], 1);
      update(state, ['words', name], (count) => count + 1);
      expect(seen).toEqual([[], [1], [2]]);
    },
  );

  test('__proto__ is stored, and reaches no prototype', () => {
    const state = observe({ words: {} });
    set(state, 'words.__proto__.planted', 1);
    expect(get(state, 'words.__proto__.planted')).toBe(1);
    expect([state.words.planted, {}.planted]).toEqual([undefined, undefined]);
  });
});

test('Vue sees an inherited name, and a member of an instance, that come later', () => {
  const state = reactive({ words: {}, user: new (class User {})() });
  const seen = [];
  watchSyncEffect(() => void seen.push([get(state, 'words.valueOf'), get(state, 'user.name')]));
  set(set(state, 'words.valueOf', 1), 'user.name', 'Ada');
  expect(seen.slice(1)).toEqual([
    [1, undefined],
    [1, 'Ada'],
  ]);
});

test('a rename keeps the refs in Vue state', () => {
  const count = ref(1);
  const state = rename(reactive({ a: count, z: count }), 'a', 'b');
  count.value = 2;
  expect({ ...state }).toEqual({ b: 2, z: 2 });
});

describe('Immer', () => {
  test('appends and renames in a draft', () => {
    const base = { a: { n: 1 }, l: [1], z: { n: 1 }, other: {} };
    const next = produce(base, (draft) => {
      rename(append(draft, 'l', 2), 'a', 'b');
      draft.b.n = 2;
      draft.z.n = 3;
    });
    expect(JSON.stringify(next)).toBe('{"b":{"n":2},"l":[1,2],"z":{"n":3},"other":{}}');
    expect(base).toEqual({ a: { n: 1 }, l: [1], z: { n: 1 }, other: {} });
    expect(next.other).toBe(base.other);
  });

  test.for(['valueOf', 'hasOwnProperty', 'constructor'])('stores %s in a draft', (name) => {
    const base = { words: {} };
    const next = produce(base, (draft) => void set(draft, ['words', name], 1));
    expect([Object.entries(next.words), Object.keys(base.words)]).toEqual([[[name, 1]], []]);
  });

  test('removes from a draft, and shares the rest', () => {
    const base = { rows: [{ n: 1 }, { n: 2 }, { n: 1 }, { n: 3 }], other: {} };
    const next = produce(base, (draft) => void remove(draft, 'rows[?@.n == 1]'));
    expect(next.rows).toEqual([{ n: 2 }, { n: 3 }]);
    expect([next.rows[0] === base.rows[1], next.other === base.other]).toEqual([true, true]);
  });
});

describe('Mongoose', () => {
  const schema = new mongoose.Schema({
    tags: [String],
    lines: [{ _id: false, qty: Number }],
    address: { city: String, zip: String, postcode: String },
    notes: { type: Map, of: String },
  });
  const Order = new mongoose.Mongoose().model('Order', schema);
  const stored = (tags = ['a', 'b', 'c']) =>
    Order.hydrate({
      tags,
      lines: [{ qty: 0 }, { qty: 1 }, { qty: 0 }],
      address: { city: 'Oslo', zip: '0150' },
    });
  const recorded = (order) => JSON.parse(JSON.stringify(order.$getChanges()));

  test.for([
    ['tags[0]', { tags: ['b', 'c'] }],
    ['tags[-1]', { tags: ['a', 'b'] }],
    ['tags[0, 2]', { tags: ['b'] }],
    ['lines[?@.qty == 0]', { lines: [{ qty: 1 }] }],
  ])('records the removal of %s', ([path, changes]) => {
    expect(recorded(remove(stored(), path)).$set).toEqual(changes);
  });

  test('records what is appended', () => {
    const order = append(append(stored(), 'tags', 'd'), 'lines', { qty: '5' });
    expect(recorded(order).$push).toEqual({
      tags: { $each: ['d'] },
      lines: { $each: [{ qty: 5 }] },
    });
  });

  test("records a new key in a Map, and refuses one for a schema's field", () => {
    const order = rename(Order.hydrate({ notes: { a: 'x' } }), 'notes.a', 'b');
    expect(recorded(order)).toMatchObject({ $set: { 'notes.b': 'x' }, $unset: { 'notes.a': 1 } });
    expect(() => rename(stored(), 'address.zip', 'postcode')).toThrow('its class defines it');
    expect(() => rename(stored(), 'tags', 'labels')).toThrow('its class defines it');
  });

  test('records a removal from a long array', () => {
    const tags = range(9000).map(String);
    expect(recorded(remove(stored(tags), 'tags[0, -1]')).$set).toEqual({ tags: tags.slice(1, -1) });
  });

  test('records the removal of a nested field, and a later value for it', () => {
    const order = remove(stored(), 'address.zip');
    expect(recorded(order)).toEqual({ $unset: { 'address.zip': 1 } });
    expect(recorded(set(order, 'address.zip', '0151'))).toEqual({
      $set: { 'address.zip': '0151' },
    });
  });
});

test('a Vue effect that appends does not come to depend on the array', () => {
  const state = reactive({ log: [] });
  for (const entry of [1, 2]) watchEffect(() => append(state, 'log', entry), { flush: 'sync' });
  state.log.push(3);
  expect(state.log).toEqual([1, 2, 3]);
});

test('a Mongoose Map that refuses a new key keeps all its entries', () => {
  const schema = new mongoose.Schema({ hits: { type: Map, of: Number } });
  const document = new mongoose.Document({ hits: { a: 1, b: 2 } }, schema);
  expect(() => rename(document, 'hits.a', 'example.com')).toThrow('"."');
  expect([...document.hits]).toEqual([
    ['a', 1],
    ['b', 2],
  ]);
});
