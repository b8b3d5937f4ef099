// Calls for jsonpath-plus and jsonpath: paths, data and options. To what the translator's tests
// generate they add all that a translation into text cannot keep.
import fc from 'fast-check';
import { COMPARATOR, pick, spelled, TEST } from './generated.js';
import { attempt } from './reference.js';

const SCALAR = pick(0, 1, 2, -1, 2.5, '', 'x', 'ab', '2', ' 1', '0x2', '😀', true, false, null);
const USUAL_KEY = pick('a', 'a', 'b', 'b', 'n', '0', '1');
const ODD_KEY = pick(
  'length',
  'values',
  'toString',
  '*',
  '$',
  'a,b',
  '0:2',
  '^',
  '~',
  'x/~y',
  'a.b',
  '200',
  "it's",
);

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    SCALAR,
    tie('object'),
    tie('object'),
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    fc.oneof(fc.array(tie('value'), { maxLength: 3 }), SCALAR),
  ),
  object: fc
    .array(fc.tuple(fc.oneof(USUAL_KEY, USUAL_KEY, USUAL_KEY, ODD_KEY), tie('value')), {
      minLength: 1,
      maxLength: 5,
    })
    .map(Object.fromEntries),
}));

const object = fc.record({ a: value, b: value, n: SCALAR }, { noNullPrototype: true });

/** A document with an object under `a` and an array under `b`. */
export const DOCUMENT = fc.record(
  {
    a: object,
    b: fc.array(fc.oneof(object, value), { minLength: 2, maxLength: 4 }),
    k: SCALAR,
    n: SCALAR,
  },
  { noNullPrototype: true },
);

/** A sandbox. Only `any` changes its type. */
export const SANDBOX = fc.record(
  {
    any: fc.oneof(SCALAR, pick(undefined)),
    limit: pick(0, 1, 2),
    text: pick('a', 'b', 'x', ''),
    list: fc.array(SCALAR, { maxLength: 4 }),
    pattern: pick(/^a/, /\d/, /X/i),
    nested: fc.record({ n: SCALAR, text: pick('a', 'x') }, { noNullPrototype: true }),
  },
  { noNullPrototype: true },
);

const MEMBER = pick(
  '@ ',
  '@.a',
  '@.b',
  '@.n',
  '@.n',
  '@.a.n',
  '@[0]',
  '@.a[0]',
  '@.length',
  "@['a']",
);
const LITERAL = pick('0', '1', '2', '-1', "''", "'2'", "'x'", 'true', 'false', 'null');
const sum = (operand) =>
  spelled`${operand} ${pick('+', '-', '*', '/', '%', '&')} ${fc.oneof(operand, LITERAL)}`;

/** Tests with coercions and arithmetic, which both packages evaluate. */
function coercing(operand) {
  return fc.oneof(
    operand,
    spelled`!${operand}`,
    spelled`${operand} ${COMPARATOR} ${LITERAL}`,
    spelled`${operand} ${COMPARATOR} ${operand}`,
    spelled`(${sum(operand)}) ${COMPARATOR} ${LITERAL}`,
    spelled`(${sum(operand)})`,
    spelled`${pick('+', '-', '~')}${operand} ${COMPARATOR} ${LITERAL}`,
  );
}

function joined(test) {
  return fc.oneof(
    test,
    test,
    spelled`${test} ${pick('&&', '||')} ${test}`,
    spelled`!(${test})`,
    spelled`@ && ${test}`,
  );
}

const VARIABLE = pick(
  'any',
  'limit',
  'nested.n',
  '@root.k',
  '@property',
  '@parentProperty',
  '@parent.n',
  '@parent',
);

const PLUS_TEST = fc.oneof(
  TEST,
  coercing(MEMBER),
  coercing(fc.oneof(MEMBER, VARIABLE)),
  fc.oneof(
    spelled`${pick('list.includes', 'pattern.test', '/1|d/.test', 'Number')}(${pick('@.n', '@property', '@.a[0]')})`,
    spelled`${MEMBER}.${pick('includes', 'startsWith', 'endsWith')}(${pick('text', 'nested.text', 'any', '@.n', '@[0]')})`,
    spelled`${pick('', '~', '1 == ')}${MEMBER}${pick('.', '?.')}indexOf(${pick('any', '@.n', '@[1]')})`,
    spelled`${MEMBER}.match(${pick('pattern', 'text')})`,
    pick(
      '@[text]',
      '@[limit]',
      'typeof any === typeof @ ',
      `@path !== "$['b'][0]"`,
      '@path.endsWith("1]")',
    ),
  ),
);

