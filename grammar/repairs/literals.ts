// Strings and patterns as their author wrote them: hiding them from the rules.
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

/** A rewrite of `.a b` as `['a b']`, and of `..a b` as `..['a b']`. */
export function quotedStep(_: string, dots: string, name: string): string {
  return (dots === '..' ? dots : '') + bracket(name.replace(/\\(.)/g, '$1'));
}
