// Fixes for habits in filters. Each is run on values that would tell a wrong fix from the right one.
import { query } from 'stepwalk';
import { describe, expect, test } from 'vitest';
import { conditionOf } from '../../src/path/template.js';
import { errorOf, fixOf, helpOf, thrownBy } from './support.js';

const VALUES = ['', 'axb', 'IN', [], [1], {}, { k: 1 }, 0, 1, 2, 5, true, false, null, undefined];
const ROWS = VALUES.flatMap((a) => [{ a }, { a, b: 1 }, { a, b: 2 }]);

const number = (test) => (a) => typeof a === 'number' && test(a);

const HABITS = [
  ['@.a = 1', (a) => a === 1],
  ['@.a => 2', number((a) => a >= 2)],
  ['@.a =< 2', number((a) => a <= 2)],
  ['len(@.a) == 3', (a) => a === 'axb'],
  ['@.a <> 1', (a) => a !== 1],
  ['@.a=1 OR @.a=2 And not @.b', (a, b) => a === 1 || (a === 2 && !b)],
  ['NOT(@.a == 1 or @.b)', (a, b) => a !== 1 && !b],
  ['not @.a == 1 and @.b', (a, b) => a !== 1 && b],
  ["@.a = 'a = b and c' or @.a = 'axb'", (a) => a === 'axb'],
  ['@.a not in [1, 2]', (a) => a !== 1 && a !== 2],
  ['@.a nin (1, 2)', (a) => a !== 1 && a !== 2],
  ['@.a IN (1, 2)', (a) => a === 1 || a === 2],
  ['@.a === undefined', (a) => a === undefined],
  ['@.a === void 0', (a) => a === undefined],
  ['@.a !== undefined', (a) => a !== undefined],
  ['not @.a === undefined', (a) => a !== undefined],
  ['not @.a !== void 0', (a) => a === undefined],
  ["@.a !== void 0 && @.a.constructor.name === 'Array'", Array.isArray],
  ['@property === 4', (_a, _b, index) => index === 4],
  ['@property >= 40', (_a, _b, index) => index >= 40],
  ['a < 2', number((a) => a < 2)],
  ['.a.k == 1', (a) => a?.k === 1],
  ['@.a?.k === 1', (a) => a?.k === 1],
  ['@.a == “axb”', (a) => a === 'axb'],
  ['@.a == True || @.a == NULL', (a) => a === true || a === null],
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

test("an object's key is compared with a number as JavaScript compares it", () => {
  const responses = { 200: 'a', 404: 'b', default: 'c' };
  const found = (habit) => query(responses, fixOf(errorOf(`[?(${habit})]`)));
  expect(['@property >= 400', '@property == 200', '@property === 200'].map(found)).toEqual([
    ['b'],
    ['a'],
    [],
  ]);
});

test('each habit has a line of advice, and the path one fix', () => {
  expect(helpOf(errorOf('[?a = 1 and @.b = 2]'))).toEqual([
    'Use @.a instead of a',
    'Use == instead of =',
    'Use && instead of and',
    'Write: [?@.a == 1 && @.b == 2]',
  ]);
});

test.for([
  ['@.n % 2 == 0', 'custom function'],
  ['@.n * 0.0 > 1', 'custom function'],
  ['@.a > @.b-1', 'custom function'],
  ["@.utf-8 == 'x'", 'quotes for a name'],
  ['@.a == 2020-01-02', 'quotes for a name or text'],
  ['@.a == admin', "'admin' for text or @.admin for a member"],
  ['@.a < limit', 'bind a value'],
  ['used', 'truthy(@.used)'],
  ['!@.a == 1', '!(…)'],
  ['!@.a === undefined', 'not JavaScript'],
  ['@.a == undefined', 'not JavaScript'],
  ["typeof @.a == 'object'", 'type()'],
  ["@.a.includes('x')", 'in, =~'],
  ['/x/.test(@.a)', '=~'],
  ['Array.isArray(@.a)', 'type()'],
  ['!!@.a', 'truthy()'],
  ['@.a == @root.b', 'not JavaScript'],
  ['400 <= @property', 'key(@)'],
  ['@.a.length > 1 and @.b', 'length()'],
  ["@.a = 1 && @.b.constructor.name == 'Date'", 'type()'],
  ['@parent.a == 1', 'nodes('],
  ["@path != '$'", 'nodes('],
  ["@.a contains 'x'", "Jayway's contains"],
  ['@.a noneof [1]', "Jayway's noneof"],
  ['@.a nin [1] && @.b =~ /x/', "Jayway's nin"],
  ['a == `1`', 'JMESPath'],
  ["match(@.a, '\\d+')", '=~'],
  ['@.a[*] == @.b', 'nested filter'],
  ['(@.id == $.jobs[?(@.no == 7)].van)', 'value($.jobs[?(@.no == 7)].van)'],
])('%s has advice and no fix', ([habit, advice]) => {
  const error = errorOf(`$.v[?${habit}].kind`);
  expect([helpOf(error).at(-1), fixOf(error)]).toEqual([
    expect.stringContaining(advice),
    undefined,
  ]);
});

test.for([
  '(@.a) == true',
  'limit > @.n',
  '@.a | @.b',
  "@.a == 'x' || 'y'",
  '@.a == 007',
  '@type == 1',
])('%s has several readings, and no fix', (habit) =>
  expect(fixOf(errorOf(`[?${habit}]`))).toBeUndefined(),
);
