// The RFC 9535 form of each extension that has one.
import { quote } from '../spelling.js';
import { FILTER_NODES } from './filter-rules.js';
import { quotedStep, replaceOutside } from './literals.js';
import type { Rule } from './rule.js';

const I_REGEXP: Record<string, string> = {
  '\\d': '[0-9]',
  '\\w': '[A-Za-z0-9_]',
  '\\s': '[\\t-\\r\\p{Z}]',
  '\\/': '/',
  '\\$': '[$]',
  '(?:': '(',
};

/** Patterns that need more than a piece-by-piece translation get no fix. */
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
      `(${value} == ${replaceOutside(list.slice(1, -1), /,\s*/g, ` || ${value} == `)})`,
  ],
  [/<START>(?![@a-z])<value> in <query>/, '$2[?@ == $1]'],
  [/[~^]|key\(|\sin\s/, null, FILTER_NODES],
  [/(?<!\.)\.\[/, '['],
  [/^(?:@(?!<name>)|(?=[.[]))/, '$', 'Start with $'],
  [/^(?!\$(?!<name>))/, '$.', 'Start with $'],
  // Digits are an index or a key. Only a union says both, and a filter cannot compare one.
  [/(?<=\?[^\]]*)\.(0|[1-9]\d*)(?!<name>)/, '[$1]'],
  [/(?:(\.\.)|\.)(0|[1-9]\d*)(?!<name>)/, "$1[$2, '$2']"],
  [/(\.\.?)<name>(?<!\.[a-z_]\w*)/, quotedStep],
  [/(?!^)<query>/, (query) => replaceOutside(query, /\s/g, '')],
];
