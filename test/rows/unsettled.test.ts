import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { from } from '../../src/index.js';
import { streamJson } from '../../src/json/index.js';

async function* generated() {
  yield 1;
}

test.each([
  ['a promise', () => Promise.resolve([1]), 'await it first'],
  // biome-ignore lint/suspicious/noThenProperty: a thenable is what is tested
  ['a thenable', () => ({ then() {} }), 'await it first'],
  ['streamJson', () => streamJson('[1]', '[*]'), 'collect its rows'],
  ['an async generator', generated, 'collect its rows'],
])('from refuses %s, and says what to do', (_, make, advice) => {
  for (const path of [undefined, 'items', '[*]', 'items[*]'])
    expect(() => from(make(), path)).toThrow(advice);
  expect(() => from({ rows: make() }, 'rows').count()).toThrow(advice);
  expect(() => from(make())).toThrow(TypeError);
});

test('a member of a stream can still be named, and promises can be rows', () => {
  const request = Object.assign(Readable.from([]), { body: { items: [1, 2] } });
  expect(() => from(request)).toThrow('async iterable');
  expect(from(request, 'body.items').count()).toBe(2);
  expect(from(request, 'query.items').count()).toBe(0);
  expect(from([Promise.resolve(1)], '[*]').count()).toBe(1);
});

test('a list that can also be read asynchronously still gives its rows', () => {
  expect(from(Object.assign([1, 2], { [Symbol.asyncIterator]: generated })).count()).toBe(2);
});
