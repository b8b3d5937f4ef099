// The RFC 9535 form of each extension that has one with the same meaning.
import { quotedStep } from './literals.js';
import type { Rule } from './rule.js';

/** The fixes under `{ strict: true }`. */
export const STRICT_RULES: readonly Rule[] = [
  [/^\s+|\s+$/, '', 'Drop the blank'],
  [/([=!]=)=/, '$1'],
  [/=~/, null, 'Use search()'],
  [/\sin\b/, null, 'Use || or a nested filter'],
  [/[~^]|key\(/, null, 'Use nodes(data, path).filter(…)', 'nodes'],
  [{ notAfter: /\./, match: /\.\[/ }, '['],
  [/^(?:@<NAME_END>|(?=[.[]))/, '$', 'Start with $'],
  [/^(?!\$<NAME_END>|\w+\()/, '$.', 'Start with $'],
  // `.0` reads an index or a key, which takes the union `[0, '0']`. A filter cannot compare a union.
  [{ after: /\?.*/, match: /\.(\d+)<NAME_END>/ }, null, "Use [$1], or ['$1'] for a key"],
  [/(?:(\.\.)|\.)(0|[1-9]\d*)<NAME_END>/, "$1[$2, '$2']"],
  // A bare name that the RFC does not allow.
  [/(\.\.?)(?![a-z_]\w*<NAME_END>)<name>/, quotedStep],
];
