// Bytes to text: tells the encoding from the first bytes, and never replaces what it cannot read.

import { isUtf8 } from 'node:buffer';
import type { Encoding } from '../../json/encoding.js';
import {
  CUT_UTF16,
  encodingOf,
  HALF_A_PAIR,
  invalidUtf8,
  showsEncoding,
} from '../../json/encoding.js';

/** The bytes are not text. The caller knows the place, having been given all the text before it. */
export class EncodingFault extends Error {
  constructor(
    message: string,
    /** Whether an older code page would explain it. */
    readonly maybeCodePage = false,
  ) {
    super(message);
  }
}

function readableEncodingOf(bytes: Buffer): Encoding {
  const { encoding, problem } = encodingOf(bytes);
  if (problem) throw new EncodingFault(problem);
  return encoding;
}

/** How many of the bytes come before a character that the end of the read has cut. */
function wholeLength(bytes: Buffer, encoding: Encoding): number {
  const { length } = bytes;
  if (encoding !== 'UTF-8') {
    const even = length - (length % 2);
    const high = bytes[even - (encoding === 'UTF-16LE' ? 1 : 2)] ?? 0;
    return (high & 0xfc) === 0xd8 ? even - 2 : even;
  }
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[length - back] ?? 0;
    if (byte < 0x80) break;
    // A first byte has as many leading ones as its character has bytes.
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? length - back : length;
  }
  return length;
}

function* utf8Text(bytes: Buffer): Generator<string> {
  if (isUtf8(bytes)) {
    yield bytes.toString();
    return;
  }
  const replaced = Buffer.from(bytes.toString());
  const difference = bytes.findIndex((byte, at) => byte !== replaced[at]);
  const before = bytes.subarray(0, difference < 0 ? bytes.length : difference);
  const end = wholeLength(before, 'UTF-8');
  yield bytes.toString('utf8', 0, end);
  throw new EncodingFault(invalidUtf8(bytes[end] as number), true);
}

function* utf16Text(bytes: Buffer, encoding: Encoding): Generator<string> {
  const text = (encoding === 'UTF-16BE' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  const half = text.search(/\p{Cs}/u);
  yield half < 0 ? text : text.slice(0, half);
  if (half >= 0) throw new EncodingFault(HALF_A_PAIR);
}

function textOf(bytes: Buffer, encoding: Encoding): Generator<string> {
  return encoding === 'UTF-8' ? utf8Text(bytes) : utf16Text(bytes, encoding);
}

/** The text of each read, a byte-order mark included. A read's buffer may be reused for the next. */
export function* decode(reads: Iterable<Buffer>): Generator<string> {
  let encoding: Encoding | undefined;
  let held = Buffer.alloc(0);
  for (const read of reads) {
    const bytes = held.length > 0 ? Buffer.concat([held, read]) : read;
    if (!encoding && showsEncoding(bytes)) encoding = readableEncodingOf(bytes);
    const end = encoding ? wholeLength(bytes, encoding) : 0;
    held = Buffer.from(bytes.subarray(end));
    if (encoding) yield* textOf(bytes.subarray(0, end), encoding);
  }
  encoding ??= readableEncodingOf(held);
  const end = encoding === 'UTF-8' ? held.length : wholeLength(held, encoding);
  yield* textOf(held.subarray(0, end), encoding);
  if (end < held.length) throw new EncodingFault(CUT_UTF16);
}
