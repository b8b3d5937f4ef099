// A step or an operator that nothing handles must throw, and not pass for another.
import { expect, test } from 'vitest';
import { literal, step } from '../../grammar/steps.js';
import { compare } from '../../src/engine/filter.js';
import { Loops } from '../../src/jit/loops.js';
import { Source } from '../../src/jit/source.js';
import { pathCode } from '../../src/jit/specialise.js';
import { DEFAULT_LIMITS } from '../../src/limits/limits.js';
import { interpretAll, interpretFirst } from '../../src/path/execute.js';
import { planFor } from '../../src/path/plan.js';

test('an unknown step throws in the interpreter and in the code generator', () => {
  const plan = planFor([step('sideways')], DEFAULT_LIMITS);
  expect(() => interpretAll(plan, [1])).toThrow('Unknown kind: sideways');
  expect(() => new Loops(plan, false, new Source()).define()).toThrow('Unknown kind: sideways');
});

test('an unknown operator throws in the interpreter and in generated code', () => {
  const condition = { kind: '<=>', operands: [literal(2), literal(1)] };
  const plan = planFor([step('filter', condition)], DEFAULT_LIMITS);
  const interpreted = [interpretFirst, interpretAll].map((read) => (data) => read(plan, data));
  for (const read of [...interpreted, ...Object.values(pathCode(plan))])
    expect(() => read([1])).toThrow('Unknown kind: <=>');
});

test('an unknown comparator throws', () => {
  expect(() => compare('<=>', 2, 1)).toThrow('Unknown kind: <=>');
});
