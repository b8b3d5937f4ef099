// Habits in names, dots, brackets and strings.
import { PLACEHOLDER } from '../dialect.js';
import { quote, spellKeys } from '../spelling.js';
import { isText, quotedStep, textOf } from './literals.js';
import type { Rule } from './rule.js';

const PAIR = 'Pair the brackets';

export const POINTER_RULES: readonly Rule[] = [
  [
    /(#?)\S(.*)/,
    (_, fragment, pointer) =>
      // With `//`, `[` or `*` it is XPath.
      /^\/|[[*]/.test(pointer)
        ? null
        : spellKeys(
            (fragment ? decodeURIComponent(pointer) : pointer)
              .split('/')
              .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')),
          ),
    'Use dots, or fromPointer()',
  ],
];

/** These go first, since other rules copy strings as they are. */
export const STRING_RULES: readonly Rule[] = [
  [
    // With its backslash escaped this would compile, and match nothing: I-Regexp has no `\d`.
    /(?:(match)|search)\(<value>, <operand>\)/,
    (_, whole, subject, pattern) =>
      /^\/|^['"].*(?<!\\)\\[dws]/i.test(pattern) &&
      `(${subject} =~ ${whole ? pattern.replace(/^(.)(.*)\1/, '$1^(?:$2)$$$1') : pattern})`,
  ],
  [
    /(?<!~ )<string>/,
    (string) =>
      isText(string) &&
      !/^"[^\\$]*"$/.test(string) &&
      (textOf(string) === PLACEHOLDER ? PLACEHOLDER : quote(textOf(string))),
  ],
  [
    /(?<=[[(,=<>] )['"]([^'"]*?)(?:['"](?!\w)|<END>)(.*)/,
    (_, body, rest) => quote(body) + rest,
    'Close the quote',
  ],
];

/** Habits in a segment, whether of the path or of a query in a filter. */
export const SEGMENT_RULES: readonly Rule[] = [
  [/(?<![=\s])\[ \]/, '[*]', 'Use [*] for every element; to append, update() the list'],
  [
    /(?<=\[)(?:[-\d\s:]|<string>)*:(?:[-\d\s:]|<string>)*\]/,
    (slice) => slice.includes(PLACEHOLDER) && null,
    'A slice takes no bound value; slice the result',
  ],
  // A script index: `(@.length-1)`, or `a.length-1` within `a[…]`.
  [/(?<=(\w*)[[:,] )\(?(?:@\.|\1\.)?length - ([1-9]\d*)\)?(?= [\]:,])/, '-$2'],
  [/:\(?@\.length\)?(?=\])/, ':'],
  // An index would apply to each match, not to the list of them.
  [
    /(?<=[?*:,].*|\.\..*)\.(?:first|last)\(\)$/,
    null,
    'Use get() for the first match, or query().at(-1) for the last',
  ],
  [/\.first\(\)/, '[0]'],
  [/\.last\(\)/, '[-1]'],
  [/\.keys\(\)/, '.*~'],
  [
    /(?<=\[)0\d+(?=\])/,
    quote,
    (digits) => `Use ['${digits}'] for a key, or [${+digits}] for an index`,
  ],
  [/\.?\*\*\./, '..'],
  [
    /(?<=[[(:,=<>] )(?:-?\.|\+|-?0(?=\d))[\d.]+(?= [:,)\]&|]|\s|$)/,
    (digits) => `${+digits}`,
    "Use a JSON number, or '$0' for text",
  ],
  [/\[ (?=[^?\]]*[=<>]|!?@[.[])/, '[?', 'A filter starts with ?'],
  [/(?<=\[)\(?[@$]\./, null, 'Bind a computed key with path`…`'],
  [
    // An item in brackets that is not an index or a slice.
    /(?<=\[(?:[^?\]]*,)? )(?![-\d\s:]{1,15}(?:[,\]]|$)|\d+\.\D)[\w$@#\x80-\uffff][^,?[\]()]*?(?= (?:[,\]]|$))/,
    quote,
  ],
  [/(?<=[\w\]@$])\?\.(\[?)/, (_, bracket) => bracket || '.'],
  [
    // With a leading zero, as in `12:05`, it is a name.
    /(?:^|(\.\.)|\.)(?!.*\b0\d)(-\d+|-?\d*(?::-?\d*){1,2})(?!<name>)/,
    '$1[$2]',
    "Use [$2], or ['$2'] for a key",
  ],
  [/(?:^|(\.\.)|\.)<string>/, '$1[$2]'],
  [/^ \.? $/, '$', 'The root is $'],
  [/\.{3,}/, '..'],
  [/\.\.$/, '..*'],
  [/\.(?= (?:$|[=<>)\]]))/, '', 'Drop the dot'],
  [/\.\s+/, '.', 'Drop the blank'],
  [/(?<=\])[\w*]+/, '.$0'],
  [/(?=\]|$)(?<=\((?:[^()]|<parens>)*)(?<=[?@].*)/, ')', PAIR],
  [/(?=\.[a-z]|$)(?<=[\w*)\]]|<string>)(?<=\[(?:[^[\]]|<brackets>)*)/, ']', PAIR],
  [/\)(?=\])(?<!<parens>)|\]$(?<!<brackets>)/, '', PAIR],
];

/** Habits outside filters. */
export const PATH_RULES: readonly Rule[] = [
  [
    // The type selectors of jsonpath-plus: `*@string()`.
    /(?:(\.\.)|\.)?(?:\[?\*\]?|(\w+))@(\w+)\(\)/,
    (_, dots, name, type) => `${dots}[?${name && `key(@) == '${name}' && `}typeof @ == '${type}']`,
    '',
  ],
  [
    /^(.+)\.(?:(sum|avg|min|max)|length|size)\(\)$/,
    null,
    (_, path, method) => {
      const call = `(data, ${quote(path)})`;
      return method
        ? `Use from${call}.${method}()`
        : `Use getArray${call}?.length, or query${call}.length to count matches`;
    },
  ],
  [/\w\((?![a-z]+\))|^length\(/, null, 'Call functions on the result'],
  [/\s[=!<>]|==/, null, 'A condition goes in a filter, [?…], or in where`…`'],
  // Whatever else stands between two dots was meant as a name.
  [/(^ |\.\.?)(?![\s.])((?:[^.[\]()*|,]|\([^()]*\))+?)(?= (?:$|[.[]))/, quotedStep],
];
