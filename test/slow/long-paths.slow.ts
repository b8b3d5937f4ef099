// Long malformed paths, below and above the length at which advice stops.
import { expect, test } from 'vitest';
import { errorOf } from '../grammar/support.js';

const REPEATED = [
  ...'\'"/\\ .([!a1@‘“`',
  "\\'",
  '@.a',
  '=~/[',
  'a b.',
  '@.a=1&',
  '[0]',
  '()',
  '1:',
  "'a'",
];
test.for(REPEATED)('a long run of %j ends in a short error', (run) => {
  for (const start of ['', 'a[', '[?', '[?@.a == ']) {
    for (const length of [480, 65_000]) {
      const error = errorOf(`${start}${run.repeat(length / run.length)} ?`);
      expect(error.message.length).toBeLessThan(5000);
    }
  }
});
