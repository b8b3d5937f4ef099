// The budget of a pass grows with the size of its rows, but not with a path that repeats them.
import { from } from 'stepwalk';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/values.js';

const ROWS = 600_000;
const xs = Array(200).fill(1);

function* rows(row) {
  for (let id = 0; id < ROWS; id++) yield { id, ...row };
}

test.for([
  ['a generator', () => from(rows({ xs }))],
  ['an ordering', () => from(rows({ xs })).orderBy('id')],
])('sums 120 million numbers from %s', ([, source]) => {
  expect(source().sum('xs[*]')).toBe(ROWS * 200);
});

test('long text adds to the budget', () => {
  const text = 'x'.repeat(4000);
  expect(from(rows({ text })).where("@.text > 'x' && search(@.text, 'x')").count()).toBe(ROWS);
});

test('rows that a path repeats add their size once', () => {
  const repeated = from([[[[Array(100_000).fill(1)]]]], '[0,0,0,0,0,0,0,0,0,0]'.repeat(4));
  expect(thrownBy(() => repeated.sum('*')).code).toBe('max-visits');
});
