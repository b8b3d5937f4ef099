// The text of translations, what is refused and where, and the limits.
import { compile, query } from 'stepwalk';
import { fromJsonpathPlus } from 'stepwalk/migrate';
import { describe, expect, test } from 'vitest';
import { helpOf, thrownBy } from '../grammar/support.js';
import { ours, theirs } from './reference.js';

const data = {
  paths: {
    '/a/{id}': {
      get: { responses: { 200: { required: true }, 429: { required: false }, default: null } },
      put: { tags: ['x', 'y'], name: "It's", type: ['array'], link: '' },
    },
  },
  list: [1, 'two', null, [3], { length: 2, constructor: { name: 'Lotus' } }],
  '*/*': 2,
  limit: 1,
};

const refusalOf = (path) => thrownBy(() => fromJsonpathPlus(path));

test.for([
  ['$', '$'],
  ['limit', '$.limit'],
  ['$.paths[/a/{id}][get,put]', "$.paths['/a/{id}']['get','put']"],
  ['$..responses[429]', '$..responses.429'],
  ['$..responses[200,429]', "$..responses[200,'200',429,'429']"],
  ['$.paths.[?(@ && @.required)]', '$.paths..[?truthy(@.required)]'],
  ['$..tags^~', '$..tags^~'],
  ['$[`*/*,`limit]', "$['*/*','limit']"],
  ["$['*/*']", "$['*/*']"],
  ['$.list[(@.length-1)]', '$.list[-1]'],
  ['$.list[1:0]', '$.list[1:]'],
  ['$.list.*@scalar()', "$.list[?!(type(@) in ['array', 'object'])]"],
  ['$.list[1:]@object()', "$.list[?key(@) >= 1 && type(@) in ['array', 'object']]"],
  ['$..name@string()', "$..[?key(@) == 'name' && type(@) == 'string']"],
  ['$..[?(@property >= 400)]', '$..[?number(key(@)) >= 400]'],
  ["$..[?(@property == '200')]", "$..[?key(@) == '200' || key(@) == 200]"],
  ['$.list[?(@ === @root.limit)]', '$.list[?@ == $.limit]'],
  [`$..[?(@ && @.name === "It's")]`, "$..[?@.name == 'It\\'s']"],
  ["$..[?(['get', 'put'].includes(@property))]", "$..[?key(@) in ['get', 'put']]"],
  ['$.paths.*[?(@.tags === void 0)]', '$.paths.*[?@ != null && !@.tags]'],
  ['$.paths.*[?(@.tags[?(@ === "y")])]', "$.paths.*[?@.tags[?@ == 'y']]"],
])('%s is %s, by the default evaluator too', ([path, translation]) => {
  expect(fromJsonpathPlus(path)).toBe(translation);
  expect(ours(translation, data)).not.toEqual([]);
  expect(ours(translation, data)).toEqual(theirs(path, data, {}));
});

test.for([
  ["@.type.constructor.name === 'Array'", "type(@.type) == 'array'"],
  ['@ && Array.isArray(@.type) && @.type.includes("array")', "'array' in @.type"],
  ["@.constructor.name === 'Lotus'", "@.constructor.name == 'Lotus'"],
  ["@.name.toLowerCase().startsWith('it')", 'lower(@.name) =~ /^it/'],
  ['!@property.match(/^[\\w-]+$/)', "type(key(@)) == 'string' && !(key(@) =~ /^[\\w\\-]+$/)"],
  // Every string has a method called link.
  ['@.link', "type(@) == 'string' || truthy(@.link)"],
])('the filter %s is %s, by the native evaluator', ([script, condition]) => {
  const [path, translation] = [`$..[?(${script})]`, `$..[?${condition}]`];
  expect(fromJsonpathPlus(path)).toBe(translation);
  expect(ours(translation, data)).not.toEqual([]);
  expect(ours(translation, data)).toEqual(
    theirs(path, data, { eval: 'native', ignoreEvalErrors: true }),
  );
});

test('a type selector in a filter tests the child, and @nonFinite() finds what JSON lacks', () => {
  expect(query([1, [2], { a: 3 }], fromJsonpathPlus('$[?(@object())]'))).toEqual([[2], { a: 3 }]);
  expect(query([1, Infinity, 'x'], fromJsonpathPlus('$.*@nonFinite()'))).toEqual([Infinity]);
});

test.for(['< 0', '<= 0', '> 0', '>= 0'])(
  'a position %s is judged as JavaScript judges it',
  (bound) => {
    const [path, rows] = [
      `$[?(@.a.indexOf('x') ${bound})]`,
      [{ a: 'xy' }, { a: 'yx' }, { a: 'y' }],
    ];
    const expected = { '< 0': [2], '<= 0': [0, 2], '> 0': [1], '>= 0': [0, 1] }[bound];
    expect(query(rows, fromJsonpathPlus(path))).toEqual(expected.map((at) => rows[at]));
  },
);

test('keys and literals stay text', () => {
  for (const text of [
    "'] || @.a || ['".replaceAll('@', ''),
    '\\',
    '"',
    '$&',
    '$_',
    '\n',
    '/',
    '(?:',
    '😀',
    '_',
  ]) {
    const [literal, rows] = [JSON.stringify(text), [{ a: text }, { a: 'x' }, { [text]: 1 }]];
    const found = (script) => query(rows, fromJsonpathPlus(`$[?(${script})]`));
    expect(found(`@.a === ${literal}`)).toEqual([rows[0]]);
    expect(found(`@.a.endsWith(${literal})`)).toEqual([rows[0]]);
    expect(found(`@[${literal}]`)).toEqual([rows[2]]);
  }
});

