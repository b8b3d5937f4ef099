// Habits in names, dots, brackets and strings.
import { PLACEHOLDER } from '../dialect.js';
import { pointerKeys } from '../pointer.js';
import { scan } from '../scanner.js';
import { quote, spellKeys } from '../spelling.js';
import { isText, quotedStep, textOf } from './literals.js';
import { endsWith } from './notation.js';
import type { Rule } from './rule.js';

const PAIR = 'Pair the brackets';

const isPlainText = (path: string) => Array.isArray(scan(path));

/** A JSON Pointer in place of a path. */
export const POINTER_RULES: readonly Rule[] = [
  [
    /\S.*/,
    // With `//`, `[` or `*` it is XPath.
    (pointer) => (/^#?\/\/|[[*]/.test(pointer) ? null : spellKeys(pointerKeys(pointer))),
    'Use dots, or fromPointer()',
  ],
];

/** A `$name` without a value may be a key or a forgotten value, so only the well-known `$ref` gets a fix. */
export const UNBOUND_RULES: readonly Rule[] = [
  [{ after: /\[ /, match: /\$ref\b/ }, quote],
  [{ after: /[?(!&|] /, match: /\$ref\b/ }, '@.$0'],
  [{ after: /\[ /, match: /\$\w+/ }, null, "For a key, write ['$0']"],
  [/\$(\w+)/, null, "For the root's member write $.$1, and for the child's @.$0"],
];

/** Habits in strings. These go first, since other rules copy strings as they are. */
export const STRING_RULES: readonly Rule[] = [
  [
    // `match(@.a, '\d')` needs `=~`. Doubling the backslash would compile, but I-Regexp has no `\d`.
    /(?:(match)|search)\(<value>, <operand>\)/,
    (_, whole, subject, pattern) =>
      /^\/|^['"](?:.*(?!\\).)?\\[dws]/i.test(pattern) &&
      `(${subject} =~ ${whole ? pattern.replace(/^(.)(.*)\1/, '$1^(?:$2)$$$1') : pattern})`,
  ],
  [
    // Curly quotes, backticks, invalid escapes, or quotes around a placeholder.
    { notAfter: /~ /, match: /<string>/ },
    (string) =>
      isText(string) &&
      !/^"[^\\$]*"$/.test(string) &&
      (textOf(string) === PLACEHOLDER ? PLACEHOLDER : quote(textOf(string))),
  ],
  [
    { after: /[[(,=<>] /, match: /['"]([^'"]*?)(?:['"](?!\w)|<END>)(.*)/ },
    (_, body, rest) => quote(body) + rest,
    'Close the quote',
  ],
];

/** Habits in a segment, whether of the path or of a query in a filter. */
export const SEGMENT_RULES: readonly Rule[] = [
  [
    { notAfter: /[=\s]/, match: /\[ \]/ },
    '[*]',
    'Use [*] for every element; to append, update() the list',
  ],
  [
    { after: /\[/, match: /(?:[-\d\s:]|<string>)*:(?:[-\d\s:]|<string>)*\]/ },
    (slice) => slice.includes(PLACEHOLDER) && null,
    'A slice takes no bound value; slice the result',
  ],
  // A script index: `(@.length-1)`, or `a.length-1` within `a[…]`.
  [
    {
      match: /\(?(?:@\.|(\w*)\.)?length - ([1-9]\d*)\)?(?= [\]:,])/,
      when: (before, [, list]) => {
        const indexed = /(\w*)[[:,]$/.exec(before.trimEnd())?.[1];
        return indexed !== undefined && (list ?? indexed).toLowerCase() === indexed.toLowerCase();
      },
    },
    '-$2',
  ],
  [/:\(?@\.length\)?(?=\])/, ':'],
  // After a step with several matches, `[0]` would index each of them instead of picking the first.
  [
    { after: /(?:[?*:,]|\.\.).*/, match: /\.(?:first|last)\(\)$/ },
    null,
    'Use get() for the first match, or query().at(-1) for the last',
  ],
  [/\.first\(\)/, '[0]'],
  [/\.last\(\)/, '[-1]'],
  [/\.keys\(\)/, '.*~'],
  [
    { after: /\[/, match: /0\d+(?=\])/ },
    quote,
    (digits) => `Use ['${digits}'] for a key, or [${+digits}] for an index`,
  ],
  [/\.?\*\*\./, '..'],
  [
    // `.5`, `+1` or `01`.
    { after: /[[(:,=<>] /, match: /(?:-?\.|\+|-?0(?=\d))[\d.]+(?= [:,)\]&|]|\s|$)/ },
    (digits) => `${+digits}`,
    "Use a JSON number, or '$0' for text",
  ],
  [/\[ (?=[^?\]]*[=<>]|!?@[.[])/, '[?', 'A filter starts with ?'],
  [{ after: /\[/, match: /\(?[@$]\./ }, null, 'Bind a computed key with path`…`'],
  [
    // A name in brackets without its quotes: any item that is not an index or a slice.
    {
      after: /\[(?:[^?[\]]*,)? /,
      match: /(?![-\d\s:]{1,15}(?:[,\]]|$)|\d+\.\D)[\w$@#\x80-\uffff][^,?[\]()]*?(?= (?:[,\]]|$))/,
    },
    quote,
  ],
  // Optional chaining: `a?.b` and `a?.[0]`.
  [{ after: /[\w\]@$]/, match: /\?\.(\[?)/ }, (_, bracket) => bracket || '.'],
  [
    // `a.-1` or `a.0:2`. With a leading zero, as in `12:05`, it is a name and is left to later rules.
    /(?:^|(\.\.)|\.)(?!.*\b0\d)(-\d+|-?\d*(?::-?\d*){1,2})<NAME_END>/,
    '$1[$2]',
    "Use [$2], or ['$2'] for a key",
  ],
  [/(?:^|(\.\.)|\.)<string>/, '$1[$2]'],
  [/^ \.? $/, '$', 'The root is $'],
  [/\.{3,}/, '..'],
  [/\.\.$/, '..*'],
  [/\.(?= (?:$|[=<>)\]]))/, '', 'Drop the dot'],
  [/\.\s+/, '.', 'Drop the blank'],
  // `a[0]b`
  [{ after: /\]/, match: /[\w*]+/ }, '.$0'],
  // A missing `)` in a filter, a missing `]`, and one of either too many.
  [{ after: [/\((?:[^()]|<parens>)*/, /[?@].*/], match: /(?=\]|$)/ }, ')', PAIR],
  [{ after: [/[\w*)\]]|<string>/, /\[(?:[^[\]]|<brackets>)*/], match: /(?=\.[a-z]|$)/ }, ']', PAIR],
  [
    {
      match: /\)(?=\])|\]$/,
      when: (before, [closer]) => !endsWith(before + closer, /<parens>|<brackets>/),
    },
    '',
    PAIR,
  ],
];

/** Habits outside filters. */
export const PATH_RULES: readonly Rule[] = [
  [
    // The type selectors of jsonpath-plus: `*@string()`. Its objects include arrays.
    /(?:(\.\.)|\.)?(?:\[?\*\]?|(\w+))@(string|number|boolean|null|array|object)\(\)/,
    (_, dots, name, type) => {
      const test = type === 'object' ? "in ['object', 'array']" : `== '${type}'`;
      return `${dots}[?${name && `key(@) == '${name}' && `}type(@) ${test}]`;
    },
  ],
  [/@\w+\(\)/, null, 'Test with type() in a filter, or with a custom function'],
  // Jayway's functions. After a plain path they take the elements of the array that it names.
  [
    /^(.+)\.(sum|avg|min|max)\(\)$/,
    (_, path, name) => `${name}(${path}${isPlainText(path) ? '[*]' : ''})`,
    'A function goes around the path',
  ],
  [
    /^(.+)\.(?:length|size)\(\)$/,
    (_, path) => (isPlainText(path) ? `length(${path})` : null),
    'Use length(…) around a path to one value, or count(…) for the number of matches',
  ],
  [
    /\.\w+\((?![a-z]+\))/,
    null,
    'Call methods on the result; a function goes around the path, as in count(items[*])',
  ],
  // Inside a call, no later rule would know a path from an operand.
  [/^\w+\(.*/, null, ''],
  [/\s[=!<>]|==/, null, 'A condition goes in a filter, [?…], or in where`…`'],
  // Whatever else stands between two dots was meant as a name.
  [/(^ |\.\.?)(?![\s.])((?:[^.[\]()*|,]|\([^()]*\))+?)(?= (?:$|[.[]))/, quotedStep],
];
