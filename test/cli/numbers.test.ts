// Numbers keep their value in every subcommand and format, and filters compare them sensibly.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactNumber, numberText, sameNumber } from '../../src/json/exact-numbers.js';
import { runs } from '../support/seed.js';
import { printed, stepwalk } from './run.js';

const HARD = [
  '9007199254740993',
  '-123456789012345678901234567890',
  '1e999',
  '-1E+999',
  '1e-999',
  '0.10000000000000000001',
  '5.00000000000000000001',
  '9007199254740993.0',
  '-0',
];
const written = fc.stringMatching(/^-?(0|[1-9]\d{0,25})(\.\d{1,25})?(e-?\d{1,3})?$/);
const RECORDS = HARD.map((number) => `{"n":${number}}`);
const LINES = RECORDS.join('\n');

test.for([
  [['n'], HARD],
  [['$'], RECORDS],
  [['[?@ != "x"]'], HARD],
  [['--paths', '*'], HARD.map((number) => `n\t${number}`)],
  [['n', '--format', 'json'], [`[${HARD}]`]],
  [
    ['$', '--format', 'tsv'],
    ['n', ...HARD],
  ],
  [['flatten'], RECORDS],
  [
    ['flatten', '--format', 'csv'],
    ['n', ...HARD],
  ],
  [['unflatten'], RECORDS],
  [
    ['extract', 'n=n', '--format', 'csv'],
    ['n', ...HARD],
  ],
  [['extract', 'n=..n'], HARD.map((number) => `{"n":[${number}]}`)],
])('%j keeps them', async ([args, lines]) => {
  expect(await stepwalk(args, LINES)).toEqual(printed(...lines));
});

test('numbers that round to one double stay apart, each printed once', async () => {
  const numbers = ['1', '9007199254740992', '9007199254740993', '0.1', '0.10000000000000000001'];
  expect(await stepwalk(['*'], `[${numbers}]`)).toEqual(printed(...numbers));
  expect(await stepwalk(['a'], '{"a":9.1e15,"b":" 9100000000000001"}')).toEqual(
    printed('9100000000000000'),
  );
});

test.for([
  ['[?@ == 9007199254740993]', '[9007199254740992,9007199254740993]', ['9007199254740993']],
  ['[?@ > 9007199254740992]~', '[9007199254740992,9007199254740993]', ['1']],
  ['[?@ in [9007199254740993]]~', '[9007199254740992,9007199254740993]', ['1']],
  ['[?@ == $[0]]~', '[9007199254740992,9007199254740993]', ['0']],
  ['[?1e16 < @]~', '[10000000000000000,10000000000000001]', ['1']],
  ['[?@[?@ == $[0][0]]]~', '[[9007199254740992],[9007199254740993]]', ['0']],
  ['[9, ?@ == $[0]]~', '[9007199254740992,9007199254740993]', ['0']],
  ['[?@ > 0]', '[1e999,-1e999,1e-999,-1e-999,0,-0]', ['1e999', '1e-999']],
  ['[?@ == 0]~', '[1e-999,0,-0]', ['1', '2']],
  ['[?@.n > 1].m', '[{"n":1e999,"m":[1e-999]},{"n":1}]', ['[1e-999]']],
  ['[?@.n > 1]^', '[{"n":1.50000000000000000001}]', ['[{"n":1.50000000000000000001}]']],
])('%s on %s', async ([path, input, lines]) => {
  expect(await stepwalk([path], input)).toEqual(printed(...lines));
});

test.for([
  ['9007199254740992.0', '9007199254740993', false],
  ['9007199254740992.0', '9007199254740992', true],
  ['9007199254740993.0', '9007199254740993', true],
  ['9007199254740993', '9007199254740993.0', true],
  ['9007199254740992', '9007199254740993.0', false],
  ['9.007199254740992e15', '9007199254740993', false],
  ['1e23', '1e23', true],
  ['1e23', '100000000000000000000000', true],
  ['1e23', '99999999999999991611392', false],
  ['100000000000000000000000', '1e23', true],
])('whether %s equals %s, however each is written: %s', async ([data, literal, isEqual]) => {
  for (const args of [[`[?@ == ${literal}]`], ['[?@ == $n]', '--argjson', `n=${literal}`]])
    expect((await stepwalk(args, `[${data}]`)).status).toBe(isEqual ? 0 : 1);
});

test.for([
  ['[1e23]', '[100000000000000000000000]', 0],
  ['[1e23]', '[99999999999999991611392]', 1],
  ['[9007199254740993]', '[9007199254740993.0]', 0],
  ['[9007199254740993]', '[9007199254740992]', 1],
  ['{"a":1e999,"b":-0}', '{"b":0,"a":10e998}', 0],
  ['[1e999]', '[2e999]', 1],
  ['[1e999]', '["1e999"]', 1],
  ['[0.1]', '[0.10000000000000000001]', 1],
])('check compares %s and %s exactly', async ([one, other, status]) => {
  for (const [cell, data] of [
    [one, other],
    [other, one],
  ]) {
    const files = { 'e.tsv': `path\texpected\n$\t${cell}` };
    expect((await stepwalk(['check', 'e.tsv'], data, { files })).status).toBe(status);
  }
});

test('`__proto__` is an ordinary key beside an exact number', async () => {
  const text = '{"__proto__":{"id":9007199254740993,"s":"\\"é"}}';
  expect(await stepwalk(['$'], text)).toEqual(printed(text));
});

