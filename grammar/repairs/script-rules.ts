// Habits from filters that were JavaScript: methods, `typeof`, `undefined` and truthiness.
import { quote } from '../spelling.js';
import { escaped, isText, patternLiteral, replaceOutside } from './literals.js';
import { RELATION_START } from './notation.js';
import type { Rule } from './rule.js';

export const CUSTOM_FUNCTION =
  "Use a custom function: compile('[?even(@.n)]', { functions: { even: { params: ['value'], returns: 'logical', call: (n) => n % 2 === 0 } } })";

/** A test for each result of `typeof`, whose objects include arrays and null. */
const TYPE_TESTS: Record<string, string> = {
  string: "type(@) == 'string'",
  number: "type(@) == 'number'",
  boolean: "type(@) == 'boolean'",
  undefined: '!@',
  object: "type(@) in ['object', 'array', 'null']",
};

/** A search in a string. After `.toLowerCase()` it must ignore case, which only `=~` can. */
function searchFor(subject: string, caseCall: string, source: string): string {
  return caseCall
    ? `(${subject} =~ ${patternLiteral(source)}i)`
    : `search(${subject}, ${quote(source)})`;
}

export const SCRIPT_RULES: readonly Rule[] = [
  [{ after: RELATION_START, match: /<brackets>\.includes\(<value>\)/ }, '($2 in $1)'],
  [
    /<value>(\.to\w+erCase\(\))?\.(?:includes|contains)\(<value>\)/,
    // Nothing says whether the subject is a string or an array, so the fix serves both.
    (_, subject, caseCall, sought) => {
      const element = `${sought} in ${subject}`;
      if (!isText(sought)) return `(${element})`;
      const search = searchFor(subject, caseCall, escaped(sought));
      return caseCall || subject === 'key(@)' ? search : `(${element} || ${search})`;
    },
    'in looks in an array, search() in a string',
  ],
  [
    { notAfter: /[\w.]/, match: /(?:contains|includes)\(<value>, <value>\)/ },
    '$1.includes($2)',
    '',
  ],
  [{ notAfter: /[\w.]/, match: /(starts|ends)_?with\(<value>, <value>\)/ }, '$2.$1With($3)', ''],
  [{ notAfter: /[\w.]/, match: /(?:len|size)(?=\()/ }, 'length'],
  [/\s+contains <value>/, '.includes($1)', ''],
  [/<string> in (key\(@\))/, '$2.includes($1)', ''],
  [/\.indexOf<parens> (?:(?:!==?|>) -1|>= 0)<END>/, '.includes$1', ''],
  [/<value>\.indexOf<parens> (?:===? -1|< 0)<END>/, '!$1.includes$2', ''],
  [/<value>\.indexOf\(<string>\) ===? 0<END>/, '($1[0] == $2 || $1.startsWith($2))', ''],
  [
    /<value>(\.to\w+erCase\(\))?\.(?:(starts)|ends)With\(<string>\)/,
    (_, subject, caseCall, starts, text) =>
      isText(text) &&
      searchFor(subject, caseCall, starts ? `^${escaped(text)}` : `${escaped(text)}$`),
  ],
  [/<value>\.toLowerCase\(\)(?!\.)/, 'lower($1)'],
  [
    /<value>(\.toUpperCase\(\)) (!?)=+ <string>/,
    (_, subject, caseCall, not, text) =>
      isText(text) && not + searchFor(subject, caseCall, `^${escaped(text)}$`),
  ],
  [/<value>\.match\(<operand>\)/, '($1 =~ $2)'],
  [/<pattern>\.test\(<value>\)/, '($2 =~ $1)'],
  [/<query>\.hasOwnProperty\(<string>\)/, '$1[$2]'],
  [
    /<query>\.some(?=\(\(?(\w+)\)? =>)<parens>/,
    (_, list, parameter, call) => {
      const body = call.replace(/.*?=>\s*(.*)./, '$1');
      const rename = (word: string) => (word === parameter ? '@' : word);
      // A body with an `@` gets no fix: in the nested filter, `@` would be the element instead.
      return !body.includes('@') && `${list}[?${replaceOutside(body, /\.?\w+/g, rename)}]`;
    },
  ],
  [/<query>\.(?:length|size)\(\)/, 'length($1)'],
  [
    /<query>\.length(?= [<>=!&|)])/,
    (_, query) => query !== '@' && `length(${query})`,
    "Use length(), or ['length'] for a key",
  ],
  [
    /typeof (?:\(<query>\)|<query>) (!?)=+ <string>/,
    (_, enclosed, value, not, type) => {
      const test = TYPE_TESTS[type.slice(1, -1)];
      return typeof test === 'string' && `${not}(${test.replaceAll('@', () => enclosed + value)})`;
    },
  ],
  [/undefined <comparator> <query>/, '$2 $1 undefined', ''],
  [/<query> === undefined/, '!$1'],
  [/<query> !== undefined/, '$1'],
  // JavaScript's == also counts null as undefined.
  [/<query> (!?)==? undefined/, '$2(!$1 || $1 == null)'],
  // `!!` asks for truth. A query alone would only test existence.
  [/!!<query><END>/, 'truthy($1)'],
  [/!!<operand>/, '$1'],
];
