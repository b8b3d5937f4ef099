// Generated code does the work itself, and calls the engine only for what is unusual.
import { each, extractor, from, get, query } from 'stepwalk';
import { compile } from 'stepwalk/jit';
import { expect, test } from 'vitest';
import * as filter from '../../src/engine/filter.js';
import { Walk } from '../../src/engine/walk.js';
import { Source } from '../../src/jit/source.js';
import * as children from '../../src/model/children.js';
import * as execute from '../../src/path/execute.js';
import { countCalls } from '../support/calls.js';
import { Account, chain } from '../support/values.js';

const data = {
  rows: [
    { id: 1, name: 'a' },
    { id: 2, name: 'b', tags: { id: 3 } },
  ],
  most: 2,
};

/** With options a path gets new code, which then holds the function that is being watched. */
function readEveryWay(text, value = data) {
  const { get, has, query } = compile(text, { limits: {} });
  expect([get(value), has(value)]).toEqual([query(value)[0], true]);
}

test.for(['rows[1].tags.id', 'most'])('get and has read %s inline', (text) => {
  const read = () => {
    const { get, has } = compile(text, { limits: {} });
    expect([get(data) > 0, has(data)]).toEqual([true, true]);
  };
  expect(countCalls(execute, 'interpretFirst', read)).toBe(0);
  expect(countCalls(children, 'childByStep', read)).toBe(0);
});

test('the engine reads a class instance', () => {
  const read = () => compile('c', { limits: {} }).get(new Account());
  expect(countCalls(children, 'childByStep', read)).toBe(1);
});

test.for([
  'rows[*].id',
  '*[*].*',
  'rows[::-1].id',
  'rows[?@.id > 1].name',
  '..id',
  '..[1]',
  '..[?@.tags]',
])('%s runs without the interpreter', (text) =>
  expect(countCalls(Walk.prototype, 'begin', () => readEveryWay(text))).toBe(0),
);

test.for([
  ['a union', 'rows[0, 1]', data],
  ['^', 'rows[*]^', data],
  ['deep data', '..[?@ == 1]', chain(200)],
])('the interpreter takes over for %s', ([, text, value]) => {
  expect(countCalls(Walk.prototype, 'begin', () => readEveryWay(text, value))).toBe(3);
});

test.for([
  '@.tags',
  '!@.tags',
  '@.id >= 2',
  '@.id == $.most',
  "@.name == 'b'",
  '@.name != null',
  '@.id < 0 || @.tags && 1 < @.id',
])('the condition %s is inline', (condition) => {
  for (const name of ['test', 'compare'])
    expect(countCalls(filter, name, () => readEveryWay(`rows[?${condition}]`))).toBe(0);
});

test.for([
  ['test', 'length(@.name) == 1'],
  ['compare', "@.name < 'c'"],
])("the engine's %s takes %s", ([name, condition]) => {
  expect(countCalls(filter, name, () => readEveryWay(`rows[?${condition}]`))).toBe(4);
});

test("a path's code is generated once", () => {
  const twice = () => [compile('once[*].only'), compile('once[*].only')];
  expect(countCalls(Source.prototype, 'evaluate', twice)).toBe(1);
});

test.for([
  ['query', (ids) => query(data, ids)],
  ['get', (ids) => [get(data, ids), 2]],
  ['the source of rows', (ids) => from(data, ids).toArray()],
  ['a method of rows', (ids) => [from([data]).min(ids), from([data]).max(ids)]],
  ['a field of a spec', (ids) => [extractor({ ids })(data).ids, 2]],
  ['each', (ids) => extractor({ ids: each(ids) })(data).ids],
])('its code runs in %s, though not for the same text', ([, use]) => {
  const walks = (ids) =>
    countCalls(Walk.prototype, 'begin', () => expect(use(ids)).toEqual([1, 2]));
  expect(walks(compile('rows[*].id'))).toBe(0);
  expect(walks('rows[*].id')).toBeGreaterThan(0);
});

test.for(['@.a.b == 1', '@.a && @.a.b < 2', '!@.a.b', '@.a.b != 1', '@.a.b > 0 || @.c'])(
  '%s sees no inherited member',
  (condition) => {
    const rows = [Object.create({ a: { b: 1 } }), { a: Object.create({ b: 1 }) }, { a: { b: 1 } }];
    const text = `[?${condition}]`;
    expect(
      compile(text)
        .query(rows)
        .map((row) => rows.indexOf(row)),
    ).toEqual(query(rows, `${text}~`));
  },
);
