// JavaScript's regular expressions, respelled for `=~`, which is stricter about signs and escapes.
import { Refusal, type Span } from './refusal.js';

/** Matches any one character. */
export const ANY_CHARACTER = '[\\s\\S]';

const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', f: '\f', v: '\v', 0: '\0' };
const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|\d+|[^])`;
const UNICODE_ESCAPE = String.raw`\\[upP]\{[^}]*\}|${ESCAPE}`;
const CATEGORY = /^\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}$/;

function escaped(text: string, signs: RegExp, place: Span): string {
  if (/[\ud800-\udfff]/u.test(text))
    throw new Refusal(place, 'A pattern cannot hold half of a surrogate pair');
  return text
    .replace(signs, '\\$&')
    .replace(/[\n\r\t]/g, (code) => JSON.stringify(code).slice(1, -1));
}

/** A pattern's source that matches exactly a text. */
export function literally(text: string, place: Span): string {
  return escaped(text, /[\\/.*+?()[\]{}|^$]/g, place);
}

/** The character that a piece stands for, or `undefined` for a class such as `\d`. */
function characterOf(piece: string, place: Span): string | undefined {
  if (piece[0] !== '\\') return piece;
  if (/^\\[dwsDWS]$/.test(piece) || CATEGORY.test(piece)) return undefined;
  const code = /^\\[xu]\{?([\da-f]+)/i.exec(piece)?.[1];
  if (code) return String.fromCodePoint(Number.parseInt(code, 16));
  if (/^\\(?:[1-9ck]|0\d|[pP]\{)/.test(piece))
    throw new Refusal(
      place,
      `A pattern has no backreferences, and no escape such as ${piece.slice(0, 2)}`,
    );
  return CONTROLS[piece.slice(1)] ?? piece.slice(1);
}

function respelledClass(text: string, escapes: string, place: Span): string {
  const opening = text[1] === '^' ? '[^' : '[';
  const body = text.slice(opening.length, -1);
  if (body === '') return opening === '[' ? '[^\\s\\S]' : ANY_CHARACTER;
  const spelled = (piece: string) => {
    const character = piece === '\\b' ? '\b' : characterOf(piece, place);
    return character === undefined ? piece : escaped(character, /[\\[\]^-]/g, place);
  };
  const item = `(${escapes}|[^])`;
  const items = body.replace(new RegExp(`${item}(?:-${item})?`, 'gu'), (_, low, high) => {
    if (high === undefined) return spelled(low);
    // Beside a class, as in `[\w-.]`, a hyphen makes no range.
    const isRange = [low, high].every((end) => characterOf(end, place) !== undefined);
    return `${spelled(low)}${isRange ? '-' : '\\-'}${spelled(high)}`;
  });
  return `${opening}${items}]`;
}

/** The pattern literal that finds a match in the same texts as a valid regular expression. */
export function respelled(source: string, flags: string, place: Span): string {
  const flag = /[yv]/.exec(flags);
  if (flag) throw new Refusal(place, `A pattern has no flag ${flag[0]}`);
  const escapes = flags.includes('u') ? UNICODE_ESCAPE : ESCAPE;
  const pieces = String.raw`${escapes}|\[(?:\\[^]|[^\\\]])*\]|\(\?(?::|<[^=!][^>]*>)?|\{\d+(?:,\d*)?\}|[^]`;
  const body = source.replace(new RegExp(pieces, 'gu'), (piece) => {
    if (piece === '(?') throw new Refusal(place, 'A pattern has no lookarounds or inline flags');
    if (piece.startsWith('(?')) return '(?:';
    if (piece[0] === '[') return respelledClass(piece, escapes, place);
    if (flags.includes('m') && (piece === '^' || piece === '$'))
      throw new Refusal(place, 'A pattern has no flag m; (^|\\n) finds the start of a line');
    if (piece === '.' && flags.includes('s')) return ANY_CHARACTER;
    if (/^(?:[.*+?()|^$]|\{.+|\\[bB])$/.test(piece)) return piece;
    const character = characterOf(piece, place);
    return character === undefined ? piece : literally(character, place);
  });
  return `/${body}/${flags.includes('i') ? 'i' : ''}`;
}
