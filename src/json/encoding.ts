// Tells the encoding of JSON from its first bytes, and names what is wrong with bytes that are not text.

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

export const HALF_A_PAIR = 'invalid UTF-16: half of a surrogate pair';
export const CUT_UTF16 = 'invalid UTF-16: it ends inside a character';

interface Decoder {
  decode(bytes: Uint8Array): string;
}

interface Encoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, bytes: Uint8Array): { written: number };
}

interface NodeBuffer {
  from(text: string): Uint8Array;
  from(buffer: ArrayBufferLike, start: number, length: number): { write(text: string): number };
}

/** Jest's jsdom hides TextDecoder and TextEncoder, but not Node's Buffer. */
function codecOfBuffer(missing: string): Decoder & Encoder {
  // Where a bundler sees the bare name, it may add a whole polyfill.
  const { Buffer } = globalThis as { Buffer?: NodeBuffer };
  if (!Buffer) throw new TypeError(`stepwalk/json needs a global ${missing}; add a polyfill`);
  const over = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    decode: (bytes) => over(bytes).toString(),
    encode: (text) => Buffer.from(text),
    encodeInto: (text, bytes) => ({ written: over(bytes).write(text) }),
  };
}

// Both are chosen on first use, so a polyfill may be added after the import.
let chosenDecoder: Decoder | undefined;
let chosenEncoder: Encoder | undefined;

function theEncoder(): Encoder {
  chosenEncoder ??= globalThis.TextEncoder ? new TextEncoder() : codecOfBuffer('TextEncoder');
  return chosenEncoder;
}

/** For UTF-8 that the sieve has checked. It keeps a byte-order mark. */
export const decoder: Decoder = {
  decode(bytes) {
    chosenDecoder ??= globalThis.TextDecoder
      ? new TextDecoder('utf-8', { ignoreBOM: true })
      : codecOfBuffer('TextDecoder');
    return chosenDecoder.decode(bytes);
  },
};

export const encoder: Encoder = {
  encode: (text) => theEncoder().encode(text),
  encodeInto: (text, bytes) => theEncoder().encodeInto(text, bytes),
};

const SIGNATURE_BYTES = 4;
const UNREADABLE: readonly [signature: RegExp, problem: string][] = [
  [/^(fffe0000|0000feff|000000(?!00)|(?!00)..000000)/, 'this is UTF-32; save it as UTF-8'],
  [/^1f8b/, 'this is compressed with gzip; pipe it through gunzip'],
  [/^(504b0304|d0cf11e0)/, 'this is a ZIP archive or a workbook, not text; unpack or export it'],
];

/** A first line as short as `1` must not wait for more input. */
export function showsEncoding(bytes: Uint8Array): boolean {
  return bytes.length >= SIGNATURE_BYTES || (bytes.indexOf(10, 1) > 0 && !bytes.includes(0));
}

/** Without a byte-order mark, UTF-16 shows by the zero byte of its first, ASCII, character. */
export function encodingOf(bytes: Uint8Array) {
  let start = '';
  for (const byte of bytes.subarray(0, SIGNATURE_BYTES))
    start += byte.toString(16).padStart(2, '0');
  let encoding: Encoding = /^(feff|00(?!00)..)/.test(start) ? 'UTF-16BE' : 'UTF-8';
  if (/^(fffe|(?!00)..00)/.test(start)) encoding = 'UTF-16LE';
  const markSize = (/^(fffe|feff|efbbbf)/.exec(start)?.[0].length ?? 0) / 2;
  return {
    encoding,
    markSize,
    problem: UNREADABLE.find(([signature]) => signature.test(start))?.[1],
  };
}

export function invalidUtf8(byte: number): string {
  const fix =
    'the text is cut short or in another encoding, such as Windows-1252; save it as UTF-8';
  return `invalid UTF-8 (byte 0x${byte.toString(16).toUpperCase()}): ${fix}`;
}
