// Paths of jsonpath-plus and data for them, from the same few names and values, so that many match.
// They leave out what the manual says is not kept, such as `null < 1`.
import fc from 'fast-check';

/** One of the items. */
export const pick = (...items) => fc.constantFrom(...items);

/** A template whose values are arbitraries. */
export const spelled = (parts, ...arbitraries) =>
  fc.tuple(...arbitraries).map((values) => String.raw(parts, ...values));

// The members `n` and `m` hold only what JavaScript orders and equates without a coercion that is not kept.
const NUMERIC = pick(1, 2, 400, -1, 2.5, '2', '400', '2.0', 'x', 'ab');
const SCALAR = pick(0, 1, 2, '', 'x', 'ab', 'Ab', 'a.b', '2', "it's", true, false, null);
const KEY = pick('a', 'a', 'b', 'b', '0', '200', '404', 'x-y', 'a.b', '$ref', 'values');

const { container } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'data' },
    SCALAR,
    tie('container'),
    tie('container'),
  ),
  container: fc.oneof(
    { depthIdentifier: 'data' },
    tie('object'),
    tie('object'),
    fc.array(tie('value'), { maxLength: 3 }),
  ),
  object: fc
    .tuple(
      fc.array(fc.tuple(KEY, tie('value')), { maxLength: 4 }),
      fc.record(
        { n: NUMERIC, m: NUMERIC, length: pick(1, 2) },
        { requiredKeys: [], noNullPrototype: true },
      ),
    )
    .map(([entries, numbers]) => ({ ...Object.fromEntries(entries), ...numbers })),
}));

/** A document. `k` is there for `@root`. */
export const DATA = fc.record(
  { a: container, b: container, k: SCALAR, n: NUMERIC },
  { noNullPrototype: true },
);

const MEMBER = pick(
  '@ ',
  '@.a',
  '@.a',
  '@.b',
  '@.a.b',
  '@.a?.b',
  "@['x-y']",
  '@.$ref',
  '@.values',
  '@property',
  '@root.k',
);
const ANY = fc.oneof(
  MEMBER,
  MEMBER,
  pick('@[0]', '@.a[1]', '@.length', '@.a.length', '@.a?.length', '@.values.length'),
);
const NUMBER = pick(
  '@.n',
  '@.m',
  '@.a.n',
  '@property',
  '@root.n',
  '@.length',
  '@.a.length',
  'Number(@.n)',
  'Object.keys(@).length',
);
const TEXT = fc.oneof(MEMBER, spelled`${MEMBER}.toLowerCase()`, pick("(@.a || '')"));
const STRING = pick("'x'", "'a'", '"ab"', "'.'", "'a.b'", "'2'", "''", `"it's"`, "'b'");
const LITERAL = fc.oneof(
  STRING,
  pick('0', '1', '2', 'true', 'false', 'null', 'undefined', 'void 0'),
);
const STRICT = pick('===', '!==');
const EQUALITY = pick('===', '!==', '==', '!=');
export const COMPARATOR = pick('===', '!==', '==', '!=', '<', '<=', '>', '>=');
const PATTERN = pick(
  '/^a/',
  '/^a/i',
  '/b$/g',
  '/\\./',
  '/^\\d+$/',
  '/[\\w-.]{2}/',
  '/^(?:x|2)/',
  '/\\-/',
);

