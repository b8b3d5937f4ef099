// Habits in the operators and operands of a filter.
import { quote } from '../spelling.js';
import { isText, patternLiteral, quotedStep, textOf } from './literals.js';
import type { Rule } from './rule.js';
import { CUSTOM_FUNCTION } from './script-rules.js';

const NESTED = 'Use a nested filter';

const mirrored = (comparator: string) =>
  comparator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));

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
  [/(?<![\w.@$])(?:true|false|null|in)\b/, (word) => word.toLowerCase()],
  [/(?<== )(?:none|nil)\b/, 'null'],
  // A word after `==`, or a date or version after any comparator.
  [
    /(?:(?<=[^<>]= )(?!true|false|null)[a-z\x80-\uffff][\w\x80-\uffff\s.@:/-]*?|(?<=[=<>] )\d+[-.]\d+[-.]\d[\w.:]*)(?= <END>)(?!\s*\w(?<!\s.))/,
    quote,
  ],
  [/<value> (?:nin|not in)\b <operand>/, '!($1 in $2)'],
  [/(?<![=!<>])=(?![=~<>])/, '=='],
  [/<>/, '!='],
  [/(?<=\s|\))(?:and\b|&(?![&\d]| \d))|(?<=\w)&(?= [@$!(])/, '&&'],
  [/(?<=\s|\))(?:or\b|\|(?![|\d]| \d))|(?<=\w)\|(?= [@$!(])/, '||'],
  [/<START>not\b /, '!'],
  [/\bin \(([^()]*)\)/, 'in [$1]'],
  // A list that starts with `@` would come to mean the element.
  [/<query> anyof (?!@)<operand>/, '$1[?@ in $2]', NESTED],
  [/<query> noneof (?!@)<operand>/, '($1 && !$1[?@ in $2])', NESTED],
  [/<query> subsetof (?!@)<operand>/, '($1 && !$1[?!(@ in $2)])', NESTED],
  [/<query> size <value>/, 'length($1) == $2'],
  [/<query> empty false/, 'length($1) > 0'],
  [/<query> empty(?: true)?/, 'length($1) == 0'],
  [/<START>(?:length|count)<parens><END>/, '($0 > 0)'],
  [/(?<!\w)((?:match|search)?<parens>) (?:===? true|!==? (?:false|null))/, '$1'],
  [/(?<!\w)((?:match|search)?<parens>) (?:!==? true|===? (?:false|null))/, '!$1'],
  [/(?<==~ )<string>/, (string) => isText(string) && patternLiteral(textOf(string))],
  [/<value> !~ <operand>/, '!($1 =~ $2)'],
  [/(?<==~ )<pattern>/, (pattern) => pattern.replace(/[gu](?=\w*$)/g, '')],
  [/!(<value> <comparator> <operand>)<END>/, '!($1)'],
  [
    /<START>(?![-\d])<value> ([-+*/]) (?!-)<number> <comparator> <number><END>/,
    solved,
    (all, value, sign, by) => {
      const name = /[^.]+$/.exec(value) + sign + by;
      return `Do the arithmetic yourself${all.includes(name) ? `; a name is [${quote(name)}]` : ''}`;
    },
  ],
  [/<START><value> - <value> <comparator> 0<END>/, '$1 $3 $2'],
  [/@property\b/, 'key(@)'],
  [/@root\b/, '$'],
  [/@(?:parent|path)/, null, 'Filter the result of nodes(), by its parent and path'],
  [/(?<![\w.@$])(?:@(?:type|id|context)|\$ref)\b/, '@.$0'],
  [/(?<![\w.@$])([@$])(\w+)\b(?!\()/, '$1.$2'],
  [
    /(?<=(?:^|[?(!&|<>]|[<>]=|\bin\s) )(?<![\w@$]\?)\.?(?!true|false|null|typeof|Math|Array)([a-z_\x80-\uffff][\w\x80-\uffff]*)(?![\w\x80-\uffff(])/,
    '@.$1',
  ],
];

/** What is left in a filter once no other rule knows it. */
export const FILTER_FALLBACKS: readonly Rule[] = [
  [
    /(\.\.?)(?![\w.]*(?:[%+]\d|[-+/%][@$]))((?=[^\s.=!<>\]]*[-+/%@$])<name>|\w+(?:\s[a-z]+)+)(?= [.[=!<>]|<END>)/,
    quotedStep,
  ],
  [/[-+*/%&|] [\d@$(]|[\w.]+\(|typeof/, null, CUSTOM_FUNCTION],
];

/** A query that can match several stands where one value is wanted. */
export const MULTI_MATCH_RULES: readonly Rule[] = [
  [/length(\(<query>\))/, 'count$1'],
  [/(?<=in )<query>\[\*\]<END>/, '$1'],
  [/<query>(?:\[\*\]|\.\*)((?:[^\s=!<>*@]*) <comparator> (?!@)<operand>)<END>/, '$1[?@$2]', NESTED],
  [/<query>\.\.(\w+)( <comparator> (?!@)<operand>)<END>/, "$1..[?key(@) == '$2' && @$3]", NESTED],
  [
    /<START>(?!@)<value> <comparator> (?=@)<query><END>/,
    (_, value, comparator, query) =>
      `${query} ${mirrored(comparator).replace('in', '==')} ${value}`,
    NESTED,
  ],
  [/<query>/, null, 'Use a nested filter, or value($1) for a single match'],
];
