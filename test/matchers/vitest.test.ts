// The matchers in Vitest.
import { path } from 'stepwalk';
import * as entry from 'stepwalk/matchers';
import { expect, test } from 'vitest';
import defineTests from './suite.cjs';

defineTests({ test, expect, matchers: entry.matchers, path });

test('the entry point exports the matchers alone', () => {
  expect(Object.keys(entry)).toEqual(['matchers']);
});
