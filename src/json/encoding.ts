// Tells the encoding of JSON from its first bytes, and names what is wrong with bytes that are not text.

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

export const HALF_A_PAIR = 'invalid UTF-16: half of a surrogate pair';
export const CUT_UTF16 = 'invalid UTF-16: it ends inside a character';

export const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });
export const encoder = /* @__PURE__ */ new TextEncoder();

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
