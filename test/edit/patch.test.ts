import fc from 'fast-check';
import jsonPatch from 'fast-json-patch';
import { applyPatch, get, nodes, PatchError } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { BlockList } from '../../src/edit/patch/block-list.js';
import { countCalls } from '../support/calls.js';
import { assertMostly } from '../support/paths.js';
import { sharedData } from '../support/shared-data.js';
import { Account, chain, cyclic, deepFreeze, smallJson, thrownBy } from '../support/values.js';

const add = (path, value) => ({ op: 'add', path, value });
const remove = (path) => ({ op: 'remove', path });
const replace = (path, value) => ({ op: 'replace', path, value });
const move = (from, path) => ({ op: 'move', from, path });
const copy = (from, path) => ({ op: 'copy', from, path });
const check = (path, value) => ({ op: 'test', path, value });
const list = (length, make) => Array.from({ length }, (_, at) => make(at));

const examples = sharedData('json-patch-spec.json');

test.runIf(examples)("the RFC's examples", () => {
  const enabled = examples.filter(({ disabled }) => !disabled);
  expect(enabled.length).toBeGreaterThan(14);
  for (const { comment, doc, patch, expected = doc, error } of deepFreeze(enabled)) {
    if (error) expect(() => applyPatch(doc, patch), comment).toThrow(PatchError);
    else expect(applyPatch(doc, patch), comment).toEqual(expected);
  }
});