describe('a part with no equivalent is named', () => {
  const expectRefused = (path, part, reason) => {
    const error = refusalOf(path);
    expect(error.message.split('\n')[0]).toBe(`Cannot translate ${part}`);
    expect([error.code, error.offset]).toEqual(['path-syntax', path.lastIndexOf(part)]);
    expect(helpOf(error)).toEqual([expect.stringContaining(reason)]);
  };

  test.for([
    ['..a', '..a', 'starts with $'],
    ['$.a..', '..', '..* selects'],
    ['$.a.length', 'length', 'length(…)'],
    ["$.a['b','c']", "['b','c']", 'remove the quotes'],
    ['$.a[b, c]', '[b, c]', 'blank'],
    ["$['a,b']", "['a,b']", 'if the data has it'],
    ['$.`a,b', '`a,b', 'if the data has it'],
    ["$['a;b']", "['a;b']", 'misreads'],
    ['$[~a]', '[~a]', 'without quotes'],
    ['$.a[::-1]', '[::-1]', 'no such slice'],
    ['$.a[?@.b]', '[?@.b]', '[?(…)]'],
    ['$.a[(@.b)]', '@.b', '@.length - n'],
    ['$.a[b', '[b', 'not closed'],
    ['$.a~b', 'b', 'ignores'],
    ['$..a^^', '^', 'value of another'],
    ['$.*@integer()', '@integer()', 'custom function'],
    ['$.*@other()', '@other()', 'callback'],
    ['$.a[-2:]@string()', '[-2:]', 'from the end'],
    ['$.a[:-1]@string()', '[:-1]', 'from the end'],
    ['$.a[0:4:2]@string()', '[0:4:2]', 'stride'],
  ])('%s', ([path, part, reason]) => expectRefused(path, part, reason));

  test.for([
    ['@.a && @parent.b', '@parent', 'nodes()'],
    ['@.a === limit', 'limit', 'bind'],
    ['@.a % 2 === 0', '@.a % 2', 'custom function'],
    ['@.a.normalize()', 'normalize()', 'custom function'],
    ['parseInt(@property) > 1', 'parseInt(@property)', 'Number()'],
    ['@.a.match(/^(?!x)/)', '/^(?!x)/', 'lookarounds'],
    ['@.a.match(/(a)\\1/)', '/(a)\\1/', 'backreferences'],
    ['@.a.match(/^a/m)', '/^a/m', 'flag m'],
    ["@.a.match('(')", "@.a.match('(')", 'not a valid'],
    ['@.a.match(/(a)/)[1]', '@.a.match(/(a)/)[1]', 'only whether'],
    ["@.a.indexOf('x') > 2", "@.a.indexOf('x') > 2", '-1 and 0'],
    ["@.a.indexOf('x') === 1", "@.a.indexOf('x') === 1", '-1 and 0'],
    ["@.a.charAt(-1) === 'x'", '@.a.charAt(-1)', 'literal index'],
    ["@.a.includes('x', 1)", '1', 'one argument'],
    ['@.a.includes(@.b)', '@.a.includes(@.b)', 'Array.isArray'],
    ['@[@root.key]', '@root.key', 'literal'],
    ["@.a === 'me@.x'", "'me@.x'", 'changes it'],
    ["@.a === '\\u0041'", "'\\u0041'", 'differently'],
    ['@.a ===', ')]', 'not valid JavaScript'],
  ])('the filter %s', ([script, part, reason]) => expectRefused(`$[?(${script})]`, part, reason));
});

test('a filter is never run', () => {
  expect(refusalOf('$[?(globalThis.wasRun = true)]').message).toContain('no such expression');
  expect(refusalOf("$[?(''.constructor.constructor('globalThis.wasRun = true')())]").code).toBe(
    'path-syntax',
  );
  expect(globalThis.wasRun).toBeUndefined();
});

describe('limits', () => {
  const chain = (count, operand) =>
    Array.from({ length: count }, (_, at) => operand(at)).join(' || ');

  test('a long chain of tests is translated', () => {
    const path = fromJsonpathPlus(`$[?(${chain(200, (at) => `@.a === ${at}`)})]`);
    expect(compile(path).query([{ a: 199 }, { a: 200 }])).toEqual([{ a: 199 }]);
  });

  test.for([
    ['a long path', '.a'.repeat(40_000), 'path-too-long'],
    ['a long translation', '[0,1]'.repeat(6000), 'path-too-long'],
    ['a filter that doubles', `[?(${'(@.a == '.repeat(40)}1${')'.repeat(40)})]`, 'path-too-long'],
    ['parentheses', `[?(${'('.repeat(20_000)}1${')'.repeat(20_000)})]`, 'path-too-deep'],
    ['members', `[?(@${'.a'.repeat(20_000)})]`, 'path-too-deep'],
    ['guards in guards', `[?(${chain(60, (at) => `@.a${at}.b`)})]`, 'path-too-deep'],
  ])('%s', ([, rest, code]) => expect(refusalOf(`$${rest}`).code).toBe(code));

  test('what is not text is a TypeError', () => {
    expect(() => fromJsonpathPlus(['$', 'a'])).toThrow(/takes the text of a path, but got object/);
  });
});