/** One test, of each kind that the translator knows. */
export const TEST = fc.oneof(
  ANY,
  spelled`${ANY} ${STRICT} ${LITERAL}`,
  spelled`${LITERAL} ${STRICT} ${ANY}`,
  spelled`${MEMBER} ${STRICT} ${MEMBER}`,
  spelled`${ANY} ${EQUALITY} ${pick('null', 'undefined', 'void 0')}`,
  spelled`${NUMBER} ${COMPARATOR} ${pick('1', '2', '400', '-1', "'2'", "'400'", "'b'")}`,
  spelled`${NUMBER} ${COMPARATOR} ${NUMBER}`,
  spelled`typeof ${ANY} ${EQUALITY} '${pick('string', 'number', 'object', 'boolean', 'undefined', 'function')}'`,
  spelled`${MEMBER}.constructor.name ${EQUALITY} '${pick('Array', 'Object', 'String', 'Number', 'Date')}'`,
  spelled`${pick('Array.isArray', 'Boolean')}(${ANY})`,
  spelled`${TEXT}.${pick('includes', 'startsWith', 'endsWith')}(${STRING})`,
  spelled`${MEMBER}.includes(${pick('1', '2', 'null')})`,
  spelled`${TEXT}.indexOf(${STRING}) ${pick('> -1', '>= 0', '=== -1', '!= -1', '< 0', '=== 0', '> 0', '!== 0', '< 1')}`,
  spelled`${TEXT}.indexOf(${STRING})`,
  spelled`[${LITERAL}, ${LITERAL}].${pick('includes', 'indexOf')}(${MEMBER})`,
  spelled`(Array.isArray(@.a) && @.a.includes(${pick('@.b', '@root.k', '@property')}))`,
  spelled`${TEXT}.match(${fc.oneof(PATTERN, pick("'^a.'"))})${pick('', '', ' !== null', ' == null')}`,
  spelled`(typeof @.a === 'string' && ${PATTERN}.test(@.a))`,
  spelled`${MEMBER}.${pick('toLowerCase()', 'charAt(0)', 'charAt(1)')} ${STRICT} ${STRING}`,
  spelled`${MEMBER}.hasOwnProperty(${pick("'a'", "'length'", '0', "'values'", "'toString'")})`,
  spelled`(${MEMBER} ${pick('||', '&&', '??')} ${LITERAL}) ${STRICT} ${LITERAL}`,
);

const { script } = fc.letrec((tie) => ({
  script: fc.oneof(
    { maxDepth: 3 },
    fc.oneof({ arbitrary: TEST, weight: 20 }, spelled`~${TEXT}.indexOf(${STRING})`),
    TEST,
    spelled`!(${tie('script')})`,
    spelled`${tie('script')} ${pick('&&', '||')} ${tie('script')}`,
    spelled`(${tie('script')} ${pick('&&', '||')} ${tie('script')})`,
    fc.oneof(
      spelled`!(${TEST}) == ${pick('true', 'false')}`,
      spelled`(${TEST} ? ${TEST} : ${TEST})`,
    ),
  ),
}));

const NAME = pick(
  '.a',
  '.b',
  '.*',
  '[*]',
  '.*',
  "['a']",
  '["b"]',
  '[a]',
  '.x-y',
  "['a.b']",
  '.`$ref',
  '.$ref',
  '[0]',
  '.0',
  '[200]',
  "['404']",
);
const SELECTOR = pick(
  '[a,b]',
  '[200,404]',
  '[0,1]',
  '[0,a]',
  '[*,0]',
  '[1:]',
  '[:2]',
  '[0:0]',
  '[-1:]',
  '[::2]',
  '[0:1,2]',
  '[-1]',
);
const FILTER = spelled`[?(${script})]`;
const STEP = fc.oneof(
  NAME,
  NAME,
  SELECTOR,
  FILTER,
  spelled`[?(@${pick('', '', '.a')}[?(${TEST})])]`,
);
const DESCENT = fc.oneof(spelled`.${STEP}`, spelled`..${fc.oneof(SELECTOR, FILTER)}`);
const ENDING = pick(
  '',
  '',
  '',
  '',
  '^',
  '^^',
  '~',
  '^~',
  '^.a',
  '^[*]',
  '^.a^^',
  ...['object', 'array', 'scalar', 'string', 'number', 'boolean', 'null'].map(
    (type) => `@${type}()`,
  ),
);

/** One filter, on every node of the data. */
export const FILTER_PATH = spelled`$..${FILTER}`;

/** A path with steps of every kind. */
export const PATH =
  spelled`${pick('$', '$', '$.a', '$.*', 'b')}${fc.oneof(STEP, DESCENT, DESCENT)}${fc.oneof(pick(''), pick(''), STEP, DESCENT)}${ENDING}`
    // `^` would climb from a character of a string.
    .filter((path) => !/0(,a|,1)?\]?\^|,[12]\]\^/.test(path));

const SIGN = pick(
  ...`$ . . .. [ ] [ ] ' ' " , * ^ ~ : ; \` @ ( ) ? # - \\ 1 1 a a b b .a .b .* ['a'] [a] @array()`.split(
    ' ',
  ),
  ' ',
);

/** Any run of the signs that a path is made of. Most such texts are refused. */
export const JUMBLE =
  spelled`${pick('$', '$.', '$..', '$.a', '$.*', '')}${fc.string({ unit: SIGN, minLength: 1, maxLength: 5 })}`.filter(
    (path) => !/1.*\^/.test(path),
  );
