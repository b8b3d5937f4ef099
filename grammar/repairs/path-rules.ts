// Habits in names, dots, brackets and strings.
import { PLACEHOLDER } from '../dialect.js';
import { quote, spellKeys } from '../spelling.js';
import { isText, quotedStep, textOf } from './literals.js';
import type { Rule } from './rule.js';

const PAIR = 'Pair the brackets';

export const POINTER_RULES: readonly Rule[] = [
  [
    // With `//`, `[` or `*` it is XPath.
    /^ (#?)\/(?!\/)([^[*]*)$/,
    (_, fragment, pointer) =>
      spellKeys(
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
    'Use =~ for a JavaScript pattern',
  ],
  [
    /(?<!~ )<string>/,
    (string) =>
      isText(string) &&
      !/^"[^"\\\p{Cc}…]*"$/u.test(string) &&
      (textOf(string) === PLACEHOLDER ? PLACEHOLDER : quote(textOf(string))),
  ],
  [/(?<=[[(,=<>] )['"]([^'"]*?)(?:['"](?!\w)|<END>)/, (_, body) => quote(body), 'Close the quote'],
];

/** Habits in a segment, whether of the path or of a query in a filter. */
export const SEGMENT_RULES: readonly Rule[] = [
  [/\[ \]/, '[*]'],
  [/(?<=(\w*)[[:,] )\(?(?:@\.|\1\.)?length - ([1-9]\d*)\)?(?= [\]:,])/, '-$2'],
  [/:\(?@\.length\)?(?=\])/, ':'],
  [/\.first\(\)/, '[0]'],
  [/\.last\(\)/, '[-1]'],
  [/\.keys\(\)/, '.*~'],
  [
    /(?<=[[(:,=<>] )(?:-?\.|\+|-?0(?=\d))[\d.]+(?= [:,)\]&|]|\s|$)/,
    (digits) => `${+digits}`,
    "Respell the number, or quote it: '$0'",
  ],
  [/\[ (?=[^?\]]*[=<>]|!?@[.[])/, '[?', 'A filter starts with ?'],
  [/(?<=\[)\(?[@$]\./, null, 'Compute it in JavaScript, and bind it with the path template'],
  [
    /(?<=\[(?:[^?\]]*,)? )(?![-\d\s:]{1,15}(?:[,\]]|$)|\d+\.\.)[\w$@#\x80-\uffff][^,?[\]()]*?(?= (?:[,\]]|$))/,
    quote,
  ],
  [/(?<=[\w\]@$])\?\.(\[?)/, (_, bracket) => bracket || '.'],
  [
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
  [/(?<=\?.*\((?:[^()]|<parens>)*)(?=\]|$)/, ')', PAIR],
  [/(?<=\[(?:[^[\]]|<brackets>)*)(?:(?<![[?=])$|(?<=[\d*)]|<string>)(?=\.[a-z]))/, ']', PAIR],
  [/(?<=^(?:[^()]|<parens>)*)\)(?=\])|(?<=^(?:[^[\]]|<brackets>)*)\]$/, '', PAIR],
];

/** Habits outside filters. */
export const PATH_RULES: readonly Rule[] = [
  [
    /(?:(\.\.)|\.|^)?(?:\[?\*\]?|(\w+))@(\w+)\(\)/,
    (_, dots, name, type) =>
      `${dots}[?${name && `key(@) == '${name}' && `}typeof @ == '${type}'${type === 'object' ? ' && @ != null' : ''}]`,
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
  [/\w\((?:\)|.*=>)/, null, 'Call methods on the result'],
  [/\s[=!<>]|==/, null, 'A condition goes in a filter: [?…]'],
  [/(^ |\.\.?)(?![\s.])((?:[^.[\]()*|,]|\([^()]*\))+?)(?= (?:$|[.[]))/, quotedStep],
];
