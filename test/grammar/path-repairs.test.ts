// Fixes for names, dots, brackets and strings, in strict mode and in templates too.
import { compile, path, query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { errorOf, fixOf, helpOf, thrownBy } from './support.js';

const data = {
  a: [10, 20, 30],
  o: {
    b: 1,
    c: 2,
    'b c': 3,
    "it's": 4,
    'x/~': 8,
  },
  rows: [{ b: 1, c: 'x' }, { b: 2, c: 'y1' }, { b: [2] }],
  'first name': 'Ada',
  'price (USD)': 12,
};

test.for([
  ['/a/0', 'a.0', [10]],
  ['#/o/b%20c', "o['b c']", [3]],
  ['/o/x~1~0', "o['x/~']", [8]],
  ['', '$', [data]],
  ['.', '$', [data]],
  ['o[‘b’]', "o['b']", [1]],
  ["o[“it's”]", "o['it\\'s']", [4]],
  ['a[(@.length-1)]', 'a[-1]', [30]],
  ['rows[@.b == 1].c', 'rows[?@.b == 1].c', ['x']],
  ['rows[(@.b > 1)].c', 'rows[?(@.b > 1)].c', ['y1']],
  ['rows[b=1].c', 'rows[?@.b==1].c', ['x']],
  ['o[b]', "o['b']", [1]],
  ['o[b,c]', "o['b','c']", [1, 2]],
  ['o[b c]', "o['b c']", [3]],
  ['first name', "['first name']", ['Ada']],
  ['$.price (USD)', "$['price (USD)']", [12]],
  ['$..b c', "$..['b c']", [3]],
  ["o.it's", "o['it\\'s']", [4]],
  ['rows?.[0]?.c', 'rows[0].c', ['x']],
  ["o.'b c'", "o['b c']", [3]],
  ['rows[?@.b = 1\n  or @.b = 2].c', 'rows[?@.b == 1   || @.b == 2].c', ['x', 'y1']],
])('%j becomes %s', ([text, fix, result]) => {
  expect(fixOf(errorOf(text))).toBe(fix);
  expect(query(data, fix)).toEqual(result);
});

describe('strict mode', () => {
  test.for([
    ['o.b', '$.o.b'],
    ['@.o.b', '$.o.b'],
    ['..c', '$..c'],
    ["['o']", "$['o']"],
    ['*.b', '$.*.b'],
    [' $.a ', '$.a'],
    ['$.a.[0]', '$.a[0]'],
    ['$.o.x/\\~', "$.o['x/~']"],
    ['$.a.0', "$.a[0, '0']"],
    ['$.rows[?@.b === 1 || @.b !== 2]', '$.rows[?@.b == 1 || @.b != 2]'],
  ])('%j becomes %s, with the same matches', ([text, fix]) => {
    expect(fixOf(errorOf(text, { strict: true }))).toBe(fix);
    expect(query(data, text)).not.toEqual([]);
    expect(compile(fix, { strict: true }).query(data)).toEqual(query(data, text));
  });

  test('a habit and an extension get one fix', () => {
    expect(fixOf(errorOf('rows[?b = 1]', { strict: true }))).toBe('$.rows[?@.b == 1]');
  });

  test.for(['$.a^', '$.a~', '$[?key(@) == 1]', '$[?@.a in $.b]', '$[?@ =~ /a/]', '$[?@.a.0 == 1]'])(
    '%s has advice and no fix',
    (text) =>
      expect(helpOf(errorOf(text, { strict: true }))).toEqual([expect.stringMatching(/^Use/)]),
  );
});

describe('in a template', () => {
  const HOLE = '$\u007b…}';
  test.for([
    [() => path`a[?b = ${1} and c <> ${2}]`, 'a[?@.b == _ && @.c != _]'],
    [() => path`a[?@.b == '${1}']`, 'a[?@.b == _]'],
    [() => path`a["${1}"]`, 'a[_]'],
    [() => path`a.${1}.b`, 'a[_].b'],
    [() => path`a[?@.b nin ${[1]}]`, 'a[?!(@.b in _)]'],
    [() => path`a[?@.b.startsWith(${'x'})]`, undefined],
    [() => path`a[?@.b == 'x${1}']`, undefined],
    [() => path`a.x${1}`, undefined],
  ])('the values move with the text: case %#', ([run, fix]) => {
    expect(fixOf(thrownBy(run))).toBe(fix?.replaceAll('_', HOLE));
  });
});

describe('where the meaning is not certain', () => {
  test.for([
    ['a[]', 'Use [*] to read every element, or append() to add one'],
    ['a[(@.x)]', 'Bind a computed key'],
    ['a[$.x]', 'Bind a computed key'],
    ['a.reverse()', 'no methods'],
    ['$..c.size()', 'a function goes around it'],
    ['o[b].length', 'length(a)'],
    ['length(a[*])', 'count(…)'],
    ['a[$at]', "For a key, write ['$at']"],
    ['a.-1', "Use [-1], or ['-1'] for a key"],
    ['a.price > 10', 'A condition goes in a filter'],
    ['//book', 'Use dots'],
    ['/a/-', 'fromPointer'],
    ['a.*@string()', 'fromJsonpathPlus'],
    ['a..', '..*'],
    ['{.items[*]}', 'kubectl'],
    ['{range .items[*]}{.id}{end}', 'kubectl'],
    ["['a\\.b']", 'kubectl'],
    ['v[*].{a: id, b: name}', 'JMESPath'],
  ])('%s has advice and no fix', ([text, advice]) => {
    const error = errorOf(text);
    expect([helpOf(error).at(-1), fixOf(error)]).toEqual([
      expect.stringContaining(advice),
      undefined,
    ]);
  });

  test.for([
    ['.name?', '?'],
    ['.name // "x"', '//'],
    ['.a | length', '|'],
    ['^^.id', '^'],
  ])('in %s, %s is named as an operator', ([text, operator]) => {
    const error = errorOf(text);
    expect(error.offset).toBe(text.indexOf(operator));
    expect(helpOf(error)).toEqual([expect.stringContaining(`${operator} is an operator`)]);
  });

  test.for([
    '.a + .b',
    '.a - 1',
    '.a and .b',
    'a = 1',
    'a[i+1]',
    'a[n-1]',
    'a[b.c]',
    'a[007]',
    'a[?(@.b || (@.c]',
  ])('%s is not taken for a key, or guessed at', (text) =>
    expect(fixOf(errorOf(text))).toBeUndefined(),
  );

  test('a fix that is not inert in a terminal is not shown', () => {
    expect(helpOf(errorOf('a\u202eb[?@.c = 1]'))).toEqual(['Use == instead of =']);
  });

  test('a slice takes no bound value', () => {
    expect(() => path`a[0:${2}]`).toThrow(/A slice takes no bound value/);
  });
});
