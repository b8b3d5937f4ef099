// Habits from filters that were JavaScript. Few have a certain fix; stepwalk/migrate translates the rest.
import { masked } from './literals.js';
import { expanded, RELATION_START } from './notation.js';
import type { Rule } from './rule.js';

/** The JavaScript that has one meaning here. Each rule takes a whole relation. */
export const SCRIPT_RULES: readonly Rule[] = [
  [
    {
      after: RELATION_START,
      notAfter: /! /,
      match: /(not\b )?<query> ([=!])== (?:undefined|void 0)<END>/,
    },
    (_, not, query, sign) => (!not === (sign === '=') ? '!' : '') + query,
  ],
  [
    {
      after: RELATION_START,
      notAfter: /! /,
      match: /<query>\.constructor\.name ===? <string><END>/,
    },
    (_, query, name) =>
      /^.(Array|Object|String|Number|Boolean).$/.test(name) &&
      `type(${query}) == ${name.toLowerCase()}`,
  ],
  [
    // An object's keys are text, which JavaScript reads as a number unless it is asked for `===`.
    {
      after: RELATION_START,
      notAfter: /! /,
      match: /@property(?= (?:([=!]=|[<>]=?) \d|<comparator> (?:\d|<string>)))/,
    },
    (_, coerces) => (coerces ? 'number(key(@))' : 'key(@)'),
  ],
];

/** The JavaScript that is only named. */
export const SCRIPT_HABITS: readonly Rule[] = [
  [
    /\.match\(<pattern>|<pattern>\.test/,
    (call) => /\(\?<?[=!]/.test(call) && null,
    'A pattern has no lookarounds; join tests instead, as in @.a =~ /b/ && !(@.a =~ /^x/)',
  ],
  [
    /@(?:parent|path)/,
    null,
    'A filter cannot look above its node; use nodes(data, path).filter(…)',
    'nodes',
  ],
  [
    /@(?:property|root|\w+\(\))|\w*\.(?:\w+\(|length|constructor)|<pattern>\.|\b(?:typeof|void|undefined)\b|!!/,
    null,
    'A filter is not JavaScript: it has in, =~, key(@), type(), length(), truthy() and $',
    'fromJsonpathPlus',
  ],
];

/** Shows that a path may be jsonpath-plus's: its JavaScript, or names in brackets without quotes. */
const SIGN =
  /@prop|\.constructor|\(@\.length|@\S*\?\.|[=!]==|[[,] [a-z$/#\x80-\uffff][^?[\]()=<>]*[,\]]/;

/** What is valid here, and means something else there. */
const DIFFERENCES = [
  // `.[` descends, a backtick escapes, and `^^` does not always climb twice.
  /[^.]\.\[|`|\^./,
  // `length` and digits read both arrays and objects.
  /length(?! [-(])|[[,:] ['"]?-?\d/,
  // A query alone tests truth.
  /(?:^(?=@)|[?(!&|]|\b(?:and|or|not)) <query><END>/,
  // Comparisons coerce, unless to a word or by the rule for `@property`. Containers are never equal.
  /(?:<query>|<string>|['"\d]) (?:[=!]=(?!=)|[<>]=?(?!=))(?! ['"][a-z$])|@property [=!<>]=? ['"][\d'"\s.+-]|= [@$]/,
];

/** Whether a path looks like jsonpath-plus's, and has a part that a fix would leave with another meaning. */
export function differsInJsonpathPlus(path: string): boolean {
  const mask = masked(path);
  return (
    expanded(SIGN.source, '').test(mask) &&
    DIFFERENCES.some(({ source }) => expanded(source, '').test(path.replaceAll('?.', '.')))
  );
}
