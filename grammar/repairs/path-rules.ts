// Habits in names, dots, brackets and strings.
import { PLACEHOLDER } from '../dialect.js';
import { pointerKeys } from '../pointer.js';
import { quote, spellKeys } from '../spelling.js';
import { quotedStep } from './literals.js';
import type { Rule } from './rule.js';

/** A JSON Pointer in place of a path. */
export const POINTER_RULES: readonly Rule[] = [
  [
    /\S.*/,
    // With `//`, `[`, `*`, `@` or `(` it may be XPath, and a last `-` appends.
    (pointer) => (/\/\/|[[*@(]|\/-$/.test(pointer) ? null : spellKeys(pointerKeys(pointer))),
    'Use dots, or fromPointer()',
    'fromPointer',
  ],
];

/** A `$name` without a value may be a key or a forgotten value, so only the well-known `$ref` gets a fix. */
export const UNBOUND_RULES: readonly Rule[] = [
  [{ after: /\[ /, match: /\$ref\b/ }, quote],
  [{ after: /\[ /, match: /\$\w+/ }, null, "For a key, write ['$0']"],
  [/\$(\w+)/, null, "For the root's member write $.$1, and for the child's @.$0"],
];

/** Habits in strings. These go first, since other rules copy strings as they are. */
export const STRING_RULES: readonly Rule[] = [
  [
    // Curly quotes, or quotes around a placeholder.
    /<string>/,
    (string) => {
      const text = string.slice(1, -1);
      return text === PLACEHOLDER ? text : /^[‘’“”„][^\\]*$/.test(string) && quote(text);
    },
  ],
  [
    /<string>/,
    (string) => string[0] === '`' && null,
    "Backticks are JMESPath's; write 'text', 1 or true",
  ],
  [
    { atFault: true, match: /\0/ },
    (character) => character === '\\' && null,
    "In quotes, write a dot without kubectl's backslash, and a backslash twice. For \\d, use =~",
  ],
];

/** Habits in a segment, whether of the path or of a query in a filter. */
export const SEGMENT_RULES: readonly Rule[] = [
  // To an edit, `[*]` would mean every element where one more was meant.
  [
    { notAfter: /[=\s]/, match: /\[ \]/ },
    null,
    'Use [*] to read every element, or append() to add one',
    'append',
  ],
  [
    { after: /\[/, match: /(?:[-\d\s:]|<string>)+\]/ },
    (slice) => slice.includes(':') && slice.includes(PLACEHOLDER) && null,
    'A slice takes no bound value; slice the result',
  ],
  [/\[\(@\.length - ([1-9]\d*)\)\]/, '[-$1]'],
  [/\[ (?=[^?\]]*[=<>])/, '[?', 'A filter starts with ?'],
  [{ after: /\[/, match: /\(?[@$]\.(?!length)/ }, null, 'Bind a computed key with path`…`', 'path'],
  [
    // A name in brackets without its quotes, unless it reads as a number or as arithmetic.
    {
      after: /\[(?:[^?[\]]*,)? /,
      notAfter: /\bin \[.*/,
      match: /(?!\d+\b)(?:[\w$@#/\x80-\uffff]|[-\s](?=[a-z]))+(?= [,\]])/,
    },
    (name) => name === name.trim() && quote(name),
  ],
  // Optional chaining: `a?.b` and `a?.[0]`.
  [{ after: /[\w\]@$]/, match: /\?\.(\[?)/ }, (_, bracket) => bracket || '.'],
  [/(?:^|\.)(?!.*\b0\d)(-\d+|-?\d*:[-\d:]*)<NAME_END>/, null, "Use [$1], or ['$1'] for a key"],
  [/(?:^|(\.\.)|\.)<string>/, '$1[$2]'],
];

/** What jq's operators and ours are called, and what to do about each. */
const OPERATORS: Record<string, string> = {
  '?': 'missing data is never an error, so drop it',
  '|': 'join steps with dots instead',
  '^': 'it follows a step, or the @ of a row',
};

/** Habits outside filters. */
export const PATH_RULES: readonly Rule[] = [
  [/^ \.? $/, '$', 'The root is $'],
  [/^\{.*/, null, "Braces around a path are kubectl's; drop them"],
  [/\.\{.*/, null, "{…} is JMESPath's; use extractor() to build an object", 'extractor'],
  [/@\w+\(\)/, null, 'A path has no type selectors; a filter can test type(@)', 'fromJsonpathPlus'],
  [/\.\.$/, null, 'A step follows .., as in ..name, or ..* for all that is inside'],
  [
    /\.(?:\w+\(|length)/,
    null,
    'A path has no methods or length; a function goes around it, as in length(a) or sum(a[*])',
  ],
  [
    /\/\//,
    null,
    '// is an operator: give get() a default instead. A key with it needs quotes',
    'fallback',
  ],
  [
    /[?|^]/,
    null,
    (sign) => `${sign} is an operator: ${OPERATORS[sign]}. A key with it needs quotes`,
  ],
  [/[=!<>]/, null, 'A condition goes in a filter, [?…], or in where`…`', 'where'],
  [
    // Words between two dots were meant as one name.
    {
      notAfter: /\(.*/,
      match:
        /(^|\.\.?)(?!.*\s(?:and|or|as|in)\s)(<name>(?:[\s'](?:[\w\x80-\uffff]+|\(\w+\)))+)(?=$|[.[])/,
    },
    quotedStep,
  ],
];