test('any numbers are printed exactly, and with --verbatim as they were written', async () => {
  const number = fc.oneof(fc.constantFrom(...HARD, '0', '5', '0.1', '3e-324', '9.1e15'), written);
  await fc.assert(
    fc.asyncProperty(fc.array(number, { maxLength: 3 }), async (numbers) => {
      const exact = numbers.map((text) => numberText(exactNumber(text)));
      expect(await stepwalk(['$'], `[ ${numbers}]`)).toEqual(printed(`[${exact}]`));
      expect(await stepwalk(['$', '--verbatim'], `[${numbers}]`)).toEqual(printed(`[${numbers}]`));
    }),
    { numRuns: runs(150) },
  );
});

test('any number is printed with the value that it was written with', () => {
  const scaled = (text) => {
    const [, whole, fraction = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(text);
    return BigInt(whole + fraction) * 10n ** BigInt(1100 + Number(exponent) - fraction.length);
  };
  fc.assert(
    fc.property(written, written, (one, other) => {
      expect(scaled(numberText(exactNumber(one)))).toBe(scaled(one));
      expect(sameNumber(exactNumber(one), exactNumber(other))).toBe(scaled(one) === scaled(other));
    }),
  );
});

// With --verbatim each of these numbers keeps its spelling, so none of them is held as a double.
const PADDED = Array.from({ length: 20 }, (_, at) => `${at}.0`);
const SPELLED = `{"list":[${PADDED}],"lists":[${PADDED.map((n) => `[${n}]`)}],
  "rows":[{"n":0.0,"of":[0],"one":[0e0]},{"n":2.50,"of":[2.500],"one":[3.0]},{"n":3,"of":[3.0],"one":[30]}]}`;

test.for([
  ['@.n == 2.5', [1]],
  ['1 < @.n', [1, 2]],
  ['@.n <= @.one[0]', [0, 1, 2]],
  ['@.of == @.one', [0]],
  ['@.one == @.of', [0]],
  ['@.n in [0, 3]', [0, 2]],
  ['@.n in @.of', [0, 1, 2]],
  ['@.n in $.list', [0, 2]],
  ['@.n in $.list[*]', [0, 2]],
  ['@.of in $.lists', [0, 2]],
  ['value(@.one[*]) > 2', [1, 2]],
  ["type(@.n) == 'number'", [0, 1, 2]],
  ['number(@.n) == 2.5', [1]],
  ['truthy(@.n)', [1, 2]],
  ['length(@.n) >= 0', []],
  ['@.n.text', []],
  ['sum(@..*) == 8', [1]],
  ['avg(@..*) == 12', [2]],
  ['max(@..*) == 3', [1]],
  ['min(@..*) > 2', [1, 2]],
])('%s goes by the value of a number, not by its spelling', async ([condition, passing]) => {
  const { stdout } = await stepwalk([`rows[?${condition}]~`, '--verbatim'], SPELLED);
  expect(stdout).toBe(passing.map((index) => `${index}\n`).join(''));
});

test('a literal keeps every digit in a list of numbers that are written with a point', async () => {
  const input = '[[9007199254740992.0],[9007199254740993.0]]';
  expect(await stepwalk(['[?9007199254740993 in @]~'], input)).toEqual(printed('1'));
});

test('messages call a number that no double holds a number', async () => {
  const { stderr } = await stepwalk(['a.b', '--set', '1'], '{"a":1e999}');
  expect(stderr).toContain('is a number, which has no children');
});

test('an edit leaves such numbers alone, and can write one', async () => {
  const input = '[1e999, 0.10000000000000000001]\n';
  expect(await stepwalk(['[?@ < 1]', '--set', '2e999'], input)).toEqual(printed('[1e999, 2e999]'));
});

test.for([
  ['sum', '9007199254740993', '10', '9007199254741003'],
  ['sum', '9007199254740993.0', '1e1', '9007199254741003'],
  ['sum', '9007199254740993', '-9007199254740992', '1'],
  ['avg', '9007199254740993', '11', '4503599627370502'],
  ['min', '9007199254740995', '9007199254740993', '9007199254740993'],
  ['max', '9007199254740992', '9007199254740993.0', '9007199254740993'],
])('the %s of %s and %s is %s', async ([name, one, other, result]) => {
  const records = [`{"w":${one}}`, `{"w":${other}}`];
  const call = `${name}([*].w)`;
  const condition = `${name}(@[*].w) == ${result}`;
  for (const [args, input, line] of [
    [[call], `[${records}]`, result],
    [[call, '-s'], records.join('\n'), result],
    [['extract', `n=${call}`], `[${records}]`, `{"n":${result}}`],
    [[`[?${condition}]~`], `[[${records}]]`, '0'],
    [['length($)', '--where', condition], `[${records}]`, '2'],
  ])
    expect(await stepwalk(args, input)).toEqual(printed(line));
});

test('a bound number that no double holds is compared by its value', async () => {
  expect(await stepwalk(['[?@ < $n]', '--argjson', 'n=1e999'], '[1]')).toEqual(printed('1'));
});

test('a search that finds nothing is explained with such numbers as numbers', async () => {
  const whyNone = async (...args) =>
    (await stepwalk(args, '[{"size":1e23}]', { terminal: ['stderr'] })).stderr;
  expect(await whyNone('[?@.size < 0]')).not.toContain('is compared with');
  const bound = await whyNone('[?@.Size in $sizes]', '--argjson', 'sizes=[1e23]');
  expect(bound).toContain('[100000000000000000000000]');
});
