// What errors carry as data.
import {
  append,
  appendIn,
  ConflictError,
  compile,
  flatten,
  set,
  setIn,
  unflatten,
  update,
  updateIn,
} from 'stepwalk';
import { expect, test } from 'vitest';
import { errorOf, thrownBy } from './grammar/support.js';

function conflictOf(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof ConflictError) return error;
    throw error;
  }
  throw new Error('Expected a ConflictError');
}

test('a syntax error has the parts of its message', () => {
  const error = errorOf('/a/b c');
  const { problem, path, advice, fix } = error;
  expect({ path, advice, fix }).toEqual({
    path: '/a/b c',
    advice: [{ kind: 'fromPointer', text: 'Use dots, or fromPointer()' }],
    fix: "a['b c']",
  });
  expect(error.message).toBe(`${problem}\n  ${path}\n  ^\n${advice[0].text}\nWrite: ${fix}`);
  expect(compile(fix).get({ a: { 'b c': 1 } })).toBe(1);
});

test('the problem holds no advice, though the first line of the message may', () => {
  const { problem, advice, message } = errorOf('[?@ == $x]');
  expect([problem, advice[0].kind]).toEqual(['$x has no value', 'values']);
  expect(message).toMatch(/^\$x has no value; compile takes one in \{ values \}\n/);
});

test.for([
  ['a[]', 'append'],
  ['a.{b: c}', 'extractor'],
  ['a // 1', 'fallback'],
  ['a[?@.b + 1 > 2]', 'functions'],
  ['a[?@parent]', 'nodes'],
  ['a[$.b]', 'path'],
  ['a > 1', 'where'],
  ['a[?@.b = 1]', 'syntax'],
])('the advice on %s is of the kind %s', ([path, kind]) => {
  expect(errorOf(path).advice.map((each) => each.kind)).toEqual([kind]);
});

test('an edit has its own advice', () => {
  expect(thrownBy(() => set({}, 'a[]', 1)).advice[0].text).toContain('append() with the path a');
  expect(thrownBy(() => set({}, 'a^', 1)).advice[0].text).toContain('with a filter instead');
});

const SETTLES = { force: true, onConflict: 'last' };

test.for([
  ['force', (options) => set({ a: 1 }, 'a.b', 2, options), { a: { b: 2 } }],
  ['force', (options) => setIn([[]], '*[1]', 2, options), [[null, 2]]],
  ['onConflict', (options) => unflatten({ a: 1, 'a.b': 2 }, options), { a: { b: 2 } }],
  [
    'onConflict',
    (options) => flatten([{ a: 1 }, { a: 2 }], { keys: 'leaf', ...options }),
    { a: 2 },
  ],
])('a conflict names %s, which settles it', ([name, run, result]) => {
  const { fix, message } = conflictOf(() => run(undefined));
  expect([fix.option, message.startsWith(fix.problem)]).toEqual([name, true]);
  expect([message.includes(name), fix.problem.includes(name)]).toEqual([true, false]);
  expect(run({ [name]: SETTLES[name] })).toEqual(result);
});

test.for([
  () => set([], '[-2]', 1),
  ...['a.b', 'l[2]', 'rows[*].a.b'].flatMap((path) =>
    [append, appendIn].map((edit) => () => edit({ a: 1, l: [], rows: [{ a: 1 }] }, path, 1)),
  ),
  ...['a.b', 'l[2]'].flatMap((path) =>
    [update, updateIn].map((edit) => () => edit({ a: 1, l: [] }, path, () => 1)),
  ),
])('force is not advised where it is not taken, or would not help (%#)', (run) => {
  const { fix, message } = conflictOf(run);
  expect([fix, message.includes('force')]).toEqual([undefined, false]);
});