describe('applyPatch', () => {
  test.for([
    [[1], [add('/-', 2), add('/2', 3), add('/0', null)], [null, 1, 2, 3]],
    [{}, [add('/-', 1), add('/01', 2), add('/', 3)], { '-': 1, '01': 2, '': 3 }],
    [{}, [add('/a~1b~01', 1)], { 'a/b~1': 1 }],
    [{ a: 1 }, [add('', [1]), add('/-', 2)], [1, 2]],
    [1, [check('', 1), replace('', null)], null],
    [{ a: 1 }, [remove('')], undefined],
    [{ a: 1 }, [remove(''), add('', 2)], 2],
    [{ a: { b: 1 } }, [move('/a', '')], { b: 1 }],
    [{ a: { b: 1 } }, [move('/a/b', '/a')], { a: 1 }],
    [{ a: 1 }, [move('/a', '/a'), move('', ''), move('/a', '/ab')], { ab: 1 }],
    [
      [1, 2, 3],
      [move('/0', '/2'), move('/0', '/-')],
      [3, 1, 2],
    ],
    [{ a: 1 }, [add('/b', 2), copy('', '/c')], { a: 1, b: 2, c: { a: 1, b: 2 } }],
    [{}, [add('/a', { l: [] }), add('/a/l/-', 1)], { a: { l: [1] } }],
    [
      { a: { l: [] } },
      [add('/a/l/-', 1), copy('/a', '/b'), add('/b/l/-', 2), add('/a/l/-', 3)],
      { a: { l: [1, 3] }, b: { l: [1, 2] } },
    ],
    [{ a: 1, b: [0] }, [check('', { b: [-0], a: 1 })], { a: 1, b: [0] }],
    [{ a: 1 }, [{ ...remove('/a'), from: 5, value: 1, note: '' }], {}],
    [
      new Map([[7, { a: 1 }]]),
      [replace('/7/a', 2), copy('/7/a', '/8'), move('/7', '/b')],
      new Map().set('8', 2).set('b', { a: 2 }),
    ],
  ])('%j with %j', ([data, patch, expected]) => {
    const before = structuredClone(data);
    expect(applyPatch(deepFreeze(data), deepFreeze(patch))).toEqual(expected);
    expect(data).toEqual(before);
  });

  test.for([
    [null, 'invalid-operation', 'it is null, not an object'],
    [[], 'invalid-operation', 'it is an array, not an object'],
    [{ path: '' }, 'invalid-operation', 'it has no "op"'],
    [{ op: 'toString', path: '' }, 'invalid-operation', '"op" is "toString", not one of add, '],
    [{ op: 'remove' }, 'invalid-operation', 'it has no "path"'],
    [remove(['n']), 'invalid-operation', '"path" is an array, not a string'],
    [add('/x', undefined), 'invalid-operation', 'it has no "value"'],
    [{ op: 'replace', path: '/n' }, 'invalid-operation', 'it has no "value"'],
    [{ op: 'test', path: '/none' }, 'invalid-operation', 'it has no "value"'],
    [{ op: 'copy', path: '/x' }, 'invalid-operation', 'it has no "from"'],
    [remove('n'), 'invalid-pointer', "is empty or starts with '/'"],
    [remove('#/n'), 'invalid-pointer', "is empty or starts with '/'"],
    [move('/a~2', '/x'), 'invalid-pointer', `"from" is "/a~2", but a JSON Pointer writes '~'`],
    [add('/x/y', 1), 'path-not-found', '/x does not exist'],
    [add('/n/y', 1), 'path-not-found', '/n is null, which has no children'],
    [add('/l/3', 1), 'path-not-found', '/l is an array of length 2, with no element 3'],
    [add('/l/01', 1), 'path-not-found', '"01" is not an index'],
    [add('/l/-1', 1), 'path-not-found', '"-1" is not an index'],
    [add('/l/1e0', 1), 'path-not-found', '"1e0" is not an index'],
    [add('/l/-/a', 1), 'path-not-found', '"-" is the place after its last element'],
    [remove('/l/-'), 'path-not-found', '"-" is the place after its last element'],
    [remove('/l/2'), 'path-not-found', 'with no element 2'],
    [remove('/x'), 'path-not-found', '/x does not exist'],
    [replace('/l/length', 0), 'path-not-found', '"length" is not an index'],
    [replace('/toString', 0), 'path-not-found', '/toString does not exist'],
    [move('/x', '/x'), 'path-not-found', '/x does not exist'],
    [move('/l/0', '/l/2'), 'path-not-found', 'of length 1, with no element 2'],
    [copy('/constructor', '/x'), 'path-not-found', '/constructor does not exist'],
    [add('/__proto__/planted', 1), 'path-not-found', '/__proto__ does not exist'],
    [move('/l', '/l/0'), 'move-into-child', '/l cannot move into its own child /l/0'],
    [move('', '/x'), 'move-into-child', 'the root cannot move'],
    [check('/l/0', '1'), 'test-failed', '/l/0 does not have the tested value'],
    [check('/l', [2, 1]), 'test-failed', '/l does not have'],
    [check('/x', null), 'test-failed', '/x does not exist'],
  ])('%j is refused', ([operation, code, message]) => {
    const data = { l: [1], n: null };
    const error = thrownBy(() => applyPatch(data, [add('/l/-', 2), operation, null]));
    expect(error).toBeInstanceOf(PatchError);
    expect(error).toMatchObject({ name: 'PatchError', code, index: 1 });
    expect(error.message).toMatch(/^Operation 1 failed: /);
    expect(error.message).toContain(message);
    expect(data).toEqual({ l: [1], n: null });
  });

  test('a patch is an array', () => {
    expect(() => applyPatch({}, remove('/a'))).toThrow(
      'A patch is an array of operations, not an object',
    );
  });

  test('shares what it does not touch, and keeps the order of keys', () => {
    const data = { a: { n: 1, kept: [] }, b: {}, c: {} };
    const patched = applyPatch(data, [replace('/a/n', 2), move('/c', '/d')]);
    expect([patched.a.kept === data.a.kept, patched.b === data.b, patched.d === data.c]).toEqual([
      true,
      true,
      true,
    ]);
    expect(Object.keys(patched.a)).toEqual(['n', 'kept']);
    expect(applyPatch(data, [check('/b', {})])).toBe(data);
  });

  test('__proto__ is an ordinary key', () => {
    const patched = applyPatch({}, [add('/__proto__', {}), add('/__proto__/planted', 1)]);
    expect([JSON.stringify(patched), patched.planted]).toEqual([
      '{"__proto__":{"planted":1}}',
      undefined,
    ]);
  });

  test('a class instance can be read and moved, but not copied into', () => {
    const data = { a: new Account() };
    expect(applyPatch(data, [move('/a', '/b')]).b).toBe(data.a);
    expect(thrownBy(() => applyPatch(data, [add('/a/x', 1)])).code).toBe('class-instance');
  });

  test('depth and cycles', () => {
    const deep = '/a'.repeat(9000);
    const patched = applyPatch(chain(9000), [replace(deep, 2), check('', chain(9000, 2))]);
    expect(get(patched, '.a'.repeat(9000))).toBe(2);
    expect(thrownBy(() => applyPatch({}, [remove('/a'.repeat(10_000))])).code).toBe(
      'path-not-found',
    );
    expect(thrownBy(() => applyPatch({}, [remove('/a'.repeat(10_001))])).code).toBe('max-depth');
    expect(thrownBy(() => applyPatch(chain(9000), [copy('', deep)])).code).toBe('max-depth');
    expect(thrownBy(() => applyPatch(cyclic(), [copy('/inner', '/x')])).code).toBe('cycle');
    expect(thrownBy(() => applyPatch(cyclic(), [check('', cyclic())])).code).toBe('cycle');
  });

  test('each copy of the root doubles the data', () => {
    const doubling = (times) => list(times, () => copy('', '/-'));
    expect(applyPatch([1], doubling(3))).toEqual([1, [1], [1, [1]], [1, [1], [1, [1]]]]);
  });
});

