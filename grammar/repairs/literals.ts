// Strings and patterns as their author wrote them: hiding them from the rules, reading and respelling them.
import { unescapeString } from '../names.js';
import { bracket } from '../spelling.js';

// A quote before a letter, as in 'it's', does not end a string.
const STRING = `(?<!\\w)(?:(['"\`])(?:\\\\.|(?!\\2)[^\\\\]|\\b\\2\\b)*\\2|[‘’].*?[’']|[“”„].*?[“”"])(?!\\w)`;
const PATTERN = '(?<![\\w\\])]\\s*)/(?:\\\\.|\\[(?:\\\\.|[^\\\\\\]])*\\]|[^\\\\/[])*/';
const LITERAL = `(\\$\\{…\\}|${STRING})|(${PATTERN})|\\\\.|[\0\x01]`;

/**
 * The text with U+0000 for each character of a string or a placeholder, and U+0001 for each of a
 * pattern. A quote that is left is unclosed.
 */
export function masked(text: string): string {
  return text.replace(new RegExp(LITERAL, 'gs'), (found, string, _quote, pattern) =>
    (string ? '\0' : pattern ? '\x01' : '_').repeat(found.length),
  );
}

/** Replaces what a pattern finds outside strings and pattern literals. */
export function replaceOutside(text: string, pattern: RegExp, replacement: string): string {
  const mask = masked(text);
  return text.replace(pattern, (found, at) => (mask[at] === found[0] ? replacement : found));
}

/** Whether an operand is a string whose text is known, as that of a bound value is not. */
export function isText(operand: string): boolean {
  return /^['"`‘’“”„]/.test(operand);
}

/** If one escape is unknown, as in 'C:\temp\dir', no backslash was meant as one. */
export function textOf(string: string): string {
  const body = string.slice(1, -1);
  try {
    return unescapeString(body);
  } catch {
    return body.replace(/\\(['"\\])/g, '$1');
  }
}

/** The source of a pattern that matches a string's text. I-Regexp has no `\$`. */
export function escaped(string: string): string {
  return textOf(string)
    .replace(/[\\.*+?()[\]{}|^]/g, '\\$&')
    .replaceAll('$', '[$$]');
}

export function patternLiteral(source: string): string {
  return `/${source.replace(/(\\.)|\//g, (_, code) => code ?? '\\/')}/`;
}

/** A bare name in brackets, in place of the dots and the name. */
export function quotedStep(_: string, dots: string, name: string): string {
  return (dots === '..' ? dots : '') + bracket(name.replace(/\\(.)/g, '$1'));
}
