// The notation of the rules' patterns. They are regular expressions, with these differences:
// - They run on masked text (see literals.ts), and ignore case.
// - A space stands for any number of blanks, or none.
// - `<query>` and the like stand for the parts below. A lower-case part is also one group, so in
//   `/<value> nin <operand>/`, `$1` is the value and `$2` the operand.
import { NAME_CHARACTER } from '../names.js';

const PARTS: Record<string, string> = {
  // Balanced, up to three deep.
  brackets: '\\[(?:[^[\\]]|\\[(?:[^[\\]]|\\[[^[\\]]*\\])*\\])*\\]',
  parens: '\\((?:[^()]|\\((?:[^()]|\\([^()]*\\))*\\))*\\)',
  string: '\0+(?!\0)',
  pattern: '\x01+\\w*',
  name: `${NAME_CHARACTER}+`,
  number: '-?[\\d.]+',
  // `@` or `$` and its segments. A name stops before anything that may be arithmetic.
  query:
    '<NO_WORD_BEFORE>[@$](?:\\.+[@$]?(?:[\\w#:\\x80-\\uffff]|-(?=[a-z]))+|\\.+\\*|\\.*<brackets>)*(?!\\w)',
  value: '<query>|<string>|<NO_WORD_BEFORE>(?:<number>|\\w+<parens>|true|false|null)',
  operand: '<value>|<brackets>|<parens>|<pattern>',
  comparator: '[=!]==?|[<>]=?|=~?|\\bin\\b',

  // Upper-case parts test a position. They take no text and make no group.
  NO_WORD_BEFORE: '\\b(?=\\w)|\\B(?!\\w)',
  NAME_END: '(?!<name>)',
  // The end of a relation, such as `@.a == 1`.
  END: '(?=\\s*(?:$|[,)\\]&|]|\\b(?:and|or)\\b))',
};

/** For `after`: what precedes a whole relation. */
export const RELATION_START = /(?:^|[?(!&|]) /;

/** For `notAfter`: a word that follows one of these is the tail of a name or a query. */
export const PART_OF_QUERY = /[\w.@$]/;

function withParts(source: string, asGroups: boolean): string {
  return source.replace(/<(\w+)>/g, (_, part: string) => {
    const opening = asGroups && /^[a-z]/.test(part) ? '(' : '(?:';
    return `${opening}${withParts(PARTS[part] as string, false)})`;
  });
}

const built = new Map<string, RegExp>();

/** A pattern's source as a native regular expression, built once. */
export function expanded(source: string, flags: string): RegExp {
  const key = `${flags}/${source}`;
  const pattern =
    built.get(key) ?? new RegExp(withParts(source.replaceAll(' ', '\\s*'), true), `${flags}i`);
  built.set(key, pattern);
  return pattern;
}

/** Whether masked text ends with a match of a pattern. */
export function endsWith(mask: string, { source }: RegExp): boolean {
  return expanded(`(?:${source})$`, '').test(mask);
}
