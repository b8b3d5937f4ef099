// Finds where one token ends. Each function stops at the first byte that it cannot accept.

import {
  BACKSLASH,
  CLOSE_OBJECT,
  COMMA_SIGN,
  FOLD,
  LETTER_E,
  LETTER_U,
  LINE_FEED,
  MINUS,
  PLUS,
  POINT,
  QUOTE,
  RETURN,
  SLASH,
  SPACE,
  TAB,
  ZERO,
} from './characters.js';
import { LINE_FEEDS, LINE_START, RESPELLED } from './layout.js';
import {
  byteAt,
  endOfDigits,
  endOfPlainText,
  endOfSpaces,
  fourBytesAt,
  read,
  write,
} from './memory.js';

/** The words `true`, `null` and, after its first letter, `false`, as `fourBytesAt` reads them. */
const TRUE = 0x65757274;
const NULL = 0x6c6c756e;
const ALSE = 0x65736c61;
const FOUR_ZEROS = 0x30303030;
const LETTER_F = 102;
/** A bit for each of b, f, n, r and t, counted from the letter a. */
const ESCAPE_LETTERS = 0xa2022;
const LETTER_A = 97;

/** @inline */
export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** @inline */
export function endOfBlanks(start: number): number {
  let at = start;
  let byte = byteAt(at);
  // The test stands before the loop too, since even entering a loop costs time in WebAssembly.
  if (byte <= SPACE) {
    do {
      if (byte === LINE_FEED) {
        write(LINE_FEEDS, read(LINE_FEEDS) + 1);
        write(LINE_START, at + 1);
        at = endOfSpaces(at + 1);
      } else if (byte === SPACE || byte === TAB || byte === RETURN) at++;
      else break;
      byte = byteAt(at);
    } while (byte <= SPACE);
  }
  return at;
}

/** Passes valid UTF-8 up to the next ASCII character. Overlong forms and surrogates are not valid. */
export function endOfWideText(start: number): number {
  let at = start;
  let units = 0;
  while (true) {
    const four = fourBytesAt(at);
    if ((four & 0xc0c0f0) === 0x8080e0) {
      const top = four & 0x200f;
      if (top === 0 || top === 0x200d) break;
      at += 3;
    } else if ((four & 0x80) === 0) break;
    else if ((four & 0xc0e0) === 0x80c0 && (four & 0x1e) !== 0) at += 2;
    else if ((four & 0xc0c0f8) === 0x8080f0 && (byteAt(at + 3) & 0xc0) === 0x80) {
      const plane = ((four & 7) << 2) | ((four >> 12) & 3);
      if (plane === 0 || plane > 16) break;
      at += 4;
      units++;
    } else break;
    units++;
  }
  write(LINE_START, read(LINE_START) + at - start - units);
  return at;
}

function endOfEscape(start: number): number {
  const sign = byteAt(start + 1);
  const letter = sign - LETTER_A;
  write(RESPELLED, start);
  if (sign === QUOTE || sign === BACKSLASH || sign === SLASH) return start + 2;
  if (letter >> 5 === 0 && ((ESCAPE_LETTERS >> letter) & 1) !== 0) return start + 2;
  if (sign !== LETTER_U) return start;
  for (let at = start + 2; at < start + 6; at++) {
    const folded = byteAt(at) | FOLD;
    if (!isDigit(byteAt(at)) && (folded < LETTER_A || folded > LETTER_F)) return start;
  }
  return start + 6;
}

/** Goes on in a string from an escape or a character outside ASCII, up to its closing quote. */
export function endOfString(start: number): number {
  let at = start;
  while (byteAt(at) !== QUOTE) {
    const next = byteAt(at) === BACKSLASH ? endOfEscape(at) : endOfWideText(at);
    if (next === at) break;
    if (byteAt(next) === QUOTE) return next;
    at = endOfPlainText(next);
  }
  return at;
}

/** @inline */
function endOfNumber(start: number): number {
  let at = start;
  if (!isDigit(byteAt(at))) {
    if (byteAt(at) !== MINUS || !isDigit(byteAt(at + 1))) return start;
    at++;
  }
  at = byteAt(at) === ZERO ? at + 1 : endOfDigits(at + 1);
  if (byteAt(at) === POINT && isDigit(byteAt(at + 1))) {
    // A tiny number prints with an exponent, and a last zero is dropped.
    const isTiny = fourBytesAt(at + 1) === FOUR_ZEROS;
    at = endOfDigits(at + 2);
    if (isTiny || byteAt(at - 1) === ZERO) write(RESPELLED, start);
  }
  if ((byteAt(at) | FOLD) === LETTER_E) {
    const sign = byteAt(at + 1);
    const digits = sign === PLUS || sign === MINUS ? at + 2 : at + 1;
    if (isDigit(byteAt(digits))) at = endOfDigits(digits);
    write(RESPELLED, start);
  }
  return at;
}

/** The end of a number or a literal, or else `start`. */
/** @inline */
export function endOfWord(start: number): number {
  const four = fourBytesAt(start);
  if ((four & 0xff) <= ZERO + 9) return endOfNumber(start);
  if (four === TRUE || four === NULL) return start + 4;
  return (four & 0xff) === LETTER_F && fourBytesAt(start + 1) === ALSE ? start + 5 : start;
}

/** After anything else, the window's end included, the word may go on. */
/** @inline */
export function mayFollowWord(byte: number): boolean {
  return byte === COMMA_SIGN || (byte | FOLD) === CLOSE_OBJECT || (byte <= SPACE && byte !== 0);
}
