import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { compile as interpreted, path, toPath } from 'stepwalk';
import { compile } from 'stepwalk/jit';
import { expect, test, vi } from 'vitest';
import * as execute from '../../src/path/execute.js';
import { planOf } from '../../src/path/resolve.js';
import { countCalls, watch } from '../support/calls.js';
import { expectIdentical } from '../support/identical.js';
import { outcomeOf } from '../support/outcome.js';
import { assertMostly, withPaths } from '../support/paths.js';
import { anyPath, awkwardKey, chain, cyclic, richValue } from '../support/values.js';

/** What `get`, `has` and `query` give or throw, as one list. */
function outcomes({ get, has, query }, data) {
  return [outcomeOf(() => get(data)), outcomeOf(() => has(data))].concat(
    outcomeOf(() => query(data)),
  );
}

/** Checks generated code against the interpreter, and tells what kind of case it was. */
function expectSame(where, data, options) {
  const expected = outcomes(interpreted(where, options), data);
  const compiled = compile(where, options);
  const [wholeQueries, firstMatches] = watch(execute, 'interpretFirst', () =>
    countCalls(execute, 'interpretAll', () => expectIdentical(outcomes(compiled, data), expected)),
  );
  return {
    matched: expected[1] === true,
    refused: expected.some((each) => typeof each === 'string' && each.startsWith('LimitError')),
    generated: planOf(compiled).code !== undefined && firstMatches.length + wholeQueries === 0,
  };
}

test('gives what the interpreter gives', () => {
  assertMostly(
    withPaths(richValue),
    ([data, where]) => {
      const { matched, generated } = expectSame(where, data);
      const hasUnion = compile(where).steps.some(({ kind }) => kind === 'union');
      expect(generated).toBe(!hasUnion);
      return matched && generated;
    },
    { usualRuns: 800, share: 0.7 },
  );
});

test('misses what the interpreter misses', () => {
  const keys = fc.array(fc.oneof(awkwardKey, fc.integer({ min: -1, max: 2 }), fc.constant(null)), {
    maxLength: 3,
  });
  const cases = fc.tuple(fc.oneof(anyPath, keys), richValue);
  assertMostly(cases, (each) => expectSame(...each).generated);
});

test('stops at exactly the same limits', () => {
  const limits = fc.record({ maxDepth: fc.nat(5), maxVisits: fc.nat(40) });
  const cases = fc.tuple(withPaths(richValue), fc.record({ limits }));
  assertMostly(cases, ([[data, where], options]) => expectSame(where, data, options).refused, {
    share: 0.15,
  });
  for (const data of [cyclic(), chain(9000), chain(10_001)]) expectSame('..a', data);
});

test('sees a prototype that is polluted after the code is hot', () => {
  const [name, element] = [compile('planted').get, compile('[*]').query];
  for (let call = 0; call < 100_000; call++) [name({ a: 1 }), element(new Array(2))];
  Object.assign(Object.prototype, { planted: 1, 1: 1 });
  const found = [name({ a: 1 }), element(new Array(2))];
  delete Object.prototype.planted;
  delete Object.prototype[1];
  expect(found).toEqual([undefined, []]);
});

test.for([
  "'",
  '"',
  '\\',
  '`',
  '\n',
  '\u2028',
  '\u2029',
  '*/',
  '//',
  '</script>',
  '"]; throw 1; //',
  '$\u007bx}',
])('%j in a name or a literal never reaches the code', (mark) => {
  const text = `marked${mark}`;
  const generate = vi.spyOn(globalThis, 'Function');
  const filter = path`..[?@[${text}] == ${text}][${text}]`;
  const paths = [compile(toPath(['rows', 0, text])), compile(filter), compile(filter.toString())];
  const code = generate.mock.calls.map((args) => args.join());
  generate.mockRestore();
  expect(code.map((each) => each.includes('marked'))).toEqual([false, false, false]);
  expect(paths.map((each) => each.get({ rows: [{ [text]: text }] }))).toEqual([text, text, text]);
});

test('a path too large to generate is interpreted', () => {
  expectSame(`[?${Array(5000).fill('@.a').join('&&')}]`, [{ a: 1 }]);
  expectSame('.*'.repeat(9000), chain(9000));
});

test('quietly interprets where code generation is forbidden', () => {
  const script =
    "console.log(require('stepwalk/jit').compile('a[?@ > 1]').query({ a: [1, 2] })[0] + '')";
  const flags = ['--disallow-code-generation-from-strings', '-e', script];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('2\n');
});

test('many descents together stay within the stack', () => {
  let data = 1;
  for (let level = 0; level < 40 * 99; level++) data = level % 99 === 0 ? { a: data } : [data];
  expect(compile('..a'.repeat(40)).get(data)).toBe(1);
});
