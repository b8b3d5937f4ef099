import { expect } from 'vitest';

/** Two lists hold the very same values. `toEqual` would also pass an equal value from another place. */
export function expectIdentical(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const at = expected.findIndex((value, index) => !Object.is(value, actual[index]));
  if (at >= 0) expect(actual[at], `element ${at}`).toBe(expected[at]);
}
