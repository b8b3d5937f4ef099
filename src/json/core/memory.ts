// The sieve's primitives in JavaScript. memory.wasm.ts takes this file's place in WebAssembly.
import { MEMORY_SIZE } from './layout.js';

export const buffer = /* @__PURE__ */ new ArrayBuffer(MEMORY_SIZE);
const bytes = /* @__PURE__ */ new Uint8Array(buffer);
const words = /* @__PURE__ */ new Int32Array(buffer);
const view = /* @__PURE__ */ new DataView(buffer);

export const byteAt = (at: number) => bytes[at] as number;
/** Four bytes at any address, the first of them lowest. */
export const fourBytesAt = (at: number) => view.getInt32(at, true);
/** The integer at an address that is a multiple of four. */
export const read = (at: number) => words[at >> 2] as number;
export const multiply = (one: number, other: number) => Math.imul(one, other);

export function write(at: number, value: number): void {
  words[at >> 2] = value;
}

export function writeByte(at: number, value: number): void {
  bytes[at] = value;
}

/** May write up to 15 bytes past the end. */
export function copy(to: number, from: number, length: number): void {
  if (length > 128) bytes.copyWithin(to, from, from + length);
  else for (let at = 0; at < length; at += 4) view.setInt32(to + at, fourBytesAt(from + at), true);
}

export function areSame(one: number, other: number, length: number): boolean {
  let at = 0;
  while (at < length && bytes[one + at] === bytes[other + at]) at++;
  return at === length;
}

/** The position of the lowest byte that has any bit set. */
const firstMarked = (marks: number) => (31 - Math.clz32(marks & -marks)) >> 3;

/** Prepares `endOfPlainText` for the window that ends here. Only SIMD gains by that. */
export function markWindow(_end: number): void {}

/** The next quote, backslash, control character or byte outside ASCII. It tests four bytes at once. */
export function endOfPlainText(start: number): number {
  for (let at = start; ; at += 4) {
    const four = fourBytesAt(at);
    // Subtracting sets the top bit of a byte that was too small. Flipping bit 1 puts the quote just
    // above the control characters, and the other flip makes a backslash zero.
    const low = ((four ^ 0x02020202) - 0x21212121) | ((four ^ 0x5c5c5c5c) - 0x01010101);
    const marks = (low | four) & 0x80808080;
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function endOfSpaces(start: number): number {
  for (let at = start; ; at += 4) {
    const marks = fourBytesAt(at) ^ 0x20202020;
    if (marks !== 0) return at + firstMarked(marks);
  }
}

export function endOfDigits(start: number): number {
  let at = start;
  while ((byteAt(at) ^ 0x30) < 10) at++;
  return at;
}
