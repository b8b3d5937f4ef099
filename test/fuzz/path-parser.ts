// Fuzz target: the parser accepts what the ABNF derives and nothing else, and a path that RFC 9535
// can say matches what it matches in json-p3.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { JSONPathSyntaxError, jsonpath } from 'json-p3';
import { compile, LimitError, PathSyntaxError } from 'stepwalk';
import { scan } from '../../grammar/scanner.js';
import { AMBIGUOUS_CLASS, derives, FULL, grammarWith, NOTES, STRICT } from '../grammar/abnf.js';
import { tolerating } from './tolerating.js';

const JSON_DATA = {
  a: [{ b: 1, c: 'ab' }, [2, null], { b: 2, c: 'b', a: [0, 1] }, 1],
  b: { a: true, b: [3, 4, 5] },
  0: '',
};
const DATA = { ...JSON_DATA, b: new Map([['a', true]]) };

/** Note 4: the blanks around `in` may be left out. */
const WITH_TIGHT_IN = grammarWith('term = spaced-term / value blanks %s"in" blanks haystack');
WITH_TIGHT_IN['spaced-term'] = FULL.term;

function checkRefusal({ code, message, offset }, text, strict) {
  ok(offset >= 0 && offset <= text.length);
  ok(!/Expecting|Redundant input|[^\P{Cc}\n]/u.test(message), message);
  if (code !== 'path-syntax' || NOTES.test(message.split('\n')[0]) || AMBIGUOUS_CLASS.test(text))
    return;
  ok(!derives(strict ? STRICT : FULL, 'path', text), `the ABNF derives it: ${message}`);
}

/** Compares with json-p3 if the path is RFC 9535 once it has a `$`. True if both found matches. */
function checkMatches(compiled, text) {
  const rooted = text[0] === '$' ? text : `${/^[.[]/.test(text) ? '$' : '$.'}${text}`;
  if (!derives(STRICT, 'path', rooted)) return false;
  // With an anchor in the pattern, json-p3's match() only searches.
  if (/match\([^)]*['"][^)]*[$^]/.test(text)) return false;
  const expected = tolerating([JSONPathSyntaxError], () =>
    jsonpath.query(rooted, JSON_DATA).values(),
  );
  // json-p3 refuses some valid paths, such as those with `0.5e0` or `'\u0006'`.
  if (expected instanceof Error) return false;
  deepStrictEqual(compiled.query(JSON_DATA), expected);
  return expected.length > 0;
}

export const pathParser = {
  name: 'the path parser',
  seeds: [
    ...[
      'a[0].b',
      'a[-2].a[1]',
      '$.b.b[::-1]',
      '$..[0, 1]',
      'a[?@.b < 2 || @[0]].*',
      '$[\'a\', "b"][1:-1:2]',
      '..a.*^~',
      'a\\.b.[0]',
      "['\\u0061\\n']",
      '/a/0',
      'a[(@.length-1)]',
      'count(a[?truthy(@.b)])',
      'lower(max($..c))',
      'a[?type(@.b) in $..c]',
    ],
    ...[
      "$.a[?@.b >= 1.5e0 && !(@.c == 'ab' || $.b)]",
      "a[?match(@.c, 'a.*') && count(@..*) > length(@)]",
    ],
    ...[
      "a[?@.c =~ /^a\\w+$/i || key(@) in [0, 'x', null]]",
      "a[?(@.c.includes('a') and @.b+1 = 2)]",
    ],
  ],
  pieces: [
    ...'.[]()\'",*?!=<>&|~^$@:-+/\\ \n01ab😀\ud800\0‘“',
    ...[
      '..',
      '==',
      '&&',
      '=~',
      ' in ',
      'true',
      'value(',
      'sum(',
      '[?',
      '@.',
      '\\u',
      '9007199254740993',
      'typeof ',
      ' nin ',
      '.length()',
      'undefined',
    ],
  ],
  outcomes: ['refused', 'accepted', 'matched as in json-p3'],
  run(text, random) {
    const strict = random() < 0.2;
    const result = tolerating([PathSyntaxError, LimitError], () => compile(text, { strict }));
    if (result instanceof LimitError) return 'too large';
    if (result instanceof PathSyntaxError) {
      checkRefusal(result, text, strict);
      return 'refused';
    }
    ok(derives(strict ? STRICT : WITH_TIGHT_IN, 'path', text), 'the ABNF does not derive it');
    if (!strict) strictEqual(result.singular, Array.isArray(scan(text)) || /^\s*\w+\(/.test(text));
    const matched = tolerating([LimitError], () => {
      const matches = result.query(DATA);
      if (strict) deepStrictEqual(matches, compile(text).query(DATA));
      return checkMatches(result, text);
    });
    return matched === true ? 'matched as in json-p3' : 'accepted';
  },
};
