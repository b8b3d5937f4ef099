// The form of a syntax error, its wording, and the limits on a path.
import fc from 'fast-check';
import { compile, get, PathSyntaxError } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { buildParser } from '../../grammar/parser.js';
import { buildTokenizer } from '../../grammar/tokens.js';
import { runs } from '../support/seed.js';
import { errorOf, fixOf, helpOf } from './support.js';

test("the grammar passes Chevrotain's validation", () => {
  expect(buildParser(buildTokenizer(), true).parse).toBeTypeOf('function');
});

test('an error has a name, a code, an offset, a caret and a fix', () => {
  const error = errorOf('a[?@.b = 1]');
  expect(error).toBeInstanceOf(SyntaxError);
  expect(error).toMatchObject({ name: 'PathSyntaxError', code: 'path-syntax', offset: 7 });
  expect(error.message.split('\n')).toEqual([
    "Expected an operator such as '==' or '&&', but found '='",
    '  a[?@.b = 1]',
    '         ^',
    'Use == instead of =',
    'Write: a[?@.b == 1]',
  ]);
});

test.for([
  ['', 0, "Expected a name, '$', '[' or '.', but found the end"],
  ['a b', 2, "Expected '.', '[' or the end, but found 'b'"],
  ["it's", 2, "Expected '.', '[' or the end, but found a quote"],
  ['a.', 2, "Expected a name, '*' or '[' after the dot, but found the end"],
  ['a. b.c', 2, "Expected a name directly after '.', but found a blank"],
  ['a.-1.b', 2, 'Expected a name, but found a negative index or a slice'],
  ['/a/b', 0, 'Expected a path, but found a JSON Pointer'],
  ['a[b].c', 2, "Expected a quoted name, an index, a slice, '*' or a '?' filter, but found 'b'"],
  ['a[0 1].c', 4, "Expected ',' or ']', but found '1'"],
  ['a[1.5].c', 2, 'Expected an index such as 0, 7 or -1'],
  ["a['b].c", 2, "Expected a closing '"],
  ["a['b\\d'].c", 4, "Expected an escape: \\\\, \\', \\/, \\b, \\f, \\n, \\r, \\t or \\uXXXX"],
  ['[?@ =~ /a].b', 7, 'Expected a closing /'],
  ["[?@ =~ 'a'].b", 7, 'Expected a pattern such as /^ab/i, but found a quote'],
  ['[?@ / 2 > 1]', 4, "Expected an operator such as '==' or '&&', but found '/'"],
  ['[?1 < @ < 3]', 8, "Expected '&&', '||' or the end of the condition, but found '<'"],
  ['[?@.a && 1 + 2 > @]', 11, "Expected an operator such as '==' or '&&', but found '+'"],
  ['[?(@.a].b', 6, "Expected ')', but found ']'"],
  ['[?@.* == 1].b', 2, 'Expected a single value, but found a query that can match several'],
  ['[?length(@)].b', 2, 'Expected a condition, but found a single value'],
  [
    '[?size(@) > 1]',
    2,
    'Expected one of the functions length, count, match, search, value, key, sum, avg, min, max, type, number, truthy, lower',
  ],
  ['[?match(@)]', 2, 'Expected 2 arguments for match(), but found 1'],
  ['[?@^].b', 3, "A filter cannot use '^'"],
  ['a~.b', 2, "Expected the end after '~', but found '.'"],
  ['😀 x', 3, "Expected '.', '[' or the end, but found 'x'"],
])('%j fails at %i', ([text, offset, problem]) => {
  const error = errorOf(text);
  const [first, shown, caret] = error.message.split('\n');
  expect([error.offset, first, shown]).toEqual([offset, problem, `  ${text}`]);
  expect(caret).toBe(`  ${' '.repeat([...text.slice(0, offset)].length)}^`);
});

test('advice follows the kind of fault, whatever words its message ends in', () => {
  const custom = { params: ['value'], returns: 'logical', call: () => true };
  for (const name of ['isPointer', 'several']) {
    const error = errorOf('$[?size(@) > 1]', { strict: true, functions: { [name]: custom } });
    expect(error.message).toContain(`, ${name}\n`);
    expect(fixOf(error)).toBe('$[?length(@) > 1]');
  }
});

test('a fault leaves the parser fit for the next path', () => {
  errorOf('a[?@.b[?(@.c = 1)]]');
  expect(get({ a: { 'n-1': [5] } }, 'a.n-1[*]')).toBe(5);
});

describe('limits', () => {
  test.for(['', '.*'])('a path ending in %j may have 65,536 characters', (end) => {
    const longest = 'a'.repeat(65_536 - end.length) + end;
    expect(compile(longest).steps).toHaveLength(end ? 2 : 1);
    expect(errorOf(`a${longest}`)).toMatchObject({ code: 'path-too-long', offset: 65_536 });
  });

  test.for([
    ['filters', (depth) => `$${'[?@'.repeat(depth)}${']'.repeat(depth)}`],
    ['parentheses', (depth) => `[?${'('.repeat(depth - 1)}@${')'.repeat(depth - 1)}]`],
    ['calls', (depth) => `[?${'length('.repeat(depth - 1)}@${')'.repeat(depth - 1)} > 0]`],
  ])('%s nest 64 deep', ([, nested]) => {
    expect(compile(nested(64)).steps).toHaveLength(1);
    expect(errorOf(nested(65)).code).toBe('path-too-deep');
    expect(errorOf(nested(5000)).code).toBe('path-too-deep');
  });

  test('a pattern too large for a fix leaves the syntax error', () => {
    expect(helpOf(errorOf('[?@.a.match(/a{99999}/)]'))).toHaveLength(1);
  });
});

test('any text compiles or fails in our own words, inert, with a fix that compiles', () => {
  const piece = fc.constantFrom(
    ...'$@.[]()\'"\\,:*?!=<>&|~^/ -+01a\n\x1b\x9b\u202e‘’',
    ...['[?', '@.a', ' == ', ' and ', ' in ', '=~', "'b'", 'length(', '.includes(', 'true', ')]'],
  );
  const texts = fc.array(piece, { maxLength: 9 }).map((parts) => parts.join(''));
  const starts = fc.constantFrom('', '$', '$[?@.a');
  fc.assert(
    fc.property(starts, texts, fc.boolean(), (start, text, strict) => {
      try {
        compile(start + text, { strict });
      } catch (error) {
        expect(error).toBeInstanceOf(PathSyntaxError);
        expect(error.message).toMatch(
          /^(Expected|Strict mode|A |In the pattern|\$\w+ has no value)/,
        );
        expect(error.message).not.toMatch(/Expecting|Redundant|token|EOF|undefined|\0/);
        expect(error.message.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
        expect(error.offset).toBeLessThanOrEqual((start + text).length);
        expect(() => compile(fixOf(error) ?? '$', { strict })).not.toThrow();
      }
    }),
    { numRuns: runs(300) },
  );
});
