// Strings and patterns as their author wrote them: hiding them from the rules, reading and respelling them.
import { unescapeString } from '../names.js';
import { bracket } from '../spelling.js';

// A quote inside a word, as in 'it's', neither starts nor ends a string.
const STRING = `\\B(?:(['"\`])(?:\\\\.|(?!\\2)[^\\\\]|\\b\\2\\b)*\\2|[‘’].*?[’']|[“”„].*?[“”"])(?!\\w)`;
const PATTERN = '/(?:\\\\.|\\[(?:\\\\.|[^\\\\\\]])*\\]|[^\\\\/[])*/';
const HIDDEN = `(\\$\\{…\\}|${STRING})|(${PATTERN})|\\\\.|[\0\x01]`;

/**
 * The text with its literals hidden, so that no rule takes the `=` of `'a=b'` for an operator. Each
 * character of a string or a placeholder becomes U+0000, of a pattern U+0001, and of an escape `_`.
 * Offsets stay the same, and any quote that remains is unclosed.
 */
export function masked(text: string): string {
  const hidden = new RegExp(HIDDEN, 'gs');
  let mask = '';
  for (let found = hidden.exec(text); found; found = hidden.exec(text)) {
    const [{ length }, string, , pattern] = found;
    // After an operand, a slash is a division and starts no pattern.
    if (pattern && /[\w\])]$/.test(text.slice(0, found.index).trimEnd())) {
      hidden.lastIndex = found.index + 1;
      continue;
    }
    const filler = string ? '\0' : pattern ? '\x01' : '_';
    mask += text.slice(mask.length, found.index) + filler.repeat(length);
  }
  return mask + text.slice(mask.length);
}

/** Replaces what a pattern finds outside strings and pattern literals. */
export function replaceOutside(
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string {
  const mask = masked(text);
  return text.replace(pattern, (found, at) => (mask[at] === found[0] ? replace(found) : found));
}

/** Whether an operand is a quoted string. A placeholder is masked like one, but its text is unknown. */
export function isText(operand: string): boolean {
  return /^['"`‘’“”„]/.test(operand);
}

/** The text of a string. If any escape is invalid, as in 'C:\temp\dir', backslashes are kept. */
export function textOf(string: string): string {
  const body = string.slice(1, -1);
  try {
    return unescapeString(body);
  } catch {
    return body.replace(/\\(['"\\])/g, '$1');
  }
}

/** A pattern that matches exactly a string's text. `$` goes in a class, as I-Regexp has no `\$`. */
export function escaped(string: string): string {
  return textOf(string)
    .replace(/[\\.*+?()[\]{}|^]/g, '\\$&')
    .replaceAll('$', '[$$]');
}

/** A pattern between slashes, with its own slashes escaped. */
export function patternLiteral(source: string): string {
  return `/${source.replace(/(\\.)|\//g, (_, code) => code ?? '\\/')}/`;
}

/** A rewrite of `.a b` as `['a b']`, and of `..a b` as `..['a b']`. */
export function quotedStep(_: string, dots: string, name: string): string {
  return (dots === '..' ? dots : '') + bracket(name.replace(/\\(.)/g, '$1'));
}
