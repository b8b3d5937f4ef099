// The dialect of Spectral's rulesets, held equal to nimma.
import fc from 'fast-check';
import Nimma from 'nimma';
import { nodes, PathSyntaxError } from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';
import { expect, test } from 'vitest';
import { isQuick, runs } from '../support/seed.js';
import { DATA, JUMBLE, pick, spelled, TEST } from './generated.js';
import { translationOf } from './reference.js';

const translated = (path) => fromJsonpathPlus(path, { dialect: 'nimma' });

/** Each match once. After `~`, an index may be a number or its digits, and the root has no name. */
function listed(matches, path) {
  const kept = matches.filter(({ keys }) => keys.length > 0 || !path.endsWith('~'));
  const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
  return [...new Set(kept.map(({ keys, value }) => `${keys.join('/')} ${textOf(value)}`))].sort();
}

/** What nimma matches, unless it cannot parse the path or a filter throws. */
function theirs(path, data) {
  const matches: unknown[] = [];
  try {
    new Nimma([path]).query(data, {
      [path]: ({ path: keys, value }) => matches.push({ keys, value }),
    });
  } catch {
    return undefined;
  }
  return listed(matches, path);
}

const NAME = pick(
  ...['.a', '.b', '.*', '[*]', '.*', "['a']", '[ b ]', '.x-y', ".'a.b'", '.$ref', '[0]', '.200'],
  ...["[a,'x-y']", `['a',"b"]`, "['200','404']", "['a.b',b]", '[0,1]', "['a,b']", "['*']"],
);
const SLICE = pick('[1:]', '[:2]', '[-1:]', '[::2]', '[0:-1]', '[(@.length-1)]');
const OPERATION = fc.oneof(
  spelled`@property ${pick("in ['a', 'b', 0]", "in ['200']", '~= "^[ab]"', "~= 'a\\\\.b|-'")}`,
  spelled`${pick('@', '@.a', '@.n')} in [1, 'x', 'ab']`,
  spelled`@${pick('object', 'array', 'string', 'number', 'boolean', 'scalar', 'null')}()`,
);
// The digits of an index are not searched, which the manual lists as not kept.
const SHARED = TEST.filter((text) => !/@property\..*(hasOwn|charAt|\d|\\[dw]|''|\.\)$)/.test(text));
const SCRIPT = fc.oneof(
  spelled`@ && ${OPERATION}`,
  spelled`@ && ${SHARED}`,
  spelled`@ && (!(${OPERATION}) ${pick('&&', '||')} ${SHARED})`,
);
const FILTER = spelled`[?(${SCRIPT})]`;
// With more steps after a filter, a slice or `..`, nimma has faults that its releases do not share.
const LAST_STEPS = fc.oneof(
  NAME,
  SLICE,
  FILTER,
  spelled`.${NAME}`,
  spelled`..${pick('', '*')}${FILTER}`,
  spelled`${pick('..*', '..a', '..[a,b]')}${pick('.a', '.b', "['x-y',b]")}`,
  spelled`.a${FILTER}${pick('.a', '.b')}`,
);
const ENDING = pick('', '', '', '^', '^^', '~', '^~');
const PATH = spelled`$${pick('', '.*', "[a,'b']")}${fc.oneof(pick(''), NAME)}${LAST_STEPS}${ENDING}`;

test.for([
  ['filters', spelled`$..${FILTER}`, 150, { compared: 0.4, matched: 0.25 }],
  ['steps', PATH, 300, { compared: 0.7, matched: 0.15 }],
  ['jumbled signs', JUMBLE, 400, { compared: 0.04, matched: 0.01 }],
])('%s select the same nodes as in nimma', ([, paths, usual, least]) => {
  const numRuns = runs(usual);
  const documents = fc.sample(DATA, 40);
  const counts = { compared: 0, matched: 0 };
  const property = fc.property(paths, fc.constantFrom(...documents), (path, data) => {
    const translation = translationOf(path, { dialect: 'nimma' });
    const expected = translation && theirs(path, data);
    if (!expected) return;
    expect(listed(nodes(data, translation), path), translation).toEqual(expected);
    counts.compared++;
    counts.matched += Number(expected.length > 0);
  });
  fc.assert(property, { numRuns });
  expect(counts.compared / numRuns).toBeGreaterThan(least.compared);
  expect(counts.matched / numRuns).toBeGreaterThan(least.matched * (isQuick ? 0.5 : 1));
});

test.for([
  ["$[paths,'x-ms-paths'].*[get]^~", "$['paths','x-ms-paths'].*.get^~"],
  ["$.a['200','204']", "$.a[200,'200',204,'204']"],
  ["$['a,b']['*']", "$['a,b']['*']"],
  ['$..id^^', '$..id^^'],
  ['$[?(@property ~= "^a\\\\/b")]', '$[?key(@) =~ /^a\\/b/]'],
  ["$[?(@.in in ['path', 'query'])]", "$[?@.in in ['path', 'query']]"],
])('%s is translated only in this dialect', ([path, translation]) => {
  expect(translated(path)).toBe(translation);
  expect(() => fromJsonpathPlus(path)).toThrow(PathSyntaxError);
  expect(() => fromJsonpathPlus(path, { dialect: 'jsonpath-plus' })).toThrow(PathSyntaxError);
});

test.for(['$.a^.b', '$.content.application/problem+json', '$.', 'a.b', '$[?(@.a[?(@.b)])]'])(
  '%s, which nimma cannot parse, is read as jsonpath-plus reads it',
  (path) => {
    expect(() => new Nimma([path])).toThrow();
    expect(translated(path)).toBe(fromJsonpathPlus(path));
  },
);

test('a method of @property takes an index for text, in which it finds nothing', () => {
  const path = "$[?(!@property.endsWith('}'))]";
  expect(theirs(path, ['a'])).toEqual(['0 a']);
  expect(listed(nodes(['a'], translated(path)), path)).toEqual(['0 a']);
});

test('a refusal says when the path was left to jsonpath-plus', () => {
  expect(() => translated("$[a,'b'].c^.d")).toThrow(/nimma leaves this path to jsonpath-plus/);
});

test.for(['..*..b', '[-1]', '[01]', '[1:0]', '[::0]', '[(@.length-2)]', '@object()', "['a\\\\b']"])(
  '%s, on which the two disagree, is refused',
  (step) => expect(() => translated(`$.a${step}`)).toThrow(/in different ways/),
);

test.for(['$[?(@ ~= "(")]', '$[?(@ ~= @.a)]', '$[::-1]'])('%s is refused', (path) => {
  expect(() => translated(path)).toThrow(PathSyntaxError);
});

test('an unknown dialect is an error, and the index that map() passes is none', () => {
  const call = fromJsonpathPlus as (path: string, options: unknown) => string;
  expect(() => call('$.a', { dialect: 'Nimma' })).toThrow(/but got the dialect 'Nimma'/);
  expect(() => call('$.a', 'nimma')).toThrow(/\{ dialect: 'nimma' \}/);
  expect(['$[a]', '$[b]'].map(fromJsonpathPlus)).toEqual(['$.a', '$.b']);
});
