// Finishes a text that ends early. A sieve checks it and knows what is open, so only the text's end is
// looked at here: what may still change is cut off, and the rest is closed.

import { NO_BYTES } from './bytes.js';
import {
  CLOSER,
  COLON,
  EXPECTING,
  FIRST_VALUE,
  FRAME,
  FRAME_SIZE,
  FRAMES,
  IN_KEY,
  IN_STRING,
  KEPT,
  VALUE,
} from './core/layout.js';
import { decoder, encodingOf, showsEncoding } from './encoding.js';
import { Input } from './sieve/input.js';
import type { Sieve } from './sieve/sieve.js';
import { isStartOfWord } from './sieve/syntax.js';
import { kindAt } from './text-tokens.js';

const CUT_ESCAPE = /^\\(u[\da-fA-F]{0,3})?$/;
const HALF_A_PAIR = /^\\u[dD][89abAB]..$/;
const ESCAPE_LENGTH = 6;
const LENIENT_WORDS = ['NaN', 'Infinity', '-Infinity'];

/** Whether bytes are only the start of one UTF-8 character. They then decode to one U+FFFD. */
function isCutCharacter(bytes: Uint8Array): boolean {
  const [first = 0] = bytes;
  return first >= 0xc2 && first <= 0xf4 && decoder.decode(bytes) === '\ufffd';
}

function isEscaped(text: string, at: number): boolean {
  let before = at;
  while (text[before - 1] === '\\') before--;
  return (at - before) % 2 === 1;
}

function beforeLastQuote(text: string): string {
  let at = text.lastIndexOf('"');
  while (isEscaped(text, at)) at = text.lastIndexOf('"', at - 1);
  return text.slice(0, at);
}

/** Without the last character that is not blank. */
const withoutLast = (text: string) => text.trimEnd().slice(0, -1);

function feed(sieve: Sieve, json: string | Uint8Array): void {
  if (typeof json === 'string' || showsEncoding(json)) {
    for (const _ of new Input(sieve).write(json, false));
  } else if (!/^(239(,187)?|25[45])$/.test(json.join())) {
    // The input would wait for more bytes. These few are no cut byte-order mark, and hold one unit of UTF-16 at most.
    const { encoding, markSize } = encodingOf(json);
    const isUtf8 = encoding === 'UTF-8' && json.join() !== '0';
    sieve.write(isUtf8 ? json.subarray(markSize) : json.subarray(markSize, 2).filter(Boolean));
  }
}

/** The text without what may still change at its end, or `undefined` if nothing could make that end valid. */
function settled(sieve: Sieve, lenient: boolean): string | undefined {
  const text = decoder.decode(sieve.keptUpTo(KEPT));
  const { unjudged, syntax } = sieve;
  const expecting = sieve.register(EXPECTING);
  const inString = expecting === IN_STRING || expecting === IN_KEY;
  const rest = decoder.decode(unjudged);
  const mayGoOn =
    ((inString || syntax.isInComment) && isCutCharacter(unjudged)) ||
    (inString ? CUT_ESCAPE.test(rest) : lenient && rest === '/');
  if (rest && !mayGoOn) return undefined;

  if (expecting === IN_KEY) return beforeLastQuote(text);
  if (expecting === IN_STRING) {
    const last = text.length - ESCAPE_LENGTH;
    const isHalf = HALF_A_PAIR.test(text.slice(-ESCAPE_LENGTH)) && !isEscaped(text, last);
    return `${isHalf ? text.slice(0, last) : text}"`;
  }
  const word = syntax.openWord;
  let start = text.length;
  if (word !== undefined) {
    const extras = lenient ? LENIENT_WORDS : [];
    const isStart = isStartOfWord(word) || extras.some((whole) => whole.startsWith(word));
    if (!isStart || (expecting !== VALUE && expecting !== FIRST_VALUE)) return undefined;
    if (['true', 'false', 'null', ...extras].includes(word)) return text;
    while (start > 0 && kindAt(text, start - 1) === 'word') start--;
  }
  let before = text.slice(0, start).trimEnd();
  if (before.endsWith(':')) before = withoutLast(before);
  else if (expecting !== COLON) return before;
  return beforeLastQuote(withoutLast(before));
}

/** The documents of a text, all closed, with commas between. The sieve must be new, and keep everything. */
export function finished(json: string | Uint8Array, sieve: Sieve, lenient: boolean): string {
  feed(sieve, json);
  let text = settled(sieve, lenient)?.trimEnd();
  // Told that the input ends here, the sieve throws, and names the fault.
  if (text === undefined) sieve.write(NO_BYTES, true);
  if (text?.endsWith(',')) text = withoutLast(text);
  for (let frame = sieve.register(FRAME); frame > FRAMES; frame -= FRAME_SIZE)
    text += String.fromCharCode(sieve.register(frame + CLOSER));
  return text as string;
}
