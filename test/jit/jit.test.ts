import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { compile as interpreted, path, toPath } from 'stepwalk';
import { compile } from 'stepwalk/jit';
import { expect, test, vi } from 'vitest';
import { anyPath, awkwardKey, chain, cyclic, richValue } from '../support/values.js';

/** What each reader gives or throws. */
function outcomes(compiled, data) {
  return ['get', 'has', 'query'].flatMap((reader) => {
    try {
      const result = compiled[reader](data);
      return reader === 'query' ? result : [result];
    } catch (error) {
      return [`${error.name} ${error.code} ${error.message}`];
    }
  });
}

function expectSame(where, data, options) {
  const expected = outcomes(interpreted(where, options), data);
  const actual = outcomes(compile(where, options), data);
  expect(actual.map((each, at) => Object.is(each, expected[at]))).toEqual(expected.map(() => true));
}

test('gives what the interpreter gives', () => {
  fc.assert(fc.property(anyPath, richValue, expectSame), { numRuns: 5000 });
  const keys = fc.array(fc.oneof(awkwardKey, fc.integer({ min: -1, max: 2 }), fc.constant(null)), {
    maxLength: 3,
  });
  fc.assert(fc.property(keys, richValue, expectSame), { numRuns: 2000 });
});

test('stops at exactly the same limits', () => {
  const limits = fc.record({ maxDepth: fc.nat(5), maxVisits: fc.nat(40) });
  fc.assert(fc.property(anyPath, richValue, fc.record({ limits }), expectSame), { numRuns: 5000 });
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