describe('beside fast-json-patch', () => {
  const reference = (data, patch) =>
    jsonPatch.applyPatch(structuredClone(data), structuredClone(patch), true).newDocument;

  /** An operation that is valid on the data, chosen by three numbers. */
  function operationOn(data, [kind, one, other], value) {
    const all = nodes(data, '..*');
    if (all.length === 0) return add('/new', value);
    const source = all[one % all.length];
    const { pointer } = all[other % all.length];
    // The target of a move must not depend on the removal that comes first.
    return [
      add(pointer, value),
      add(pointer.replace(/[^/]*$/, '-'), value),
      remove(pointer),
      replace(pointer, value),
      copy(source.pointer, pointer),
      move(source.pointer, source.pointer === '/moved' ? '/new' : '/moved'),
      check(source.pointer, structuredClone(source.value)),
    ][kind % 7];
  }

  test('random patches give the same document', () => {
    const choices = fc.tuple(fc.tuple(fc.nat(), fc.nat(), fc.nat()), smallJson);
    const cases = fc.tuple(smallJson, fc.array(choices, { minLength: 4, maxLength: 12 }));
    const agrees = ([start, steps]) => {
      const data = JSON.parse(JSON.stringify({ a: start, b: [{ c: [1] }, 2] }));
      let expected = data;
      const patch = steps.map(([numbers, value]) => {
        const operation = operationOn(expected, numbers, JSON.parse(JSON.stringify(value)));
        expected = reference(expected, [operation]);
        return operation;
      });
      expect(applyPatch(deepFreeze(data), deepFreeze(patch))).toEqual(expected);
      return patch.some(({ op }) => op === 'copy' || op === 'move');
    };
    assertMostly(cases, agrees, { usualRuns: 100, share: 0.5 });
  });

  test('a long array is edited in blocks, with the same result', () => {
    const data = { a: { l: list(3000, (id) => ({ id })) } };
    const scattered = (at) => `/a/l/${(at * 7919) % 2500}`;
    const mixed = (at) =>
      [
        add(scattered(at), { id: -at }),
        replace(`${scattered(at)}/id`, at),
        move(scattered(at), '/a/l/-'),
        copy(scattered(at), '/a/l/1'),
        remove(scattered(at)),
      ][at % 5];
    const first = [...list(2200, (id) => add('/a/l/0', { id })), ...list(500, mixed)];
    const patch = [
      ...first,
      check('/a', reference(data, first).a),
      ...list(50, mixed),
      copy('/a', '/b'),
      ...list(5310, () => remove('/a/l/0')),
      add('/a/l/-', 1),
      add('/a/l/0', 0),
    ];
    let patched: unknown;
    const inserts = countCalls(BlockList.prototype, 'insert', () => {
      patched = applyPatch(deepFreeze(data), patch);
    });
    expect(JSON.stringify(patched)).toBe(JSON.stringify(reference(data, patch)));
    expect(patched.a.l).toEqual([0, 1]);
    expect(inserts).toBeGreaterThan(2200);
  });
});
