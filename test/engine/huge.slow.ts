import { nodes, query } from 'stepwalk';
import { expect, test } from 'vitest';

test('2,000,000 elements', () => {
  const data = Array.from({ length: 2_000_000 }, (_, id) => id);
  for (const path of ['*', '..*', '[::-1]', '[?@ >= 0]'])
    expect(query(data, path)).toHaveLength(2_000_000);
  expect(query([{ a: data, b: [...data] }], '[?@.a == @.b]')).toHaveLength(1);
  expect({ ...nodes(data, '*').at(-1), parent: 0 }).toEqual({
    value: 1_999_999,
    keys: [1_999_999],
    path: '$[1999999]',
    pointer: '/1999999',
    parent: 0,
  });
});
