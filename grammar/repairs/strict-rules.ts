// The RFC 9535 form of each extension that has one.
import { quote } from '../spelling.js';
import { FILTER_NODES } from './filter-rules.js';
import { quotedStep, replaceOutside } from './literals.js';
import { RELATION_START } from './notation.js';
import type { Rule } from './rule.js';

const I_REGEXP: Record<string, string> = {
  '\\d': '[0-9]',
  '\\w': '[A-Za-z0-9_]',
  '\\s': '[\\t-\\r\\p{Z}]',
  '\\/': '/',
  '\\$': '[$]',
  '(?:': '(',
};

/** Rewrites `=~` as `search()`. A flag, a lazy quantifier or an escape that I-Regexp lacks gets no fix. */
function asSearch(_: string, value: string, pattern: string): string | null {
  if (/i$|\\[bBDWS]|[*+?}]\?|\[[^\]]*\\/.test(pattern)) return null;
  const source = pattern.slice(1, -1).replace(/\\.|\(\?:/g, (piece) => I_REGEXP[piece] ?? piece);
  return `search(${value}, ${quote(source)})`;
}

export const STRICT_RULES: readonly Rule[] = [
  [/^\s+|\s+$/, '', 'Drop the blank'],
  [/([=!]=)=/, '$1'],
  [/<value> =~ <pattern>/, asSearch, 'Use search()'],
  [
    /<value> in <brackets>/,
    (_, value, list) =>
      `(${value} == ${replaceOutside(list.slice(1, -1), /,\s*/g, () => ` || ${value} == `)})`,
  ],
  [{ after: RELATION_START, match: /(?![@a-z])<value> in <query>/ }, '$2[?@ == $1]'],
  [/[~^]|key\(|\sin\s/, null, FILTER_NODES],
  [{ notAfter: /\./, match: /\.\[/ }, '['],
  [/^(?:@<NAME_END>|(?=[.[]))/, '$', 'Start with $'],
  [/^(?!\$<NAME_END>)/, '$.', 'Start with $'],
  // `.0` reads an index or a key, which takes the union `[0, '0']`. A filter cannot compare a
  // union, so there it becomes the index alone.
  [{ after: /\?[^\]]*/, match: /\.(0|[1-9]\d*)<NAME_END>/ }, '[$1]'],
  [/(?:(\.\.)|\.)(0|[1-9]\d*)<NAME_END>/, "$1[$2, '$2']"],
  // A bare name that the RFC does not allow.
  [/(\.\.?)(?![a-z_]\w*<NAME_END>)<name>/, quotedStep],
  // Blanks inside the brackets of a compared query.
  [{ notAfter: /^/, match: /<query>/ }, (query) => replaceOutside(query, /\s/g, () => '')],
];
