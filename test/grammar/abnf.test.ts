// Generates sentences from stepwalk.abnf, and holds the parser to them in both dialects.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../../grammar/fault.js';
import { tryParse } from '../../grammar/parse.js';
import { DEFAULT_DIALECT } from '../../src/path/resolve.js';

const LINES = readFileSync('grammar/stepwalk.abnf', 'utf8').split('\n');
const TOKEN = /;.*|(?:%s)?"[^"]*"|%x[\dA-F-]+|\d*\*|\d+|[a-z][a-z-]*|[/()[\]=]/gi;

/** What the notes at the end of the file rule out, as the parser words it. */
const NOTES =
  /JSON Pointer|index within|negative index or a slice|needs quotes|text before '=~'|smaller count|low to high|lone surrogates/;

function parseChoice(tokens) {
  const choices = [[]];
  while (tokens.length > 0 && !')]'.includes(tokens[0])) {
    if (tokens[0] === '/') choices.push(tokens.shift() && []);
    else choices.at(-1).push(parseElement(tokens));
  }
  tokens.shift();
  return { choices };
}

function parseElement(tokens) {
  const token = tokens.shift();
  if (token === '(') return parseChoice(tokens);
  if (token === '[') return { min: 0, max: 1, part: parseChoice(tokens) };
  if (/^[\d*]/.test(token)) {
    const min = Number.parseInt(token, 10) || 0;
    return { min, max: token.endsWith('*') ? min + 2 : min, part: parseElement(tokens) };
  }
  if (token.endsWith('"')) return { text: token.split('"')[1], anyCase: token[0] === '"' };
  if (token[0] !== '%') return { rule: token };
  const [low, high = low] = token.match(/[\dA-F]+/g).map((hex) => Number.parseInt(hex, 16));
  return { low, high };
}

function rulesOf(lines) {
  const rules = {};
  let current: string[];
  for (const line of lines) {
    const tokens = (line.match(TOKEN) ?? []).filter((token) => token[0] !== ';');
    if (tokens[1] === '=') {
      current = [];
      rules[tokens.splice(0, 2)[0]] = current;
    }
    current?.push(...tokens);
  }
  return Object.fromEntries(Object.entries(rules).map(([name, all]) => [name, parseChoice(all)]));
}

/** Past a depth it takes the first choice and the fewest repeats, which always ends. */
function sentence(rules, part, random, depth = 0) {
  const between = (min, max) => (depth > 14 ? min : random.nextInt(min, max));
  const expand = (inner) => sentence(rules, inner, random, depth);
  if (part.rule) return sentence(rules, rules[part.rule], random, depth + 1);
  if (part.choices) return part.choices[between(0, part.choices.length - 1)].map(expand).join('');
  if (part.part) {
    return Array.from({ length: between(part.min, part.max) }, () => expand(part.part)).join('');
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
  return fc.sample(new Sentences(), 3000);
}

function expectAccepted(texts, dialect) {
  const refused = texts
    // The last note: this `^` was generated as a member of a class, and is read as its negation.
    .filter((text) => !/\[\^[-\]]/.test(text))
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

const FULL = rulesOf(LINES);

test.for(['path', 'condition'])('the parser accepts each %s that the grammar gives', (rule) => {
  expectAccepted(sentencesOf(FULL, rule), { rule });
});

test('strict mode accepts what is left without the marked lines', () => {
  const unmarked = rulesOf([
    ...LINES.filter((line) => !line.includes('[+]')),
    'path = start *(blanks step)',
    'filtered = "$[" filter "]"',
  ]);
  expectAccepted([...sentencesOf(unmarked, 'path'), ...sentencesOf(unmarked, 'filtered')], {
    strict: true,
  });
});

test('every rule is defined and used', () => {
  const used = JSON.stringify(FULL).match(/(?<="rule":")[^"]+/g);
  expect(new Set(['path', ...used])).toEqual(new Set(Object.keys(FULL)));
});
