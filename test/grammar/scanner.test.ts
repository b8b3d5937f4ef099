// The scanner and the parser agree on which paths are plain, and on their steps.
import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tryParse } from '../../grammar/parse.js';
import { scanSelector } from '../../grammar/scan-selector.js';
import { scan } from '../../grammar/scanner.js';
import { spellKeys } from '../../grammar/spelling.js';
import { isPlain } from '../../grammar/steps.js';
import { DEFAULT_DIALECT } from '../../src/path/resolve.js';
import { runs } from '../support/seed.js';

const SIGNS = [...'$@.[]\'"\\ \t\n\r-:/#*?,^~()=01ae\0\x7f\u00a0é😀', '\ud800'];
const MOST_SIGNS = import.meta.env.MODE === 'slow' ? 3 : 2;
const PIECES = [
  ...['a', '.a', '.b-c', '.0', '.01', '.-1', '.0:2', '.$', '.@', '.in', '.true', '.a\\.b', '..'],
  ...['[0]', '[-1]', '[-0]', '[01]', '[1e1]', '[1.0]', '[ 2 ]', '.[0]', '. [0]', "['a']", '["a"]'],
  ...['[9007199254740991]', '[9007199254740992]', '.1234567890123456', "['\\u00e9']", "['\\'']"],
  ...['["\\\'"]', "['\\d']", "['\\ud800']", "['']", "['\n']", '.__proto__', '#/'],
];

const texts = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...PIECES), weight: 2 },
      { arbitrary: fc.constantFrom(...SIGNS), weight: 1 },
    ),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(''));

/** Whether the text is plain. */
function expectAgreement(text) {
  const parsed = tryParse(text, DEFAULT_DIALECT);
  const plain = Array.isArray(parsed) && isPlain(parsed);
  // `expect` would take most of the time here.
  if (plain) deepStrictEqual(scan(text), parsed, JSON.stringify(text));
  else strictEqual(typeof scan(text), 'number', JSON.stringify(text));
  const scanned = scan(text, scanSelector);
  if (plain || typeof scanned !== 'number') deepStrictEqual(scanned, parsed, JSON.stringify(text));
  return plain;
}

test('on paths made of likely pieces', () => {
  const all = fc.sample(texts, runs(2000));
  expect(all.filter(expectAgreement).length).toBeGreaterThan(all.length / 10);
});

test(`on every text of up to ${MOST_SIGNS} signs`, () => {
  let all = SIGNS;
  for (let length = 1; length < MOST_SIGNS; length++)
    all = ['', ...all].flatMap((start) => SIGNS.map((sign) => start + sign));
  expect(all.filter(expectAgreement).length).toBeGreaterThan(all.length / 25);
});

test('on the spelling of any keys', () => {
  const key = fc.oneof(fc.nat(), fc.string({ unit: fc.constantFrom(...SIGNS), maxLength: 4 }));
  fc.assert(
    fc.property(fc.array(key, { maxLength: 4 }), (keys) => {
      expect(expectAgreement(spellKeys(keys))).toBe(true);
      expect(scan(spellKeys(keys)).map((step) => step.key)).toEqual(keys);
    }),
  );
});

test('on wildcards, slices and .., whose usual spellings the scanner takes', () => {
  const USUAL = [
    '[*]',
    '.*',
    '.[*]',
    '..a',
    '..0',
    '..*',
    '..[0]',
    "..['a']",
    '..[*]',
    '..[1:]',
    '.a',
    '[0]',
  ];
  const SLICES = ['[:]', '[::]', '[1:]', '[:-1]', '[-3:9:2]', '[::-1]', '[::0]'];
  const ODD = [
    '*',
    '..',
    '.',
    ' ',
    '[-0:]',
    '[01:]',
    '[1:2:3:4]',
    '[9007199254740992:]',
    '..-1',
    'f(',
    '$',
  ];
  const joined = (starts, pieces) =>
    fc
      .tuple(
        fc.constantFrom(...starts),
        fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }),
      )
      .map(([start, parts]) => start + parts.join(''));
  for (const text of fc.sample(joined(['', '$', '@', 'a', '*'], [...USUAL, ...SLICES]), runs(500)))
    deepStrictEqual(scan(text, scanSelector), tryParse(text, DEFAULT_DIALECT), text);
  for (const text of fc.sample(
    joined(['', '$', ' '], [...USUAL, ...ODD, ...ODD, ...SIGNS]),
    runs(3000),
  ))
    expectAgreement(text);
});
