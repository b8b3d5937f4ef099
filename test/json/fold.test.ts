// `count`, `sum` and their kin on text: the interpreter's answer, without holding the matches.
import { compile, get } from 'stepwalk';
import { getJson } from 'stepwalk/json';
import { expect, test } from 'vitest';
import { streamed } from './support.js';

const rows = Array.from({ length: 20_000 }, (_, n) => ({ n, name: `row ${n}` }));
const TEXT = JSON.stringify({ rows });
/** Room for a window of records, and far too little for all of them. */
const SMALL = { maxKeptBytes: 70_000 };

test.for([
  'count(rows[*])',
  'count(rows[?@.n > 5])',
  'sum(rows[*].n)',
  'avg(rows[1:].n)',
  'max(rows[*].name)',
])('%s holds no matches', async (path) => {
  const expected = get({ rows }, path);
  expect(getJson(TEXT, path, SMALL)).toBe(expected);
  expect(await streamed(TEXT, path, SMALL)).toEqual({ matches: [expected] });
  expect(() => getJson(TEXT, 'rows[*].n', SMALL)).toThrow(/maxKeptBytes/);
});

test('so do lines, and a search of a stream', async () => {
  const lines = rows.map((row) => JSON.stringify(row)).join('\n');
  expect(getJson(lines, 'count([?@.n >= 0])', { ...SMALL, lines: true })).toBe(rows.length);
  expect(await streamed(TEXT, 'count(..name)', SMALL)).toEqual({ matches: [rows.length] });
});

test('of a repeated key, only the last counts', () => {
  const long = JSON.stringify(rows);
  expect(getJson(`{"rows":${long},"rows":[1]}`, 'count(rows[*])')).toBe(1);
  expect(getJson(`{"rows":${long},"rows":null}`, 'count(rows[*])')).toBe(0);
  expect(getJson(`{"a":${long},"b":1,"a":2}`, 'sum(*)')).toBe(3);
});

test('a fault after the last match is still refused', () => {
  expect(() => getJson(`${TEXT}]`, 'count(rows[*])')).toThrow(SyntaxError);
});

test.for(['count(rows[*])', 'sum(rows[?@.n > 5].n)', 'max(rows[1:].name)'])(
  '%s has one maxVisits for all of a large text',
  (text) => {
    const [few, enough] = [1000, 200_000].map((maxVisits) =>
      compile(text, { limits: { maxVisits } }),
    );
    expect(() => get({ rows }, few)).toThrow(/maxVisits/);
    expect(() => getJson(TEXT, few)).toThrow(/maxVisits/);
    expect(getJson(TEXT, enough, SMALL)).toBe(get({ rows }, enough));
  },
);
