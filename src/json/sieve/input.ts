// Feeds a sieve with strings, or with bytes in UTF-8 or UTF-16, as windows of UTF-8.
import { joined, NO_BYTES } from '../bytes.js';
import { LINE_FEED } from '../core/characters.js';
import { INPUT, WINDOW_SIZE } from '../core/layout.js';
import type { Encoding } from '../encoding.js';
import { CUT_UTF16, encoder, encodingOf, HALF_A_PAIR, showsEncoding } from '../encoding.js';
import type { Sieve } from './sieve.js';

/** Every UTF-16 unit takes three bytes at most, so this many fit a window, with one held from before. */
export const UNITS_PER_WINDOW = Math.floor(WINDOW_SIZE / 3) - 1;
/** How far back a window's end may move. No window is shorter than this. */
const SHORT_LINE = 1000;
const LONE_SURROGATE = /([\ud800-\udfff])/u;

/** Each piece of text is encoded into this, and read by the sieve at once. */
let encoded: Uint8Array | undefined;

/** A sieve, or something that passes text on to one. */
export type Sink = Pick<Sieve, 'write' | 'unjudged' | 'syntax'>;

/** A record that a window's end cuts cannot be read as cells, so a window ends with a line if it can. */
function nearestLineEnd(bytes: Uint8Array, end: number): number {
  if (end >= bytes.length) return end;
  const lineFeed = bytes.subarray(end - SHORT_LINE, end).lastIndexOf(LINE_FEED);
  return lineFeed < 0 ? end : end - SHORT_LINE + lineFeed + 1;
}

export class Input {
  #encoding: Encoding | undefined;
  /** Bytes that do not show the encoding yet, or half of a UTF-16 unit. */
  #heldBytes = NO_BYTES;
  /** The first half of a surrogate pair. */
  #heldText = '';

  readonly #sieve: Sink;

  constructor(sieve: Sink) {
    this.#sieve = sieve;
  }

  /** Pauses after each window, with the share of the chunk that has been read. The first may be smaller. */
  *write(
    chunk: string | Uint8Array,
    isLast: boolean,
    firstSize = Infinity,
  ): Generator<number, void, undefined> {
    const isText = typeof chunk === 'string';
    // What is held of one kind of chunk goes before a chunk of the other kind.
    if (isText && chunk && this.#heldBytes.length > 0) this.#endBytes();
    if (!isText && chunk.length > 0 && !this.#isUtf16) this.#endText();
    const input = isText ? chunk : this.#withoutMark(chunk, isLast);
    const isUtf8 = !isText && this.#encoding === 'UTF-8';
    const size = isUtf8 ? WINDOW_SIZE : UNITS_PER_WINDOW;
    for (let at = 0, end = Math.min(firstSize, size); at < input.length; at = end, end += size) {
      if (typeof input === 'string') this.#writeText(input.slice(at, end));
      else if (isUtf8) {
        end = nearestLineEnd(input, end);
        this.#sieve.write(input.subarray(at, end));
      } else this.#writeUtf16(input.subarray(at, end));
      yield Math.min(1, end / input.length);
    }
    if (!isLast) return;
    this.#endBytes();
    this.#endText();
    this.#sieve.write(NO_BYTES, true);
  }

  get #isUtf16(): boolean {
    return this.#encoding !== undefined && this.#encoding !== 'UTF-8';
  }

  /** Reads the bytes that are held, since no more will follow them. */
  #endBytes(): void {
    const bytes = this.#withoutMark(NO_BYTES, true);
    if (this.#isUtf16) this.#writeUtf16(bytes);
    else if (bytes.length > 0) this.#sieve.write(bytes);
    if (this.#heldBytes.length > 0 || (this.#isUtf16 && this.#heldText))
      throw this.#fault(CUT_UTF16);
  }

  #endText(): void {
    if (this.#heldText) this.#writeWhole(this.#heldText);
    this.#heldText = '';
  }

  #fault(problem: string): Error {
    return this.#sieve.syntax.fault('json-encoding', problem, INPUT + this.#sieve.unjudged.length);
  }

  /** Nothing until the first bytes have shown the encoding. */
  #withoutMark(chunk: Uint8Array, isLast: boolean): Uint8Array {
    if (this.#encoding) return chunk;
    const bytes = this.#heldBytes.length > 0 ? joined([this.#heldBytes, chunk]) : chunk;
    const waits = bytes.length === 0 || !(isLast || showsEncoding(bytes));
    // A copy, since the source may use its buffer again.
    this.#heldBytes = waits ? Uint8Array.from(bytes) : NO_BYTES;
    if (waits) return NO_BYTES;
    const { encoding, markSize, problem } = encodingOf(bytes);
    if (problem) throw this.#fault(problem);
    this.#encoding = encoding;
    return bytes.subarray(markSize);
  }

  #writeUtf16(piece: Uint8Array): void {
    const bytes = joined([this.#heldBytes, piece]);
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const units = new Uint16Array(bytes.length >> 1);
    for (let at = 0; at < units.length; at++)
      units[at] = view.getUint16(2 * at, this.#encoding === 'UTF-16LE');
    this.#heldBytes = Uint8Array.from(bytes.subarray(2 * units.length));
    this.#writeText(Reflect.apply(String.fromCharCode, undefined, units));
  }

  #writeText(piece: string): void {
    const text = this.#heldText + piece;
    const endsInHalf = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.#heldText = endsInHalf ? text.slice(-1) : '';
    this.#writeWhole(endsInHalf ? text.slice(0, -1) : text);
  }

  /** `JSON.parse` takes a lone surrogate inside a string. UTF-8 cannot hold one, so it becomes an escape. */
  #writeWhole(text: string): void {
    const sieve = this.#sieve;
    encoded ??= new Uint8Array(WINDOW_SIZE);
    const { written } = encoder.encodeInto(text, encoded);
    // Where the runtime has `isWellFormed`, it is many times faster than a search.
    if (written === text.length || (text as { isWellFormed?(): boolean }).isWellFormed?.()) {
      sieve.write(encoded.subarray(0, written));
      return;
    }
    for (const [at, part] of text.split(LONE_SURROGATE).entries()) {
      if (at % 2 === 1 && this.#isUtf16) throw this.#fault(HALF_A_PAIR);
      // After a backslash, an escape would make valid JSON of what is not.
      const escapes = at % 2 === 1 && sieve.unjudged.length === 0;
      const spelled = escapes ? JSON.stringify(part).slice(1, -1) : part;
      sieve.write(encoder.encode(spelled));
      sieve.syntax.lineStart += spelled.length - part.length;
    }
  }
}
