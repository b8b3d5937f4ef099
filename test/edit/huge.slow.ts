import { remove } from 'stepwalk';
import { expect, test } from 'vitest';

test('half of a million elements', () => {
  const list = Array.from({ length: 1_000_000 }, (_, at) => at);
  expect(remove(list, '[::2]').every((value, at) => value === 2 * at + 1)).toBe(true);
  expect(list).toHaveLength(500_000);
});
