import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { from, get, query } from '../../src/index.js';
import { compile as generate } from '../../src/jit/index.js';
import { getJson } from '../../src/json/index.js';

const BIG = 9007199254740993n;
const MOST = Number.MAX_SAFE_INTEGER;

describe('bigints in aggregates', () => {
  it.each([
    [[BIG, 10], 9007199254741003n],
    [[5n], 5],
    [[BIG, -BIG, 2], 2],
    [[-BIG, -10], -9007199254741003n],
    [[MOST, MOST, 1, 1, 1, BIG], 27021597764222978n],
    [[BigInt(MOST), 1], 9007199254740992n],
    [[5n, 0.5], 5.5],
    [[BIG, 0.5], 9007199254740992],
    [[BIG, Infinity], Infinity],
    [[5n, '7', Number.NaN, null], 5],
  ])('sums %s', (values, sum) => {
    expect(get(values, 'sum([*])')).toBe(sum);
    expect(from(values).sum()).toBe(sum);
  });

  it('sums integers exactly, wherever the bigint stands', () => {
    const integers = fc.array(fc.maxSafeInteger());
    fc.assert(
      fc.property(integers, fc.bigInt(), integers, (before, big, after) => {
        const values = [...before, big, ...after];
        const exact = values.reduce<bigint>((sum, value) => sum + BigInt(value), 0n);
        const fits = exact <= MOST && exact >= -MOST;
        expect(from(values).sum()).toBe(fits ? Number(exact) : exact);
      }),
    );
  });

  it('sums doubles alone as JavaScript does', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.double({ noNaN: true }), fc.maxSafeInteger())), (values) => {
        expect(from(values).sum()).toBe(values.reduce((sum, value) => sum + value, 0));
      }),
    );
  });

  it('counts them in a mean, and in the extremes', () => {
    expect(get([1n, 2], 'avg([*])')).toBe(1.5);
    expect(from([{ v: 4n }, { v: 'x' }]).avg('v')).toBe(4);
    expect(from([2 ** 53, BIG, 1n]).max()).toBe(BIG);
    expect(get([2, BIG, 1n], 'min([*])')).toBe(1n);
  });

  it('keeps a bigint in number()', () => {
    expect(get({ id: BIG }, 'number(id)')).toBe(BIG);
  });

  it('compares such results in a filter, also in generated code', () => {
    const rows = [{ v: [2n, 3] }, { v: [BIG, 1] }, { v: [1n] }];
    for (const path of ['[?sum(@.v[*]) >= 5]', '[?number(@.v[0]) == 2 || number(@.v[0]) > 9]']) {
      expect(query(rows, path)).toEqual(rows.slice(0, 2));
      expect(query(rows, generate(path))).toEqual(rows.slice(0, 2));
    }
  });

  it('sums JSON text exactly', () => {
    const text = '[{"w":9007199254740993},{"w":10}]';
    expect(getJson(text, 'sum([*].w)', { bigint: true })).toBe(9007199254741003n);
  });
});
