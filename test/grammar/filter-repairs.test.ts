// Fixes for habits in filters. Each is run on values that would tell a wrong fix from the right one.
import { query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { conditionOf } from '../../src/path/template.js';
import { errorOf, fixOf, helpOf, thrownBy } from './support.js';

const TEXTS = [
  '',
  'a.b',
  'axb',
  'A.B',
  'xa.b',
  'a.bx',
  "it's",
  '$/',
  '12',
  'IN',
  'New York',
  '2020-01-02',
];
const LISTS = [[], ['a.b'], ['xa.b'], [1], [1, 2], [2, 3], [{ k: 1 }], [{ k: 2 }]];
const VALUES = [
  ...TEXTS,
  ...LISTS,
  -1,
  0,
  0.2,
  1,
  2,
  5,
  6,
  true,
  false,
  null,
  {},
  { k: 1 },
  undefined,
];
const ROWS = VALUES.flatMap((a) => [{ a }, { a, b: 1 }, { a, b: 2 }]);

const text = (test) => (a) => typeof a === 'string' && test(a);
const list = (test) => (a) => Array.isArray(a) && test(a);
const number = (test) => (a, b) => typeof a === 'number' && test(a, b);
const either = (test) => (a) => (typeof a === 'string' || Array.isArray(a)) && test(a);
const not = (test) => (a) => !test(a);
const size = (a) =>
  typeof a === 'string' ? a.length : a instanceof Object ? Object.keys(a).length : NaN;
const includes = either((a) => a.includes('a.b'));

const HABITS = [
  ['@.a = 1', (a) => a === 1],
  ['@.a => 2', number((a) => a >= 2)],
  ['@.a =< 2', number((a) => a <= 2)],
  ['0 < @.a <= 2', number((a) => a > 0 && a <= 2)],
  ['@.a is null', (a) => a === null || a === undefined],
  ['@.a IS NOT NULL', (a) => a !== null && a !== undefined],
  ['@.a exists true', (a) => a !== undefined],
  ['@.a exists false', (a) => a === undefined],
  ['@.a !~ /^a/', not(text((a) => a.startsWith('a')))],
  ['@.a =~ /(?i)^a.b$/', text((a) => /^a.b$/i.test(a))],
  ['@.a == []', (a) => a !== '' && size(a) === 0],
  ["@.a == 'axb' || 'IN'", (a) => a === 'axb' || a === 'IN'],
  ["contains(@.a, 'a.b')", includes],
  ["starts_with(@.a, 'a.')", text((a) => a.startsWith('a.'))],
  ['len(@.a) == 2', (a) => size(a) === 2],
  ['@.a <> 1', (a) => a !== 1],
  ['@.a == 1 & @.b == 2', (a, b) => a === 1 && b === 2],
  ['@.a == 1|@.b == 2', (a, b) => a === 1 || b === 2],
  ['@.a=1 OR @.a=2 And not @.b', (a, b) => a === 1 || (a === 2 && !b)],
  ['NOT(@.a == 1 or @.b)', (a, b) => a !== 1 && !b],
  ['not @.a == 1 and @.b', (a, b) => a !== 1 && b],
  ["@.a = 'a = b and c' or @.a = 'axb'", (a) => a === 'axb'],
  ['@.a not in [1, 2]', (a) => a !== 1 && a !== 2],
  ['@.a nin (1, 2)', (a) => a !== 1 && a !== 2],
  ['@.a IN (1, 2)', (a) => a === 1 || a === 2],
  ['@.a in [axb, IN]', (a) => a === 'axb' || a === 'IN'],
  ['!@.a == 1', (a) => a !== 1],
  ['!!@.a', (a) => a],
  ['!!(@.a == 1)', (a) => a === 1],
  ["@.a.includes('a.b')", includes],
  ["!@.a.includes('a.b')", not(includes)],
  ["@.a.includes('a.b') && @.b == 1", (a, b) => includes(a) && b === 1],
  ["@.a.includes('a.b') === false", not(includes)],
  ['@.a.includes("it\'s")', (a) => a === "it's"],
  ['@.a.includes(2)', list((a) => a.includes(2))],
  ["@.a.toLowerCase().includes('a.b')", text((a) => /a\.b/i.test(a))],
  ["@.a contains 'a.b'", includes],
  ["@.a.indexOf('a.b') > -1", includes],
  ["@.a.indexOf('a.b') !== -1", includes],
  ["@.a.indexOf('a.b') >= 0", includes],
  ["@.a.indexOf('a.b') == -1", not(includes)],
  ["@.a.indexOf('a.b') === 0", either((a) => a.indexOf('a.b') === 0)],
  ["@.a.startsWith('a.b')", text((a) => a.startsWith('a.b'))],
  ["@.a.startsWith('$/')", (a) => a === '$/'],
  ["@.a.endsWith('a.b')", text((a) => a.endsWith('a.b'))],
  ['@.a.match(/^a.b$/i)', text((a) => /^a.b$/i.test(a))],
  ["@.a.match('^a.b') != null", text((a) => /^a.b/.test(a))],
  ["/t's|^\\d+$/g.test(@.a)", (a) => a === "it's" || a === '12'],
  ["@.a.toLowerCase() == 'a.b'", (a) => a === 'a.b' || a === 'A.B'],
  ["@.a.toUpperCase() !== '$/'", (a) => a !== '$/'],
  ["@.hasOwnProperty('b')", (_, b) => b],
  ['@.a.some(k => k.k === 1)', list((a) => a[0]?.k === 1)],
  ["@.a.some((x) => x == 'x' || x > 2)", list((a) => a.includes(3))],
  ["['axb', 1].includes(@.a)", (a) => a === 'axb' || a === 1],
  ['@.a.length() == 2', (a) => size(a) === 2],
  ['@.a.length > 1 and @.b', (a, b) => size(a) > 1 && b],
  ["typeof @.a === 'string'", (a) => typeof a === 'string'],
  ["typeof @.a != 'string'", (a) => typeof a !== 'string'],
  ["typeof(@.a) == 'number' && @.b", (a, b) => typeof a === 'number' && b],
  ['typeof @.a == "boolean"', (a) => typeof a === 'boolean'],
  ["typeof @.a == 'object'", (a) => typeof a === 'object'],
  ["typeof @.a == 'undefined'", (a) => a === undefined],
  ["typeof @.a !== 'undefined'", (a) => a !== undefined],
  ['@.a === undefined', (a) => a === undefined],
  ['@.a !== undefined', (a) => a !== undefined],
  ['undefined === @.a', (a) => a === undefined],
  ['this.a == 1', (a) => a === 1],
  ['@.a == undefined', (a) => a === undefined || a === null],
  ['@.a != undefined', (a) => a !== undefined && a !== null],
  ['@.a-1 == 0', (a) => a === 1],
  ['@.a + 0.1 == 0.3', (a) => a === 0.2],
  ['@.a * 2 > 10', number((a) => a > 5)],
  ['@.a / 2 <= 1', number((a) => a <= 2)],
  ['@.a-@.b > 0', number((a, b) => a - b > 0)],
  ['@property === 4', (_a, _b, index) => index === 4],
  ['@.a == @root[1].b', (a) => a === 1],
  ['a < 2', number((a) => a < 2)],
  ['.a < b', number((a, b) => a < b)],
  ['@a == 1', (a) => a === 1],
  ['@.a?.k == 1', (a) => a?.k === 1],
  ['@.a == axb', (a) => a === 'axb'],
  ['@.a == New York or @.a == IN', (a) => a === 'New York' || a === 'IN'],
  ['@.a == 2020-01-02', (a) => a === '2020-01-02'],
  ['@.a == “axb”', (a) => a === 'axb'],
  ['@.a == True || @.a == None', (a) => a === true || a === null],
  ['@.a size 2', (a) => size(a) === 2],
  ['@.a empty true', (a) => size(a) === 0],
  ['@.a empty false', (a) => size(a) > 0],
  ['length(@.a)', (a) => size(a) > 0],
  ['!length(@.a)', (a) => !size(a)],
  ['length(@.*) == 2', (a, b) => a !== undefined && b],
  ['@.a[*] == 2', list((a) => a.includes(2))],
  ['@.a[*].k > 1', list((a) => a[0]?.k > 1)],
  ["match(@.a, 'a.b') == true", text((a) => /^a.b$/.test(a))],
  ["match(@.a, 'a.b') == false", not(text((a) => /^a.b$/.test(a)))],
  ["match(@.a, '\\d+')", (a) => a === '12'],
  ["match(@.a, 'a\\.b')", (a) => a === 'a.b'],
  ['match(@.a, /a.b|12/)', text((a) => /^(a.b|12)$/.test(a))],
  ['@.a > .5', number((a) => a > 0.5)],
  ["@.a =~ '^a.b$|/'", text((a) => /^a.b$|\//.test(a))],
  ['@.a =~ /^a\\./giu', text((a) => /^a\./i.test(a))],
];

describe.for([
  ['[?…]', (habit) => fixOf(errorOf(`[?${habit}]`))],
  ['[?(…)]', (habit) => fixOf(errorOf(`$[?(${habit})]`))],
  ['a bare condition', (habit) => `[?${fixOf(thrownBy(() => conditionOf(habit, [])))}]`],
])('in %s', ([, fixFor]) => {
  test.for(HABITS)('%s', ([habit, meant]) => {
    const expected = ROWS.filter(({ a, b }, index) => meant(a, b, index));
    expect(expected).not.toEqual([]);
    expect(query(ROWS, fixFor(habit))).toEqual(expected);
  });
});

const tagged = [{ t: [1, 2] }, { t: [2, 3] }, { t: [3] }, { t: [] }, {}];

test.for([
  ['[?@.t anyof [1, 2]]~', tagged, [0, 1]],
  ['[?@.t noneof [1, 2]]~', tagged, [2, 3]],
  ['[?@.t subsetof [1, 2]]~', tagged, [0, 3]],
  ['[?@type == 1]~', [{ type: 1 }, { '@type': 1 }], [1]],
  ["[?date > '2020' and nullable]~", [{ date: '2021' }, { date: '2021', nullable: 1 }], [1]],
  ['[?$ref]~', [{ ref: 1 }, { $ref: 1 }], [1]],
  ["[?@.utf-8 == 'x']~", [{ utf: 'x' }, { 'utf-8': 'x' }], [1]],
  ['[?@.a/b == 1]~', [{ a: 1 }, { 'a/b': 1 }], [1]],
  ['[?@.c++]~', [{ c: 1 }, { 'c++': 1 }], [1]],
  ["[?@.first name == 'x']~", [{ first: 'x' }, { 'first name': 'x' }], [1]],
  ['[?(@property.match(/^a/))]', { ab: 1, ba: 2 }, [1]],
  ["[?'b' in key(@)]", { ab: 1, c: 2 }, [1]],
])('%s', ([habit, data, result]) => expect(query(data, fixOf(errorOf(habit)))).toEqual(result));

test('each habit has a line of advice, and the path one fix', () => {
  expect(helpOf(errorOf('[?a = 1 and @.b = 2]'))).toEqual([
    'Use @.a instead of a',
    'Use == instead of =',
    'Use && instead of and',
    'Write: [?@.a == 1 && @.b == 2]',
  ]);
});

test('a query in parentheses is not turned into a test of existence', () => {
  expect(fixOf(errorOf('[?(@.a) == true]'))).toBeUndefined();
});

test('arithmetic that may be a name offers quotes too', () => {
  expect(helpOf(errorOf('[?@.n-1 == 0]'))[0]).toContain("['n-1']");
});

test.for([
  ['@.n % 2 == 0', 'custom function'],
  ['@.n%2 == 0', 'custom function'],
  ['@.n & 4', 'custom function'],
  ['@.a + @.b > 1', 'custom function'],
  ['@.a * -2 > 1', 'custom function'],
  ['@.a * 0 > 1', 'custom function'],
  ['1 + @.a * 2 > 5', 'custom function'],
  ['@.a > @.b-1', 'custom function'],
  ['@.a-1 > @.b', 'custom function'],
  ["typeof @.a == 'function'", 'custom function'],
  ["typeof @.a == 'constructor'", 'custom function'],
  ['@.a > Date.now()', 'custom function'],
  ["@.a + 'x' == 'ax'", 'custom function'],
  ['Array.isArray(@.a)', 'custom function'],
  ['@.a.startsWith(@.b)', 'custom function'],
  ['@.a.some(x => x == @.b)', 'custom function'],
  ['@parent.a == 1', 'nodes('],
  ["@path != '$'", 'nodes('],
  ['@.a[*] == @.b', 'nested filter'],
  ['@.a == $.b[?@.c].d', 'value($.b[?@.c].d)'],
  ['@.a =~ /a.b/s', 'flag s'],
])('%s has advice and no fix', ([habit, advice]) => {
  expect(helpOf(errorOf(`[?${habit}]`))).toEqual([expect.stringContaining(advice)]);
});
