// Fixes for names, dots, brackets and strings, in strict mode and in templates too.
import * as stepwalk from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { errorOf, fixOf, helpOf, thrownBy } from './support.js';

const { compile, path, query } = stepwalk;

const data = {
  a: [10, 20, 30],
  o: {
    b: 1,
    c: 2,
    'b c': 3,
    "it's": 4,
    '\\d': 5,
    'C:\\temp\\dir': 6,
    '12:05': 7,
    'x/~': 8,
    1.5: 9,
  },
  rows: [{ b: 1, c: 'x' }, { b: 2, c: 'y1' }, { b: [2] }],
  mixed: ['s', 0, false, null, [], {}],
  'first name': 'Ada',
  'price (USD)': 12,
};

test.for([
  ['/a/0', 'a.0', [10]],
  ['#/o/b%20c', "o['b c']", [3]],
  ['/o/x~1~0', "o['x/~']", [8]],
  ['', '$', [data]],
  ['.', '$', [data]],
  ['a[]', 'a[*]', [10, 20, 30]],
  ['.rows[].c', '.rows[*].c', ['x', 'y1']],
  ['o[‘b’]', "o['b']", [1]],
  ["o[“it's”]", "o['it\\'s']", [4]],
  ['o[`b c`]', "o['b c']", [3]],
  ['a[(@.length-1)]', 'a[-1]', [30]],
  ['a[(@.length - 2):]', 'a[-2:]', [20, 30]],
  ['a[0:(@.length-1)]', 'a[0:-1]', [10, 20]],
  ['a[1:(@.length)]', 'a[1:]', [20, 30]],
  ['a[a.length - 1]', 'a[-1]', [30]],
  ['rows[@.b == 1].c', 'rows[?@.b == 1].c', ['x']],
  ['rows[(@.b > 1)].c', 'rows[?(@.b > 1)].c', ['y1']],
  ['rows[b=1].c', 'rows[?@.b==1].c', ['x']],
  ['o[b]', "o['b']", [1]],
  ['o[b,c]', "o['b','c']", [1, 2]],
  ['o[b c]', "o['b c']", [3]],
  ['o[1.5]', "o['1.5']", [9]],
  ['a[01:]', 'a[1:]', [20, 30]],
  ['rows.**.c', 'rows..c', ['x', 'y1']],
  ['a.-1', 'a[-1]', [30]],
  ['a.0:2', 'a[0:2]', [10, 20]],
  ['o.12:05', "o['12:05']", [7]],
  ['o.b.', 'o.b', [1]],
  ['a..', 'a..*', [10, 20, 30]],
  ['rows...c', 'rows..c', ['x', 'y1']],
  ['o. b', 'o.b', [1]],
  ['first name', "['first name']", ['Ada']],
  ['$.price (USD)', "$['price (USD)']", [12]],
  ['$..b c', "$..['b c']", [3]],
  ["o.it's", "o['it\\'s']", [4]],
  ["o['it's']", "o['it\\'s']", [4]],
  ['rows?.[0]?.c', 'rows[0].c', ['x']],
  ['rows[0]c', 'rows[0].c', ['x']],
  ["o.'b c'", "o['b c']", [3]],
  ['a[0', 'a[0]', [10]],
  ['rows[0.c', 'rows[0].c', ['x']],
  ['a[0]]', 'a[0]', [10]],
  ['o["b"', 'o["b"]', [1]],
  ["o['b", "o['b']", [1]],
  ["$['o]['b']", "$['o']['b']", [1]],
  ['rows[?(@.b == 1].c', 'rows[?(@.b == 1)].c', ['x']],
  ['rows[?(@.b == 1).c', 'rows[?(@.b == 1)].c', ['x']],
  ['rows[?(@.b == 1))].c', 'rows[?(@.b == 1)].c', ['x']],
  ["rows[?(@.c == 'x)].b", "rows[?(@.c == 'x')].b", [1]],
  ["o['\\d']", "o['\\\\d']", [5]],
  ["o['C:\\temp\\dir']", "o['C:\\\\temp\\\\dir']", [6]],
  ['a.first()', 'a[0]', [10]],
  ['a.last()', 'a[-1]', [30]],
  ['rows[0].keys()', 'rows[0].*~', ['b', 'c']],
  ['mixed.*@string()', "mixed[?type(@) == 'string']", ['s']],
  ['mixed[*]@number()', "mixed[?type(@) == 'number']", [0]],
  ['mixed..*@boolean()', "mixed..[?type(@) == 'boolean']", [false]],
  ['mixed.*@null()', "mixed[?type(@) == 'null']", [null]],
  ['mixed.*@array()', "mixed[?type(@) == 'array']", [[]]],
  ['mixed.*@object()', "mixed[?type(@) in ['object', 'array']]", [[], {}]],
  ['rows.*.b@number()', "rows.*[?key(@) == 'b' && type(@) == 'number']", [1, 2]],
  ["$['a'].length()", "length($['a'])", [3]],
  ['$.a.sum()', 'sum($.a[*])', [60]],
  ['a.avg()', 'avg(a[*])', [20]],
  ['$.a[1:].min()', 'min($.a[1:])', [20]],
  ['rows..b.max()', 'max(rows..b)', [2]],
  ['length(a[*])', 'count(a[*])', [3]],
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
    ['$.rows[?@.b.0 == 2]', '$.rows[?@.b[0] == 2]'],
    ['$.rows[?@.b === 1 || @.b !== 2]', '$.rows[?@.b == 1 || @.b != 2]'],
    ["$.rows[?@.c in ['x', 'a,b'] && @.b]", "$.rows[?(@.c == 'x' || @.c == 'a,b') && @.b]"],
    ['$.rows[?2 in @.b]', '$.rows[?@.b[?@ == 2]]'],
    ['$.rows[?@.c =~ /^(?:y|\\/)\\d$/]', "$.rows[?search(@.c, '^(y|/)[0-9]$')]"],
    ["$.rows[?@[ 'b' ] == 1]", "$.rows[?@['b'] == 1]"],
  ])('%j becomes %s, with the same matches', ([text, fix]) => {
    expect(fixOf(errorOf(text, { strict: true }))).toBe(fix);
    expect(query(data, text)).not.toEqual([]);
    expect(compile(fix, { strict: true }).query(data)).toEqual(query(data, text));
  });

  test('a habit and an extension get one fix', () => {
    expect(fixOf(errorOf('rows[?b = 1]', { strict: true }))).toBe('$.rows[?@.b == 1]');
  });

  test.for(['$.a^', '$.a~', '$[?key(@) == 1]', '$[?@.a in $.b]', '$[?@ =~ /\\ba/]'])(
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
    [() => path`a[?@.b.includes(${1})]`, 'a[?_ in @.b]'],
    [() => path`a[?@.b.startsWith(${'x'})]`, undefined],
    [() => path`a[?@.b == 'x${1}']`, undefined],
    [() => path`a.x${1}`, undefined],
  ])('the values move with the text: case %#', ([run, fix]) => {
    expect(fixOf(thrownBy(run))).toBe(fix?.replaceAll('_', HOLE));
  });
});

