// Generates sentences from stepwalk.abnf, and holds the parser to them in both dialects.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../../grammar/fault.js';
import { tryParse } from '../../grammar/parse.js';
import { DEFAULT_DIALECT } from '../../src/path/resolve.js';
import { runs } from '../support/seed.js';
import { AMBIGUOUS_CLASS, FULL, NOTES, STRICT } from './abnf.js';

/** Past a depth it takes the first choice and the fewest repeats, which always ends. */
function sentence(rules, part, random, depth = 0) {
  const between = (min, max) => (depth > 14 ? min : random.nextInt(min, max));
  const expand = (inner) => sentence(rules, inner, random, depth);
  if (part.rule) return sentence(rules, rules[part.rule], random, depth + 1);
  if (part.choices) return part.choices[between(0, part.choices.length - 1)].map(expand).join('');
  if (part.part) {
    const length = between(part.min, Math.min(part.max, part.min + 2));
    return Array.from({ length }, () => expand(part.part)).join('');
  }
  if (part.text) return part.anyCase && between(0, 1) ? part.text.toUpperCase() : part.text;
  return String.fromCodePoint(between(part.low, part.high));
}

function sentencesOf(rules, rule) {
  class Sentences extends fc.Arbitrary {
    generate = (random) => new fc.Value(sentence(rules, { rule }, random));
    canShrinkWithoutContext = () => false;
    shrink = () => fc.Stream.nil();
  }
  return fc.sample(new Sentences(), runs(300));
}

function expectAccepted(texts, dialect) {
  const refused = texts
    .filter((text) => !AMBIGUOUS_CLASS.test(text))
    .map((text) => ({ text, fault: outcome(text, { ...DEFAULT_DIALECT, ...dialect }) }))
    .filter(({ fault }) => fault instanceof Fault);
  expect(refused.filter(({ fault }) => !NOTES.test(fault.problem)).slice(0, 3)).toEqual([]);
  expect(refused.length).toBeLessThan(texts.length / 2);
}

function outcome(text, dialect) {
  try {
    return tryParse(text, dialect);
  } catch (error) {
    if (error.code === 'pattern-size') return [];
    throw error;
  }
}

test.for(['path', 'condition'])('the parser accepts each %s that the grammar gives', (rule) => {
  expectAccepted(sentencesOf(FULL, rule), { rule });
});

test('strict mode accepts what is left without the marked lines', () => {
  expectAccepted([...sentencesOf(STRICT, 'path'), ...sentencesOf(STRICT, 'filtered')], {
    strict: true,
  });
});

test('every rule is defined and used', () => {
  const used = JSON.stringify(FULL).match(/(?<="rule":")[^"]+/g);
  expect(new Set(['path', ...used])).toEqual(new Set(Object.keys(FULL)));
});
