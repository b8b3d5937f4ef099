// Generated paths and their translations, run on generated data by jsonpath-plus and by stepwalk.
import fc from 'fast-check';
import { compile } from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';
import { expect, test } from 'vitest';
import { isQuick, runs } from '../support/seed.js';
import { DATA, FILTER_PATH, JUMBLE, PATH } from './generated.js';
import { ours, theirs, translationOf } from './reference.js';

/** Even when told to ignore errors, jsonpath-plus throws for a nested filter on null, or for `$~`. */
function attempted(path, data) {
  try {
    return theirs(path, data);
  } catch {
    return undefined;
  }
}

test.for([
  ['filters', FILTER_PATH, 150, { compared: 0.97, matched: 0.35 }],
  ['steps', PATH, 200, { compared: 0.75, matched: 0.15 }],
  ['jumbled signs', JUMBLE, 400, { compared: 0.15, matched: 0.02 }],
])('%s select the same nodes', ([, paths, usual, least]) => {
  const numRuns = runs(usual);
  const documents = fc.sample(DATA, 40);
  const counts = { compared: 0, matched: 0 };
  const property = fc.property(paths, fc.constantFrom(...documents), (path, data) => {
    const translation = translationOf(path);
    if (translation === undefined) return;
    const found = ours(translation, data);
    const expected = attempted(path, data);
    if (!expected) return;
    expect(found, translation).toEqual(expected);
    counts.compared++;
    counts.matched += Number(found.length > 0);
  });
  fc.assert(property, { numRuns });
  expect(counts.compared / numRuns).toBeGreaterThan(least.compared);
  expect(counts.matched / numRuns).toBeGreaterThan(least.matched * (isQuick ? 0.5 : 1));
});

const PIECES =
  String.raw`a b A - . \. \- \/ \_ \$ ] } { {2} {1,} * + ? *? | ^ $ \b \d \W \s \x61 \u002d \t \f \0
  (a|b) (?:a) (?<n>b) [ab] [^a] [a-] [-a] [\w-.] [+--] [\]\\] [[] [/] [^] [] [\b] [$^] [\x61-b]`.split(
    /\s+/,
  );
const TEXTS = fc.string({
  unit: fc.constantFrom(...'aabbA-./_$]}{[\\1 ,^\n\t\f\b\0'),
  maxLength: 4,
});

test('a regular expression finds a match in the same texts', () => {
  const sources = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 3 });
  const texts = fc.sample(TEXTS, 100);
  const numRuns = runs(150);
  let telling = 0;
  const property = fc.property(
    sources,
    fc.constantFrom('', '', 'i', 's', 'g', 'u'),
    (source, flags) => {
      let native: RegExp;
      try {
        native = new RegExp(source, flags);
      } catch {
        return;
      }
      const expected = texts.filter((text) => text.match(native));
      expect(compile(fromJsonpathPlus(`$[?(@.match(${native}))]`)).query(texts)).toEqual(expected);
      telling += Number(expected.length > 0 && expected.length < texts.length);
    },
  );
  fc.assert(property, { numRuns });
  expect(telling / numRuns).toBeGreaterThan(0.25);
});
