import { append, appendIn, ConflictError, nodes, pick, remove, set, setIn, update } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { assertMostly, withPaths } from '../support/paths.js';
import { Account, cyclic, deepFreeze, smallJson, thrownBy } from '../support/values.js';

describe('append and appendIn', () => {
  test.for([
    [{ l: [1] }, 'l', { l: [1, 9] }],
    [{ l: null }, 'l', { l: [9] }],
    [{}, 'a.b[0].l', { a: { b: [{ l: [9] }] } }],
    [{ m: [[1], [2]] }, 'm[-1]', { m: [[1], [2, 9]] }],
    [{ m: [[1]] }, ['m', 1], { m: [[1], [9]] }],
    [[1], '$', [1, 9]],
    [
      [{ l: [1] }, {}, { l: null }, null],
      '[*].l',
      [{ l: [1, 9] }, { l: [9] }, { l: [9] }, { l: [9] }],
    ],
    [[{ id: 1 }, { id: 2 }], '[?@.id == 2].l', [{ id: 1 }, { id: 2, l: [9] }]],
    [{ a: [], b: null }, '*', { a: [9], b: [9] }],
    [[[1]], '[0, 0, -1]', [[1, 9]]],
    [{ l: [{ l: [] }, {}] }, '..l', { l: [{ l: [9] }, {}, 9] }],
    [{}, 'r[*].l', {}],
    [new Map([[7, [1]]]), '.7', new Map([[7, [1, 9]]])],
    [new Map(), 'a.b', new Map([['a', new Map([['b', [9]]])]])],
  ])('%j at %j', ([data, where, expected]) => {
    const own = structuredClone(data);
    expect(append(own, where, 9)).toBe(own);
    expect(own).toEqual(expected);
    expect(appendIn(deepFreeze(data), where, 9)).toEqual(expected);
  });

  test('an array is one element, and each new list is its own', () => {
    const [one, other] = append([{}, {}], '[*].l', [1, 2]);
    expect(one.l).toEqual([[1, 2]]);
    expect(one.l).not.toBe(other.l);
  });

  test('the list stays the same one in place, and a copy shares the rest', () => {
    const data = { l: [{}], other: {} };
    const { l } = data;
    const copy = appendIn(data, 'l', 1);
    expect([copy.other === data.other, copy.l[0] === l[0], l.length]).toEqual([true, true, 1]);
    expect(append(data, 'l', 1).l).toBe(l);
    expect(appendIn(data, 'none[*].l', 1)).toBe(data);
    expect(appendIn(null, '$', 1)).toEqual([1]);
  });

  test.for(['*', '..l'])('a list in two places gets one element from %s', (where) => {
    for (const edit of [append, appendIn]) {
      const l = [1];
      const data = where === '*' ? [l, l] : [{ l }, [{ l }]];
      expect(nodes(edit(data, where, 2), where).map(({ value }) => value)).toEqual([
        [1, 2],
        [1, 2],
      ]);
    }
  });

  test.for([
    [{ l: 'text' }, 'l', 'not-an-array', 'l is a string; append needs'],
    [{ l: 0 }, 'l', 'not-an-array', 'l is a number'],
    [{ l: new Set() }, 'l', 'not-an-array', 'l is a Set'],
    [{ l: new Map() }, 'l', 'not-an-array', 'l is a Map'],
    [{}, '$', 'not-an-array', '$ is an object'],
    [{ r: [{ l: [] }, {}, { l: {} }] }, 'r[*].l', 'not-an-array', 'r[2].l is an object'],
    [{ r: [{}, 1] }, 'r[*].l', 'leaf-in-the-way', 'r[1] is a number'],
    [{ m: [] }, 'm[3]', 'index-out-of-range', 'm is an array of length 0'],
  ])('%j refuses %s', ([data, where, code, message]) => {
    for (const edit of [append, appendIn]) {
      const own = structuredClone(data);
      const error = thrownBy(() => edit(own, where, 9));
      expect(error).toBeInstanceOf(ConflictError);
      expect([error.code, error.message.slice(0, message.length), own]).toEqual([
        code,
        message,
        data,
      ]);
    }
  });

  test('is all or nothing', () => {
    const frozen = [[1], Object.freeze([2])];
    expect(thrownBy(() => append(frozen, '*', 9)).code).toBe('read-only');
    const refusing = new Proxy([], { set: () => JSON.parse('') });
    const rows = [{ l: [1] }, {}, { l: null }, { l: refusing }];
    expect(() => append(rows, '*.l', 9)).toThrow(SyntaxError);
    expect([frozen[0], ...rows.slice(0, 3)]).toStrictEqual([[1], { l: [1] }, {}, { l: null }]);
  });

  test('keeps the guarantees of set', () => {
    expect(thrownBy(() => append(null, '$', 1)).code).toBe('root');
    expect(thrownBy(() => appendIn({ a: new Account() }, 'a.l', 1)).code).toBe('class-instance');
    expect(thrownBy(() => append(cyclic(), '..list', 1)).code).toBe('cycle');
    expect(thrownBy(() => append({}, '.a'.repeat(10_000), 1)).code).toBe('max-depth');
    expect(thrownBy(() => append(new Array(2 ** 32 - 1), '$', 1)).code).toBe('max-visits');
    expect(thrownBy(() => append({ p: Array.prototype }, 'p', 1)).code).toBe('read-only');
    expect(JSON.stringify(append({}, '__proto__.l', 1))).toBe('{"__proto__":{"l":[1]}}');
    expect({}.l).toBeUndefined();
  });

  test('adds to exactly the places that set writes', () => {
    assertMostly(
      withPaths(smallJson),
      ([data, start]) => {
        const where = `${start}.added`;
        let expected: unknown;
        try {
          expected = setIn(data, where, ['x', 'y']);
        } catch (error) {
          expect(thrownBy(() => appendIn(data, where, 'x')).code).toBe(error.code);
          return false;
        }
        // The first call may create what the path then matches, so the second goes by the new places.
        const twice = (edit, given) => edit(edit(given, where, 'x'), '..added', 'y');
        expect(twice(append, structuredClone(data))).toEqual(expected);
        expect(twice(appendIn, deepFreeze(data))).toEqual(expected);
        return expected !== data;
      },
      { usualRuns: 200, share: 0.15 },
    );
  });
});

describe('the advice for empty brackets', () => {
  test.for([
    ['l[]', 'l'],
    ['a.l[ ]', 'a.l'],
    ['a.[]', 'a'],
    ['r[?@.ok].l[].name', 'r[?@.ok].l'],
    ['[]', '$'],
  ])('in an edit of %s names append', ([where, list]) => {
    for (const edit of [set, setIn, update, append]) {
      const { name, offset, message } = thrownBy(() => edit({}, where, () => 1));
      expect([name, where[offset]]).toEqual(['PathSyntaxError', ']']);
      expect(message).toContain(`use append() with the path ${list}\n`);
      expect(message).not.toContain('Write:');
    }
  });

  test('names [*] first where nothing can be appended', () => {
    expect(() => pick({}, ['l[].id'])).toThrow('Use [*] to read');
    expect(() => remove({}, 'r[?@.l[]]')).toThrow('Use [*] to read');
  });
});
