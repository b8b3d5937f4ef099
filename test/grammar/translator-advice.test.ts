// A path is sent to `fromJsonpathPlus` only if that translates it.
import fc from 'fast-check';
import { from, query } from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';
import { expect, test } from 'vitest';
import { isTranslatable } from '../../grammar/repairs/translatable.js';
import { FILTER_PATH, JUMBLE, PATH, pick, spelled } from '../migrate/generated.js';
import { runs } from '../support/seed.js';
import { errorOf, thrownBy } from './support.js';

const isSent = ({ advice, message }) => {
  const isInData = advice.some(({ kind }) => kind === 'fromJsonpathPlus');
  expect(message.includes('fromJsonpathPlus')).toBe(isInData);
  return isInData;
};

test.for([
  ['$.a[?(@.x.match(/^y/))].x', ['yes']],
  ["$.a[?(@.x.startsWith('n') || typeof @.x === 'number')].x", ['no']],
  ['$.a[?(!/^(n|x)/i.test(@.x))].x', ['yes']],
  ['$.a[?(@.x == @root.b)].x', ['no']],
  ['$..x@string()', ['yes', 'no']],
])('%s is sent to the translator, whose path finds %j', ([path, found]) => {
  expect(isSent(errorOf(path))).toBe(true);
  expect(query({ a: [{ x: 'yes' }, { x: 'no' }], b: 'no' }, fromJsonpathPlus(path))).toEqual(found);
});

test.for([
  '$.a[?(@.x.match(/^(?!x)/))]',
  '$.a[?(/(?<=a)b/.test(@.x))]',
  '$.a[?(@.x.match(/(a)\\1/))]',
  '$.a[?(@.x.match(/^a/m))]',
  '$.a[?(@.x.match(/(a/))]',
  '$.a[?(@.x.trim())]',
  "$.a[?(@.x.indexOf('a') > 2)]",
  "$.a[?@.x.includes('a')]",
  "$.a[?(@.x.includes('a'))].length",
  '$..[get,put]^^',
  '$.*@integer()',
  '$.a..',
])('%s, which the translator refuses, gets other advice', (path) => {
  thrownBy(() => fromJsonpathPlus(path));
  const error = errorOf(path);
  expect([isSent(error), error.advice.length > 0]).toEqual([false, true]);
});

test('the advice on a lookaround shows a filter that does its job', () => {
  const [{ text }] = errorOf('$.a[?(@.x.match(/^(?!x).*b/))]').advice;
  const rows = [{ a: 'ab' }, { a: 'xb' }, { a: 'c' }];
  expect(query(rows, `[?${text.split('as in ')[1]}]`)).toEqual([rows[0]]);
});

test('a condition is not a path, so it is never sent', () => {
  expect(isSent(thrownBy(() => from([]).where("a[?(@.x.includes('a'))]")))).toBe(false);
});

const DAMAGE = pick('', ...'@$.[]()!?*^~,:\'" /\\-1a', '..', '&&', '.length', '@.a', '(?!');
const DAMAGED = fc
  .tuple(fc.oneof(PATH, FILTER_PATH), fc.nat(), DAMAGE, fc.nat(1))
  .map(([path, place, sign, cut]) => {
    const at = place % (path.length + 1);
    return path.slice(0, at) + sign + path.slice(at + cut);
  });
const CHAIN = fc
  .array(
    spelled`${pick('@.a', '@.b.c', '@root.d.e')}${pick('', ' == @.f.g', ".includes('x')")} ${pick('&&', '||')} `,
    { maxLength: 12 },
  )
  .map((tests) => `$[?(${tests.join('')}@.z)]`);

test('whatever counts as translatable is translated', () => {
  const numRuns = runs(6000);
  let recognised = 0;
  const paths = fc.oneof(PATH, FILTER_PATH, JUMBLE, CHAIN, { arbitrary: DAMAGED, weight: 8 });
  const property = fc.property(paths, (path) => {
    if (!isTranslatable(path)) return;
    fromJsonpathPlus(path);
    recognised++;
  });
  fc.assert(property, { numRuns });
  expect(recognised / numRuns).toBeGreaterThan(0.1);
});