describe('where no path can say it', () => {
  /** Runs the JavaScript in a line of advice. */
  const run = (code) =>
    new Function('data', ...Object.keys(stepwalk), `return ${code}`)(
      data,
      ...Object.values(stepwalk),
    );
  const adviceFor = (text) => helpOf(errorOf(text)).join('\n');

  test('% shows a custom function', () => {
    const compiled = run(adviceFor('[?@.n % 2 == 0]').replace('Use a custom function: ', ''));
    expect(compiled.query([{ n: 1 }, { n: 2 }])).toEqual([{ n: 2 }]);
  });

  test.for([
    ['a[(@.x)]', 'Bind a computed key'],
    ['a[$.x]', 'Bind a computed key'],
    ['a.reverse()', 'Call methods on the result'],
    ['a.slice(1)', 'Call methods on the result'],
    ['$..c.size()', 'count(…) for the number of matches'],
    ['a[$at]', "For a key, write ['$at']"],
    ['a.price > 10', 'A condition goes in a filter'],
    ['//book', 'Use dots'],
    ['a.*@integer()', 'custom function'],
  ])('%s has advice and no fix', ([text, advice]) => {
    expect(helpOf(errorOf(text))).toEqual([expect.stringContaining(advice)]);
  });

  test('a fix that is not inert in a terminal is not shown', () => {
    expect(helpOf(errorOf('a\u202eb[]'))).toEqual([
      'Use [*] for every element; to append, update() the list',
    ]);
    expect(fixOf(errorOf('a\x1b[0]'))).toBe("['a\\u001b'][0]");
  });
});

test('a fix is not offered where it would mean something else', () => {
  expect(helpOf(errorOf('rows[?@.c].first()'))).toEqual([expect.stringMatching(/^Use get\(\)/)]);
  expect(query({ '02134': 1 }, fixOf(errorOf('[02134]')))).toEqual([1]);
  expect(() => stepwalk.path`a[0:${2}]`).toThrow(/A slice takes no bound value/);
});
