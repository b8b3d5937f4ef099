// Habits in the operators and operands of a filter.
import { quote } from '../spelling.js';
import { isText, patternLiteral, quotedStep, textOf } from './literals.js';
import { endsWith, PART_OF_QUERY, RELATION_START } from './notation.js';
import type { Rule } from './rule.js';
import { CUSTOM_FUNCTION } from './script-rules.js';

export const FILTER_NODES = 'Use nodes(data, path).filter(…)';
const JAVASCRIPT_WORD = /^(true|false|null|undefined|typeof|new|Math|Array|Date)$/;
const NESTED = 'Use a nested filter';

/** Rewrites `@.n - 1 > 2` as `@.n > 3`. */
function solved(
  _: string,
  value: string,
  sign: string,
  by: string,
  comparator: string,
  to: string,
) {
  const result = { '+': +to - +by, '-': +to + +by, '*': +to / +by }[sign] ?? +to * +by;
  // Rounding drops binary noise: 0.3 - 0.1 is 0.2.
  return `${value} ${comparator} ${result % 1 ? +result.toPrecision(15) : result}`;
}

export const FILTER_RULES: readonly Rule[] = [
  [{ after: /= /, match: /none\b/ }, (word) => word === 'None' && 'null'],
  // Text without its quotes: words after `==`, or a date or a version after any comparator.
  [
    {
      after: /[^<>]= /,
      match: /(?!(?:true|false|null|undefined)\b)[a-z\x80-\uffff][\w\x80-\uffff\s.@:/-]*?<END>/,
    },
    quote,
  ],
  [{ after: /[=<>] /, match: /\d+[-.]\d+[-.]\d[\w.:]*<END>/ }, quote],
  [
    { notAfter: PART_OF_QUERY, match: /(?:true|false|null|in(?= [[(@$]))\b/ },
    (word) => word.toLowerCase(),
  ],
  [/<value> (?:nin|not in)\b <operand>/, '!($1 in $2)'],
  [/<query> is not null\b/, '($1 && $1 != null)'],
  [/<query> is null\b/, '(!$1 || $1 == null)'],
  [/<query> exists (?:true|(false))/, (_, query, absent) => (absent ? `!${query}` : query)],
  [/<value> !~ <pattern>/, '!($1 =~ $2)'],
  [/<query> (!?)==? \[ \]/, "$2(length($1) == 0 && $1 != '')"],
  [
    /<query> [=!]==? (?=\[[^?])/,
    null,
    'Use in […] for one of several, or bind the list with path`…`',
  ],
  // `@.a == 1 || 2`, and `0 < @.a < 9`.
  [
    { after: RELATION_START, match: /<query> ===? <value> \|\| (?![@$]|\w+\()<value><END>/ },
    '$1 in [$2, $3]',
  ],
  [
    { after: RELATION_START, match: /<value> ([<>]=?) <query> ([<>]=?) <value><END>/ },
    '($1 $2 $3 && $3 $4 $5)',
  ],
  [{ after: /[\w\]] /, match: /=([<>])/ }, '$1='],
  [{ notAfter: /[=!<>]/, match: /=(?![=~<>])/ }, '=='],
  [/<>/, '!='],
  // Before a number, `&` and `|` are arithmetic, so they are left alone.
  [{ notAfter: PART_OF_QUERY, match: /and\b/ }, '&&'],
  [{ notAfter: /&/, match: /&(?!&| \d)/ }, '&&'],
  [{ notAfter: PART_OF_QUERY, match: /or\b/ }, '||'],
  [{ notAfter: /\|/, match: /\|(?!\|| \d)/ }, '||'],
  [{ after: RELATION_START, match: /not\b / }, '!', 'Use ! instead of not'],
  [/\bin \(([^()]*)\)/, 'in [$1]'],
  // Jayway's operators. A list that starts with `@` is left alone: in a nested filter, `@` changes meaning.
  [/<query> anyof (?!@)<operand>/, '$1[?@ in $2]', NESTED],
  [/<query> noneof (?!@)<operand>/, '($1 && !$1[?@ in $2])', NESTED],
  [/<query> subsetof (?!@)<operand>/, '($1 && !$1[?!(@ in $2)])', NESTED],
  [/<query> size <value>/, 'length($1) == $2'],
  [/<query> empty false/, 'length($1) > 0'],
  [/<query> empty(?: true)?/, 'length($1) == 0'],
  [{ after: RELATION_START, match: /(?:length|count)<parens><END>/ }, '($0 > 0)'],
  // `match(…) == true` is just `match(…)`. But `(@.a) == true` compares a value, and is left alone.
  [
    {
      notAfter: /\w/,
      match: /(?!\([@\w.]*\))((?:match|search)?<parens>) (?:===? true|!==? (?:false|null))/,
    },
    '$1',
  ],
  [
    {
      notAfter: /\w/,
      match: /(?!\([@\w.]*\))((?:match|search)?<parens>) (?:!==? true|===? (?:false|null))/,
    },
    '!$1',
  ],
  // After `=~`: a string for a pattern, an inline `(?i)`, and flags other than `i`.
  [
    { after: /=~ /, match: /<string>/ },
    (string) => isText(string) && patternLiteral(textOf(string)),
  ],
  [
    { after: /=~ /, match: /<pattern>/ },
    (pattern) => pattern.replace(/^\/\(\?i\)(.*\/)i?$/, '/$1i'),
  ],
  [{ after: /=~ /, match: /<pattern>/ }, (pattern) => pattern.replace(/[gu](?=\w*$)/g, '')],
  [{ after: /=~ /, match: /<pattern>[ms]i?/ }, null, 'Use [\\s\\S] for the flag s, (^|\\n) for m'],
  // `!@.a == 1`
  [/!(<value> <comparator> <operand>)<END>/, '!($1)'],
  [
    {
      after: RELATION_START,
      match: /(?![-\d])<value> ([-+*/]) (?!-|0[^.])<number> <comparator> <number><END>/,
    },
    solved,
    "Do the arithmetic first, or quote a name such as ['n-1']",
  ],
  [{ after: RELATION_START, match: /<value> - <value> <comparator> 0<END>/ }, '$1 $3 $2'],
  // The variables of jsonpath-plus.
  [/@property\b/, 'key(@)'],
  [/@root\b/, '$'],
  [/@(?:parent|path)/, null, FILTER_NODES],
  // `@type` is a well-known key, and keeps its sign. Any other `@name` lacks its dot.
  [{ notAfter: PART_OF_QUERY, match: /@(?:type|id|context)\b/ }, '@.$0'],
  [{ notAfter: PART_OF_QUERY, match: /@(\w+)\b(?!\()/ }, '@.$1'],
  [
    // `price`, `.price` or `this.price` where a query may start.
    {
      after: /(?:^|[?(!&|<>]|[<>]=|\bin\s) /,
      notAfter: /[\w@$]\?/,
      match: /(?:this\.|\.)?([a-z_\x80-\uffff][\w\x80-\uffff]*)(?![\w\x80-\uffff(])/,
    },
    (_, name) => !JAVASCRIPT_WORD.test(name) && `@.${name}`,
  ],
];

/** Tried last in a filter, because they match much that other rules explain better. */
export const FILTER_FALLBACKS: readonly Rule[] = [
  [
    // A name with a sign or a blank in it, unless it reads as arithmetic: `n%2`, `a-@.b`, `n-1 > …`.
    {
      match:
        /(\.\.?)(?!\w*(?:[%+]\d|[-+/%][@$]|-\d+ [<>]))((?=[^\s.=!<>\]]*[-+/%@$])<name>(?= [.[=!<>]|<END>)|\w+\s\w+(?= [=!<>]))/,
      // After `>` or `<`, as in `@.a > @.b-1`, it is arithmetic too.
      when: (before, [, dots]) => dots === '..' || !endsWith(before, /[<>]=? @/),
    },
    quotedStep,
  ],
  [/[-+*/%&|] (?:[-\d@$(]|<string>)|[\w.]+\(|typeof|new/, null, CUSTOM_FUNCTION],
];

/** A query that can match several stands where one value is wanted. */
export const MULTI_MATCH_RULES: readonly Rule[] = [
  [/length(\(<query>\))/, 'count$1'],
  [/^length(\(.*)/, 'count$1'],
  [/<query>(?:\[\*\]|\.\*)([^\s=!<>*@]* <comparator> (?!@)<operand>)<END>/, '$1[?@$2]', NESTED],
  [
    { after: RELATION_START, match: /(?!@)<value> (?:===?|in) (?=@)<query><END>/ },
    '$2 == $1',
    NESTED,
  ],
  [/<query>/, null, 'Use a nested filter, or value($1)'],
];

/** A whole filter step, where only its condition is wanted. */
export const CONDITION_RULES: readonly Rule[] = [
  [/^\[ \?(.*)\] $/, '$1', 'A condition stands without [?…]'],
];
