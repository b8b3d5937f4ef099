import fc from 'fast-check';
import { applyMergePatch } from 'stepwalk';
import { expect, test } from 'vitest';
import '../support/seed.js';

test.for([
  ['{"a":"b"}', '{"a":"c"}', '{"a":"c"}'],
  ['{"a":"b"}', '{"b":"c"}', '{"a":"b","b":"c"}'],
  ['{"a":"b"}', '{"a":null}', '{}'],
  ['{"a":"b","b":"c"}', '{"a":null}', '{"b":"c"}'],
  ['{"a":["b"]}', '{"a":"c"}', '{"a":"c"}'],
  ['{"a":"c"}', '{"a":["b"]}', '{"a":["b"]}'],
  ['{"a":{"b":"c"}}', '{"a":{"b":"d","c":null}}', '{"a":{"b":"d"}}'],
  ['{"a":[{"b":"c"}]}', '{"a":[1]}', '{"a":[1]}'],
  ['["a","b"]', '["c","d"]', '["c","d"]'],
  ['{"a":"b"}', '["c"]', '["c"]'],
  ['{"a":"foo"}', 'null', 'null'],
  ['{"a":"foo"}', '"bar"', '"bar"'],
  ['{"e":null}', '{"a":1}', '{"e":null,"a":1}'],
  ['[1,2]', '{"a":"b","c":null}', '{"a":"b"}'],
  ['{}', '{"a":{"bb":{"ccc":null}}}', '{"a":{"bb":{}}}'],
])('appendix A of RFC 7396: %s with %s', ([data, patch, result]) => {
  expect(JSON.stringify(applyMergePatch(JSON.parse(data), JSON.parse(patch)))).toBe(result);
});

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const frozen = (text) => JSON.parse(text, (_, value) => Object.freeze(value));

/** The RFC's own definition. */
function byDefinition(target, patch) {
  if (!isObject(patch)) return patch;
  const members = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) members.delete(name);
    else members.set(name, byDefinition(members.get(name), value));
  }
  return Object.fromEntries(members);
}

test('it gives what the RFC defines, changes neither argument and reaches no prototype', () => {
  const name = fc.constantFrom('a', 'b', '7', '__proto__', 'constructor', 'prototype', 'toJSON');
  const { object } = fc.letrec((tie) => ({
    object: fc
      .array(fc.tuple(name, tie('value')), { maxLength: 4 })
      .map((members) => `{${members.map(([key, value]) => `"${key}":${value}`)}}`),
    value: fc.oneof({ maxDepth: 3 }, fc.constantFrom('null', '1', '"x"', '[null]'), tie('object')),
  }));
  const inherited = () => [Object.prototype, Object].map(Object.getOwnPropertyDescriptors);
  const before = inherited();
  fc.assert(
    fc.property(object, object, (dataText, patchText) => {
      const [data, patch] = [frozen(dataText), frozen(patchText)];
      const result = applyMergePatch(data, patch);
      expect(JSON.stringify(result)).toBe(JSON.stringify(byDefinition(data, patch)));
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      expect(applyMergePatch(result, patch)).toBe(result);
    }),
  );
  expect(inherited()).toEqual(before);
});

test('a branch that does not change is shared', () => {
  const data = { kept: {}, same: { a: 1 }, changed: { a: 1 } };
  const result = applyMergePatch(data, { same: { a: 1, b: null }, changed: { a: 2 } });
  expect([result.kept === data.kept, result.same === data.same]).toEqual([true, true]);
  expect([data.changed, result.changed]).toEqual([{ a: 1 }, { a: 2 }]);
});

test('a Map is merged, a Date or URL is one value, and undefined is missing', () => {
  const [at, url] = [new Date(0), new URL('https://example.com')];
  const data = { byId: new Map().set(7, { a: 1 }).set('x', 1), at: {}, url, kept: 1 };
  const patch = { byId: { 7: { b: 2 }, x: null }, at, url: { a: 1 }, home: url, kept: undefined };
  expect(applyMergePatch(data, patch)).toStrictEqual({
    byId: new Map([[7, { a: 1, b: 2 }]]),
    at,
    url: { a: 1 },
    kept: 1,
    home: url,
  });
  expect(data.byId.size).toBe(2);
  expect(() => applyMergePatch(data, undefined)).toThrow(TypeError);
});

test('a class instance is not copied', () => {
  class User {
    name = 'Ada';
  }
  expect(() => applyMergePatch({ a: { b: new User() } }, { a: { b: { name: 'Bo' } } })).toThrow(
    'a.b is a class instance',
  );
});

test('a deep patch needs no call stack, and an endless one is refused', () => {
  const nested = (levels, inside) =>
    Array.from({ length: levels }).reduce((inner) => ({ a: inner }), inside);
  let result = applyMergePatch(nested(9000, { b: 1 }), nested(9000, { c: 2 }));
  while (result.a) result = result.a;
  expect(result).toEqual({ b: 1, c: 2 });
  const failure = (code) => expect.objectContaining({ name: 'LimitError', code });
  expect(() => applyMergePatch({}, nested(200_000, {}))).toThrow(failure('max-depth'));
  const cycle = {};
  cycle.a = cycle;
  expect(() => applyMergePatch({}, cycle)).toThrow(failure('cycle'));
});
