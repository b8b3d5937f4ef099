// What the tests of flattening and back share.
import fc from 'fast-check';
import { flatten, unflatten } from 'stepwalk';
import { expect } from 'vitest';

/** JSON text with members in a fixed order, which is safe for keys such as `constructor`. */
export const canonical = (value) =>
  JSON.stringify(value, (_, part) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

export const shuffled = (entries, seed) =>
  fc.sample(fc.shuffledSubarray(entries, { minLength: entries.length }), { seed, numRuns: 1 })[0];

export function expectToComeBack(documents) {
  for (const separator of ['.', '_', '__', '/', ' > ', 'a']) {
    const entries = Object.entries(flatten(documents, { separator }));
    // Fewer keys would be read as one row, by another reader.
    expect(entries.length).toBeGreaterThan(1000);
    for (const order of [entries, shuffled(entries, 1)]) {
      expect(canonical(unflatten(order, { separator }))).toBe(canonical(documents));
    }
  }
}
