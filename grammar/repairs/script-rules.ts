// Habits from filters that were JavaScript: methods, `typeof`, `undefined` and truthiness.
import { quote } from '../spelling.js';
import { escaped, isText, patternLiteral, replaceOutside } from './literals.js';
import type { Rule } from './rule.js';

export const CUSTOM_FUNCTION =
  "Use a custom function: compile('[?even(@.n)]', { functions: { even: { params: ['value'], returns: 'logical', call: (n) => n % 2 === 0 } } })";

/** A comparison holds only between values of one type. An object is an object or an array, never null. */
const TYPE_TESTS: Record<string, string> = {
  string: "@ >= ''",
  number: '@ < 0 || @ >= 0',
  boolean: '@ in [true, false]',
  null: '@ == null',
  undefined: '!@',
  object: "length(@) >= 0 && !(@ >= '')",
};

/** Only a pattern literal can ignore case. */
function searchFor(subject: string, folded: string, source: string): string {
  return folded
    ? `(${subject} =~ ${patternLiteral(source)}i)`
    : `search(${subject}, ${quote(source)})`;
}

/** A rule with empty advice rewrites one habit as another, whose rule then gives the advice. */
export const SCRIPT_RULES: readonly Rule[] = [
  [/<START><brackets>\.includes\(<value>\)/, '($2 in $1)'],
  [
    /<value>(\.to\w+erCase\(\))?\.(?:includes|contains)\(<value>\)/,
    // Nothing says whether the subject is a string or an array, so the fix serves both.
    (_, subject, folded, sought) => {
      const element = `${sought} in ${subject}`;
      if (!isText(sought)) return `(${element})`;
      const search = searchFor(subject, folded, escaped(sought));
      return folded || subject === 'key(@)' ? search : `(${element} || ${search})`;
    },
    'in looks in an array, search() in a string',
  ],
  [/(?<![\w.])(?:contains|includes)\(<value>, <value>\)/, '$1.includes($2)', ''],
  [/(?<![\w.])(starts|ends)_?with\(<value>, <value>\)/, '$2.$1With($3)', ''],
  [/(?<![\w.])(?:len|size)(?=\()/, 'length'],
  [/\s+contains <value>/, '.includes($1)', ''],
  [/<string> in (key\(@\))/, '$2.includes($1)', ''],
  [/\.indexOf<parens> (?:(?:!==?|>) -1|>= 0)<END>/, '.includes$1', ''],
  [/<value>\.indexOf<parens> (?:===? -1|< 0)<END>/, '!$1.includes$2', ''],
  [/<value>\.indexOf\(<string>\) ===? 0<END>/, '($1[0] == $2 || $1.startsWith($2))', ''],
  [
    /<value>(\.to\w+erCase\(\))?\.(?:(starts)|ends)With\(<string>\)/,
    (_, subject, folded, starts, text) =>
      isText(text) &&
      searchFor(subject, folded, starts ? `^${escaped(text)}` : `${escaped(text)}$`),
  ],
  [
    /<value>(\.to\w+erCase\(\)) (!?)=+ <string>/,
    (_, subject, folded, not, text) =>
      isText(text) && not + searchFor(subject, folded, `^${escaped(text)}$`),
  ],
  [/<value>\.match\(<operand>\)/, '($1 =~ $2)'],
  [/<pattern>\.test\(<value>\)/, '($2 =~ $1)'],
  [/<query>\.hasOwnProperty\(<string>\)/, '$1[$2]'],
  [
    /<query>\.some(?=\(\(?(\w+)\)? =>)<parens>/,
    (_, list, parameter, call) => {
      const body = call.replace(/.*?=>\s*(.*)./, '$1');
      const uses = new RegExp(`(?<![\\w.])${parameter}\\b`, 'g');
      // An `@` in the body would come to mean the element.
      return !body.includes('@') && `${list}[?${replaceOutside(body, uses, '@')}]`;
    },
  ],
  [/<query>\.(?:length|size)\(\)/, 'length($1)'],
  [/<query>(?<!@)\.length(?= [<>=!&|)])/, 'length($1)', "Use length(), or ['length'] for a key"],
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
  // A query alone tests existence, not truth.
  [/!!<query><END>/, "($1 && !($1 in [false, null, 0, '']))"],
  [/!!<operand>/, '$1'],
];
