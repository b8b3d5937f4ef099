// What a repair rule is, and the parts from which its pattern is built.
import { NAME_CHARACTER } from '../names.js';

export type Groups = [string, string, string, string, string, string];

/** Text in which `$1` is a group of the match, or a function of the match and its groups. */
export type Template<Result> = string | ((...groups: Groups) => Result);

/**
 * The pattern is matched against masked text, in any case. In it, a space stands for any blanks and
 * `<query>` for a part below. The rewrite is, or gives, `null` when no path can say what was meant;
 * it gives `false` to pass the habit on to later rules. Without advice, the rewrite is the advice.
 */
export type Rule = readonly [
  pattern: RegExp,
  rewrite: Template<string | false | null> | null,
  advice?: Template<string>,
];

/** A part is one group where a rule names it, and no group inside another part. */
const PARTS: Record<string, string> = {
  brackets: '\\[(?:[^[\\]]|\\[(?:[^[\\]]|\\[[^[\\]]*\\])*\\])*\\]',
  parens: '\\((?:[^()]|\\((?:[^()]|\\([^()]*\\))*\\))*\\)',
  string: '(?<!\0)\0+(?!\0)',
  pattern: '(?<!\x01)\x01+\\w*',
  name: `${NAME_CHARACTER}+`,
  number: '-?[\\d.]+',
  // A name in a query stops before anything that may be arithmetic.
  query:
    '(?<![\\w.@$])[@$](?:\\.+[@$]?(?:[\\w#:\\x80-\\uffff]|-(?=[a-z]))+|\\.+\\*|\\.*<brackets>)*(?!\\w)',
  value: '<query>|<string>|(?<![\\w.@$])(?:<number>|\\w+<parens>|true|false|null)',
  operand: '<value>|<brackets>|<parens>|<pattern>',
  comparator: '[=!]==?|[<>]=?|=~?|\\bin\\b',
  // The edges of a whole relation take no text and make no group.
  START: '(?=\\S)(?<=(?:^|[?(,!&|])\\s*)',
  END: '(?=\\s*(?:$|[,)\\]&|]|\\b(?:and|or)\\b))',
};

function withParts(source: string, open: string): string {
  return source.replace(/<(\w+)>/g, (_, part: string) => {
    const opening = part < 'a' ? '(?:' : open;
    return `${opening}${withParts(PARTS[part] as string, '(?:')})`;
  });
}

export function expanded({ source }: RegExp): RegExp {
  return new RegExp(withParts(source.replaceAll(' ', '\\s*'), '('), 'dgi');
}
