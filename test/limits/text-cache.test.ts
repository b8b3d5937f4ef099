import { expect, test } from 'vitest';
import { TextCache } from '../../src/limits/text-cache.js';
import { planOf } from '../../src/path/resolve.js';

test('the cache is bounded in entries and in text', () => {
  const cache = new TextCache(10, 100);
  for (let entry = 0; entry < 95; entry++) cache.add(`k${entry}`, entry);
  expect(Object.keys(cache.entries)).toHaveLength(5);
  for (const letter of 'abc') cache.add(letter.repeat(40), 0);
  expect(Object.keys(cache.entries)).toHaveLength(1);
  expect(planOf('a[*].b')).toBe(planOf('a[*].b'));
});