export const PLUS_FILTER = spelled`[?(${joined(PLUS_TEST)})]`;

const PLUS_STEP = fc.oneof(
  pick('.a', '.b', '.*', '[*]', '.*', "['a']", '["b"]', '[a]', '[0]', '.1', '.n', '.`a'),
  pick('.a', '.*', '.*', '[0]', '..*', '..a', '..n', '..[0]', '.[b]', '..[b,a]', '..[0:1]'),
  pick(
    '[b,a]',
    '[1,0,a]',
    '[*,0]',
    '[1:]',
    '[:2]',
    '[0:0]',
    '[-1:]',
    '[::2]',
    '[0:2]',
    '[0:1,n]',
    '[a,a]',
  ),
  pick(
    '.length',
    '..length',
    '.$',
    "['*']",
    "['a,b']",
    '[a, b]',
    "['a','b']",
    "[a,'b']",
    `["it's"]`,
    `['it's']`,
    "['a.b']",
    "['x/~y']",
    '.`*',
  ),
  fc.oneof(PLUS_FILTER, spelled`..${PLUS_FILTER}`),
  pick(
    '^',
    '[(@.length-1)]',
    '[(limit)]',
    '[(text)]',
    '[(@.length - limit)]',
    '[?(@[?(@ > limit)])]',
    '[?(@.a[?(@.n)])]',
  ),
);

const TYPES = 'object array scalar string number integer boolean null other'.split(' ');
const PLUS_ENDING = fc.oneof(
  { arbitrary: pick(''), weight: 7 },
  pick('^', '^', '^^', '~', '~', '^~', '..', '..~', '^.*', '^.a', '.length'),
  spelled`${pick('', '', '..')}@${pick(...TYPES)}()`,
);

/** A path of jsonpath-plus with steps of every kind. */
export const PLUS_PATH = spelled`${pick('$', '$.a', '$.b', '$.*', '$.*', '$..*', '$..*', '$..*', 'a')}${PLUS_STEP}${fc.oneof({ arbitrary: pick(''), weight: 4 }, PLUS_STEP)}${PLUS_ENDING}`;

/** The options that shape a result. */
export const OPTIONS = fc.record(
  {
    resultType: pick('value', 'path', 'pointer', 'parent', 'parentProperty', 'all', 'all', 'all'),
    wrap: fc.boolean(),
    flatten: fc.boolean(),
    ignoreEvalErrors: pick(true, true, true, true, false),
    parent: pick({ n: 1 }),
    parentProperty: pick('top'),
  },
  { requiredKeys: ['ignoreEvalErrors'], noNullPrototype: true },
);

const JSONPATH_FILTER = spelled`[?(${joined(coercing(MEMBER))})]`;
const JSONPATH_STEP = fc.oneof(
  pick('.a', '.b', '.n', '.*', '[*]', '.*', "['a']", '["b"]', '[0]', '.1', "['0']"),
  pick('.*', '..*', '..a', '..n', '..[0]', "..['0']", '..1', '..[*]', "..['b','a']", '..[1,0]'),
  pick(
    "['b','a']",
    "[1,0,'a',1]",
    "['0',0]",
    '[1:]',
    '[:2]',
    '[0:0]',
    '[-1:]',
    '[::2]',
    '[::-1]',
    '[0:2,1:]',
    '[1:0:-1]',
  ),
  pick(
    '.length',
    '..length',
    "['*']",
    "['a,b']",
    `["it's"]`,
    "['$']",
    '[-1]',
    '[(@.length-1)]',
    '[(1)]',
    "['length',0]",
  ),
  fc.oneof(JSONPATH_FILTER, spelled`..${JSONPATH_FILTER}`),
);

/** A path of jsonpath with steps of every kind. */
export const JSONPATH_PATH = spelled`${pick('$', '$.a', '$.b', '$.b', '$.*', '$.*', '$..*', 'b')}${JSONPATH_STEP}${fc.oneof(pick(''), pick(''), pick(''), JSONPATH_STEP)}`;

/** A path and a document. If `matches` finds nothing for the first path drawn, a second takes its place. */
export function usuallyMatching(paths, matches) {
  return fc
    .tuple(paths, paths, pick(...fc.sample(DOCUMENT, 60)))
    .map(([first, second, data]) => [
      attempt(() => matches(first, data)).result?.length ? first : second,
      data,
    ]);
}
