import fc from 'fast-check';
import { as, explain, get, has, path } from 'stepwalk';
import { expect, test } from 'vitest';
import { assertMostly, withPaths } from '../support/paths.js';
import { blindSegment, chain, cyclic, richValue } from '../support/values.js';

const data = {
  company: { catchPhrase: 'SECRET', founded: '1999', size: null },
  u: { 42: { name: 'SECRET' } },
  t: ['SECRET'],
  items: [{ id: 1, tags: ['SECRET'] }, { id: 2 }],
  'a.b': 1,
  body: '{"SECRET":1}',
  none: [],
};

test.for([
  [
    'company.catchphrase',
    'missing-key',
    'company',
    'company.catchPhrase',
    "company has no key 'catchphrase'. Did you mean company.catchPhrase?",
  ],
  [
    'compnay.catch_phrase',
    'missing-key',
    '$',
    'company.catchPhrase',
    "The root has no key 'compnay'.",
  ],
  ['company.owner', 'missing-key', 'company', undefined, "company has no key 'owner'."],
  ['catchPhrase', 'missing-key', '$', 'company.catchPhrase', 'Did you mean'],
  ['a.b', 'missing-key', '$', "['a.b']", 'Did you mean'],
  ['u[42].name', 'missing-key', 'u', 'u.42.name', 'u is an object, and [42] reads only arrays'],
  ['u.43', 'missing-key', 'u', undefined, "u has no key '43'."],
  ["t['0']", 'missing-key', 't', 't.0', 't is an array'],
  ['t.length', 'missing-key', 't', undefined, 'use length(…) around the path'],
  ['items.id', 'missing-key', 'items', 'items[*].id', 'items is an array'],
  ['items[2].id', 'out-of-range', 'items', 'items[-1].id', 'items has 2 elements'],
  ['company.size.min', 'not-a-container', 'company.size', undefined, 'company.size is null'],
  ['body.x', 'not-a-container', 'body', undefined, 'parse it first'],
  ['body[*]', 'not-a-container', 'body', undefined, 'has no children'],
  ['items[?@.tgas]', 'no-match', 'items', 'items[?@.tags]', 'have no @.tgas'],
  [
    "items[?@.id == '1']",
    'no-match',
    'items',
    undefined,
    '@.id is a number, and is compared with a string',
  ],
  ["items[?search(@.id, '\\\\d')]", 'no-match', 'items', undefined, 'not I-Regexp'],
  [['u', 42, 'nmae'], 'missing-key', 'u.42', 'u.42.name', "u.42 has no key 'nmae'"],
  ['none[*]', 'no-match', 'none', undefined, 'none is empty.'],
  ['items[*].ids', 'no-match', 'items[*]', 'items[*].id', "items[0] has no key 'ids'"],
  ['..catchphrase', 'no-match', '$', '..catchPhrase', 'Nothing in the root'],
  ['items[?@.id == 3]', 'no-match', 'items', undefined, 'No child of items passes the filter.'],
  [
    'items[?@.id == 2][0].id',
    'no-match',
    'items[?@.id == 2]',
    'items[?@.id == 2].id',
    'An index after a filter',
  ],
  [
    'items[?@.tags.length > 0]',
    'no-match',
    'items',
    'items[?length(@.tags) > 0]',
    "'length' is not a member",
  ],
  [
    'company[?@.size == null]',
    'no-match',
    'company',
    "[?key(@) == 'company' && @.size == null]",
    'not the object itself',
  ],
  ['items[*][?@.id == 2]', 'no-match', 'items[*]', 'items[?@.id == 2]', 'not the object itself'],
])('%s', ([where, reason, at, suggestion, words]) => {
  const result = explain(data, where);
  expect(result).toEqual({
    found: false,
    reason,
    at,
    suggestion,
    message: expect.stringContaining(words),
  });
  expect(JSON.stringify(result)).not.toMatch(/SECRET/);
});

test('a value of the wrong type', () => {
  expect(explain(data, 'company.founded', as.numeric)).toEqual({ found: true, value: 1999 });
  expect(explain(data, '..founded', as.number)).toEqual({
    found: false,
    reason: 'wrong-type',
    at: 'company.founded',
    message: 'company.founded is a string; expected a number. as.numeric reads decimal text.',
  });
  expect(explain(data, 'company.catchphrase', as.number).suggestion).toBeUndefined();
});

test('data that was not awaited', () => {
  expect(explain(Promise.resolve(), 'a').message).toMatch(/Await it/);
  expect(explain(new Response('{}'), 'a').message).toMatch(/await response.json\(\)/);
  expect(explain(undefined, 'a').message).toBe('The root is undefined.');
});

test('keys cannot put control characters into a message', () => {
  expect(explain({ 'nam\x1b\x9be': 1, 'name\n': 1 }, ['nam\x9be']).message).not.toMatch(/\p{Cc}/u);
});

test('the search for a suggestion never fails a read', () => {
  for (const hard of [cyclic(), chain(20_000)])
    expect(explain(hard, 'nothing').reason).toBe('missing-key');
});

function explained(value, where) {
  const result = explain(value, where);
  expect(result.value).toBe(get(value, where));
  if (!result.found && value !== undefined) expect(has(value, result.at)).toBe(true);
  if (result.suggestion) expect(has(value, result.suggestion)).toBe(true);
  return result;
}

test('explain agrees with get', () => {
  assertMostly(
    withPaths(richValue, { upward: true, calls: true }),
    (each) => explained(...each).found,
  );
});

test('where a path goes astray, the paths that explain names work', () => {
  const astray = fc.tuple(withPaths(richValue), blindSegment);
  assertMostly(astray, ([[value, start], end]) => !explained(value, start + end).found, {
    usualRuns: 500,
    share: 0.5,
  });
});

test('a suggestion is text that works, even where the steps have none', () => {
  const rows = [{ day: new Date(0), name: 'a' }];
  expect(explain(rows, path`[?@.day == ${new Date(0)}].nmae`).suggestion).toBe('[0].name');
  expect(explain(new Map([[true, { name: 1 }]]), 'name').suggestion).toBeUndefined();
  expect(explain({ u: { '-1': 1 } }, 'u[-1]').suggestion).toBe("u['-1']");
});

test.for([
  ['{.items[*].id}', 'kubectl'],
  ['{$.items[0].id}', 'kubectl'],
  ['items[*].{a:id}', 'JMESPath'],
  ['items[0].{a:id}', 'JMESPath'],
  ['items.{a:id}', 'JMESPath'],
  ['$.`items', 'backtick'],
  ["items[?@.tags.constructor.name === 'Array']", 'type()'],
])('%s is valid here, and its habit is named', ([where, words]) => {
  expect(explain(data, where)).toMatchObject({
    found: false,
    message: expect.stringContaining(words),
  });
});
