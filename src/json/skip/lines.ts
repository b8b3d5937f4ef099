// Lines of text as bytes, and how they are indented.
import { CLOSE_OBJECT, FOLD, LINE_FEED, SPACE, TAB } from '../core/characters.js';
import { WINDOW_SIZE } from '../core/layout.js';
import type { Sieve } from '../sieve/sieve.js';

/** Starts each record of a JSON text sequence (RFC 7464). */
export const RECORD_SEPARATOR = 0x1e;
export const EMPTY_LINE = Uint8Array.of(LINE_FEED);

export const indentOf = (line: Uint8Array) =>
  line.findIndex((byte) => byte !== SPACE && byte !== TAB);
export const closes = (line: Uint8Array) =>
  ((line[indentOf(line)] as number) | FOLD) === CLOSE_OBJECT;
export const endsLine = (text: Uint8Array) => text[text.length - 1] === LINE_FEED;

/** Where the next line with no indentation starts, or else the end. */
export function nextOuterLine(text: Uint8Array): number {
  let at = text.indexOf(LINE_FEED) + 1;
  while (at > 0 && (text[at] === SPACE || text[at] === TAB)) at = text.indexOf(LINE_FEED, at) + 1;
  return at || text.length;
}

/** A record separator starts a line too, since a record that was cut off has lost its line feed. */
export function* linesOf(text: Uint8Array): Generator<Uint8Array> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    for (end = start + 1; end < text.length; end++)
      if (text[end - 1] === LINE_FEED || text[end] === RECORD_SEPARATOR) break;
    yield text.subarray(start, end);
  }
}

export function writeAll(sieve: Sieve, text: Uint8Array): void {
  for (let at = 0; at < text.length; at += WINDOW_SIZE)
    sieve.write(text.subarray(at, at + WINDOW_SIZE));
}
