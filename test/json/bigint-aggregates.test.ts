// With `bigint`, an aggregate counts every digit, whether the text is read at once or folded as it comes.

import { expect, test } from 'vitest';
import { getJson, streamJson } from '../../src/json/index.js';

const OPTIONS = { bigint: true };

test.for([
  ['sum', 9007199254741004n],
  ['avg', 4503599627370502],
  ['min', 11],
  ['max', 9007199254740993n],
])('%s', async ([name, result]) => {
  const path = `${name}([*].w)`;
  for (const padding of ['', '{"other":0},'.repeat(50_000)]) {
    const text = `[{"w":9007199254740993},${padding}{"w":11}]`;
    expect(getJson(text, path, OPTIONS)).toBe(result);
    const streamed = [];
    for await (const value of streamJson(text, path, OPTIONS)) streamed.push(value);
    expect(streamed).toEqual([result]);
  }
});
