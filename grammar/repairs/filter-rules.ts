// Habits in the operators and operands of a filter.
import { PART_OF_QUERY, RELATION_START } from './notation.js';
import type { Rule } from './rule.js';

/** The habits of other query languages. */
export const FILTER_RULES: readonly Rule[] = [
  [
    { notAfter: PART_OF_QUERY, match: /(?:true|false|null|in(?= [[(@$]))\b/ },
    (word) => word.toLowerCase(),
  ],
  // Beside `=~` there is no fix, since Jayway's must match the whole text.
  [
    {
      after: RELATION_START,
      notAfter: /! |=~.*/,
      match: /<value> (?:nin|not in)\b <operand><END>(?!.*=~)/,
    },
    '!($1 in $2)',
  ],
  [/\bin \(([^()]*)\)/, 'in [$1]'],
  [{ notAfter: /[=!<>]/, match: /=(?![=~<>])/ }, '=='],
  [/<>/, '!='],
  [{ notAfter: PART_OF_QUERY, match: /(?:len|size)(?=\()/ }, 'length'],
  [/=([<>])/, '$1='],
  [{ notAfter: PART_OF_QUERY, match: /and\b/ }, '&&'],
  [{ notAfter: PART_OF_QUERY, match: /or\b/ }, '||'],
  // `not` takes a whole relation, and `!` only what follows it.
  [{ after: RELATION_START, match: /not\b (<value> <comparator> <operand>)<END>/ }, '!($1)'],
  [{ after: RELATION_START, match: /not\b <operand><END>/ }, '!$1'],
  [/!<value> <comparator>/, null, 'Use !(…) to negate a comparison'],
  [
    /\s(nin|contains|size|empty|(?:any|none|subset)of)\b/,
    null,
    "For Jayway's $1, use in, length() or a nested filter",
  ],
  [
    // `price` or `.price` at the start of a relation. Compared with a query, it may be a variable.
    {
      after: RELATION_START,
      notAfter: /[\w@$][?(] |, /,
      match:
        /\.?(?!(?:true|false|null|this|not)\b)([a-z_]\w*)\b(?=[.\w]* <comparator>(?![=\s]*[@$]))/,
    },
    '@.$1',
  ],
  [
    { after: RELATION_START, match: /(?!true|false|null)[a-z_][.\w]*<END>/ },
    null,
    'Use @.$0 to test that it is there, or truthy(@.$0)',
  ],
];

/** Tried last in a filter, because they match much that other rules explain better. */
export const FILTER_FALLBACKS: readonly Rule[] = [
  [
    { after: /[=<>] /, match: /[a-z]\w*\b(?!\()/ },
    null,
    "Use '$0' for text or @.$0 for a member, or bind a value",
  ],
  [
    /[-+*/%] [\w@$(-]/,
    null,
    'Use a custom function for arithmetic, or quotes for a name or text',
    'functions',
  ],
];

/** A query that can match several stands where one value is wanted. */
export const MULTI_MATCH_RULES: readonly Rule[] = [
  [
    { atFault: true, match: /<query>|/ },
    null,
    (query) => `Use in, a nested filter, count(${query || '…'}) or value(${query || '…'})`,
  ],
];

/** A whole filter step, where only its condition is wanted. */
export const CONDITION_RULES: readonly Rule[] = [
  [/^\[ \?((?:[^[\]]|<brackets>)*)\] $/, '$1', 'A condition stands without [?…]'],
];
