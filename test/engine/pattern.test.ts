import fc from 'fast-check';
import { compile, has, path, query } from 'stepwalk';
import { expect, test } from 'vitest';
import { Automaton } from '../../src/engine/pattern/automaton.js';
import { watch } from '../support/calls.js';
import { runs } from '../support/seed.js';
import { thrownBy } from '../support/values.js';

function patterns(atoms, quantifiers, groups) {
  const level = (depth) => {
    const group =
      depth > 0 &&
      fc
        .tuple(fc.constantFrom(...groups), level(depth - 1))
        .map(([open, inner]) => `${open}${inner})`);
    const atom = group ? fc.oneof(fc.constantFrom(...atoms), group) : fc.constantFrom(...atoms);
    const piece = fc
      .tuple(atom, fc.constantFrom('', '', ...quantifiers))
      .map((parts) => parts.join(''));
    const branch = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''));
    return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|'));
  };
  return level(2);
}

const ATOMS = [
  'a',
  'b',
  'K',
  '.',
  '😀',
  '\\.',
  '\\n',
  '[ab]',
  '[^a]',
  '[a-c]',
  '[-a]',
  '[a-]',
  '\\p{Lu}',
  '[\\P{L}b]',
  '(^)',
  '($)',
];
const QUANTIFIERS = ['*', '+', '?', '{2}', '{0,2}', '{1,}', '{0}'];
const texts = fc.array(fc.string({ unit: fc.constantFrom(...'abAkK1 ._-\n😀/$'), maxLength: 6 }), {
  minLength: 8,
  maxLength: 8,
});

test('match() and search() agree with RegExp', () => {
  fc.assert(
    fc.property(patterns(ATOMS, QUANTIFIERS, ['(']), texts, (source, samples) => {
      const passing = (native) => samples.filter((text) => new RegExp(native, 'u').test(text));
      expect(query(samples, path`[?match(@, ${source})]`)).toEqual(passing(`^(?:${source})$`));
      expect(query(samples, path`[?search(@, ${source})]`)).toEqual(passing(source));
    }),
    { numRuns: runs(300) },
  );
});

test('pattern literals agree with RegExp', () => {
  const atoms = [
    ...ATOMS,
    '\\d',
    '\\w',
    '\\s',
    '\\D',
    '\\W',
    '\\S',
    '[\\d\\s]',
    '(\\b)',
    '\\/',
    '\\$',
  ];
  const sources = patterns(atoms, [...QUANTIFIERS, '*?', '+?', '{1,2}?'], ['(', '(?:']);
  fc.assert(
    fc.property(sources, fc.constantFrom('', 'i'), texts, (source, flag, samples) => {
      const native = new RegExp(source, `u${flag}`);
      expect(query(samples, `[?@ =~ /${source}/${flag}]`)).toEqual(
        samples.filter((text) => native.test(text)),
      );
    }),
    { numRuns: runs(300) },
  );
  expect(query(['ab', 'a b'], '[?@ =~ /a\\B/]')).toEqual(['ab']);
});

test.for([
  '\\d',
  '(?:1)',
  '1*?',
  '1**',
  '[1',
  '(1',
  '1)',
  '[]1]',
  '[^]',
  '[9-0]',
  '1{2,1}',
  '1{,1}',
  '\\p{Digit}',
  '\\1',
  '1\\$?',
])('%s is not I-Regexp and matches nothing', (source) =>
  expect(query(['1', '11'], path`[?search(@, ${source})]`)).toEqual([]),
);

test.for(['(a*)*b', '(a|aa)+b', '(a{1,30}){1,30}b', '.*.*.*.*b'])(
  '%s does not backtrack',
  (source) => {
    expect(has(['a'.repeat(1_000_000)], path`[?search(@, ${source})]`)).toBe(false);
  },
);

test('a pattern with more positions than are remembered still matches', () => {
  const text = fc.sample(fc.constantFrom('a', 'b'), 4000).join('');
  const matches = compile("[?match(@, '.*a.{14}')]").has;
  expect([matches([`${text}a${'b'.repeat(14)}`]), matches([`${text}${'b'.repeat(15)}`])]).toEqual([
    true,
    false,
  ]);
});

test.for([
  '((a{100}){100}){100}',
  'a{99999999999999999999}',
  '((){9999}){9999}',
  `${'('.repeat(9000)}a`,
  'a'.repeat(10_001),
])('pattern %# is too large', (source) =>
  expect(thrownBy(() => query(['a'], path`[?match(@, ${source})]`)).code).toBe('pattern-size'),
);

test('text of many scripts matches as it does natively, and a class of characters is worked out once', () => {
  const texts = Array.from({ length: 3000 }, (_, at) =>
    String.fromCodePoint(
      0x4e00 + at,
      0xe0 + (at % 40),
      48 + (at % 12),
      0x1f600 + (at % 70),
      0x3040 + (at % 99),
    ),
  );
  for (const source of ['\\p{Ll}[0-9]', '[ぁ-こ]', '[^😀-😐]\\P{Lo}', '丁|[é-ï].\\p{So}']) {
    const native = new RegExp(source, 'u');
    const search = compile('[?search(@, $source)]', { values: { source } });
    const [found, steps] = watch(Automaton.prototype, 'advance', () => search.query(texts));
    expect(found).toEqual(texts.filter((text) => native.test(text)));
    expect(steps.length).toBeLessThan(200);
  }
});
