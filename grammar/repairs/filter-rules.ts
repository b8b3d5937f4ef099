// Habits in the operators and operands of a filter.
import { quote } from '../spelling.js';
import { isText, patternLiteral, quotedStep, textOf } from './literals.js';
import type { Rule } from './rule.js';
import { CUSTOM_FUNCTION } from './script-rules.js';

export const FILTER_NODES = 'Use nodes(data, path).filter(…)';
const JAVASCRIPT_WORD = /^(true|false|null|undefined|typeof|new|Math|Array|Date)$/;
const NESTED = 'Use a nested filter';

/** `@.n - 1 > 2` with the arithmetic moved to the right and done. */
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
  [/(?<== )none\b/, (word) => word === 'None' && 'null'],
  // A word after `==`, or a date or version after any comparator.
  [
    /(?:(?<=[^<>]= )(?!(?:true|false|null|undefined)\b)[a-z\x80-\uffff][\w\x80-\uffff\s.@:/-]*?|(?<=[=<>] )\d+[-.]\d+[-.]\d[\w.:]*)<END>/,
    quote,
  ],
  [/(?<![\w.@$])(?:true|false|null|in(?= [[(@$]))\b/, (word) => word.toLowerCase()],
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
  [/<START><query> ===? <value> \|\| (?![@$]|\w+\()<value><END>/, '$1 in [$2, $3]'],
  [/<START><value> ([<>]=?) <query> ([<>]=?) <value><END>/, '($1 $2 $3 && $3 $4 $5)'],
  [/(?<=[\w\]] )=([<>])/, '$1='],
  [/(?<![=!<>])=(?![=~<>])/, '=='],
  [/<>/, '!='],
  // Before a number, `&` and `|` are arithmetic.
  [/(?<![\w.@$])and\b|(?<!&)&(?!&| \d)/, '&&'],
  [/(?<![\w.@$])or\b|(?<!\|)\|(?!\|| \d)/, '||'],
  [/<START>not\b /, '!', 'Use ! instead of not'],
  [/\bin \(([^()]*)\)/, 'in [$1]'],
  // A list that starts with `@` would come to mean the element.
  [/<query> anyof (?!@)<operand>/, '$1[?@ in $2]', NESTED],
  [/<query> noneof (?!@)<operand>/, '($1 && !$1[?@ in $2])', NESTED],
  [/<query> subsetof (?!@)<operand>/, '($1 && !$1[?!(@ in $2)])', NESTED],
  [/<query> size <value>/, 'length($1) == $2'],
  [/<query> empty false/, 'length($1) > 0'],
  [/<query> empty(?: true)?/, 'length($1) == 0'],
  [/<START>(?:length|count)<parens><END>/, '($0 > 0)'],
  // A condition compared with a boolean. `(@.a) == true` is not one.
  [/(?<!\w)(?!\([@\w.]*\))((?:match|search)?<parens>) (?:===? true|!==? (?:false|null))/, '$1'],
  [/(?<!\w)(?!\([@\w.]*\))((?:match|search)?<parens>) (?:!==? true|===? (?:false|null))/, '!$1'],
  [/(?<==~ )<string>/, (string) => isText(string) && patternLiteral(textOf(string))],
  [/(?<==~ )<pattern>/, (pattern) => pattern.replace(/^\/\(\?i\)(.*\/)i?$/, '/$1i')],
  [/(?<==~ )<pattern>/, (pattern) => pattern.replace(/[gu](?=\w*$)/g, '')],
  [/(?<==~ )<pattern>(?<=[ms]i?)/, null, 'Use [\\s\\S] for the flag s, (^|\\n) for m'],
  [/!(<value> <comparator> <operand>)<END>/, '!($1)'],
  [
    /<START>(?![-\d])<value> ([-+*/]) (?!-|0[^.])<number> <comparator> <number><END>/,
    solved,
    "Do the arithmetic first, or quote a name such as ['n-1']",
  ],
  [/<START><value> - <value> <comparator> 0<END>/, '$1 $3 $2'],
  [/@property\b/, 'key(@)'],
  [/@root\b/, '$'],
  [/@(?:parent|path)/, null, FILTER_NODES],
  // These are well-known keys. In any other `@name`, the dot is missing.
  [/(?<![\w.@$])(?:@(?:type|id|context)|\$ref)\b/, '@.$0'],
  [/(?<![\w.@$])([@$])(\w+)\b(?!\()/, '$1.$2'],
  [
    // A word where a query may start.
    /(?<=(?:^|[?(!&|<>]|[<>]=|\bin\s) )(?<![\w@$]\?)(?:this\.|\.)?([a-z_\x80-\uffff][\w\x80-\uffff]*)(?![\w\x80-\uffff(])/,
    (_, name) => !JAVASCRIPT_WORD.test(name) && `@.${name}`,
  ],
];

/** What is left in a filter once no other rule knows it. */
export const FILTER_FALLBACKS: readonly Rule[] = [
  [
    // A name with a sign or a blank in it, unless it reads as arithmetic: `n%2`, `a-@.b`, `n-1 > …`.
    /(\.\.?)(?<![<>]=? @.)(?!\w*(?:[%+]\d|[-+/%][@$]|-\d+ [<>]))((?=[^\s.=!<>\]]*[-+/%@$])<name>(?= [.[=!<>]|<END>)|\w+\s\w+(?= [=!<>]))/,
    quotedStep,
  ],
  [/[-+*/%&|] (?:[-\d@$(]|<string>)|[\w.]+\(|typeof|new/, null, CUSTOM_FUNCTION],
];

/** A query that can match several stands where one value is wanted. */
export const MULTI_MATCH_RULES: readonly Rule[] = [
  [/length(\(<query>\))/, 'count$1'],
  [/(?<=in )<query>\[\*\]<END>/, '$1'],
  [/<query>(?:\[\*\]|\.\*)([^\s=!<>*@]* <comparator> (?!@)<operand>)<END>/, '$1[?@$2]', NESTED],
  [/<START>(?!@)<value> (?:===?|in) (?=@)<query><END>/, '$2 == $1', NESTED],
  [/<query>/, null, 'Use a nested filter, or value($1)'],
];

/** A whole filter step, where only its condition is wanted. */
export const CONDITION_RULES: readonly Rule[] = [
  [/^\[ \?(.*)\] $/, '$1', 'A condition stands without [?…]'],
];
