import {
  compile,
  extract,
  get,
  getArray,
  getBoolean,
  getInteger,
  getNumber,
  getObject,
  getString,
  iterate,
  PathSyntaxError,
  pick,
  query,
  set,
} from 'stepwalk';
import * as lite from 'stepwalk/lite';
import { describe, expect, test } from 'vitest';
import { sharedData } from '../support/shared-data.js';
import { Account } from '../support/values.js';

test('a fallback stands in for undefined only', () => {
  expect([null, 0, '', false, undefined].map((a) => get({ a }, 'a', 'none'))).toEqual([
    null,
    0,
    '',
    false,
    'none',
  ]);
});

const account = new Account();
const VALUES = [
  '',
  '1',
  1,
  1.5,
  2 ** 53,
  Number.NaN,
  Infinity,
  1n,
  false,
  null,
  [],
  {},
  account,
  new Map(),
  new Date(),
];

test.for([
  ['getString', getString, ['', '1']],
  ['getNumber', getNumber, [1, 1.5, 2 ** 53]],
  ['getInteger', getInteger, [1]],
  ['getBoolean', getBoolean, [false]],
  ['getArray', getArray, [[]]],
  ['getObject', getObject, [{}, account]],
])('%s takes only its own type', ([, getter, accepted]) => {
  const results = VALUES.map((a) => getter({ a }, 'a', 'refused'));
  expect(results.filter((result) => result !== 'refused')).toEqual(accepted);
  expect(getter(undefined, 'a.b')).toBeUndefined();
});

test('a malformed path throws at once, whatever the data', () => {
  expect(() => getString(undefined, 'a[')).toThrow(PathSyntaxError);
  expect(() => iterate({}, 'a[')).toThrow(PathSyntaxError);
});

const placeholder = sharedData('jsonplaceholder.json');
test.skipIf(!placeholder)('the ten users give their catch phrases', () => {
  const phrases = placeholder.users.map((user) => user.company.catchPhrase);
  expect(phrases).toHaveLength(10);
  expect(placeholder.users.map((user) => getString(user, 'company.catchPhrase'))).toEqual(phrases);
  expect(query(placeholder, 'users[*].company.catchPhrase')).toEqual(phrases);
});

const catalog = sharedData('citm_catalog.json');
describe.skipIf(!catalog)('the concert catalogue agrees with plain loops', () => {
  const areas = ({ performances }) =>
    performances.flatMap((show) => show.seatCategories).flatMap((seats) => seats.areas);
  test.for([
    ['events.*.name', ({ events }) => Object.values(events).map((event) => event.name)],
    ['events.138586341.topicIds[-1]', ({ events }) => [events[138586341].topicIds.at(-1)]],
    ['..areaId', (all) => areas(all).map((area) => area.areaId)],
    [
      'performances[:-6:-2].id',
      ({ performances }) => [-1, -3, -5].map((at) => performances.at(at).id),
    ],
    [
      'performances[?@.prices[?@.amount > 150000] && @.logo != null].id',
      ({ performances }) =>
        performances
          .filter(
            (show) => show.logo !== null && show.prices.some((price) => price.amount > 150000),
          )
          .map((show) => show.id),
    ],
  ])('%s', ([path, byHand]) => {
    expect(byHand(catalog)).not.toEqual([]);
    expect(query(catalog, path)).toEqual(byHand(catalog));
  });
});

test('a number is a path of one key', () => {
  expect([get(['a'], 0), get({ 7: 'b' }, 7), get(new Map([[1.5, 'c']]), 1.5)]).toEqual([
    'a',
    'b',
    'c',
  ]);
  expect([get(['a'], -1), lite.get(['a'], 0), `${compile(0)}`]).toEqual([undefined, 'a', '[0]']);
  expect([extract(['a'], { first: 0 }), pick(['a', 'b'], [1]), set([], 0, 'a')]).toEqual([
    { first: 'a' },
    ['b'],
    ['a'],
  ]);
});

test.for(['a.b', 'a.b[*]'])('every way of reading %s agrees on its limit', (text) => {
  const limited = compile(text, { limits: { maxVisits: 1 } });
  const data = { a: { b: [1] } };
  const outcomes = [
    () => limited.get(data),
    () => limited.query(data)[0],
    () => [...limited.iterate(data)][0],
    () => limited.nodes(data)[0].value,
    () => extract(data, { limited }).limited,
  ].map((read) => {
    try {
      return read();
    } catch (error) {
      return error.code;
    }
  });
  expect(outcomes).toEqual(Array(5).fill(limited.singular ? [1] : 'max-visits'));
});
