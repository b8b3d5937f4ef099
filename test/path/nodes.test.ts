import { nodes } from 'stepwalk';
import { expect, test } from 'vitest';
import { chain } from '../support/values.js';

test('once the paths are very long together, later nodes spell theirs when asked', () => {
  const name = 'k'.repeat(50_000);
  const found = nodes({ [name]: chain(100) }, '..a');
  const isLazy = (node) => 'get' in Object.getOwnPropertyDescriptor(node, 'path');
  expect([isLazy(found[0]), isLazy(found[99])]).toEqual([false, true]);
  expect({ ...found[99] }).toEqual({
    value: 1,
    keys: [name, ...Array(100).fill('a')],
    path: `$['${name}']${"['a']".repeat(100)}`,
    pointer: `/${name}${'/a'.repeat(100)}`,
    parent: { a: 1 },
  });
});
